import { attempt, TrustWeaveError } from '@trustweave/core';
import { type Kysely, sql } from 'kysely';
import { FLAVOURS } from './dialects.js';
import type { SqlDialect } from './options.js';
import type { Schema } from './schema.js';

type Db = Kysely<{ tw_schema_versions: { name: string; version: number } }>;

export const VERSIONS = 'tw_schema_versions';
export const FORMAT_NAME = 'trustweave';
/** A format version from here up marks a copy that is not whole. */
export const UNFINISHED: number = 2 ** 40;

/**
 * The format of the database as a whole. Add a step here with each release that adds a migration anywhere, so that an
 * older release refuses the database at start-up, before it has written to any table.
 */
const FORMAT: Schema = { name: FORMAT_NAME, migrations: [async () => {}, async () => {}] };

const LOCK_NAME = 'trustweave-migration';
const LOCK_WAIT_SECONDS = 25;

export function checkFormat(db: Kysely<unknown>, dialect: SqlDialect): Promise<void> {
  return migrate(db, dialect, FORMAT);
}

/** Applies the missing migrations under a lock, so instances that start together take turns. */
export async function migrate(database: Kysely<unknown>, dialect: SqlDialect, schema: Schema): Promise<void> {
  const { name, migrations } = schema;
  // Nearly always there is nothing to do, and finding that out needs no lock and no right to create tables.
  const known = await attempt(() => storedVersion(database as Db, schema));
  if (known.ok ? known.value === migrations.length : known.error.code === 'STORAGE_TOO_NEW')
    return void known.getOrThrow();

  const { types } = FLAVOURS[dialect];
  await exclusively(database, dialect, async (locked) => {
    await createVersionsTable(locked, dialect);
    const db = locked as Db;
    for (let version = await storedVersion(db, schema); version < migrations.length; version++) {
      await migrations[version]?.(locked, types);
      if (version === 0) await db.insertInto('tw_schema_versions').values({ name, version: 1 }).execute();
      else
        await db
          .updateTable('tw_schema_versions')
          .set({ version: version + 1 })
          .where('name', '=', name)
          .execute();
    }
  });
}

export async function createVersionsTable(db: Kysely<unknown>, dialect: SqlDialect): Promise<void> {
  const { types } = FLAVOURS[dialect];
  await db.schema
    .createTable(VERSIONS)
    .ifNotExists()
    .addColumn('name', types.key, (column) => column.primaryKey())
    .addColumn('version', types.integer, (column) => column.notNull())
    .execute();
}

async function storedVersion(db: Db, { name, migrations }: Schema): Promise<number> {
  const row = await db.selectFrom('tw_schema_versions').select('version').where('name', '=', name).executeTakeFirst();
  const stored = row?.version ?? 0;
  if (stored <= migrations.length) return stored;
  if (stored >= UNFINISHED)
    throw new TrustWeaveError(
      'STORAGE_ERROR',
      'This database holds a copy that is not finished. Wait for the copy, re-key or restore, or run it again.',
    );
  throw new TrustWeaveError(
    'STORAGE_TOO_NEW',
    `The "${name}" tables are at version ${stored} and this release knows ${migrations.length}. Upgrade TrustWeave.`,
  );
}

export function exclusively(
  db: Kysely<unknown>,
  dialect: SqlDialect,
  work: (db: Kysely<unknown>) => Promise<void>,
): Promise<void> {
  if (dialect !== 'mysql') {
    return db.transaction().execute(async (transaction) => {
      // SQLite's write transaction is a lock by itself.
      if (dialect === 'postgres') await sql`select pg_advisory_xact_lock(hashtext(${LOCK_NAME}))`.execute(transaction);
      await work(transaction);
    });
  }
  return db.connection().execute((connection) => withMysqlLock(connection, () => work(connection)));
}

/** A change of schema ends a MySQL transaction, so the lock is the connection's. It is named across the server. */
export async function withMysqlLock(connection: Kysely<unknown>, work: () => Promise<void>): Promise<void> {
  const name = sql`md5(concat(${LOCK_NAME}, database()))`;
  const { rows } = await sql<{ taken: unknown }>`select get_lock(${name}, ${LOCK_WAIT_SECONDS}) as taken`.execute(
    connection,
  );
  if (Number(rows[0]?.taken) !== 1)
    throw new TrustWeaveError(
      'STORAGE_ERROR',
      'Another instance is still migrating the database, or the URL names none.',
    );
  try {
    await work();
  } finally {
    await sql`select release_lock(${name})`.execute(connection);
  }
}
