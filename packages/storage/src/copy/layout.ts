// The tables of a tenant, as any of the databases can make them. They are read from the catalogue, so that those of a
// package that is not loaded are found too.
import { quote, TrustWeaveError } from '@trustweave/core';
import { type Kysely, type RawBuilder, sql } from 'kysely';
import * as v from 'valibot';
import { FLAVOURS } from '../dialects.js';
import type { SqlDialect } from '../options.js';
import type { ColumnTypes } from '../schema.js';
import { tenantPrefix } from '../tenant.js';
import { CATALOGUES, type ColumnRow, type IndexRow } from './catalogues.js';

export interface Column {
  readonly name: string;
  readonly type: keyof ColumnTypes;
  readonly nullable: boolean;
  readonly default?: string | number | undefined;
}

export interface Index {
  /** Absent from a unique constraint, whose name SQLite does not keep. */
  readonly name?: string | undefined;
  readonly unique: boolean;
  readonly columns: readonly string[];
}

export interface Table {
  readonly name: string;
  readonly columns: readonly Column[];
  readonly primaryKey: readonly string[];
  readonly indexes: readonly Index[];
}

/** A connection that is kept to one tenant. */
export interface Database {
  readonly db: Kysely<Record<string, Row>>;
  readonly dialect: SqlDialect;
  readonly tenant: string | undefined;
}

export type Row = Record<string, string | number | null>;

const name = v.pipe(v.string(), v.regex(/^\w{1,64}$/));
export const tableSchema: v.GenericSchema<Table> = v.object({
  name: v.pipe(name, v.startsWith('tw_')),
  columns: v.array(
    v.object({
      name,
      type: v.picklist(['key', 'text', 'integer']),
      nullable: v.boolean(),
      default: v.optional(v.union([v.number(), v.pipe(v.string(), v.excludes('\\'))])),
    }),
  ),
  primaryKey: v.array(name),
  indexes: v.array(v.object({ name: v.optional(name), unique: v.boolean(), columns: v.array(name) })),
});

const TYPES: readonly [RegExp, Column['type']][] = [
  [/^(varbinary|character varying)\(64\)$/, 'key'],
  [/^((long|medium)?text|(varchar|character varying)(\(\d+\))?)$/, 'text'],
  [/^((big|small)?int(eger)?(\(\d+\))?|double precision)$/, 'integer'],
];

const unportable = (table: string, what: string) =>
  new TrustWeaveError(
    'UNSUPPORTED_OPERATION',
    `The table ${quote(table)} has ${what}, which a copy cannot carry. Use the database's own tools for it.`,
  );

/** The tenant's tables under their `tw_…` names, and the number of all others. */
export async function listTables({ db, dialect, tenant }: Database): Promise<{ own: string[]; others: number }> {
  const prefix = tenantPrefix(tenant);
  const { rows } = await CATALOGUES[dialect].tables.execute(db);
  const own = rows.flatMap(({ name }) => (name.startsWith(prefix) ? `tw_${name.slice(prefix.length)}` : [])).sort();
  return { own, others: rows.length - own.length };
}

export async function readTable({ db, dialect, tenant }: Database, table: string): Promise<Table> {
  const prefix = tenantPrefix(tenant);
  const stored = prefix + table.slice('tw_'.length);
  const catalogue = CATALOGUES[dialect];
  const [extra] = (await catalogue.extras(stored).execute(db)).rows;
  if (extra) throw unportable(table, extra.what);
  const columns = (await catalogue.columns(stored).execute(db)).rows.map((row) => toColumn(table, row));

  const groups = new Map<string, IndexRow & { columns: string[] }>();
  for (const row of (await catalogue.indexes(stored).execute(db)).rows) {
    if (row.field === null) throw unportable(table, 'an index on an expression');
    groups.set(row.name, { ...row, columns: [...(groups.get(row.name)?.columns ?? []), row.field] });
  }
  const indexes = [...groups.values()].flatMap(({ name, kind, columns }): Index[] => {
    const own = name.startsWith(prefix) ? `tw_${name.slice(prefix.length)}` : undefined;
    if (kind === 'index') return [{ name: own ?? name, unique: false, columns }];
    return kind === 'primary' ? [] : [{ name: kind === 'unique' ? own : undefined, unique: true, columns }];
  });
  const primaryKey = [...groups.values()].find(({ kind }) => kind === 'primary')?.columns ?? [];
  const layout = { name: table, columns, primaryKey, indexes };
  if (!v.is(tableSchema, layout)) throw unportable(table, 'a name with more than letters, digits and "_"');
  return layout;
}

function toColumn(table: string, { name, type: declared, nullable, fallback }: ColumnRow): Column {
  const type = TYPES.find(([pattern]) => pattern.test(declared.toLowerCase()))?.[1];
  if (!type) throw unportable(table, `the column ${quote(name)} of type ${quote(declared)}`);
  const column = { name, type, nullable: Number(nullable) === 1 };
  if (fallback === null || /^null(::.*)?$/i.test(fallback)) return column;
  const [, quoted, number] = /^(?:'((?:[^'\\]|'')*)'|(-?\d+))(?:::[a-z ]+)?$/.exec(fallback) ?? [];
  const value = quoted?.replaceAll("''", "'") ?? number;
  if (value === undefined) throw unportable(table, `a computed default for ${quote(name)}`);
  return { ...column, default: type === 'integer' ? Number(value) : value };
}

export const columnList = (names: readonly string[]): RawBuilder<unknown> =>
  sql.join(names.map((name) => sql.id(name)));

export function isIndexed({ primaryKey, indexes }: Table, column: string): boolean {
  return primaryKey.includes(column) || indexes.some(({ columns }) => columns.includes(column));
}

export async function createTable({ db, dialect }: Database, table: Table): Promise<void> {
  const { types } = FLAVOURS[dialect];
  // SQLite does not tell a key from text. So text must sort as a key does, and MySQL can index only a key.
  function typeOf({ name, type }: Column): ColumnTypes['text'] {
    if (type !== 'text') return types[type];
    return dialect === 'postgres' ? sql`text collate "C"` : types[isIndexed(table, name) ? 'key' : 'text'];
  }
  const parts = table.columns.map((column) => {
    const type = typeOf(column);
    return sql`${sql.id(column.name)} ${typeof type === 'string' ? sql.raw(type) : type}
      ${sql.raw(column.nullable ? '' : 'not null')}
      ${column.default === undefined ? sql`` : sql`default (${sql.lit(column.default)})`}`;
  });
  if (table.primaryKey.length > 0) parts.push(sql`primary key (${columnList(table.primaryKey)})`);
  for (const { name, columns } of table.indexes) if (!name) parts.push(sql`unique (${columnList(columns)})`);
  await sql`create table ${sql.id(table.name)} (${sql.join(parts)})`.execute(db);
  for (const { name, unique, columns } of table.indexes) {
    if (!name) continue;
    const index = db.schema
      .createIndex(name)
      .on(table.name)
      .columns([...columns]);
    await (unique ? index.unique() : index).execute();
  }
}
