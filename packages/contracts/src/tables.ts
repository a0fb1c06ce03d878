import type { Schema } from '@trustweave/storage';
import type { Kysely } from 'kysely';

export interface Tables {
  /** `position` orders the list, and `head` is the digest of the last entry in the history. */
  tw_contracts: {
    id: string;
    position: string;
    status: string;
    head: string;
    expires_at: number | null;
    agreement: string;
  };
  tw_contract_history: { contract: string; position: number; entry: string };
  /** `party` is the digest of a DID. */
  tw_contract_parties: { party: string; contract: string };
  /** A binding credential, kept before it is anchored so that a second try anchors the same one. */
  tw_contract_credentials: { id: string; encoded: string };
  /** `unanchored_on` is the chain that a receipt still has to go to, and `anchor` is its ref from then on. */
  tw_contract_receipts: {
    contract: string;
    position: number;
    receipt: string;
    unanchored_on: string | null;
    anchor: string | null;
  };
  /** When `runDue` next has work for a contract. 0 means that this has not been worked out yet. */
  tw_contract_due: { contract: string; due_at: number };
  /** A contract that another instance runs. It has a row in `tw_contracts`, and its history is this dossier. */
  tw_contract_copies: { contract: string; digest: string; dossier: string };
}

export const SCHEMA: Schema = {
  name: 'contracts',
  migrations: [
    async (db, types) => {
      await db.schema
        .createTable('tw_contracts')
        .addColumn('id', types.key, (column) => column.notNull().primaryKey())
        .addColumn('position', types.key, (column) => column.notNull().unique())
        .addColumn('status', types.key, (column) => column.notNull())
        .addColumn('head', types.key, (column) => column.notNull())
        .addColumn('expires_at', types.integer)
        .addColumn('agreement', types.text, (column) => column.notNull())
        .execute();
      await db.schema.createIndex('tw_contracts_status').on('tw_contracts').columns(['status', 'position']).execute();
      await db.schema
        .createTable('tw_contract_history')
        .addColumn('contract', types.key, (column) => column.notNull())
        .addColumn('position', types.integer, (column) => column.notNull())
        .addColumn('entry', types.text, (column) => column.notNull())
        .addPrimaryKeyConstraint('tw_contract_history_key', ['contract', 'position'])
        .execute();
      await db.schema
        .createTable('tw_contract_parties')
        .addColumn('party', types.key, (column) => column.notNull())
        .addColumn('contract', types.key, (column) => column.notNull())
        .addPrimaryKeyConstraint('tw_contract_parties_key', ['party', 'contract'])
        .execute();
      await db.schema
        .createTable('tw_contract_credentials')
        .addColumn('id', types.key, (column) => column.notNull().primaryKey())
        .addColumn('encoded', types.text, (column) => column.notNull())
        .execute();
    },
    async (db, types) => {
      await db.schema
        .createTable('tw_contract_receipts')
        .ifNotExists()
        .addColumn('contract', types.key, (column) => column.notNull())
        .addColumn('position', types.integer, (column) => column.notNull())
        .addColumn('receipt', types.text, (column) => column.notNull())
        .addColumn('unanchored_on', types.key)
        .addColumn('anchor', types.text)
        .addPrimaryKeyConstraint('tw_contract_receipts_key', ['contract', 'position'])
        // A unique constraint is an index that every database makes with the table, so this step can be run again.
        .addUniqueConstraint('tw_contract_receipts_waiting', ['unanchored_on', 'contract', 'position'])
        .execute();
      await db.schema
        .createTable('tw_contract_copies')
        .ifNotExists()
        .addColumn('contract', types.key, (column) => column.notNull().primaryKey())
        .addColumn('digest', types.key, (column) => column.notNull())
        .addColumn('dossier', types.text, (column) => column.notNull())
        .execute();
      await db.schema
        .createTable('tw_contract_due')
        .ifNotExists()
        .addColumn('contract', types.key, (column) => column.notNull().primaryKey())
        .addColumn('due_at', types.integer, (column) => column.notNull())
        .addUniqueConstraint('tw_contract_due_order', ['due_at', 'contract'])
        .execute();
      const tables = db as Kysely<Tables>;
      await tables.deleteFrom('tw_contract_due').execute();
      await tables
        .insertInto('tw_contract_due')
        .columns(['contract', 'due_at'])
        .expression((from) =>
          from
            .selectFrom('tw_contracts')
            .select((row) => ['id', row.lit(0).as('due_at')])
            .where('status', 'in', ['DRAFT', 'PENDING', 'ACTIVE', 'SUSPENDED']),
        )
        .execute();
    },
  ],
};
