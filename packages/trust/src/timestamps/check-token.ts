// RFC 3161, sections 2.2 and 2.3, and RFC 5652, section 5.6.
import { hash, X509Certificate } from 'node:crypto';
import { quote, TrustWeaveError } from '@trustweave/core';
import { toKeyError } from '@trustweave/core/internal';
import { OctetString } from 'asn1js';
import { type Certificate, GeneralName } from 'pkijs';
import type { CrlCheck } from '../x509/crl/options.js';
import { alternativeNames } from '../x509/names.js';
import { validateUnordered } from '../x509/validate-chain.js';
import { isSignedBy } from './algorithms.js';
import { badToken } from './der.js';
import type { CertificateId, Token } from './token.js';

const DIRECTORY = 4;
const SUBJECT_KEY_IDENTIFIER = '2.5.29.14';

/** Gives the certificate of the authority, once the token is known to be its own and to lead to one of the roots. */
export async function checkToken(
  token: Token,
  roots: readonly X509Certificate[],
  policy: string | undefined,
  checkCrls: CrlCheck,
): Promise<X509Certificate> {
  const { certificates, certificateIds, scheme, authority } = token;
  const own = certificates.find(({ raw, fields }) => certificateIds.every((id) => identifies(id, raw, fields)));
  if (!own) throw badToken('it does not hold the certificate that it was signed for');
  if (!isSigner(own.fields, token.signerId)) throw badToken('it names two different signers');
  if (!hash(scheme.digest, token.content, 'buffer').equals(token.contentDigest))
    throw badToken('its content is not what was signed');
  const signer = open(own.raw);
  if (!isSignedBy(signer.publicKey, scheme, token.signedAttributes, token.signature))
    throw badToken('its signature is wrong');
  if (authority && !namesOf(own.fields).some((name) => isSameName(name, authority)))
    throw badToken('it names an authority that its certificate does not');
  const others = certificates.filter((one) => one !== own).map(({ raw }) => open(raw));
  // At the token's time, so that an anchor outlives the certificate.
  await checkCrls(await validateUnordered(signer, others, roots, token.time, 'timestamp'), token.time, () => roots);
  if (policy !== undefined && token.policy !== policy)
    throw new TrustWeaveError('UNTRUSTED_ISSUER', `The timestamp's policy is ${quote(token.policy)}, not ${policy}.`);
  return signer;
}

function open(raw: Buffer): X509Certificate {
  try {
    const certificate = new X509Certificate(raw);
    // Node reads the key only when it is asked for.
    void certificate.publicKey;
    return certificate;
  } catch (cause) {
    throw toKeyError(cause, 'ANCHOR_MISMATCH', 'A certificate of the timestamp token cannot be read');
  }
}

function identifies(
  { digest, hash: expected, issuerSerial }: CertificateId,
  raw: Buffer,
  fields: Certificate,
): boolean {
  if (!hash(digest, raw, 'buffer').equals(expected)) return false;
  if (!issuerSerial) return true;
  const isIssuer = ({ type, value }: GeneralName) => type === DIRECTORY && fields.issuer.isEqual(value);
  return issuerSerial.serialNumber.isEqual(fields.serialNumber) && issuerSerial.issuer.names.some(isIssuer);
}

function isSigner({ issuer, serialNumber, extensions }: Certificate, id: Token['signerId']): boolean {
  if (!Buffer.isBuffer(id)) return id.issuer.isEqual(issuer) && id.serialNumber.isEqual(serialNumber);
  const keyId: unknown = extensions?.find(({ extnID }) => extnID === SUBJECT_KEY_IDENTIFIER)?.parsedValue;
  return keyId instanceof OctetString && id.equals(keyId.valueBlock.valueHexView);
}

const namesOf = (certificate: Certificate) => [
  new GeneralName({ type: DIRECTORY, value: certificate.subject }),
  ...alternativeNames(certificate),
];

function isSameName(one: GeneralName, other: GeneralName): boolean {
  if (one.type !== other.type) return false;
  return one.type === DIRECTORY ? one.value.isEqual(other.value) : JSON.stringify(one) === JSON.stringify(other);
}
