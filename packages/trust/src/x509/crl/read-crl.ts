// RFC 5280, section 5. PKI.js only parses: its own check accepts CRLs that are not about the certificate.
import { constants, type KeyObject, verify } from 'node:crypto';
import { quote, TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import { type AsnType, fromBER, Sequence } from 'asn1js';
import { CertificateRevocationList, type RelativeDistinguishedNames, RSASSAPSSParams } from 'pkijs';
import {
  type CrlEntry,
  type Element,
  elementsOf,
  findEntry,
  hasCriticalEntry,
  membersOf,
  SEQUENCE,
} from './entries.js';
import { type CrlScope, readScope } from './scope.js';

export const MAX_CRL_BYTES: number = 5 * 1024 * 1024;
const BOUNDS = { maxDepth: 32, maxNodes: 1000 };
const TIMES: readonly unknown[] = [0x17, 0x18];

const SCOPE = '2.5.29.28';
const DELTA = '2.5.29.27';
/** With the scope: authority key identifier, CRL number and issuer's alternative name. */
const OF_LISTS = [SCOPE, '2.5.29.35', '2.5.29.20', '2.5.29.18'];

const RSA_PSS = '1.2.840.113549.1.1.10';
const SCHEMES = new Map<string, readonly [keyType: string, digest: string | null]>([
  ['1.2.840.113549.1.1.11', ['rsa', 'sha256']],
  ['1.2.840.113549.1.1.12', ['rsa', 'sha384']],
  ['1.2.840.113549.1.1.13', ['rsa', 'sha512']],
  ['1.2.840.10045.4.3.2', ['ec', 'sha256']],
  ['1.2.840.10045.4.3.3', ['ec', 'sha384']],
  ['1.2.840.10045.4.3.4', ['ec', 'sha512']],
  ['1.3.101.112', ['ed25519', null]],
  ['1.3.101.113', ['ed448', null]],
]);
const PSS_DIGESTS = new Map(['sha256', 'sha384', 'sha512'].map((name, at) => [`2.16.840.1.101.3.4.2.${at + 1}`, name]));

export interface Crl {
  readonly size: number;
  readonly issuer: RelativeDistinguishedNames;
  readonly thisUpdate: Date;
  readonly nextUpdate: Date | undefined;
  readonly scope: CrlScope;
  /** Why it may not be used at all. */
  readonly fault: string | undefined;
  isSignedBy(key: KeyObject): boolean;
  entryFor(serial: Uint8Array): CrlEntry | undefined;
}

/** The DER of each CRL in a PEM text, or else the bytes themselves. */
export function splitCrls(input: string | Uint8Array): Uint8Array[] {
  if (typeof input !== 'string' && input[0] === 0x30) return [input];
  const blocks = Buffer.from(input)
    .toString('latin1')
    .matchAll(/-----BEGIN X509 CRL-----([^-]*)-----END X509 CRL-----/g);
  return Array.from(blocks, ([, body = '']) => Buffer.from(body, 'base64'));
}

export function readCrl(der: Uint8Array): Crl {
  if (der.length > MAX_CRL_BYTES) throw new TrustWeaveError('LIMIT_EXCEEDED', `A CRL is over ${MAX_CRL_BYTES} bytes.`);
  try {
    const [whole, extra] = elementsOf(der);
    if (extra) throw new Error('other bytes follow it');
    const [signed, ...signature] = membersOf(whole, 3);
    const fields = membersOf(signed, 7);
    // The entries are the only sequence after a time. PKI.js is given the rest.
    const entries = fields.find(({ tag }, index) => tag === SEQUENCE && TIMES.includes(fields[index - 1]?.tag));
    const head = new Sequence({ value: fields.filter((field) => field !== entries).map(parseField) });
    const list = new CertificateRevocationList({
      schema: new Sequence({ value: [head, ...signature.map(parseField)] }),
    });
    if (list.revokedCertificates) throw new Error('its entries are out of place');
    return toCrl(list, (signed as Element).encoded, entries?.content ?? new Uint8Array());
  } catch (cause) {
    // ASN.1.js and PKI.js throw errors of any class at malformed bytes.
    throw toTrustWeaveError(cause, 'STATUS_UNAVAILABLE', 'A CRL cannot be read');
  }
}

function parseField({ encoded }: Element): AsnType {
  const { offset, result } = fromBER(encoded, BOUNDS);
  if (offset !== encoded.length) throw new Error(result.error);
  return result;
}

function toCrl(list: CertificateRevocationList, signed: Uint8Array, entries: Uint8Array): Crl {
  const extensions = list.crlExtensions?.extensions ?? [];
  const scope = readScope(
    extensions.find(({ extnID }) => extnID === SCOPE),
    list.issuer,
  );
  const unknown = extensions.find(({ extnID, critical }) => critical && !OF_LISTS.includes(extnID))?.extnID;
  const check = signatureCheck(list, signed);
  let fault: string | undefined;
  if (scope.isIndirect || extensions.some(({ extnID }) => extnID === DELTA)) fault = 'is a delta or an indirect CRL';
  else if (unknown) fault = `has the unknown critical extension ${unknown}`;
  else if (hasCriticalEntry(entries)) fault = 'has an entry with an unknown critical extension';
  else if (new Set(extensions.map(({ extnID }) => extnID)).size < extensions.length) fault = 'repeats an extension';
  else if (!check) fault = `is signed with ${quote(list.signatureAlgorithm.algorithmId)}, which is weak or unknown`;
  return {
    size: signed.length,
    issuer: list.issuer,
    thisUpdate: list.thisUpdate.value,
    nextUpdate: list.nextUpdate?.value,
    scope,
    entryFor: (serial) => findEntry(entries, serial),
    fault,
    isSignedBy: check ?? (() => false),
  };
}

function signatureCheck(list: CertificateRevocationList, signed: Uint8Array): Crl['isSignedBy'] | undefined {
  // The algorithm that was signed, not its copy outside.
  const { algorithmId, algorithmParams } = list.signature;
  const pss = algorithmId === RSA_PSS ? new RSASSAPSSParams({ schema: algorithmParams }) : undefined;
  const [keyType = '', digest] = pss
    ? ['rsa', PSS_DIGESTS.get(pss.hashAlgorithm.algorithmId)]
    : (SCHEMES.get(algorithmId) ?? []);
  if (digest === undefined) return undefined;
  const padding = pss ? { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: pss.saltLength } : {};
  const signature = list.signatureValue.valueBlock.valueHexView;
  return (key) =>
    key.asymmetricKeyType?.startsWith(keyType) === true && verify(digest, signed, { key, ...padding }, signature);
}
