import { type JsonWebKey, sign, verify } from 'node:crypto';
import { keyPair } from '@trustweave/real-components';
import type { Algorithm } from '../workload.js';

export interface NativeKey {
  readonly publicJwk: JsonWebKey;
  readonly privateJwk: JsonWebKey;
  sign(data: string): Buffer;
  verify(data: string, signature: Uint8Array): boolean;
}

/** A key that OpenSSL holds ready. */
export function nativeKey(algorithm: Algorithm): NativeKey {
  const { publicKey, privateKey } =
    algorithm === 'Ed25519' ? keyPair('ed25519') : keyPair('ec', { namedCurve: 'P-256' });
  const hash = algorithm === 'Ed25519' ? null : 'sha256';
  const dsaEncoding = 'ieee-p1363';
  return {
    publicJwk: publicKey.export({ format: 'jwk' }),
    privateJwk: privateKey.export({ format: 'jwk' }),
    sign: (data) => sign(hash, Buffer.from(data), { key: privateKey, dsaEncoding }),
    verify: (data, signature) => verify(hash, Buffer.from(data), { key: publicKey, dsaEncoding }, signature),
  };
}
