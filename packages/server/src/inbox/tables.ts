import type { Schema } from '@trustweave/storage';
import type { Kysely } from 'kysely';
import type { Tenant } from '../route.js';

export interface InboxTables {
  tw_inbox_counters: { id: string; last_position: number };
  /** `recipient` is the digest of a DID, `sender` that of a caller's id, and `message` the encrypted envelope. */
  tw_inbox_messages: {
    id: string;
    recipient: string;
    sender: string | null;
    place: number;
    bytes: number;
    received_at: number;
    expires_at: number;
    message: string;
  };
  tw_inbox_challenges: { slot: number; digest: string; expires_at: number };
}

const schema: Schema = {
  name: 'inbox',
  migrations: [
    async (db, types) => {
      await db.schema
        .createTable('tw_inbox_counters')
        .addColumn('id', types.key, (column) => column.primaryKey())
        .addColumn('last_position', types.integer, (column) => column.notNull())
        .execute();
      await db.schema
        .createTable('tw_inbox_messages')
        .addColumn('id', types.key, (column) => column.primaryKey())
        .addColumn('recipient', types.key, (column) => column.notNull())
        .addColumn('sender', types.key)
        .addColumn('place', types.integer, (column) => column.notNull())
        .addColumn('bytes', types.integer, (column) => column.notNull())
        .addColumn('received_at', types.integer, (column) => column.notNull())
        .addColumn('expires_at', types.integer, (column) => column.notNull())
        .addColumn('message', types.text, (column) => column.notNull())
        .execute();
      await db.schema.createIndex('tw_inbox_recipient').on('tw_inbox_messages').column('recipient').execute();
      await db.schema.createIndex('tw_inbox_sender').on('tw_inbox_messages').columns(['sender', 'bytes']).execute();
      await db.schema.createIndex('tw_inbox_expiry').on('tw_inbox_messages').columns(['expires_at', 'bytes']).execute();
      await db.schema
        .createTable('tw_inbox_challenges')
        .addColumn('slot', types.integer, (column) => column.primaryKey())
        .addColumn('digest', types.key, (column) => column.notNull())
        .addColumn('expires_at', types.integer, (column) => column.notNull())
        .execute();
    },
  ],
};

export const openTables = ({ parts }: Tenant): Promise<Kysely<InboxTables>> => parts.storage.open(schema);

export const nowOf = ({ parts }: Tenant): number => parts.environment.clock().getTime();

/** Runs `work` in a transaction, one at a time across all servers, with the next number of a counter. */
export async function inTurn<T>(
  tenant: Tenant,
  counter: 'messages' | 'challenges',
  work: (db: Kysely<InboxTables>, position: number) => Promise<T>,
): Promise<T> {
  const tables = await openTables(tenant);
  await tenant.parts.storage.insertIfAbsent(
    tables.insertInto('tw_inbox_counters').values({ id: counter, last_position: 0 }),
  );
  return tables.transaction().execute(async (db) => {
    await db
      .updateTable('tw_inbox_counters')
      .set((set) => ({ last_position: set('last_position', '+', 1) }))
      .where('id', '=', counter)
      .execute();
    const row = await db
      .selectFrom('tw_inbox_counters')
      .selectAll()
      .where('id', '=', counter)
      .executeTakeFirstOrThrow();
    return work(db, row.last_position);
  });
}
