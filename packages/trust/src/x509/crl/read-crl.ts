// RFC 5280, section 5. PKI.js only parses: its own check accepts CRLs that are not about the certificate.
import { constants, type KeyObject, verify } from 'node:crypto';
import { quote, TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import { Enumerated, fromBER } from 'asn1js';
import { CertificateRevocationList, type Extension, type RelativeDistinguishedNames, RSASSAPSSParams } from 'pkijs';
import { type CrlScope, readScope } from './scope.js';

export const MAX_CRL_BYTES: number = 1024 * 1024;
const BOUNDS = { maxDepth: 32, maxNodes: 250_000 };

const SCOPE = '2.5.29.28';
const DELTA = '2.5.29.27';
const REASON = '2.5.29.21';
/** With the scope: authority key identifier, CRL number and issuer's alternative name. */
const OF_LISTS = [SCOPE, '2.5.29.35', '2.5.29.20', '2.5.29.18'];
/** With the reason: invalidity date. */
const OF_ENTRIES = [REASON, '2.5.29.24'];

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

export interface CrlEntry {
  readonly since: Date;
  readonly reason: number | undefined;
}

export interface Crl {
  readonly size: number;
  readonly issuer: RelativeDistinguishedNames;
  readonly thisUpdate: Date;
  readonly nextUpdate: Date | undefined;
  readonly scope: CrlScope;
  /** By serial number. */
  readonly entries: ReadonlyMap<bigint, CrlEntry>;
  /** Why it may not be used at all. */
  readonly fault: string | undefined;
  isSignedBy(key: KeyObject): boolean;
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
    const { offset, result } = fromBER(der, BOUNDS);
    if (offset !== der.length) throw new Error(result.error || 'other bytes follow it');
    return toCrl(new CertificateRevocationList({ schema: result }), der.length);
  } catch (cause) {
    // ASN.1.js and PKI.js throw errors of any class at malformed bytes.
    throw toTrustWeaveError(cause, 'STATUS_UNAVAILABLE', 'A CRL cannot be read');
  }
}

const unknownCritical = (extensions: readonly Extension[], known: readonly string[]) =>
  extensions.find(({ extnID, critical }) => critical && !known.includes(extnID))?.extnID;

function toCrl(list: CertificateRevocationList, size: number): Crl {
  const extensions = list.crlExtensions?.extensions ?? [];
  const scope = readScope(
    extensions.find(({ extnID }) => extnID === SCOPE),
    list.issuer,
  );
  let unknown = unknownCritical(extensions, OF_LISTS);
  const entries = new Map<bigint, CrlEntry>();
  for (const { userCertificate, revocationDate, crlEntryExtensions } of list.revokedCertificates ?? []) {
    const own = crlEntryExtensions?.extensions ?? [];
    unknown ??= unknownCritical(own, OF_ENTRIES);
    const reason: unknown = own.find(({ extnID }) => extnID === REASON)?.parsedValue;
    entries.set(serialOf(userCertificate.valueBlock.valueHexView), {
      since: revocationDate.value,
      reason: reason instanceof Enumerated ? reason.valueBlock.valueDec : undefined,
    });
  }
  const check = signatureCheck(list);
  let fault: string | undefined;
  if (scope.isIndirect || extensions.some(({ extnID }) => extnID === DELTA)) fault = 'is a delta or an indirect CRL';
  else if (unknown) fault = `has the unknown critical extension ${unknown}`;
  else if (new Set(extensions.map(({ extnID }) => extnID)).size < extensions.length) fault = 'repeats an extension';
  else if (!check) fault = `is signed with ${quote(list.signatureAlgorithm.algorithmId)}, which is weak or unknown`;
  return {
    size,
    issuer: list.issuer,
    thisUpdate: list.thisUpdate.value,
    nextUpdate: list.nextUpdate?.value,
    scope,
    entries,
    fault,
    isSignedBy: check ?? (() => false),
  };
}

/** A serial number may be negative, and may be written with more bytes than it needs. */
export const serialOf = (bytes: Uint8Array): bigint =>
  BigInt.asIntN(bytes.length * 8, BigInt(`0x0${Buffer.from(bytes).toString('hex')}`));

function signatureCheck(list: CertificateRevocationList): Crl['isSignedBy'] | undefined {
  // The algorithm that was signed, not its copy outside.
  const { algorithmId, algorithmParams } = list.signature;
  const pss = algorithmId === RSA_PSS ? new RSASSAPSSParams({ schema: algorithmParams }) : undefined;
  const [keyType = '', digest] = pss
    ? ['rsa', PSS_DIGESTS.get(pss.hashAlgorithm.algorithmId)]
    : (SCHEMES.get(algorithmId) ?? []);
  if (digest === undefined) return undefined;
  const padding = pss ? { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: pss.saltLength } : {};
  const [data, signature] = [list.tbsView, list.signatureValue.valueBlock.valueHexView];
  return (key) =>
    key.asymmetricKeyType?.startsWith(keyType) === true && verify(digest, data, { key, ...padding }, signature);
}
