import type { Schema } from '@trustweave/storage';

/** Flags of `state`. A revocation leaves a suspension standing, so no mix of old and new lists reads as valid. */
export const REVOKED = 1;
export const SUSPENDED = 2;

export interface StatusTables {
  /** One row for each issuer, format, base URL and chain. Every write to its lists first takes the lock on it. */
  tw_status_pools: { id: string; writes: number };
  tw_status_lists: {
    id: string;
    pool: string;
    purpose: string;
    /** The highest of a pool and purpose is the list in use. */
    ordinal: number;
    /** JSON: what never changes about the list. */
    details: string;
    used: number;
    /** Drawn anew at each change of a status. A count would repeat after a restore, and a stale copy be served. */
    revision: number;
  };
  tw_status_entries: {
    list: string;
    position: number;
    /** Shared by the entries of one credential or batch, as is `state`. */
    issuance: string;
    /** The digest of the credential's id, or `issuance` where it has none. */
    credential: string;
    state: number;
  };
}

export const schema: Schema = {
  name: 'status',
  migrations: [
    async (db, types) => {
      await db.schema
        .createTable('tw_status_pools')
        .addColumn('id', types.key, (column) => column.primaryKey())
        .addColumn('writes', types.integer, (column) => column.notNull())
        .execute();
      await db.schema
        .createTable('tw_status_lists')
        .addColumn('id', types.key, (column) => column.primaryKey())
        .addColumn('pool', types.key, (column) => column.notNull())
        .addColumn('purpose', types.key, (column) => column.notNull())
        .addColumn('ordinal', types.integer, (column) => column.notNull())
        .addColumn('details', types.text, (column) => column.notNull())
        .addColumn('used', types.integer, (column) => column.notNull())
        .addColumn('revision', types.integer, (column) => column.notNull())
        .addUniqueConstraint('tw_status_lists_order', ['pool', 'purpose', 'ordinal'])
        .execute();
      await db.schema
        .createTable('tw_status_entries')
        .addColumn('list', types.key, (column) => column.notNull())
        .addColumn('position', types.integer, (column) => column.notNull())
        .addColumn('issuance', types.key, (column) => column.notNull())
        .addColumn('credential', types.key, (column) => column.notNull())
        .addColumn('state', types.integer, (column) => column.notNull())
        .addPrimaryKeyConstraint('tw_status_entries_key', ['list', 'position'])
        .execute();
      for (const columns of [['issuance'], ['credential'], ['state', 'list']]) {
        await db.schema
          .createIndex(`tw_status_entries_${columns[0]}`)
          .on('tw_status_entries')
          .columns(columns)
          .execute();
      }
    },
  ],
};
