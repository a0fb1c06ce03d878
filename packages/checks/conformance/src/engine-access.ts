// For vectors that fix the signer, the time or a whole unsigned presentation, which the facade decides by itself.
import { createPrivateKey, type JsonWebKey, sign } from 'node:crypto';
import { createHttp, DEFAULT_LIMITS } from '@trustweave/core/internal';
import type { ProofEngineProvider, ProofOperations } from '@trustweave/credentials';
import { createTrustedContexts } from '@trustweave/credentials/internal';
import type { DidSigner } from '@trustweave/did/internal';
import { jwsAlgorithmOf, parsePublicJwk } from '@trustweave/kms';
import { createStorage } from '@trustweave/storage/internal';
import { exampleContexts } from './vectors.js';

export async function loadEngine(
  provider: ProofEngineProvider,
  time = '2025-01-01T00:00:00Z',
): Promise<ProofOperations> {
  const clock = () => new Date(time);
  const environment = { clock, limits: DEFAULT_LIMITS, http: createHttp({}, clock, DEFAULT_LIMITS) };
  const engine = await provider.create(
    {},
    { ...environment, contexts: createTrustedContexts(exampleContexts(), [], environment), storage: createStorage() },
  );
  return engine.load();
}

export function signerOf(id: string, privateJwk: JsonWebKey): DidSigner {
  const { d: _private, ...publicJwk } = privateJwk;
  const publicKey = parsePublicJwk(publicJwk, id);
  const bits = /^ES(\d+)/.exec(jwsAlgorithmOf(publicKey) ?? '')?.[1];
  const key = createPrivateKey({ key: privateJwk, format: 'jwk' });
  return {
    id,
    publicKey,
    sign: async (data) => sign(bits ? `sha${bits}` : null, data, { key, dsaEncoding: 'ieee-p1363' }),
  };
}
