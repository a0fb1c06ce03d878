import { lazy } from '@trustweave/core';
import type { Schema, Storage } from '@trustweave/storage';
import { LRUCache } from 'lru-cache';

interface Tables {
  tw_peer_dids: { short_form: string; long_form: string };
}

const schema: Schema = {
  name: 'did-peer',
  migrations: [
    async (db, types) => {
      await db.schema
        .createTable('tw_peer_dids')
        .addColumn('short_form', types.key, (column) => column.primaryKey())
        .addColumn('long_form', types.text, (column) => column.notNull())
        .execute();
    },
  ],
};

export interface LongForms {
  /** In memory only, so that strangers cannot fill the database. */
  see(short: string, long: string): void;
  keep(short: string, long: string): Promise<void>;
  find(short: string): Promise<string | undefined>;
}

export async function keptLongForms(storage: Storage, limit: number): Promise<string[]> {
  const query = (await storage.open<Tables>(schema)).selectFrom('tw_peer_dids').select('long_form');
  return (await query.orderBy('short_form').limit(limit).execute()).map((row) => row.long_form);
}

export function createLongForms(storage: Storage): LongForms {
  const seen = new LRUCache<string, string>({
    max: 10_000,
    maxSize: 8 * 1024 * 1024,
    sizeCalculation: (long) => long.length,
  });
  const db = lazy(() => storage.open<Tables>(schema));
  return {
    see: (short, long) => void seen.set(short, long),
    async find(short) {
      if (seen.has(short)) return seen.get(short);
      const query = (await db()).selectFrom('tw_peer_dids').select('long_form').where('short_form', '=', short);
      return (await query.executeTakeFirst())?.long_form;
    },
    async keep(short, long) {
      // The same seed makes the same DID again.
      await storage.insertIfAbsent(
        (await db()).insertInto('tw_peer_dids').values({ short_form: short, long_form: long }),
      );
    },
  };
}
