import { fromBase64Url, isJsonObject, quote, sha256Base64Url, TrustWeaveError } from '@trustweave/core';
import { unknownKey } from './unknown-key.js';

/** The kinds of key that a key store can hold. */
export const KEY_ALGORITHMS = ['Ed25519', 'P-256', 'P-384', 'secp256k1', 'X25519', 'Bls12381G2'] as const;
export type KeyAlgorithm = (typeof KEY_ALGORITHMS)[number];

/** The kinds of public key that can be read: those above, and some that only other issuers use. */
export type KeyType = KeyAlgorithm | 'P-521' | 'RSA' | 'Bls12381G1';
export type Curve = Exclude<KeyType, 'RSA'>;

/** A public key as a JWK with its required members alone. */
export type PublicJwk =
  | { readonly kty: 'OKP'; readonly crv: Curve; readonly x: string }
  | { readonly kty: 'EC'; readonly crv: Curve; readonly x: string; readonly y: string }
  | { readonly kty: 'RSA'; readonly n: string; readonly e: string };

interface CurveParameters {
  readonly kty: 'OKP' | 'EC';
  /** Bytes in one coordinate. */
  readonly size: number;
  readonly openSslName?: string;
}

export const CURVES: Readonly<Record<Curve, CurveParameters>> = {
  Ed25519: { kty: 'OKP', size: 32 },
  X25519: { kty: 'OKP', size: 32 },
  'P-256': { kty: 'EC', size: 32, openSslName: 'prime256v1' },
  'P-384': { kty: 'EC', size: 48, openSslName: 'secp384r1' },
  'P-521': { kty: 'EC', size: 66, openSslName: 'secp521r1' },
  secp256k1: { kty: 'EC', size: 32, openSslName: 'secp256k1' },
  Bls12381G1: { kty: 'OKP', size: 48 },
  Bls12381G2: { kty: 'OKP', size: 96 },
};

const PRIVATE_MEMBERS = ['d', 'k', 'p', 'q', 'dp', 'dq', 'qi'];
const RSA_BYTES = { min: 256, max: 1024, maxExponent: 8 };

export function keyTypeOf(key: PublicJwk): KeyType {
  return key.kty === 'RSA' ? 'RSA' : key.crv;
}

/** Reads an outside JWK. One that carries a private part is refused: whoever saw it can sign with it. */
export function parsePublicJwk(value: unknown, what: string): PublicJwk {
  const refuse = (reason: string) => new TrustWeaveError('INVALID_INPUT', `${what} ${reason}.`);
  if (!isJsonObject(value)) throw refuse('is not a JWK');
  if (PRIVATE_MEMBERS.some((name) => name in value))
    throw refuse('holds private key material; give only the public key');

  const member = (name: string, min: number, max = min): string => {
    const text = value[name];
    const length = typeof text === 'string' ? fromBase64Url(text, `"${name}" of ${what}`).length : -1;
    if (length < min || length > max)
      throw refuse(`needs a member "${name}" of ${min}${max > min ? ` to ${max}` : ''} bytes`);
    return text as string;
  };
  if (value.kty === 'RSA') {
    return { kty: 'RSA', n: member('n', RSA_BYTES.min, RSA_BYTES.max), e: member('e', 1, RSA_BYTES.maxExponent) };
  }
  // Early BLS keys, with compressed points all the same.
  const group = value.kty === 'EC' && typeof value.crv === 'string' && /^BLS12381_(G[12])$/.exec(value.crv)?.[1];
  if (group) return parsePublicJwk({ kty: 'OKP', crv: `Bls12381${group}`, x: value.x }, what);
  const crv = value.crv as Curve;
  if (typeof crv !== 'string' || !Object.hasOwn(CURVES, crv) || CURVES[crv].kty !== value.kty) {
    const reason = `has the unsupported type ${quote(value.kty)} and curve ${quote(value.crv)}`;
    const isOnCurve = value.kty === 'EC' || value.kty === 'OKP';
    const isUnknown = isOnCurve
      ? typeof crv === 'string' && !Object.hasOwn(CURVES, crv)
      : typeof value.kty === 'string';
    throw isUnknown ? unknownKey(`${what} ${reason}.`) : refuse(reason);
  }
  const { kty, size } = CURVES[crv];
  return kty === 'EC' ? { kty, crv, x: member('x', size), y: member('y', size) } : { kty, crv, x: member('x', size) };
}

/** Drops the private members of a JWK. */
export function publicPartOf(privateKey: object): PublicJwk {
  const { kty, crv, x, y, n, e } = privateKey as Record<string, unknown>;
  return parsePublicJwk({ kty, crv, x, y, n, e }, 'The key');
}

const thumbprints = new WeakMap<PublicJwk, string>();

/** The SHA-256 thumbprint of RFC 7638, which is also the key's id in a key store. */
export function thumbprint(key: PublicJwk): string {
  let digest = thumbprints.get(key);
  if (digest === undefined) {
    digest = sha256Base64Url(JSON.stringify(key, ['crv', 'e', 'kty', 'n', 'x', 'y']));
    thumbprints.set(key, digest);
  }
  return digest;
}
