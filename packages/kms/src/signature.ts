import { constants, createPublicKey, KeyObject, subtle, verify } from 'node:crypto';
import { quote, TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import { toKeyError } from '@trustweave/core/internal';
import { isDegeneratePoint, sodiumOnceWarm } from './ed25519.js';
import { CURVES, type KeyType, keyTypeOf, type PublicJwk } from './public-key.js';

interface SignatureScheme {
  readonly keyType: KeyType;
  readonly hash: string | null;
  readonly pss?: boolean;
}

/** Every JOSE algorithm that is accepted. The first one for a key type is the one it signs with. */
const SCHEMES = new Map<string, SignatureScheme>([
  ['EdDSA', { keyType: 'Ed25519', hash: null }],
  ['Ed25519', { keyType: 'Ed25519', hash: null }],
  ['ES256', { keyType: 'P-256', hash: 'sha256' }],
  ['ES384', { keyType: 'P-384', hash: 'sha384' }],
  ['ES512', { keyType: 'P-521', hash: 'sha512' }],
  ['ES256K', { keyType: 'secp256k1', hash: 'sha256' }],
  ['ES256K-R', { keyType: 'secp256k1', hash: 'sha256' }],
  ...[256, 384, 512].flatMap((bits): [string, SignatureScheme][] => [
    [`RS${bits}`, { keyType: 'RSA', hash: `sha${bits}` }],
    [`PS${bits}`, { keyType: 'RSA', hash: `sha${bits}`, pss: true }],
  ]),
]);

export function schemeOf(alg: unknown): SignatureScheme {
  const scheme = SCHEMES.get(alg as string);
  if (scheme) return scheme;
  const accepted = [...SCHEMES.keys()].join(', ');
  // Neither of these is a signature. Any other may be a good one.
  if (typeof alg !== 'string' || /^(none|HS\d+|)$/i.test(alg))
    throw new TrustWeaveError('INVALID_PROOF', `The algorithm ${quote(alg)} is refused. Accepted: ${accepted}.`);
  throw new TrustWeaveError('UNSUPPORTED_SUITE', `The algorithm ${quote(alg)} cannot be checked. Known: ${accepted}.`);
}

/** The accepted algorithm that a name means, whatever its capitals. */
export function registeredAlgorithm(name: string): string | undefined {
  return [...SCHEMES.keys()].find((alg) => alg.toLowerCase() === name.toLowerCase());
}

/** The JOSE algorithm that a key signs with, if it has one. */
export function jwsAlgorithmOf(key: PublicJwk): string | undefined {
  for (const [alg, { keyType }] of SCHEMES) if (keyType === keyTypeOf(key)) return alg;
  return undefined;
}

const nativeKeys = new WeakMap<PublicJwk, KeyObject>();

/** Imports a key into OpenSSL once for as long as the JWK lives. It refuses keys for which anybody can sign. */
export function toNativeKey(key: PublicJwk): KeyObject {
  let native = nativeKeys.get(key);
  if (native) return native;
  try {
    native = createPublicKey({ key, format: 'jwk' });
  } catch (error) {
    throw toKeyError(error, 'INVALID_INPUT', `The ${keyTypeOf(key)} public key is not usable`);
  }
  if (isWeak(key, native))
    throw new TrustWeaveError('INVALID_PROOF', `The ${keyTypeOf(key)} key is too weak to trust.`);
  nativeKeys.set(key, native);
  return native;
}

/**
 * For a key that is met only once. Importing its bare point checks that it is on the curve, which is enough for P-256,
 * and saves the multiplication that importing a JWK adds.
 */
export async function importNewKey(key: PublicJwk): Promise<void> {
  if (key.kty !== 'EC' || key.crv !== 'P-256' || nativeKeys.has(key)) return;
  const point = Buffer.concat([Buffer.of(4), Buffer.from(key.x, 'base64url'), Buffer.from(key.y, 'base64url')]);
  // A key that fails here is refused, with its reason, when it is used.
  const imported = await subtle
    .importKey('raw', point, { name: 'ECDSA', namedCurve: key.crv }, true, ['verify'])
    .catch(() => undefined);
  if (imported) nativeKeys.set(key, KeyObject.from(imported));
}

function isWeak(key: PublicJwk, native: KeyObject): boolean {
  if (key.kty === 'RSA') {
    const { modulusLength = 0, publicExponent = 0n } = native.asymmetricKeyDetails ?? {};
    return modulusLength < 2048 || publicExponent < 3n;
  }
  return key.crv === 'Ed25519' && isDegeneratePoint(Buffer.from(key.x, 'base64url'));
}

/**
 * Checks a signature in its JOSE form. A malformed one, or an algorithm that does not fit the key, gives `false`. If
 * the platform fails, it throws `INTERNAL_ERROR`.
 */
export function verifySignature(key: PublicJwk, alg: string, data: Uint8Array, signature: Uint8Array): boolean {
  const { keyType, hash, pss } = schemeOf(alg);
  if (keyType !== keyTypeOf(key)) return false;
  if (alg === 'ES256K-R') {
    const hasRecoveryBit = signature.length === 65 && (signature[64] === 0 || signature[64] === 1);
    return hasRecoveryBit && verifySignature(key, 'ES256K', data, signature.subarray(0, 64));
  }
  const options = pss
    ? { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: constants.RSA_PSS_SALTLEN_DIGEST }
    : { dsaEncoding: 'ieee-p1363' as const };
  const native = toNativeKey(key);
  if (key.kty !== 'RSA' && signature.length !== 2 * CURVES[key.crv].size) return false;
  if (key.kty === 'OKP' && isDegeneratePoint(signature)) return false;
  try {
    const sodium = key.kty === 'OKP' && sodiumOnceWarm();
    if (sodium) return sodium.crypto_sign_verify_detached(signature, data, Buffer.from(key.x, 'base64url'));
    return verify(hash, data, { key: native, ...options }, signature);
  } catch (error) {
    throw toTrustWeaveError(error, 'INTERNAL_ERROR', 'The signature could not be checked');
  }
}
