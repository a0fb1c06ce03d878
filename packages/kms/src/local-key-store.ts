import type { JsonWebKey } from 'node:crypto';
import { quote, TrustWeaveError } from '@trustweave/core';
import { parseImportedKey } from './import-key.js';
import type { KeyInfo, KeyStore } from './key-store.js';
import { generatePrivateJwk, PrivateKey } from './private-key.js';
import { KEY_ALGORITHMS } from './public-key.js';
import { seal, unseal } from './sealing.js';

/** Where a local key store keeps its keys. */
export interface KeyShelf {
  /** Seals the secrets of plugins. It lasts as long as the keys do. */
  readonly secretsKey: Uint8Array;
  all(): AsyncIterable<JsonWebKey>;
  put(key: PrivateKey, jwk: JsonWebKey): Promise<void>;
  take(id: string): Promise<PrivateKey | undefined>;
  remove(id: string): Promise<void>;
  close(): void;
}

// Kept beside the stores, so that nothing on a store leads to a private key.
const shelves = new WeakMap<KeyStore, KeyShelf>();

/** For backups alone. Gives `undefined` for a store that keeps its keys to itself. */
export function privateKeysOf(store: KeyStore): AsyncIterable<JsonWebKey> | undefined {
  return shelves.get(store)?.all();
}

/** A key store that computes in this process. */
export function createLocalKeyStore(shelf: KeyShelf): KeyStore {
  async function find(id: string): Promise<PrivateKey> {
    const key = await shelf.take(id);
    if (!key) throw new TrustWeaveError('KEY_NOT_FOUND', `The key store has no key ${quote(id)}.`);
    return key;
  }

  async function put(jwk: JsonWebKey): Promise<KeyInfo> {
    const key = new PrivateKey({ ...jwk });
    await shelf.put(key, jwk);
    return key.info;
  }

  const store: KeyStore = {
    algorithms: KEY_ALGORITHMS,
    async generate(algorithm) {
      if (!KEY_ALGORITHMS.includes(algorithm)) {
        throw new TrustWeaveError('INVALID_INPUT', `${quote(algorithm)} is not one of ${KEY_ALGORITHMS.join(', ')}.`);
      }
      return put(await generatePrivateJwk(algorithm));
    },
    // Signing under a public half that is not the key's own would give the secret away.
    import: async (jwk) => put(await parseImportedKey(jwk)),
    get: async (id) => (await shelf.take(id))?.info,
    sign: async (id, data) => (await find(id)).sign(data),
    signDigest: async (id, digest) => (await find(id)).signDigest(digest),
    agree: async (id, peer) => (await find(id)).agree(peer),
    delete: (id) => shelf.remove(id),
    ...secretsUnder(shelf.secretsKey),
    close: () => shelf.close(),
  };
  shelves.set(store, shelf);
  return store;
}

export function secretsUnder(key: Uint8Array): Pick<KeyStore, 'seal' | 'unseal'> {
  return {
    seal: (secret, label) => seal(secret, key, label),
    async unseal(sealed, label) {
      const secret = await unseal(sealed, key, label);
      if (secret) return secret;
      throw new TrustWeaveError(
        'DECRYPTION_FAILED',
        `The secret is damaged, or this key store did not seal it as ${quote(label)}.`,
      );
    },
  };
}
