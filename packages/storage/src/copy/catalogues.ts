// How each database describes its tables.
import { type RawBuilder, sql } from 'kysely';
import type { SqlDialect } from '../options.js';

export interface ColumnRow {
  readonly name: string;
  readonly type: string;
  readonly nullable: unknown;
  /** The default, as SQL. */
  readonly fallback: string | null;
}

/** One column of an index, in order. */
export interface IndexRow {
  readonly name: string;
  readonly kind: 'primary' | 'constraint' | 'unique' | 'index';
  readonly field: string | null;
}

interface Catalogue {
  readonly tables: RawBuilder<{ name: string }>;
  columns(table: string): RawBuilder<ColumnRow>;
  indexes(table: string): RawBuilder<IndexRow>;
  /** What a table has besides columns and plain indexes. A copy without it would behave differently. */
  extras(table: string): RawBuilder<{ what: string }>;
}

const postgresTable = (table: string) =>
  sql`(select oid from pg_class where relname = ${table} and relkind in ('r', 'p') and pg_table_is_visible(oid))`;
const mysqlTable = (table: string) => sql`table_schema = database() and table_name = ${table}`;

export const CATALOGUES: Readonly<Record<SqlDialect, Catalogue>> = {
  sqlite: {
    tables: sql`select name from sqlite_master where type = 'table' and name not glob 'sqlite_*'`,
    columns: (table) => sql`
      select name, type, "notnull" = 0 and pk = 0 as nullable, dflt_value as fallback
      from pragma_table_info(${table}) order by cid`,
    indexes: (table) => sql`
      select '' as name, 'primary' as kind, name as field, pk as place from pragma_table_info(${table}) where pk > 0
      union all
      select l.name, case when origin = 'u' then 'constraint' when "unique" then 'unique' else 'index' end, i.name, seqno
      from pragma_index_list(${table}) l, pragma_index_info(l.name) i where origin <> 'pk'
      order by 1, 4`,
    extras: (table) => sql`
      select 'a foreign key' as what from pragma_foreign_key_list(${table})
      union all select 'a partial index' from pragma_index_list(${table}) where partial
      union all select 'a generated column' from pragma_table_xinfo(${table}) where hidden
      union all select 'a trigger, a check or a counter' from sqlite_master where tbl_name = ${table}
        and (type = 'trigger' or sql like '% check (%' or sql like '% check(%' or sql like '% autoincrement%')`,
  },
  postgres: {
    tables: sql`
      select relname as name from pg_class where relkind in ('r', 'p') and not relispartition
      and pg_table_is_visible(oid) and relnamespace <> 'pg_catalog'::regnamespace`,
    columns: (table) => sql`
      select attname as name, format_type(atttypid, atttypmod) as type, not attnotnull as nullable,
        pg_get_expr(adbin, adrelid) as fallback
      from pg_attribute left join pg_attrdef on adrelid = attrelid and adnum = attnum
      where attrelid = ${postgresTable(table)} and attnum > 0 and not attisdropped order by attnum`,
    indexes: (table) => sql`
      select relname as name, attname as field,
        case when indisprimary then 'primary' when not indisunique then 'index'
          when exists (select from pg_constraint where conindid = indexrelid) then 'constraint' else 'unique' end as kind
      from pg_index join pg_class on pg_class.oid = indexrelid
      cross join unnest(indkey::int2[]) with ordinality as part(number, place)
      left join pg_attribute on attrelid = indrelid and attnum = part.number
      where indrelid = ${postgresTable(table)} and place <= indnkeyatts order by relname, place`,
    extras: (table) => sql`
      select 'a foreign key or a check' as what from pg_constraint
        where conrelid = ${postgresTable(table)} and contype in ('f', 'c', 'x')
      union all select 'a partial index' from pg_index where indrelid = ${postgresTable(table)} and indpred is not null
      union all select 'a generated column' from pg_attribute
        where attrelid = ${postgresTable(table)} and (attidentity <> '' or attgenerated <> '')
      union all select 'a trigger' from pg_trigger where tgrelid = ${postgresTable(table)} and not tgisinternal`,
  },
  mysql: {
    tables: sql`
      select table_name as name from information_schema.tables where table_schema = database() and table_type <> 'VIEW'`,
    // MariaDB quotes a default that is text, and MySQL does not.
    columns: (table) => sql`
      select column_name as name, column_type as type, is_nullable = 'YES' as nullable,
        if(version() like '%MariaDB%' or extra <> '' or column_default is null, column_default, quote(column_default))
          as fallback
      from information_schema.columns where ${mysqlTable(table)} order by ordinal_position`,
    indexes: (table) => sql`
      select index_name as name, column_name as field,
        case when index_name = 'PRIMARY' then 'primary' when non_unique then 'index' else 'unique' end as kind
      from information_schema.statistics where ${mysqlTable(table)} order by index_name, seq_in_index`,
    extras: (table) => sql`
      select 'a foreign key or a check' as what from information_schema.table_constraints
        where ${mysqlTable(table)} and constraint_type in ('FOREIGN KEY', 'CHECK')
      union all select 'a generated column' from information_schema.columns
        where ${mysqlTable(table)} and extra not in ('', 'DEFAULT_GENERATED')
      union all select 'a trigger' from information_schema.triggers
        where event_object_schema = database() and event_object_table = ${table}`,
  },
};
