import type { JsonWebKey } from 'node:crypto';
import { quote, TrustWeaveError } from '@trustweave/core';
import type { Storage } from '@trustweave/storage';
import { LRUCache } from 'lru-cache';
import type { KeyShelf } from './local-key-store.js';
import { secretsKeyOf, unlockMasterKey } from './master-keys.js';
import { PrivateKey } from './private-key.js';
import { seal, unseal } from './sealing.js';
import { type KeyTables, schema } from './tables.js';

export async function openDatabaseShelf(storage: Storage, passphrase: string): Promise<KeyShelf> {
  const db = await storage.open<KeyTables>(schema);
  const masterKey = await unlockMasterKey(storage, 'keys', passphrase);
  // The lifetime bounds how long a key that another instance deleted still signs here.
  const unsealed = new LRUCache<string, PrivateKey>({ max: 1000, ttl: 30_000 });
  let removals = 0;

  async function open(id: string, sealed: string): Promise<JsonWebKey> {
    const secret = await unseal(sealed, masterKey, id);
    if (!secret)
      throw new TrustWeaveError('STORAGE_ERROR', `The stored key ${quote(id)} is damaged. Restore it from a backup.`);
    return JSON.parse(Buffer.from(secret).toString());
  }

  return {
    secretsKey: secretsKeyOf(masterKey),
    async *all() {
      for (let after: string | undefined = ''; after !== undefined; ) {
        const rows: KeyTables['tw_keys'][] = await db
          .selectFrom('tw_keys')
          .selectAll()
          .where('id', '>', after)
          .orderBy('id')
          .limit(500)
          .execute();
        for (const { id, sealed } of rows) yield await open(id, sealed);
        after = rows.at(-1)?.id;
      }
    },
    async put({ info: { id, algorithm } }, jwk) {
      const sealed = await seal(Buffer.from(JSON.stringify(jwk)), masterKey, id);
      // The id is the key's thumbprint, so a row that has it holds this very key.
      await storage.audited(db, { action: 'key.created', target: id, details: { algorithm } }, (db) =>
        storage.insertIfAbsent(db.insertInto('tw_keys').values({ id, sealed })),
      );
    },
    async take(id) {
      const cached = unsealed.get(id);
      if (cached) return cached;
      const removalsBefore = removals;
      const row = await db.selectFrom('tw_keys').select('sealed').where('id', '=', id).executeTakeFirst();
      if (!row) return undefined;
      const key = new PrivateKey(await open(id, row.sealed));
      // A key that was deleted while it was being unsealed must not come back through the cache.
      if (removals === removalsBefore) unsealed.set(id, key);
      return key;
    },
    async remove(id) {
      await storage.audited(
        db,
        { action: 'key.deleted', target: id },
        async (db) => (await db.deleteFrom('tw_keys').where('id', '=', id).executeTakeFirst()).numDeletedRows > 0n,
      );
      removals++;
      unsealed.delete(id);
    },
    close: () => unsealed.clear(),
  };
}
