import { quote, TrustWeaveError } from '@trustweave/core';
import type { DidMethodContext } from '@trustweave/did';
import { validateAuditLog } from './audit-log.js';
import { checkSyntax, type Directory, overtaken } from './directory.js';
import { identify } from './operation.js';

interface Tables {
  /** `entry` is JSON, as in a directory's audit log. */
  tw_plc_operations: { did: string; position: number; entry: string };
}

const schema: Parameters<DidMethodContext['storage']['open']>[0] = {
  name: 'did-plc',
  migrations: [
    async (db, types) => {
      await db.schema
        .createTable('tw_plc_operations')
        .addColumn('did', types.key, (column) => column.notNull())
        .addColumn('position', 'integer', (column) => column.notNull())
        .addColumn('entry', types.text, (column) => column.notNull())
        .addPrimaryKeyConstraint('tw_plc_operations_key', ['did', 'position'])
        .execute();
    },
  ],
};

/** Keeps the logs in the instance's storage, and tells nobody else of them. */
export function localDirectory({ storage, clock }: DidMethodContext): Directory {
  async function entriesOf(did: string): Promise<unknown[]> {
    checkSyntax(did);
    const operations = (await storage.open<Tables>(schema)).selectFrom('tw_plc_operations');
    const rows = await operations.select('entry').where('did', '=', did).orderBy('position').execute();
    return rows.map(({ entry }) => JSON.parse(entry));
  }

  return {
    async history(did) {
      const entries = await entriesOf(did);
      if (entries.length > 0) return validateAuditLog(did, entries);
      // Not DID_NOT_FOUND: a directory may well have it.
      throw new TrustWeaveError('NOT_FOUND', `${quote(did)} is not in this database, and did:plc has no "directory".`);
    },

    async submit(did, operation, prev) {
      const entries = await entriesOf(did);
      const head = entries.length > 0 ? validateAuditLog(did, entries).head : undefined;
      if ((head?.cid ?? null) !== prev) throw overtaken(did);
      // Another instance's clock may lead, and a log's times must not go back.
      const createdAt = new Date(Math.max(clock().getTime(), head?.createdAt.getTime() ?? 0)).toISOString();
      const entry = { did, operation, cid: identify(operation).cid, nullified: false, createdAt };
      validateAuditLog(did, [...entries, entry]);
      const row = { did, position: entries.length, entry: JSON.stringify(entry) };
      const db = await storage.open<Tables>(schema);
      if (!(await storage.insertIfAbsent(db.insertInto('tw_plc_operations').values(row)))) throw overtaken(did);
    },
  };
}
