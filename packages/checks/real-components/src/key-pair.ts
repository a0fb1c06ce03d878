import { createPrivateKey, createPublicKey, generateKeyPairSync, type JsonWebKey, type KeyObject } from 'node:crypto';

export interface KeyPair {
  readonly privateKey: KeyObject;
  readonly publicKey: KeyObject;
  readonly privateJwk: JsonWebKey;
  readonly publicJwk: JsonWebKey;
}

/**
 * A new pair whose keys are safe to export. A key object from Node's synchronous generator shares a lock with the job
 * that made it, and Node 20 deadlocks when a collection frees that job during an export. These are read back from JWKs.
 */
export function keyPair(type: string, options: object = {}): KeyPair {
  const encodings = { publicKeyEncoding: { format: 'jwk' }, privateKeyEncoding: { format: 'jwk' } };
  // Node's types leave out the JWK encoding.
  const generate = generateKeyPairSync as unknown as (type: string, options: object) => Record<string, JsonWebKey>;
  const { privateKey: privateJwk = {}, publicKey: publicJwk = {} } = generate(type, { ...options, ...encodings });
  const privateKey = createPrivateKey({ key: privateJwk, format: 'jwk' });
  return { privateKey, publicKey: createPublicKey(privateKey), privateJwk, publicJwk };
}
