import { hash, randomUUID } from 'node:crypto';
import { canonicalJson, lazy, quote, TrustWeaveError } from '@trustweave/core';
import type { Schema } from '@trustweave/storage';
import type { Kysely } from 'kysely';
import { Batches } from './batches.js';
import type { AnchorClient, AnchorClientContext, AnchorClientProvider, Receipt } from './client.js';

type Entry = { chain: string; height: number; previous: string; digest: string; anchored_at: number };

interface Tables {
  /** Appending first counts `writes` up, which locks the ledger's row. `id` tells it from those of other databases. */
  tw_ledgers: { chain: string; writes: number; id: string | null };
  tw_ledger_entries: Entry & { hash: string; request: string };
}

const schema: Schema = {
  name: 'ledger',
  migrations: [
    async (db, types) => {
      await db.schema
        .createTable('tw_ledgers')
        .addColumn('chain', types.key, (column) => column.primaryKey())
        .addColumn('writes', types.integer, (column) => column.notNull())
        .execute();
      await db.schema
        .createTable('tw_ledger_entries')
        .addColumn('hash', types.key, (column) => column.primaryKey())
        .addColumn('chain', types.key, (column) => column.notNull())
        .addColumn('height', types.integer, (column) => column.notNull())
        .addColumn('previous', types.key, (column) => column.notNull())
        .addColumn('digest', types.key, (column) => column.notNull())
        .addColumn('anchored_at', types.integer, (column) => column.notNull())
        .addColumn('request', types.key, (column) => column.notNull())
        .addUniqueConstraint('tw_ledger_entries_height', ['chain', 'height'])
        .addUniqueConstraint('tw_ledger_entries_request', ['request'])
        .execute();
    },
    async (db, types) => {
      await db.schema.alterTable('tw_ledgers').addColumn('id', types.key).execute();
    },
    async (db) => {
      await db.schema.createIndex('tw_ledger_entries_previous').on('tw_ledger_entries').column('previous').execute();
    },
  ],
};

const GENESIS = '0'.repeat(64);

const hashOf = ({ chain, height, previous, digest, anchored_at }: Entry) =>
  hash('sha256', canonicalJson([chain, height, previous, digest, anchored_at]), 'hex');

/** A hash-chained log in the instance's database. It is not a blockchain: it proves nothing to those who distrust that database. */
export const localLedger: AnchorClientProvider<'local'> = {
  kind: 'anchor',
  name: 'local',
  create(_options, context) {
    if (context.chainId.startsWith('local:')) return createLedger(context);
    throw new TrustWeaveError(
      'INVALID_INPUT',
      `The local ledger cannot stand in for ${quote(context.chainId)}. Name it like "local:main", or give that chain's provider.`,
    );
  },
};

function createLedger({ chainId: chain, storage, clock }: AnchorClientContext): AnchorClient {
  const open = lazy(() => storage.open<Tables>(schema));
  const entries = (db: Kysely<Tables>) => db.selectFrom('tw_ledger_entries').selectAll().where('chain', '=', chain);
  const idOf = async (db: Kysely<Tables>) =>
    (await db.selectFrom('tw_ledgers').select('id').where('chain', '=', chain).executeTakeFirst())?.id;

  /** A ref may lack the ledger's id, and the id may have been edited, so any trace of the entry counts too. */
  async function isOwn(db: Kysely<Tables>, { txHash, location, digest }: Receipt & { digest?: string }) {
    if (typeof location?.ledger === 'string' && location.ledger === (await idOf(db))) return true;
    if (await entries(db).where('previous', '=', txHash).executeTakeFirst()) return true;
    return digest !== undefined && (await Batches.open(storage)).hasReceipt(digest, txHash);
  }

  return {
    async submit({ id, digest }) {
      const database = await open();
      await storage.insertIfAbsent(database.insertInto('tw_ledgers').values({ chain, writes: 0 }));
      return database.transaction().execute(async (db) => {
        await db
          .updateTable('tw_ledgers')
          .set((set) => ({ writes: set('writes', '+', 1), id: set.fn.coalesce('id', set.val(randomUUID())) }))
          .where('chain', '=', chain)
          .execute();
        const location = { ledger: (await idOf(db)) ?? null };
        const earlier = await entries(db).where('request', '=', id).executeTakeFirst();
        if (earlier) return { txHash: earlier.hash, location };
        const last = await entries(db).orderBy('height', 'desc').limit(1).executeTakeFirst();
        const entry = {
          chain,
          height: (last?.height ?? 0) + 1,
          previous: last?.hash ?? GENESIS,
          digest: Buffer.from(digest).toString('hex'),
          anchored_at: Math.max(clock().getTime(), last?.anchored_at ?? 0),
        };
        await db
          .insertInto('tw_ledger_entries')
          .values({ ...entry, hash: hashOf(entry), request: id })
          .execute();
        return { txHash: hashOf(entry), location };
      });
    },

    async lookUp(receipt) {
      const { txHash } = receipt;
      const db = await open();
      const entry = await entries(db).where('hash', '=', txHash).executeTakeFirst();
      if (!entry) {
        if (await isOwn(db, receipt)) return undefined;
        throw new TrustWeaveError(
          'NOT_FOUND',
          `This anchor is in the ${chain} of another database, and can be checked only there. For one that others can check, use a timestamp authority or a chain.`,
        );
      }
      const around = await entries(db)
        .where('height', 'in', [entry.height - 1, entry.height + 1])
        .execute();
      const [before, after] = [-1, 1].map((step) => around.find(({ height }) => height === entry.height + step));
      const isLinked = entry.previous === (before ? hashOf(before) : GENESIS) && (!after || after.previous === txHash);
      if (hashOf(entry) !== txHash || !isLinked)
        throw new TrustWeaveError('ANCHOR_MISMATCH', `The ledger ${chain} was edited near entry ${entry.height}.`);
      return {
        digest: Buffer.from(entry.digest, 'hex'),
        anchoredAt: new Date(entry.anchored_at),
        blockNumber: entry.height,
      };
    },
  };
}
