import { sha256Base64Url, TrustWeaveError } from '@trustweave/core';
import type { Schema } from '@trustweave/storage';
import type { ExtensionContext } from 'trustweave';
import type { KeyRecord, KeyRecordChange } from './key-record.js';

interface Tables {
  tw_recovery_shares: {
    account: string;
    revision: number;
    /** The digest of the write key, once a share is in force. */
    write_key: string | null;
    /** Both are from the sealer. */
    current_share: string | null;
    pending_share: string | null;
    migrating: number;
  };
}

const schema: Schema = {
  name: 'key-recovery',
  migrations: [
    (db, types) =>
      db.schema
        .createTable('tw_recovery_shares')
        .addColumn('account', types.key, (column) => column.primaryKey())
        .addColumn('revision', types.integer, (column) => column.notNull())
        .addColumn('write_key', types.key)
        .addColumn('current_share', types.text)
        .addColumn('pending_share', types.text)
        .addColumn('migrating', types.integer, (column) => column.notNull())
        .execute(),
  ],
};

const labelOf = (account: string) => `recovery:${account}`;
const conflict = () => new TrustWeaveError('CONFLICT', 'Another device changed the shares meanwhile. Sign in again.');

async function findRow({ storage }: ExtensionContext, account: string) {
  const db = await storage.open<Tables>(schema);
  return db.selectFrom('tw_recovery_shares').selectAll().where('account', '=', account).executeTakeFirst();
}

/** A share that cannot be unsealed is a failure, never an empty record, which would lead to a new seed. */
export async function readRecord(parts: ExtensionContext, account: string): Promise<KeyRecord> {
  const row = await findRow(parts, account);
  const unseal = async (stored?: string | null) => (stored ? parts.sealer.unseal(stored, labelOf(account)) : undefined);
  return {
    revision: row?.revision ?? 0,
    current: await unseal(row?.current_share),
    pending: await unseal(row?.pending_share),
    migrating: row?.migrating === 1,
  };
}

export async function replaceRecord(parts: ExtensionContext, account: string, record: KeyRecordChange): Promise<void> {
  const { storage, sealer } = parts;
  const stored = await findRow(parts, account);
  if ((stored?.revision ?? 0) !== record.revision) throw conflict();
  const digest = sha256Base64Url(record.writeKey);
  if (stored?.write_key && stored.write_key !== digest)
    throw new TrustWeaveError('FORBIDDEN', "Only someone who has restored this account's seed can replace its share.");

  const seal = async (share?: string) => (share === undefined ? null : sealer.seal(share, labelOf(account)));
  const row = {
    revision: record.revision + 1,
    write_key: record.current === undefined ? null : digest,
    current_share: await seal(record.current),
    pending_share: await seal(record.pending),
    migrating: Number(record.migrating),
  };
  const db = await storage.open<Tables>(schema);
  // Each is one statement that holds only over the row that was read, so of racing devices one wins.
  const update = db
    .updateTable('tw_recovery_shares')
    .set(row)
    .where('account', '=', account)
    .where('revision', '=', record.revision);
  const isWritten = stored
    ? (await update.executeTakeFirstOrThrow()).numUpdatedRows === 1n
    : await storage.insertIfAbsent(db.insertInto('tw_recovery_shares').values({ account, ...row }));
  if (!isWritten) throw conflict();
}

export async function deleteRecord({ storage }: ExtensionContext, account: string): Promise<void> {
  await (await storage.open<Tables>(schema)).deleteFrom('tw_recovery_shares').where('account', '=', account).execute();
}
