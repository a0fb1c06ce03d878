// Private keys that a user brings. No message here may quote one.

import { createECDH, createPrivateKey, createPublicKey, hkdfSync, type JsonWebKey } from 'node:crypto';
import { TrustWeaveError, toBase64Url, toTrustWeaveError } from '@trustweave/core';
import { isMalformedKeyError } from '@trustweave/core/internal';
import { publicKeyFromBytes } from './multikey.js';
import { CURVES, KEY_ALGORITHMS, type KeyAlgorithm } from './public-key.js';

export type PrivateJwk = JsonWebKey;

type Curve = KeyAlgorithm | 'P-521';

const DID_CURVES: readonly Curve[] = KEY_ALGORITHMS.filter((name) => name !== 'Bls12381G2');
const SEED_BYTES = 32;
/** The PKCS #8 encoding of a raw key, up to the key itself (RFC 8410). */
const PKCS8_PREFIXES: Partial<Record<Curve, string>> = {
  Ed25519: '302e020100300506032b657004220420',
  X25519: '302e020100300506032b656e04220420',
};

/** The whole key for a secret, or `undefined` where the secret is no key of that kind. */
function fromSecret(algorithm: Curve, secret: Uint8Array): PrivateJwk | undefined {
  const { size, openSslName } = CURVES[algorithm];
  const prefix = PKCS8_PREFIXES[algorithm];
  if (secret.length !== size) return undefined;
  try {
    if (prefix) {
      const key = createPrivateKey({
        key: Buffer.concat([Buffer.from(prefix, 'hex'), secret]),
        format: 'der',
        type: 'pkcs8',
      });
      return { ...createPublicKey(key).export({ format: 'jwk' }), d: toBase64Url(secret) };
    }
    const pair = createECDH(openSslName ?? '');
    pair.setPrivateKey(secret);
    return { ...publicKeyFromBytes(algorithm, pair.getPublicKey(), 'The key'), d: toBase64Url(secret) };
  } catch (error) {
    if (isMalformedKeyError(error)) return undefined;
    throw toTrustWeaveError(error);
  }
}

/** Reads a private JWK or unencrypted PEM. The public half is computed, and must match where it is given. */
export function parsePrivateKey(input: string | object, algorithms: readonly Curve[] = DID_CURVES): PrivateJwk {
  const refuse = (reason: string) => new TrustWeaveError('INVALID_INPUT', `The private key ${reason}.`);
  let given = input as PrivateJwk;
  if (typeof input === 'string') {
    if (input.includes('ENCRYPTED')) throw refuse('is encrypted. Decrypt it first, as with "openssl pkey"');
    try {
      given = input.trim().startsWith('{')
        ? JSON.parse(input.trim())
        : createPrivateKey(input.trim()).export({ format: 'jwk' });
    } catch (error) {
      if (!(error instanceof SyntaxError) && !isMalformedKeyError(error)) throw toTrustWeaveError(error);
      throw refuse('is neither a JWK nor a private key in PEM');
    }
  }
  const algorithm = algorithms.find((name) => name === given?.crv);
  if (!algorithm) throw refuse(`must be one of ${algorithms.join(', ')}`);
  const key = typeof given.d === 'string' ? fromSecret(algorithm, Buffer.from(given.d, 'base64url')) : undefined;
  if (!key) throw refuse(`has no valid ${algorithm} secret in "d"`);
  if ((given.x ?? key.x) !== key.x || (given.y ?? key.y) !== key.y)
    throw refuse('does not belong to the public key beside it');
  return key;
}

/** What a local store takes in. It makes no P-521 keys, but reads DIDComm messages to one that it is given. */
export async function parseImportedKey(jwk: PrivateJwk): Promise<PrivateJwk> {
  if (jwk?.crv === 'Bls12381G2') return (await import('./bbs.js')).parseBbsJwk(jwk);
  return parsePrivateKey(jwk, [...DID_CURVES, 'P-521']);
}

/**
 * The key that a seed stands for. A seed that is a key of the algorithm as it is, is that key, as in the did:key
 * vectors. Any other goes through HKDF-SHA-256 with no salt and the info `trustweave:<algorithm>:<attempt>`.
 */
export async function keyFromSeed(seed: Uint8Array | string, algorithm: KeyAlgorithm): Promise<PrivateJwk> {
  const hex = typeof seed === 'string' ? /^(?:0x)?((?:[0-9a-f]{2})+)$/i.exec(seed.trim())?.[1] : undefined;
  const bytes = typeof seed === 'string' ? Buffer.from(hex ?? '', 'hex') : seed;
  if (bytes.length < SEED_BYTES || bytes.length > 1024) {
    throw new TrustWeaveError(
      'INVALID_INPUT',
      'A seed must be 32 to 1,024 random bytes, or those bytes in hex. A phrase is too easy to guess.',
    );
  }
  if (algorithm === 'Bls12381G2') return (await import('./bbs.js')).generateBbsJwk(bytes);
  let key = fromSecret(algorithm, bytes);
  // A number beyond the curve's order comes up once in four billion tries at worst.
  for (let attempt = 0; !key; attempt++) {
    key = fromSecret(
      algorithm,
      new Uint8Array(hkdfSync('sha256', bytes, '', `trustweave:${algorithm}:${attempt}`, CURVES[algorithm].size)),
    );
  }
  return key;
}
