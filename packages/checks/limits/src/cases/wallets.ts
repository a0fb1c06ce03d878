import { appendFileSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import type { Wallet } from 'trustweave';
import { open, openOffline } from '../fixtures/instance.js';
import { type Limit, listOf, MiB, most } from '../limit.js';

function onWallet(call: (wallet: Wallet, id: string, size: number) => unknown): Limit['prepare'] {
  return async (size) => {
    const { tw, did, issue } = await openOffline();
    const wallet = await tw.wallet({ holder: did }).getOrThrow();
    const id = await wallet.store(await issue());
    return () => call(wallet, id, size);
  };
}

/** Imports a backup with no entries, after `change` has had its path and its first line. */
async function importing(size: number, change: (path: string, header: string) => void) {
  const { tw } = await open();
  const file = { path: `${size}.backup`, passphrase: 'a long secret' };
  await tw.exportBackup({ ...file, keys: false }).getOrThrow();
  change(file.path, readFileSync(file.path, 'utf8').replace(/\n.*/s, '\n'));
  return () => tw.importBackup(file);
}

export const WALLETS: readonly Limit[] = [
  {
    name: 'maxItems: tags on a credential',
    code: 'LIMIT_EXCEEDED',
    ...most(100, 100_000),
    prepare: onWallet((wallet, id, size) => wallet.tag(id, listOf(size, String))),
  },
  {
    name: 'wallets: characters of a tag',
    code: 'INVALID_INPUT',
    ...most(256),
    prepare: onWallet((wallet, id, size) => wallet.tag(id, ['a'.repeat(size)])),
  },
  {
    name: "wallets: characters of a collection's name",
    code: 'INVALID_INPUT',
    ...most(256, MiB),
    prepare: onWallet((wallet, _id, size) => wallet.createCollection('a'.repeat(size))),
  },
  {
    name: "wallets: characters of a collection's description",
    code: 'INVALID_INPUT',
    ...most(4096),
    prepare: onWallet((wallet, _id, size) => wallet.createCollection('Work', 'a'.repeat(size))),
  },
  {
    name: 'wallets: a page',
    code: 'INVALID_INPUT',
    ...most(1000),
    prepare: onWallet((wallet, _id, size) => wallet.query((q) => q.limit(size))),
  },
  {
    name: 'backups: bytes of a line',
    code: 'LIMIT_EXCEEDED',
    says: /line|entry/,
    // One more byte is allowed, for a carriage return.
    past: [21 * MiB + 2, 4096 * MiB],
    prepare: (size) =>
      importing(size, (path, header) => {
        writeFileSync(path, header);
        // The rest is a hole, which takes no room.
        truncateSync(path, header.length + size);
        appendFileSync(path, '\n');
      }),
  },
  {
    name: "backups: scrypt's N",
    code: 'BACKUP_DAMAGED',
    says: /header/,
    past: [2 ** 18, 2 ** 30],
    prepare: (size) => importing(size, (path, header) => writeFileSync(path, header.replace(/"N":\d+/, `"N":${size}`))),
  },
];
