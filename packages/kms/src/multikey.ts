// Public keys as bytes and as Multikey text: https://www.w3.org/TR/cid-1.0/#Multikey

import { createPublicKey, ECDH } from 'node:crypto';
import { base58 } from '@scure/base';
import { TrustWeaveError, toBase64Url } from '@trustweave/core';
import { toKeyError } from '@trustweave/core/internal';
import { CURVES, type KeyType, keyTypeOf, type PublicJwk, parsePublicJwk } from './public-key.js';
import { unknownKey } from './unknown-key.js';

/** Multicodec codes, as the two bytes of their varints. */
const PREFIXES: Readonly<Record<KeyType, number>> = {
  Ed25519: 0xed01,
  X25519: 0xec01,
  secp256k1: 0xe701,
  'P-256': 0x8024,
  'P-384': 0x8124,
  'P-521': 0x8224,
  RSA: 0x8524,
  Bls12381G1: 0xea01,
  Bls12381G2: 0xeb01,
};
const BLS_PAIR_PREFIX = 0xee01;

// Decoding base58 takes quadratic time. An 8192-bit RSA key is about 1,400 characters.
const MAX_BASE58_LENGTH = 2048;

export function toBase58(bytes: Uint8Array): string {
  return base58.encode(bytes);
}

export function fromBase58(text: string, what: string): Uint8Array {
  if (text.length > MAX_BASE58_LENGTH) throw new TrustWeaveError('INVALID_INPUT', `${what} is too long.`);
  if (/[^1-9A-HJ-NP-Za-km-z]/.test(text)) throw new TrustWeaveError('INVALID_INPUT', `${what} is not base58.`);
  return base58.decode(text);
}

/** Reads a raw key: a compressed or uncompressed point, or PKCS #1 for RSA. */
export function publicKeyFromBytes(type: KeyType, bytes: Uint8Array, what: string): PublicJwk {
  const context = `${what} is not a ${type} key`;
  const refuse = (reason: string) => new TrustWeaveError('INVALID_INPUT', `${context}: ${reason}`);
  try {
    if (type === 'RSA') {
      const key = createPublicKey({ key: Buffer.from(bytes), format: 'der', type: 'pkcs1' });
      // OpenSSL also reads a private key here, and ignores bytes after the key.
      if (!key.export({ format: 'der', type: 'pkcs1' }).equals(bytes)) throw refuse('It is not a public key in DER.');
      return parsePublicJwk(key.export({ format: 'jwk' }), what);
    }
    const { kty, size, openSslName } = CURVES[type];
    if (!openSslName) return parsePublicJwk({ kty, crv: type, x: toBase64Url(bytes) }, what);
    if ((bytes[0] ?? 0) > 4) throw refuse('Its point is neither compressed nor uncompressed.');
    const point = Buffer.from(ECDH.convertKey(bytes, openSslName, undefined, undefined, 'uncompressed'));
    const [x, y] = [point.subarray(1, 1 + size), point.subarray(1 + size)].map(toBase64Url);
    return parsePublicJwk({ kty, crv: type, x, y }, what);
  } catch (error) {
    throw toKeyError(error, 'INVALID_INPUT', context);
  }
}

/** The raw key, with points compressed. */
export function publicKeyToBytes(key: PublicJwk): Uint8Array {
  if (key.kty === 'RSA') return createPublicKey({ key, format: 'jwk' }).export({ format: 'der', type: 'pkcs1' });
  const x = Buffer.from(key.x, 'base64url');
  if (key.kty === 'OKP') return x;
  const isOdd = (Buffer.from(key.y, 'base64url').at(-1) ?? 0) & 1;
  return Buffer.concat([Uint8Array.of(2 + isOdd), x]);
}

export function toMultikey(key: PublicJwk): string {
  const prefix = PREFIXES[keyTypeOf(key)];
  return `z${toBase58(Buffer.concat([Uint8Array.of(prefix >> 8, prefix & 0xff), publicKeyToBytes(key)]))}`;
}

/** Of a BLS12-381 pair it gives the G1 key, as the did:key test vectors do. */
export function fromMultikey(text: string, what: string): PublicJwk {
  if (/^[fmu][\w+/-]{40}/.test(text)) throw unknownKey(`${what} is in the base "${text[0]}". Only base58 is read.`);
  if (!text.startsWith('z')) throw new TrustWeaveError('INVALID_INPUT', `${what} must be base58 text after a "z".`);
  const bytes = fromBase58(text.slice(1), what);
  const prefix = ((bytes[0] ?? 0) << 8) | (bytes[1] ?? 0);
  const body = bytes.subarray(2);
  if (prefix === BLS_PAIR_PREFIX && body.length === CURVES.Bls12381G1.size + CURVES.Bls12381G2.size) {
    return publicKeyFromBytes('Bls12381G1', body.subarray(0, CURVES.Bls12381G1.size), what);
  }
  const type = (Object.keys(PREFIXES) as KeyType[]).find((candidate) => PREFIXES[candidate] === prefix);
  if (type) return publicKeyFromBytes(type, body, what);
  const codec = codecOf(bytes);
  // No key has a code of one byte, and private keys have those from 0x1300.
  if (codec < 0x80 || codec >> 8 === 0x13)
    throw new TrustWeaveError('INVALID_INPUT', `${what} is not a public key of a known type.`);
  throw unknownKey(`${what} has the multicodec 0x${codec.toString(16)}, which is no supported type of key.`);
}

/** The varint at the start, or 0 where there is none of up to four bytes. */
function codecOf(bytes: Uint8Array): number {
  const length = bytes.subarray(0, 4).findIndex((byte) => byte < 0x80) + 1;
  return bytes.subarray(0, length).reduceRight((code, byte) => code * 0x80 + (byte & 0x7f), 0);
}

/** Reads SPKI, or PKCS #1 for RSA. The label is checked because OpenSSL would also take a private key. */
export function publicKeyFromPem(pem: string, what: string): PublicJwk {
  const [, isRsa, body] =
    /^-----BEGIN (RSA )?PUBLIC KEY-----([\s\w+/=]{1,4096})-----END \1PUBLIC KEY-----$/.exec(pem.trim()) ?? [];
  if (!body) throw new TrustWeaveError('INVALID_INPUT', `${what} is not a public key in PEM.`);
  const bytes = Buffer.from(body, 'base64');
  if (isRsa) return publicKeyFromBytes('RSA', bytes, what);
  try {
    return parsePublicJwk(createPublicKey({ key: bytes, format: 'der', type: 'spki' }).export({ format: 'jwk' }), what);
  } catch (error) {
    if (String((error as NodeJS.ErrnoException).code).startsWith('ERR_CRYPTO_JWK_UNSUPPORTED'))
      throw unknownKey(`${what} is of an unsupported type or curve.`);
    throw toKeyError(error, 'INVALID_INPUT', `${what} is not a public key in PEM`);
  }
}
