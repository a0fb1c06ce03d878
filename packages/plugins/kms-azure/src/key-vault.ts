// https://learn.microsoft.com/rest/api/keyvault/keys/
import { randomUUID } from 'node:crypto';
import { createHttpHeaders, type HttpClient, isRestError } from '@azure/core-rest-pipeline';
import { type CryptographyClient, KeyClient, type KeyVaultKey } from '@azure/keyvault-keys';
import { type Http, TrustWeaveError } from '@trustweave/core';
import { type KeyAlgorithm, publicKeyFromBytes } from '@trustweave/kms';
import { type KeyService, type RemoteKey, type Retry, ServiceFailure, sendToService } from '@trustweave/remote-keys';
import { LRUCache } from 'lru-cache';
import type { AzureOptions } from './options.js';

const KINDS: Partial<Record<KeyAlgorithm, { curve: string; signing: string; size: number }>> = {
  'P-256': { curve: 'P-256', signing: 'ES256', size: 32 },
  'P-384': { curve: 'P-384', signing: 'ES384', size: 48 },
  secp256k1: { curve: 'P-256K', signing: 'ES256K', size: 32 },
};
const ALGORITHMS = Object.keys(KINDS) as KeyAlgorithm[];
/** The SDK makes these checks itself, and tells them apart by their messages alone. */
const OWN_REFUSALS = [
  [/^The challenge/, 'ChallengeRefused'],
  [/^Key \S+ expired at/, 'KeyExpired'],
  [/^Key \S+ can't be used before/, 'KeyNotYetValid'],
  [/^Operation \w+ is not supported on key/, 'OperationNotPermitted'],
] as const;

function guardedTransport(http: Http): HttpClient {
  return {
    async sendRequest(request) {
      const { url, method, headers, body } = request;
      const answer = await sendToService(http, url, {
        method,
        headers: headers.toJSON(),
        body: typeof body === 'string' ? body : undefined,
      });
      return {
        request,
        status: answer.status,
        headers: createHttpHeaders(Object.fromEntries(answer.headers)),
        bodyAsText: Buffer.from(answer.body).toString(),
      };
    },
  };
}

/** The SDK's error is left behind: it holds the request, with its token. */
function toFailure(error: unknown): TrustWeaveError {
  if (error instanceof TrustWeaveError) return error;
  if (!isRestError(error)) {
    const { name, message } = Object(error);
    const reason = OWN_REFUSALS.find(([pattern]) => pattern.test(message))?.[1] ?? name;
    return new ServiceFailure('Azure Key Vault', { reason });
  }
  return new ServiceFailure('Azure Key Vault', {
    status: error.statusCode,
    reason: error.code,
    // A proxy's 404 must not pass for a key that is gone, or deleting would forget a key that lives on.
    code: error.code === 'KeyNotFound' ? 'KEY_NOT_FOUND' : undefined,
    retryAfter: error.response?.headers.get('retry-after'),
  });
}

function toRemoteKey({ name, key, properties: { version } }: KeyVaultKey): RemoteKey {
  const algorithm = ALGORITHMS.find((candidate) => KINDS[candidate]?.curve === key?.crv);
  if (!algorithm)
    throw new TrustWeaveError('UNSUPPORTED_OPERATION', `The key must be one of ${ALGORITHMS.join(', ')}.`);
  if (!version || !key?.x || !key.y)
    throw new TrustWeaveError('BAD_RESPONSE', 'Azure Key Vault gave a key with no version or no point.');
  const size = KINDS[algorithm]?.size ?? 0;
  const padded = [key.x, key.y].map((part) => Buffer.concat([Buffer.alloc(size), part]).subarray(-size));
  const point = Buffer.concat([Uint8Array.of(4), ...padded]);
  return { reference: `${name}/${version}`, publicKey: publicKeyFromBytes(algorithm, point, "Azure's key") };
}

export function connect({ url, credential, hsm = false }: AzureOptions, http: Http, retry: Retry): KeyService {
  // The SDK answers the vault's challenge, and refuses one for a resource outside the vault's own domain.
  const client = new KeyClient(url, credential, {
    httpClient: guardedTransport(http),
    retryOptions: { maxRetries: 0 },
  });
  // A signer reads its key once, which is a request that counts against the vault's quota.
  const signers = new LRUCache<string, CryptographyClient>({ max: 1000, ttl: 300_000 });
  // Every call can be repeated: making a key again only adds a version to it.
  const call = <T>(send: () => Promise<T>) =>
    retry(() => send().catch((error: unknown) => Promise.reject(toFailure(error))));

  return {
    name: 'azure',
    algorithms: ALGORITHMS,
    encoding: 'compact',
    async find(reference) {
      const [name = '', version] = reference.split('/');
      return [toRemoteKey(await call(() => client.getKey(name, version ? { version } : {})))];
    },
    async create(algorithm) {
      const name = `trustweave-${randomUUID()}`;
      const curve = KINDS[algorithm]?.curve ?? '';
      return toRemoteKey(await call(() => client.createEcKey(name, { curve, hsm, keyOps: ['sign', 'verify'] })));
    },
    async sign(reference, algorithm, digest) {
      const [name = '', keyVersion = ''] = reference.split('/');
      const signer = signers.get(reference) ?? client.getCryptographyClient(name, { keyVersion });
      if (!signers.has(reference)) signers.set(reference, signer);
      return (await call(() => signer.sign(KINDS[algorithm]?.signing ?? '', digest))).result;
    },
    async destroy(reference) {
      const [name = ''] = reference.split('/');
      signers.delete(reference);
      await call(() => client.beginDeleteKey(name));
    },
  };
}
