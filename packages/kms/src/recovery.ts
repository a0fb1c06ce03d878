// For signers that are known by an account, which is a hash of their key.
import { toTrustWeaveError } from '@trustweave/core';
import { publicKeyFromBytes } from './multikey.js';
import type { PublicJwk } from './public-key.js';

/** The secp256k1 keys, at most two, under which a JOSE signature is good. Anybody can make one that has some. */
export async function recoverKeys(alg: string, data: Uint8Array, signature: Uint8Array): Promise<PublicJwk[]> {
  if ((alg !== 'ES256K' && alg !== 'ES256K-R') || signature.length !== (alg === 'ES256K' ? 64 : 65)) return [];
  const { secp256k1 } = await import('@noble/curves/secp256k1.js');
  const [r, s] = [signature.subarray(0, 32), signature.subarray(32, 64)];
  // Both must be scalars, as a secret key is, and r the x of a point.
  const { isValidSecretKey, isValidPublicKey } = secp256k1.utils;
  if (!isValidSecretKey(r) || !isValidSecretKey(s) || !isValidPublicKey(Uint8Array.of(2, ...r))) return [];
  return [0, 1]
    .filter((bit) => alg === 'ES256K' || bit === signature[64])
    .flatMap((bit) => {
      try {
        const point = secp256k1.recoverPublicKey(Uint8Array.of(bit, ...r, ...s), data);
        return [publicKeyFromBytes('secp256k1', point, 'The recovered key')];
      } catch (error) {
        // A signature can be made to give the point at infinity, which is no key.
        if (error instanceof Error && error.message.includes('point at infini')) return [];
        throw toTrustWeaveError(error, 'INTERNAL_ERROR', 'The signing key could not be recovered');
      }
    });
}

/** In lower case. Only a secp256k1 key has one. */
export async function ethereumAddressOf(key: PublicJwk): Promise<string | undefined> {
  if (key.kty !== 'EC' || key.crv !== 'secp256k1') return undefined;
  const { keccak_256 } = await import('@noble/hashes/sha3');
  const digest = keccak_256(Buffer.concat([key.x, key.y].map((part) => Buffer.from(part, 'base64url'))));
  return `0x${Buffer.from(digest.subarray(12)).toString('hex')}`;
}
