import { createPrivateKey, diffieHellman, generateKeyPair, type JsonWebKey, type KeyObject, sign } from 'node:crypto';
import { promisify } from 'node:util';
import { deepFreeze, TrustWeaveError, toBase64Url, toTrustWeaveError } from '@trustweave/core';
import { sodiumOnceWarm } from './ed25519.js';
import type { KeyInfo } from './key-store.js';
import { CURVES, type KeyAlgorithm, keyTypeOf, type PublicJwk, publicPartOf, thumbprint } from './public-key.js';
import { jwsAlgorithmOf, schemeOf, toNativeKey } from './signature.js';

// Node's types leave out the JWK encoding.
const generate = promisify(generateKeyPair) as unknown as (
  type: string,
  options: object,
) => Promise<{ privateKey: JsonWebKey }>;

export async function generatePrivateJwk(algorithm: KeyAlgorithm): Promise<JsonWebKey> {
  if (algorithm === 'Bls12381G2') return (await import('./bbs.js')).generateBbsJwk();
  const { openSslName } = CURVES[algorithm];
  const encodings = { publicKeyEncoding: { format: 'jwk' }, privateKeyEncoding: { format: 'jwk' } };
  const { privateKey } = await generate(openSslName ? 'ec' : algorithm.toLowerCase(), {
    namedCurve: openSslName,
    ...encodings,
  });
  return privateKey;
}

/** A key in this process. Its material sits in a private field, out of reach of `inspect` and `JSON.stringify`. */
export class PrivateKey {
  readonly info: KeyInfo;
  readonly #jwk: JsonWebKey;
  #sodiumKey: Uint8Array | undefined;
  #imported: KeyObject | undefined;

  constructor(jwk: JsonWebKey) {
    const publicKey = publicPartOf(jwk);
    this.info = deepFreeze({ id: thumbprint(publicKey), algorithm: keyTypeOf(publicKey) as KeyAlgorithm, publicKey });
    this.#jwk = jwk;
  }

  get #native(): KeyObject {
    this.#imported ??= createPrivateKey({ key: this.#jwk, format: 'jwk' });
    return this.#imported;
  }

  async sign(data: Uint8Array): Promise<Uint8Array> {
    if (this.info.algorithm === 'Bls12381G2') return (await import('./bbs.js')).signBbs(this.#jwk, data);
    const sodium = this.info.algorithm === 'Ed25519' && sodiumOnceWarm();
    if (sodium) {
      const signature = Buffer.alloc(64);
      this.#sodiumKey ??= Uint8Array.from(
        [this.#jwk.d, this.#jwk.x].flatMap((part) => [...Buffer.from(part ?? '', 'base64url')]),
      );
      sodium.crypto_sign_detached(signature, data, this.#sodiumKey);
      return signature;
    }
    const alg = jwsAlgorithmOf(this.info.publicKey);
    if (!alg) throw new TrustWeaveError('UNSUPPORTED_OPERATION', `An ${this.info.algorithm} key cannot sign.`);
    const signature = sign(schemeOf(alg).hash, data, { key: this.#native, dsaEncoding: 'ieee-p1363' });
    return this.info.algorithm === 'secp256k1' ? withLowS(signature) : signature;
  }

  async signDigest(digest: Uint8Array): Promise<Uint8Array> {
    if (this.info.algorithm !== 'secp256k1' || digest.length !== 32) {
      throw new TrustWeaveError('UNSUPPORTED_OPERATION', 'Only a secp256k1 key signs a digest, of 32 bytes.');
    }
    // node:crypto always hashes what it signs.
    const { secp256k1 } = await import('@noble/curves/secp256k1.js');
    return secp256k1.sign(digest, Buffer.from(this.#jwk.d as string, 'base64url'), { prehash: false });
  }

  async agree(peer: PublicJwk): Promise<Uint8Array> {
    const { algorithm } = this.info;
    const context = `No secret can be agreed between a ${algorithm} key and this ${keyTypeOf(peer)} key`;
    if (algorithm === 'Bls12381G2' || keyTypeOf(peer) !== (algorithm === 'Ed25519' ? 'X25519' : algorithm))
      throw new TrustWeaveError('INVALID_INPUT', `${context}.`);
    try {
      const privateKey = algorithm === 'Ed25519' ? await this.#asX25519() : this.#native;
      return diffieHellman({ privateKey, publicKey: toNativeKey(peer) });
    } catch (error) {
      // OpenSSL's answer to an X25519 point of small order.
      const isRefused = (error as { code?: string }).code === 'ERR_OSSL_FAILED_DURING_DERIVATION';
      throw toTrustWeaveError(error, isRefused ? 'INVALID_INPUT' : 'INTERNAL_ERROR', context);
    }
  }

  async #asX25519(): Promise<KeyObject> {
    const { ed25519, x25519 } = await import('@noble/curves/ed25519.js');
    const seed = Buffer.from(this.#jwk.d as string, 'base64url');
    const secret = ed25519.utils.toMontgomerySecret(seed);
    const key = { kty: 'OKP', crv: 'X25519', d: toBase64Url(secret), x: toBase64Url(x25519.getPublicKey(secret)) };
    return createPrivateKey({ key, format: 'jwk' });
  }
}

/** Most secp256k1 verifiers refuse the twin signature whose `s` is in the upper half. */
async function withLowS(signature: Uint8Array): Promise<Uint8Array> {
  const { Signature, Point } = (await import('@noble/curves/secp256k1.js')).secp256k1;
  const parsed = Signature.fromBytes(signature, 'compact');
  return parsed.hasHighS() ? new Signature(parsed.r, Point.Fn.neg(parsed.s)).toBytes('compact') : signature;
}
