import { lazy, nonEmptyText } from '@trustweave/core';
import { unlockMasterKey } from '@trustweave/kms/internal';
import { createStorage } from '@trustweave/storage/internal';
import * as v from 'valibot';
import { plainCodec, sealedCodec } from './codec.js';
import type { WalletProvider } from './wallet.js';

/** Wallets in the instance's database, sealed when there is a passphrase. */
export const databaseWallets: WalletProvider<'database', { passphrase?: string }> = {
  kind: 'wallet',
  name: 'database',
  // An unset environment variable must not turn the encryption off.
  options: v.strictObject({ passphrase: v.exactOptional(nonEmptyText) }),
  async create({ passphrase }, context) {
    const codec =
      passphrase === undefined
        ? plainCodec
        : sealedCodec(await unlockMasterKey(context.storage, 'wallets', passphrase));
    const store = lazy(async () => (await import('./sql-store.js')).openSqlStore(codec, context));
    return {
      open: async (holder) => (await store()).open(holder),
      async *dump() {
        yield* (await store()).dump();
      },
      restore: async (entry) => (await store()).restore(entry),
    };
  },
};

/** Wallets that end with the instance, whatever its storage is. */
export const inMemoryWallets: WalletProvider<'inMemory'> = {
  kind: 'wallet',
  name: 'inMemory',
  async create(_options, context) {
    const storage = createStorage();
    return { ...(await databaseWallets.create({}, { ...context, storage })), close: () => storage.close() };
  },
};
