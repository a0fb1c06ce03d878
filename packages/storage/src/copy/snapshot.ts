import { type Kysely, sql } from 'kysely';
import { openDatabase } from '../connect.js';
import { withMysqlLock } from '../migrate.js';
import { isInMemory, type SqlDialect } from '../options.js';
import { TRANSACTION_LIMITS } from '../pool-driver.js';
import { internalsOf, type Storage } from '../storage.js';
import { type Database, listTables, type Row, readTable, type Table } from './layout.js';
import { pagesOf } from './pages.js';

export interface Page {
  readonly table: string;
  readonly rows: readonly Row[];
}

/** All that a tenant stores. */
export interface Contents {
  readonly tables: readonly Table[];
  /** Of any table, in any order. They can be read once. */
  readonly pages: AsyncIterable<Page>;
}

export interface Snapshot extends Contents {
  /** For further reads of the same moment. */
  readonly db: Kysely<unknown>;
  /** How many tables of the database are not this tenant's. */
  readonly otherTables: number;
}

const BEGIN: Readonly<Record<SqlDialect, readonly string[]>> = {
  sqlite: ['begin deferred'],
  postgres: ['begin isolation level repeatable read read only', TRANSACTION_LIMITS],
  mysql: ['set transaction isolation level repeatable read', 'start transaction with consistent snapshot, read only'],
};

/** Lends the tenant's tables as they are at one moment. Others go on writing, except to SQLite in memory. */
export async function withSnapshot<T>(
  storage: Storage,
  signal: AbortSignal | undefined,
  use: (snapshot: Snapshot) => Promise<T>,
): Promise<T> {
  const { target, connection } = internalsOf(storage);
  const shared = await connection();
  // A connection of its own, so that the instance's calls do not wait for it.
  const own = isInMemory(target) ? undefined : await openDatabase(target);

  async function read(db: Kysely<unknown>): Promise<T> {
    const database: Database = { db: db as Database['db'], dialect: target.dialect, tenant: target.tenant };
    const tables: Table[] = [];
    let otherTables = 0;
    async function begin(): Promise<void> {
      for (const statement of BEGIN[target.dialect]) await sql.raw(statement).execute(db);
      const { own, others } = await listTables(database);
      for (const name of own) tables.push(await readTable(database, name));
      otherTables = others;
    }
    async function* pages(): AsyncIterable<Page> {
      for (const table of tables) {
        for await (const rows of pagesOf(database, table)) {
          signal?.throwIfAborted();
          // Fails once the instance is closed.
          await connection();
          yield { table: table.name, rows };
        }
      }
    }
    try {
      // MySQL's catalogue is outside transactions, so no migration may be halfway.
      if (target.dialect === 'mysql') await withMysqlLock(db, begin);
      else await begin();
      return await use({ tables, pages: pages(), db, otherTables });
    } finally {
      // Nothing was written, and a connection that fails here is dropped.
      await sql`rollback`.execute(db).catch(() => undefined);
    }
  }

  try {
    return await (own ?? shared).db.connection().execute(read);
  } finally {
    await own?.close();
  }
}
