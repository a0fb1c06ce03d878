import type { Schema } from '@trustweave/storage';

/** Ids and subjects are digests, so any text fits the index. `details` is JSON. */
export interface TrustTables {
  /** A removed anchor keeps its row, with `null` as its details: any row shows that the registry is in force. */
  tw_trust_anchors: { id: string; details: string };
  tw_trust_accreditations: { id: string; subject: string; stored_at: number; details: string };
  /** The newest issue that has been seen of each trust list, by the name of its source. */
  tw_trust_lists: { id: string; sequence_number: number; issued_at: number };
}

export const schema: Schema = {
  name: 'trust',
  migrations: [
    async (db, types) => {
      await db.schema
        .createTable('tw_trust_anchors')
        .addColumn('id', types.key, (column) => column.primaryKey())
        .addColumn('details', types.text, (column) => column.notNull())
        .execute();
      await db.schema
        .createTable('tw_trust_accreditations')
        .addColumn('id', types.key, (column) => column.primaryKey())
        .addColumn('subject', types.key, (column) => column.notNull())
        .addColumn('stored_at', types.integer, (column) => column.notNull())
        .addColumn('details', types.text, (column) => column.notNull())
        .execute();
      await db.schema
        .createIndex('tw_trust_accreditations_subject')
        .on('tw_trust_accreditations')
        .columns(['subject', 'stored_at'])
        .execute();
    },
    async (db, types) => {
      await db.schema
        .createTable('tw_trust_lists')
        .addColumn('id', types.key, (column) => column.primaryKey())
        .addColumn('sequence_number', types.integer, (column) => column.notNull())
        .addColumn('issued_at', types.integer, (column) => column.notNull())
        .execute();
    },
  ],
};
