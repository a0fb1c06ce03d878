import type { Schema } from '@trustweave/storage';
import type { Kysely } from 'kysely';
import type { Flows } from '../flows/flows.js';

export interface IssuerTables {
  tw_vci_templates: { id: string; template: string };
  tw_vci_secrets: { id: string; secret: string };
  /** Sealed JSON: the key for encrypted requests, and what a holder needs to ask again for a deferred credential. */
  tw_vci_sealed: { id: string; sealed: string; expires_at: number | null };
}

const schema: Schema = {
  name: 'openid4vci',
  migrations: [
    async (db, { key, text }) => {
      await db.schema
        .createTable('tw_vci_templates')
        .addColumn('id', key, (column) => column.primaryKey())
        .addColumn('template', text, (column) => column.notNull())
        .execute();
      await db.schema
        .createTable('tw_vci_secrets')
        .addColumn('id', key, (column) => column.primaryKey())
        .addColumn('secret', key, (column) => column.notNull())
        .execute();
    },
    async (db, { key, text, integer }) => {
      await db.schema
        .createTable('tw_vci_sealed')
        .addColumn('id', key, (column) => column.primaryKey())
        .addColumn('sealed', text, (column) => column.notNull())
        .addColumn('expires_at', integer)
        .execute();
    },
  ],
};

export const openIssuerTables = (flows: Flows): Promise<Kysely<IssuerTables>> =>
  flows.storage.open<IssuerTables>(schema);
