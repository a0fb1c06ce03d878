import type { Schema } from '@trustweave/storage';

export interface RequestRow {
  id: string;
  handle: string;
  kind: string;
  /** The flow's own position, which moves by compare-and-set. */
  step: string;
  /** `open`, and then for good `succeeded` or `failed`. */
  outcome: string;
  attempts: number;
  identity_id: string | null;
  /** The digest of the name of whoever may read the result. */
  owner: string | null;
  created_at: number;
  expires_at: number;
  retrieved_at: number | null;
  finished_at: number | null;
  /** What anyone with the handle may see. */
  display: string;
  payload: string | null;
  callback: string | null;
  result: string | null;
  /** Set while `result` holds what was presented, which is erased sooner than the row. */
  erase_at: number | null;
  error: string | null;
  /** Why the last answer that left the request open was refused. */
  refusal: string | null;
}

export interface FlowTables {
  tw_oid_requests: RequestRow;
  tw_oid_outbox: { id: string; request_id: string; event: string; callback: string; attempts: number; due_at: number };
  /** Digests of codes, tokens and nonces. */
  tw_oid_tokens: { id: string; request_id: string | null; expires_at: number };
  tw_oid_identities: { id: string; reference: string; details: string; created_at: number };
  tw_oid_links: { request_id: string; identity_id: string; kind: string; details: string; created_at: number };
}

export const schema: Schema = {
  name: 'openid4vc',
  migrations: [
    async (db, { key, text, integer }) => {
      await db.schema
        .createTable('tw_oid_requests')
        .addColumn('id', key, (column) => column.primaryKey())
        .addColumn('handle', key, (column) => column.notNull())
        .addColumn('kind', key, (column) => column.notNull())
        .addColumn('step', key, (column) => column.notNull())
        .addColumn('outcome', key, (column) => column.notNull())
        .addColumn('attempts', integer, (column) => column.notNull())
        .addColumn('identity_id', key)
        .addColumn('owner', key)
        .addColumn('created_at', integer, (column) => column.notNull())
        .addColumn('expires_at', integer, (column) => column.notNull())
        .addColumn('retrieved_at', integer)
        .addColumn('finished_at', integer)
        .addColumn('display', text, (column) => column.notNull())
        .addColumn('payload', text)
        .addColumn('callback', text)
        .addColumn('result', text)
        .addColumn('erase_at', integer)
        .addColumn('error', text)
        .addUniqueConstraint('tw_oid_requests_handle', ['handle'])
        .execute();
      await db.schema
        .createTable('tw_oid_outbox')
        .addColumn('id', key, (column) => column.primaryKey())
        .addColumn('request_id', key, (column) => column.notNull())
        .addColumn('event', text, (column) => column.notNull())
        .addColumn('callback', text, (column) => column.notNull())
        .addColumn('attempts', integer, (column) => column.notNull())
        .addColumn('due_at', integer, (column) => column.notNull())
        .execute();
      await db.schema
        .createTable('tw_oid_tokens')
        .addColumn('id', key, (column) => column.primaryKey())
        .addColumn('request_id', key)
        .addColumn('expires_at', integer, (column) => column.notNull())
        .execute();
      await db.schema
        .createTable('tw_oid_identities')
        .addColumn('id', key, (column) => column.primaryKey())
        .addColumn('reference', key, (column) => column.notNull())
        .addColumn('details', text, (column) => column.notNull())
        .addColumn('created_at', integer, (column) => column.notNull())
        .addUniqueConstraint('tw_oid_identities_reference', ['reference'])
        .execute();
      await db.schema
        .createTable('tw_oid_links')
        .addColumn('request_id', key, (column) => column.primaryKey())
        .addColumn('identity_id', key, (column) => column.notNull())
        .addColumn('kind', key, (column) => column.notNull())
        .addColumn('details', text, (column) => column.notNull())
        .addColumn('created_at', integer, (column) => column.notNull())
        .execute();
      const indexes: [string, string, string[]][] = [
        ['tw_oid_requests_expiry', 'tw_oid_requests', ['outcome', 'expires_at']],
        ['tw_oid_requests_identity', 'tw_oid_requests', ['identity_id']],
        ['tw_oid_requests_erasure', 'tw_oid_requests', ['erase_at']],
        ['tw_oid_outbox_due', 'tw_oid_outbox', ['due_at']],
        ['tw_oid_tokens_expiry', 'tw_oid_tokens', ['expires_at']],
        ['tw_oid_links_identity', 'tw_oid_links', ['identity_id', 'created_at']],
      ];
      for (const [name, table, columns] of indexes) {
        await db.schema.createIndex(name).on(table).columns(columns).execute();
      }
    },
    (db, { text }) => db.schema.alterTable('tw_oid_requests').addColumn('refusal', text).execute(),
  ],
};
