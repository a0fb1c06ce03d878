import { TrustWeaveError } from '@trustweave/core';
import type { KeyStore } from './key-store.js';

/** For private text in a package's own tables. Without `database` keys, it is stored in the clear. */
export interface Sealer {
  /** Gives what to store. `label` names the row, so that a sealed value opens in no other. */
  seal(text: string, label: string): Promise<string>;
  /** Fails with `DECRYPTION_FAILED` where the value is damaged, or was sealed by other keys. */
  unseal(stored: string, label: string): Promise<string>;
}

const [SEALED, PLAIN] = ['sealed:', 'plain:'];

/** Give a store only if it can open what it seals after a restart, and on every instance of the database. */
export function createSealer(store: Pick<KeyStore, 'seal' | 'unseal'> | undefined): Sealer {
  return {
    seal: async (text, label) => (store?.seal ? SEALED + (await store.seal(Buffer.from(text), label)) : PLAIN + text),
    async unseal(stored, label) {
      if (stored.startsWith(PLAIN)) return stored.slice(PLAIN.length);
      if (store?.unseal && stored.startsWith(SEALED))
        return Buffer.from(await store.unseal(stored.slice(SEALED.length), label)).toString();
      throw new TrustWeaveError(
        'DECRYPTION_FAILED',
        'A stored value is damaged, or needs the `database` keys that sealed it.',
      );
    },
  };
}
