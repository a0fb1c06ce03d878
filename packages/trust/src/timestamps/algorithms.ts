// The algorithms of a CMS signature: RFC 5754 for SHA-2 with RSA and ECDSA, RFC 4056 for RSASSA-PSS.
import { constants, type KeyObject, verify } from 'node:crypto';
import { quote, TrustWeaveError } from '@trustweave/core';
import { AlgorithmIdentifier, RSASSAPSSParams, type SignerInfo } from 'pkijs';
import { badToken } from './der.js';

export const SHA_256 = '2.16.840.1.101.3.4.2.1';
const RSA_PSS = '1.2.840.113549.1.1.10';
const MGF1 = '1.2.840.113549.1.1.8';
const MAX_SALT_BYTES = 2048;

const DIGESTS = new Map([
  [SHA_256, 'sha256'],
  ['2.16.840.1.101.3.4.2.2', 'sha384'],
  ['2.16.840.1.101.3.4.2.3', 'sha512'],
]);

/** The type of key, and the digest where the identifier names one. */
const SIGNATURES = new Map<string, readonly [keyType: string, digest?: string]>([
  ['1.2.840.113549.1.1.1', ['rsa']],
  ['1.2.840.113549.1.1.11', ['rsa', 'sha256']],
  ['1.2.840.113549.1.1.12', ['rsa', 'sha384']],
  ['1.2.840.113549.1.1.13', ['rsa', 'sha512']],
  ['1.2.840.10045.2.1', ['ec']],
  ['1.2.840.10045.4.3.2', ['ec', 'sha256']],
  ['1.2.840.10045.4.3.3', ['ec', 'sha384']],
  ['1.2.840.10045.4.3.4', ['ec', 'sha512']],
]);
const STRONG_CURVE = /^(prime256v1|secp384r1|secp521r1|brainpoolP(256|384|512)r1)$/;

export interface Scheme {
  readonly keyType: string;
  readonly digest: string;
  /** Only RSASSA-PSS has one. */
  readonly saltLength?: number;
}

function unsupported(name: string | undefined): never {
  throw new TrustWeaveError(
    'UNSUPPORTED_SUITE',
    `The timestamp token uses ${quote(name)}. Only RSA, RSA-PSS and ECDSA with SHA-256, SHA-384 or SHA-512 are checked.`,
  );
}

export const digestNamed = ({ algorithmId }: AlgorithmIdentifier): string =>
  DIGESTS.get(algorithmId) ?? unsupported(algorithmId);

export function readScheme({ digestAlgorithm, signatureAlgorithm }: SignerInfo): Scheme {
  const digest = digestNamed(digestAlgorithm);
  const { algorithmId, algorithmParams } = signatureAlgorithm;
  if (algorithmId !== RSA_PSS) {
    const [keyType, named = digest] = SIGNATURES.get(algorithmId) ?? unsupported(algorithmId);
    if (named !== digest) throw badToken('its signature and its content name different digests');
    return { keyType, digest };
  }
  const { hashAlgorithm, maskGenAlgorithm, saltLength, trailerField } = new RSASSAPSSParams({
    schema: algorithmParams,
  });
  const mask = new AlgorithmIdentifier({ schema: maskGenAlgorithm.algorithmParams });
  const isUsual =
    maskGenAlgorithm.algorithmId === MGF1 &&
    [hashAlgorithm, mask].every((one) => digestNamed(one) === digest) &&
    trailerField === 1 &&
    saltLength >= 0 &&
    saltLength <= MAX_SALT_BYTES;
  return isUsual ? { keyType: 'rsa', digest, saltLength } : unsupported('RSA-PSS with unusual parameters');
}

export function isSignedBy(key: KeyObject, scheme: Scheme, data: Uint8Array, signature: Uint8Array): boolean {
  const { keyType, digest, saltLength } = scheme;
  const { namedCurve = '', hashAlgorithm = digest, saltLength: least = 0 } = key.asymmetricKeyDetails ?? {};
  if (key.asymmetricKeyType === 'ec' && !STRONG_CURVE.test(namedCurve)) unsupported(namedCurve);
  if (saltLength === undefined) return key.asymmetricKeyType === keyType && verify(digest, data, key, signature);
  // A key that is only for PSS may restrict the parameters, and OpenSSL throws at others.
  const fits = key.asymmetricKeyType?.startsWith(keyType) === true && hashAlgorithm === digest && saltLength >= least;
  return fits && verify(digest, data, { key, padding: constants.RSA_PKCS1_PSS_PADDING, saltLength }, signature);
}
