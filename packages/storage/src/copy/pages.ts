// Reads a table in pages that are bounded in rows and in bytes.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { quote, TrustWeaveError } from '@trustweave/core';
import { type RawBuilder, sql } from 'kysely';
import type { SqlDialect } from '../options.js';
import { type Column, columnList, type Database, type Row, type Table } from './layout.js';

const PAGE_ROWS = 500;
/** A larger row is a page by itself. */
export const PAGE_BYTES: number = 2 ** 20;

/** The order of a table without a primary key, which holds for as long as nothing writes to it. */
const STORED_ORDER = { sqlite: sql`order by rowid`, postgres: sql`order by ctid`, mysql: sql`` };

function after(dialect: SqlDialect, key: readonly string[], last: Row): RawBuilder<unknown> {
  if (dialect !== 'mysql') return sql`(${columnList(key)}) > (${sql.join(key.map((name) => last[name]))})`;
  // MariaDB uses no index to compare rows.
  const [first = '', ...rest] = key;
  const [column, value] = [sql.id(first), last[first]];
  if (rest.length === 0) return sql`${column} > ${value}`;
  return sql`(${column} > ${value} or (${column} = ${value} and ${after(dialect, rest, last)}))`;
}

export async function* pagesOf({ db, dialect }: Database, table: Table): AsyncIterable<Row[]> {
  const { name, columns, primaryKey: key } = table;
  const lengths = columns.flatMap(({ name, type }) =>
    type === 'integer' ? [] : sql`coalesce(octet_length(${sql.id(name)}), 0)`,
  );
  const size = sql`${sql.join([sql`0`, ...lengths], sql` + `)} as size`;
  let last: Row | undefined;
  let count = 0;
  async function select<T>(what: RawBuilder<unknown>, limit: number): Promise<T[]> {
    const rest =
      key.length === 0
        ? sql`${STORED_ORDER[dialect]} limit ${limit} offset ${count}`
        : sql`${last ? sql`where ${after(dialect, key, last)}` : sql``} order by ${columnList(key)} limit ${limit}`;
    return (await sql<T>`select ${what} from ${sql.id(name)} ${rest}`.execute(db)).rows;
  }

  for (let ahead = PAGE_ROWS; ; ) {
    let bytes = 0;
    const fitting = (await select<{ size: unknown }>(size, ahead)).filter((row, index) => {
      bytes += Number(row.size);
      return index === 0 || bytes <= PAGE_BYTES;
    });
    if (fitting.length === 0) break;
    const rows = await select<Record<string, unknown>>(
      columnList(columns.map((column) => column.name)),
      fitting.length,
    );
    const page = rows.map((row) => toRow(table, row));
    last = page.at(-1);
    count += page.length;
    ahead = Math.min(2 * page.length, PAGE_ROWS);
    yield page;
    // SQLite answers without waiting. This lets other calls run, and libsql free its memory.
    await nextTurn();
  }
}

function toRow({ name: table, columns }: Table, stored: Record<string, unknown>): Row {
  const row: Row = {};
  for (const column of columns) {
    const { name, type } = column;
    // PostgreSQL gives a bigint as text.
    const value = type === 'integer' && /^-?\d+$/.test(String(stored[name])) ? Number(stored[name]) : stored[name];
    if (!fits(value, column))
      throw new TrustWeaveError(
        'UNSUPPORTED_OPERATION',
        `The column ${quote(name)} of ${quote(table)} holds a value that is not of its type, or a number past 2^53.`,
      );
    row[name] = value;
  }
  return row;
}

/** SQLite lets any value into any column, and null into a primary key. */
function fits(value: unknown, { type, nullable }: Column): value is Row[string] {
  if (value === null) return nullable;
  if (type !== 'integer') return typeof value === 'string';
  return typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER;
}
