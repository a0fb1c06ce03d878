import type { Json } from '@trustweave/core';
import type { Schema, Storage } from '@trustweave/storage';
import type { Kysely } from 'kysely';
import type { Receipt } from './client.js';

interface Tables {
  /** `fingerprint` is a digest of the request. `receipt` is JSON, and `pending` is 1 until there is one. */
  tw_anchor_batches: {
    id: string;
    chain: string;
    fingerprint: string;
    pending: number;
    created_at: number;
    receipt: string;
  };
  /** `salt` is empty for unsalted data. */
  tw_anchor_items: { batch: string; position: number; digest: string; salt: string; payload: string };
}

const schema: Schema = {
  name: 'anchor',
  migrations: [
    async (db, types) => {
      await db.schema
        .createTable('tw_anchor_batches')
        .addColumn('id', types.key, (column) => column.primaryKey())
        .addColumn('chain', types.key, (column) => column.notNull())
        .addColumn('fingerprint', types.key, (column) => column.notNull())
        .addColumn('pending', types.integer, (column) => column.notNull())
        .addColumn('created_at', types.integer, (column) => column.notNull())
        .addColumn('receipt', types.text, (column) => column.notNull())
        .execute();
      await db.schema
        .createIndex('tw_anchor_batches_pending')
        .on('tw_anchor_batches')
        .columns(['pending', 'fingerprint'])
        .execute();
      await db.schema
        .createTable('tw_anchor_items')
        .addColumn('batch', types.key, (column) => column.notNull())
        .addColumn('position', types.integer, (column) => column.notNull())
        .addColumn('digest', types.key, (column) => column.notNull())
        .addColumn('salt', types.key, (column) => column.notNull())
        .addColumn('payload', types.text, (column) => column.notNull())
        .addPrimaryKeyConstraint('tw_anchor_items_key', ['batch', 'position'])
        .execute();
      await db.schema.createIndex('tw_anchor_items_digest').on('tw_anchor_items').column('digest').execute();
    },
  ],
};

export interface Leaf {
  readonly digest: string;
  readonly salt: string | undefined;
}

export interface Batch {
  readonly id: string;
  readonly chainId: string;
  readonly fingerprint: string;
  readonly leaves: readonly Leaf[];
  readonly receipt: Receipt | undefined;
}

const INSERT_ROWS = 100;
const INSERT_CHARACTERS = 1024 * 1024;

/** What has been anchored, or is about to be. A batch is stored before anything is sent. */
export class Batches {
  readonly #db: Kysely<Tables>;

  constructor(db: Kysely<Tables>) {
    this.#db = db;
  }

  static async open(storage: Storage): Promise<Batches> {
    return new Batches(await storage.open<Tables>(schema));
  }

  /** Gives the batch that has this id, which is another's if it came first. */
  async add(batch: Batch, payloads: readonly Json[], now: Date): Promise<Batch> {
    const { id, chainId, fingerprint, leaves } = batch;
    try {
      await this.#db.transaction().execute(async (db) => {
        await db
          .insertInto('tw_anchor_batches')
          .values({ id, chain: chainId, fingerprint, pending: 1, created_at: now.getTime(), receipt: 'null' })
          .execute();
        let rows: Tables['tw_anchor_items'][] = [];
        let characters = 0;
        for (const [position, { digest, salt = '' }] of leaves.entries()) {
          const payload = JSON.stringify(payloads[position]);
          rows.push({ batch: id, position, digest, salt, payload });
          characters += payload.length;
          if (rows.length < INSERT_ROWS && characters < INSERT_CHARACTERS && position < leaves.length - 1) continue;
          await db.insertInto('tw_anchor_items').values(rows).execute();
          [rows, characters] = [[], 0];
        }
      });
      return batch;
    } catch (error) {
      return (await this.get(id)) ?? Promise.reject(error);
    }
  }

  async get(id: string): Promise<Batch | undefined> {
    const row = await this.#db.selectFrom('tw_anchor_batches').selectAll().where('id', '=', id).executeTakeFirst();
    if (!row) return undefined;
    const items = await this.#db
      .selectFrom('tw_anchor_items')
      .select(['digest', 'salt'])
      .where('batch', '=', id)
      .orderBy('position')
      .execute();
    const leaves = items.map(({ digest, salt }) => ({ digest, salt: salt || undefined }));
    return {
      id,
      chainId: row.chain,
      fingerprint: row.fingerprint,
      leaves,
      receipt: JSON.parse(row.receipt) ?? undefined,
    };
  }

  /** The ids of batches that have no receipt yet, oldest first. */
  async pending(filter: { fingerprint: string } | { chain: string }, limit: number): Promise<string[]> {
    const query = this.#db
      .selectFrom('tw_anchor_batches')
      .select('id')
      .where('pending', '=', 1)
      .where((row) => row.and(filter));
    return (await query.orderBy('created_at').limit(limit).execute()).map(({ id }) => id);
  }

  async complete(id: string, receipt: Receipt): Promise<void> {
    await this.#db
      .updateTable('tw_anchor_batches')
      .set({ pending: 0, receipt: JSON.stringify(receipt) })
      .where('id', '=', id)
      .execute();
  }

  /** Whether this database was given that transaction for that leaf. */
  async hasReceipt(digest: string, txHash: string): Promise<boolean> {
    const row = await this.#db
      .selectFrom('tw_anchor_items')
      .innerJoin('tw_anchor_batches', 'tw_anchor_batches.id', 'tw_anchor_items.batch')
      .select('batch')
      .where('digest', '=', digest)
      .where('receipt', 'like', `%"${txHash}"%`)
      .limit(1)
      .executeTakeFirst();
    return row !== undefined;
  }

  async payload(digest: string): Promise<Json | undefined> {
    const row = await this.#db
      .selectFrom('tw_anchor_items')
      .select('payload')
      .where('digest', '=', digest)
      .limit(1)
      .executeTakeFirst();
    return row && JSON.parse(row.payload);
  }
}
