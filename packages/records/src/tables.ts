import type { Schema } from '@trustweave/storage';

export interface RecordTables {
  /** One row, whose lock every write takes. `secret` is the sealed key of the terms, and `claims` names those in use. */
  tw_records_head: { id: string; secret: string; claims: string; issued: number; sequence: number; hash: string };
  tw_issued: {
    position: number;
    /** The status slot, or else a term for the credential. */
    mark: string;
    status: string;
    issued_at: number;
    changed_at: number | null;
    valid_until: number | null;
    /** JSON that names no person. */
    facts: string;
    /** Sealed JSON, and null once it is erased. */
    personal: string | null;
    reason: string | null;
  };
  /** A term is the keyed hash of one thing that a credential can be found by. */
  tw_issued_terms: { term: string; position: number };
  /** `day` counts from 1970 in UTC, and `issuer` is a term. What was issued on it lies from position `low` to `high`. */
  tw_issued_days: {
    day: number;
    issuer: string;
    issued: number;
    revoked: number;
    low: number | null;
    high: number | null;
  };
  tw_audit: {
    sequence: number;
    at: number;
    action: string;
    /** These three are terms. */
    actor: string;
    issuer: string | null;
    target: string | null;
    /** JSON: all that the hash covers. */
    entry: string;
    /** Sealed JSON, of which `entry` has only a salted digest. */
    personal: string | null;
    /** Keyed, so that the chain cannot be written anew without the keys. */
    mac: string;
  };
}

export const schema: Schema = {
  name: 'records',
  migrations: [
    async (db, { key, text, integer }) => {
      await db.schema
        .createTable('tw_records_head')
        .addColumn('id', key, (column) => column.primaryKey())
        .addColumn('secret', text, (column) => column.notNull())
        .addColumn('claims', text, (column) => column.notNull())
        .addColumn('issued', integer, (column) => column.notNull())
        .addColumn('sequence', integer, (column) => column.notNull())
        .addColumn('hash', key, (column) => column.notNull())
        .execute();
      await db.schema
        .createTable('tw_issued')
        .addColumn('position', integer, (column) => column.primaryKey())
        .addColumn('mark', key, (column) => column.notNull())
        .addColumn('status', key, (column) => column.notNull())
        .addColumn('issued_at', integer, (column) => column.notNull())
        .addColumn('changed_at', integer)
        .addColumn('valid_until', integer)
        .addColumn('facts', text, (column) => column.notNull())
        .addColumn('personal', text)
        .addColumn('reason', text)
        .execute();
      await db.schema
        .createTable('tw_issued_terms')
        .addColumn('term', key, (column) => column.notNull())
        .addColumn('position', integer, (column) => column.notNull())
        .addPrimaryKeyConstraint('tw_issued_terms_key', ['term', 'position'])
        .execute();
      await db.schema
        .createTable('tw_issued_days')
        .addColumn('day', integer, (column) => column.notNull())
        .addColumn('issuer', key, (column) => column.notNull())
        .addColumn('issued', integer, (column) => column.notNull())
        .addColumn('revoked', integer, (column) => column.notNull())
        .addColumn('low', integer)
        .addColumn('high', integer)
        .addPrimaryKeyConstraint('tw_issued_days_key', ['day', 'issuer'])
        .execute();
      await db.schema
        .createTable('tw_audit')
        .addColumn('sequence', integer, (column) => column.primaryKey())
        .addColumn('at', integer, (column) => column.notNull())
        .addColumn('action', key, (column) => column.notNull())
        .addColumn('actor', key, (column) => column.notNull())
        .addColumn('issuer', key)
        .addColumn('target', key)
        .addColumn('entry', text, (column) => column.notNull())
        .addColumn('personal', text)
        .addColumn('mac', key, (column) => column.notNull())
        .execute();
      const indexes: [string, ...string[]][] = [
        ['tw_issued', 'mark'],
        ['tw_audit', 'at'],
        ['tw_audit', 'action', 'sequence'],
        ['tw_audit', 'actor', 'sequence'],
        ['tw_audit', 'target', 'sequence'],
      ];
      for (const [table, ...columns] of indexes)
        await db.schema.createIndex(`${table}_by_${columns[0]}`).on(table).columns(columns).execute();
    },
  ],
};
