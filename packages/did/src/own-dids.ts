// The DIDs that were created with this database. A did:key or did:jwk leaves no other trace than its key.
import { sha256Base64Url } from '@trustweave/core';
import type { Schema, Storage } from '@trustweave/storage';
import { History } from './web/history.js';

interface Tables {
  tw_own_dids: { digest: string; did: string; created_at: number };
}

const schema: Schema = {
  name: 'did-own',
  migrations: [
    async (db, types) => {
      await db.schema
        .createTable('tw_own_dids')
        .addColumn('digest', types.key, (column) => column.primaryKey())
        .addColumn('did', types.text, (column) => column.notNull())
        .addColumn('created_at', types.integer, (column) => column.notNull())
        .execute();
    },
  ],
};

export interface OwnDid {
  readonly did: string;
  /** Unknown for a did:peer that version 0.1.0 made. */
  readonly createdAt?: Date;
}

export async function rememberDid(storage: Storage, did: string, now: Date): Promise<void> {
  const row = { digest: sha256Base64Url(did), did, created_at: now.getTime() };
  await storage.insertIfAbsent((await storage.open<Tables>(schema)).insertInto('tw_own_dids').values(row));
}

export async function ownWebDids(storage: Storage, limit: number): Promise<OwnDid[]> {
  return (await (await History.open(storage)).oldest(limit)).map(toOwnDid);
}

/** Oldest first. Version 0.1.0 kept no such record, so the tables of did:web and did:peer are read too. */
export async function ownDids(storage: Storage, limit: number): Promise<OwnDid[]> {
  const query = (await storage.open<Tables>(schema)).selectFrom('tw_own_dids').select(['did', 'created_at']);
  const recorded = (await query.orderBy('created_at').limit(limit).execute()).map(toOwnDid);
  const peers = await (await import('./peer/long-forms.js')).keptLongForms(storage, limit);
  const all: OwnDid[] = [...peers.map((did) => ({ did })), ...recorded, ...(await ownWebDids(storage, limit))];
  const timeOf = ({ createdAt }: OwnDid) => createdAt?.getTime() ?? Number.MAX_SAFE_INTEGER;
  return [...new Map(all.map((own) => [own.did, own])).values()].sort((a, b) => timeOf(a) - timeOf(b)).slice(0, limit);
}

function toOwnDid({ did, created_at }: { did: string; created_at: number }): OwnDid {
  return { did, createdAt: new Date(created_at) };
}
