// Data is sealed under random master keys, and only those under a passphrase, so changing it rewrites little.
import { randomBytes } from 'node:crypto';
import { nonEmptyText, parseInput, TrustWeaveError } from '@trustweave/core';
import type { Storage } from '@trustweave/storage';
import type { Kysely } from 'kysely';
import * as v from 'valibot';
import { deriveKey, newDerivation, seal, subkey, unseal } from './sealing.js';
import { type KeyTables, schema } from './tables.js';

interface Lock {
  /** As JSON. */
  readonly derivation: string;
  readonly key: Uint8Array;
}

/** The last passphrase that worked, so that keys and wallets which share one pay for scrypt once. */
const recent = new WeakMap<Storage, Lock & { readonly passphrase: string }>();

export async function lockOf(passphrase: string, derivation: string = JSON.stringify(newDerivation())): Promise<Lock> {
  return { derivation, key: await deriveKey(passphrase, JSON.parse(derivation)) };
}

/** Gives the master key of this name, and makes it on first use. */
export async function unlockMasterKey(storage: Storage, name: string, passphrase: string): Promise<Uint8Array> {
  const db = await storage.open<KeyTables>(schema);
  const last = recent.get(storage);
  let lock: Lock | undefined = last?.passphrase === passphrase ? last : undefined;
  const stored = db.selectFrom('tw_master_keys').selectAll().where('name', '=', name);
  let row = await stored.executeTakeFirst();
  if (!row) {
    lock ??= await lockOf(passphrase);
    const sealed = await seal(randomBytes(32), lock.key, name);
    await storage.insertIfAbsent(db.insertInto('tw_master_keys').values({ name, derivation: lock.derivation, sealed }));
    row = await stored.executeTakeFirstOrThrow();
  }
  if (lock?.derivation !== row.derivation) lock = await lockOf(passphrase, row.derivation);
  const masterKey = await unseal(row.sealed, lock.key, name);
  if (!masterKey)
    throw new TrustWeaveError(
      'WRONG_PASSPHRASE',
      `The passphrase is not the one that sealed the ${name} in this database.`,
    );
  recent.set(storage, { ...lock, passphrase });
  return masterKey;
}

/** Not the master key itself, or a plugin's `unseal` would open the rows of private keys. */
export function secretsKeyOf(masterKey: Uint8Array): Uint8Array {
  return subkey(masterKey, 'secrets');
}

type OpenedMasterKey = KeyTables['tw_master_keys'] & { readonly masterKey: Uint8Array };

/** Every master key that the passphrase opens: at least one. `db` is absent where the table is. */
export async function openMasterKeys(
  db: Kysely<KeyTables> | undefined,
  passphrase: string,
): Promise<OpenedMasterKey[]> {
  const rows = (await db?.selectFrom('tw_master_keys').selectAll().orderBy('name').execute()) ?? [];
  if (rows.length === 0)
    throw new TrustWeaveError('UNSUPPORTED_OPERATION', 'Nothing in this database is sealed under a passphrase.');
  const opened: OpenedMasterKey[] = [];
  let lock: Lock | undefined;
  for (const row of rows) {
    if (lock?.derivation !== row.derivation) lock = await lockOf(passphrase, row.derivation);
    const masterKey = await unseal(row.sealed, lock.key, row.name);
    if (masterKey) opened.push({ ...row, masterKey });
  }
  if (opened.length > 0) return opened;
  throw new TrustWeaveError('WRONG_PASSPHRASE', 'The current passphrase opens nothing in this database.');
}

/** Seals under `next` every master key that `current` opens: all of them, or none. */
export async function changePassphrase(storage: Storage, request: { current: string; next: string }): Promise<void> {
  const { current, next } = parseInput(
    v.strictObject({ current: nonEmptyText, next: nonEmptyText }),
    request,
    'changePassphrase',
  );
  const db = await storage.open<KeyTables>(schema);
  const opened = await openMasterKeys(db, current);
  const { derivation, key } = await lockOf(next);
  await db.transaction().execute(async (transaction) => {
    for (const { name, sealed: before, masterKey } of opened) {
      const { numUpdatedRows } = await transaction
        .updateTable('tw_master_keys')
        .set({ derivation, sealed: await seal(masterKey, key, name) })
        .where('name', '=', name)
        .where('sealed', '=', before)
        .executeTakeFirstOrThrow();
      if (numUpdatedRows !== 1n)
        throw new TrustWeaveError('CONFLICT', 'Another call changed the passphrase first. This one changed nothing.');
    }
    await storage.audited(transaction, { action: 'passphrase.changed' });
  });
  recent.delete(storage);
}
