import type { Schema } from '@trustweave/storage';

export interface ServerTables {
  /** `digest` is the SHA-256 of the whole key. `details` is JSON. */
  tw_server_keys: { digest: string; id: string; tenant: string; details: string; revoked: number };
  /** `reply` is JSON from the sealer, and null while the request that holds `claim` is running. */
  tw_server_replies: { id: string; claim: string; request: string; reply: string | null; expires_at: number };
  /** One row, which `/ready` writes. */
  tw_server_probe: { id: string; writes: number };
}

export const schema: Schema = {
  name: 'server',
  migrations: [
    async (db, types) => {
      await db.schema
        .createTable('tw_server_keys')
        .addColumn('digest', types.key, (column) => column.primaryKey())
        .addColumn('id', types.key, (column) => column.notNull())
        .addColumn('tenant', types.key, (column) => column.notNull())
        .addColumn('details', types.text, (column) => column.notNull())
        .addColumn('revoked', types.integer, (column) => column.notNull())
        .execute();
      await db.schema
        .createTable('tw_server_replies')
        .addColumn('id', types.key, (column) => column.primaryKey())
        .addColumn('claim', types.key, (column) => column.notNull())
        .addColumn('request', types.key, (column) => column.notNull())
        .addColumn('reply', types.text)
        .addColumn('expires_at', types.integer, (column) => column.notNull())
        .execute();
      await db.schema.createIndex('tw_server_replies_expiry').on('tw_server_replies').column('expires_at').execute();
    },
    (db, types) =>
      db.schema
        .createTable('tw_server_probe')
        .addColumn('id', types.key, (column) => column.primaryKey())
        .addColumn('writes', types.integer, (column) => column.notNull())
        .execute(),
  ],
};
