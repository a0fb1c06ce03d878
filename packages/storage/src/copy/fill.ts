// Writes a whole copy. Until it is checked, its format version is a mark that every release refuses to open.
import { hash, randomInt } from 'node:crypto';
import { quote, TrustWeaveError } from '@trustweave/core';
import type { Kysely } from 'kysely';
import { openDatabase } from '../connect.js';
import { createVersionsTable, exclusively, FORMAT_NAME, UNFINISHED, VERSIONS } from '../migrate.js';
import { isInMemory, parseStorageOptions, type StorageOptions } from '../options.js';
import { createTable, type Database, isIndexed, listTables, type Row, type Table } from './layout.js';
import { PAGE_BYTES, pagesOf } from './pages.js';
import type { Contents } from './snapshot.js';

const ROWS_PER_INSERT = 100;

/** A digest of a table's rows that their order does not change. */
class Tally {
  rows = 0;
  sum = 0n;

  add({ columns }: Table, rows: readonly Row[]): void {
    this.rows += rows.length;
    for (const row of rows)
      this.sum += BigInt(`0x${hash('sha256', JSON.stringify(columns.map(({ name }) => row[name])))}`);
  }
}

/** Fills a database that has none of the tenant's tables, or only an unfinished copy. Gives the number of rows. */
export async function fillDatabase(options: StorageOptions, { tables, pages }: Contents): Promise<number> {
  const target = parseStorageOptions(options);
  if (isInMemory(target)) throw new TrustWeaveError('INVALID_INPUT', 'A copy in memory would be lost. Name a file.');
  const { db, close } = await openDatabase(target);
  const database: Database = { db: db as Database['db'], dialect: target.dialect, tenant: target.tenant };
  // Each run has its own mark, so that one whose place another has taken writes nothing more.
  const mark = UNFINISHED + randomInt(2 ** 40);
  const written = new Map(tables.map((table) => [table.name, { table, tally: new Tally() }]));
  let format: Row[string] | undefined;
  try {
    await exclusively(db, target.dialect, (locked) =>
      prepare({ ...database, db: locked as Database['db'] }, tables, mark),
    );
    for await (const page of pages) {
      const { table, tally } = written.get(page.table) ?? fail(`has rows for the unknown table ${quote(page.table)}`);
      const formatRow = table.name === VERSIONS ? page.rows.find(({ name }) => name === FORMAT_NAME) : undefined;
      format ??= formatRow?.version;
      tally.add(
        table,
        page.rows.map((row) => (row === formatRow ? { ...row, version: mark } : row)),
      );
      await database.db.transaction().execute(async (transaction) => {
        await replaceMark(transaction, mark, mark);
        await insert(
          transaction,
          table,
          page.rows.filter((row) => row !== formatRow),
        );
      });
    }
    let total = 0;
    for (const { table, tally } of written.values()) {
      const found = new Tally();
      for await (const rows of pagesOf(database, table)) found.add(table, rows);
      if (found.sum !== tally.sum) fail(`of ${quote(table.name)} does not read back as it was written`);
      total += found.rows;
    }
    await replaceMark(database.db, mark, format ?? fail('has no format version'));
    return total;
  } finally {
    await close();
  }
}

function fail(how: string): never {
  throw new TrustWeaveError('STORAGE_ERROR', `The copy ${how}. It stays marked as unfinished.`);
}

async function prepare(database: Database, tables: readonly Table[], mark: number): Promise<void> {
  const { db, dialect } = database;
  const { own } = await listTables(database);
  const versions = own.includes(VERSIONS) ? await db.selectFrom(VERSIONS).selectAll().execute() : [];
  const others = own.filter((name) => name !== VERSIONS);
  const isUnfinished = versions.some(({ name, version }) => name === FORMAT_NAME && Number(version) >= UNFINISHED);
  if (!isUnfinished && others.length + versions.length > 0)
    throw new TrustWeaveError(
      'ALREADY_EXISTS',
      'The target database already has TrustWeave tables, and is unchanged. Give an empty one.',
    );
  // MySQL commits each step by itself, so the mark comes first and is never absent.
  await createVersionsTable(db as Kysely<unknown>, dialect);
  if (isUnfinished) await db.updateTable(VERSIONS).set({ version: mark }).where('name', '=', FORMAT_NAME).execute();
  else await db.insertInto(VERSIONS).values({ name: FORMAT_NAME, version: mark }).execute();
  await db.deleteFrom(VERSIONS).where('name', '<>', FORMAT_NAME).execute();
  for (const name of others) await db.schema.dropTable(name).execute();
  for (const table of tables) if (table.name !== VERSIONS) await createTable(database, table);
}

async function replaceMark(db: Database['db'], mark: number, version: Row[string]): Promise<void> {
  const { numUpdatedRows } = await db
    .updateTable(VERSIONS)
    .set({ version })
    .where('name', '=', FORMAT_NAME)
    .where('version', '=', mark)
    .executeTakeFirstOrThrow();
  if (numUpdatedRows !== 1n)
    throw new TrustWeaveError('CONFLICT', 'Another copy into the same database began, so this one stopped.');
}

async function insert(db: Database['db'], table: Table, rows: readonly Row[]): Promise<void> {
  // MariaDB takes 16 MiB at a time, so each long text follows in a statement of its own.
  const later: { row: Row; name: string }[] = [];
  const short = rows.map((row) => {
    const long = Object.keys(row).filter(
      (name) => String(row[name]).length > PAGE_BYTES && table.primaryKey.length > 0 && !isIndexed(table, name),
    );
    later.push(...long.map((name) => ({ row, name })));
    return long.length === 0 ? row : { ...row, ...Object.fromEntries(long.map((name) => [name, ''])) };
  });
  for (let start = 0; start < short.length; start += ROWS_PER_INSERT)
    await db
      .insertInto(table.name)
      .values(short.slice(start, start + ROWS_PER_INSERT))
      .execute();
  for (const { row, name } of later) {
    const key = Object.fromEntries(table.primaryKey.map((column) => [column, row[column]]));
    await db
      .updateTable(table.name)
      .set({ [name]: row[name] })
      .where((where) => where.and(key))
      .execute();
  }
}
