// Rows of the server and of plugins. The program that erases or prunes may not have loaded those, so it asks the database.
import type { Storage } from '@trustweave/storage';
import { type Kysely, SqliteIntrospector, sql } from 'kysely';
import type { BookServices } from './book.js';

type Expiring = { id: string; expires_at: number | null };

interface OtherTables {
  tw_schema_versions: { name: string; version: number };
  tw_server_replies: Expiring & { request: string; reply: string | null };
  tw_inbox_messages: Expiring;
  tw_vci_sealed: Expiring;
  tw_photo_captures: { identity_id: string };
}

const open = (storage: Storage) => storage.open<OtherTables>({ name: 'other-tables', migrations: [] });

/** SQLite wipes what is deleted, but its old pages stay until its log is folded into the file. */
export async function emptyLog(storage: Storage): Promise<void> {
  const db = await open(storage);
  if (db.introspection instanceof SqliteIntrospector) await sql`pragma wal_checkpoint(truncate)`.execute(db);
}

/** The database, if it has the tables of that schema. */
export async function ifInUse(storage: Storage, schema: string, version = 1): Promise<Kysely<OtherTables> | undefined> {
  const db = await open(storage);
  const row = await db.selectFrom('tw_schema_versions').select('version').where('name', '=', schema).executeTakeFirst();
  return row && row.version >= version ? db : undefined;
}

export async function findReplies(
  { storage, sealer }: BookServices,
  isIn: (json: string) => boolean,
): Promise<string[]> {
  const db = await ifInUse(storage, 'server');
  const found: string[] = [];
  for (let last: string | undefined = ''; db && last !== undefined; ) {
    const rows: { id: string; reply: string | null }[] = await db
      .selectFrom('tw_server_replies')
      .select(['id', 'reply'])
      .where('id', '>', last)
      .orderBy('id')
      .limit(20)
      .execute();
    for (const { id, reply } of rows) if (reply && isIn(await sealer.unseal(reply, `reply:${id}`))) found.push(id);
    last = rows.at(-1)?.id;
  }
  return found;
}

/** The row stays until it expires, so that a repeat of its request is refused, and does not issue again. */
export async function eraseReplies(storage: Storage, ids: readonly string[]): Promise<void> {
  const db = await open(storage);
  for (const id of ids)
    await db.updateTable('tw_server_replies').set({ reply: null, request: 'erased' }).where('id', '=', id).execute();
}

export async function erasePhotos(storage: Storage, identityIds: readonly string[]): Promise<void> {
  const db = await ifInUse(storage, 'photo-capture');
  for (const id of identityIds) await db?.deleteFrom('tw_photo_captures').where('identity_id', '=', id).execute();
}

const EXPIRING = {
  replies: ['tw_server_replies', 'server', 1],
  inboxMessages: ['tw_inbox_messages', 'inbox', 1],
  deferrals: ['tw_vci_sealed', 'openid4vci', 2],
} as const;

/** Deleting by id takes no range locks, which would deadlock with inserts on MySQL. */
export async function deleteExpired({ storage, clock }: BookServices, kind: keyof typeof EXPIRING): Promise<number> {
  const [table, schema, version] = EXPIRING[kind];
  const db = await ifInUse(storage, schema, version);
  const isExpired = ['expires_at', '<=', clock().getTime()] as const;
  let count = 0;
  while (db) {
    const rows = await db
      .selectFrom(table)
      .select('id')
      .where(...isExpired)
      .limit(200)
      .execute();
    if (rows.length === 0) break;
    const expired = db.deleteFrom(table).where(
      'id',
      'in',
      rows.map(({ id }) => id),
    );
    count += Number((await expired.where(...isExpired).executeTakeFirst()).numDeletedRows);
  }
  return count;
}
