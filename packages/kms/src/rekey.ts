// A copy of the database under new master keys.
import { randomBytes } from 'node:crypto';
import { attempt, nonEmptyText, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import type { Destination, Storage, StorageSummary } from '@trustweave/storage';
import { copyStorage, destinationSchema, type Page, type Snapshot } from '@trustweave/storage/internal';
import type { Kysely } from 'kysely';
import * as v from 'valibot';
import { secretsUnder } from './local-key-store.js';
import { lockOf, openMasterKeys, secretsKeyOf } from './master-keys.js';
import { createSealer, type Sealer } from './sealer.js';
import { seal, unseal } from './sealing.js';
import type { KeyTables } from './tables.js';

export interface RekeyRequest {
  readonly to: Destination;
  /** The passphrase of this database. */
  readonly current: string;
  /** The passphrase of the new one. */
  readonly next: string;
}

export interface RekeySummary extends StorageSummary {
  /** The master keys that were replaced: those that `current` opens, of `keys` and `wallets`. */
  readonly masterKeys: readonly string[];
  /** Sealed values that the old keys did not open either, and that were copied as they are. */
  readonly unreadable: number;
}

export interface KeyChange {
  readonly old: Uint8Array;
  readonly next: Uint8Array;
}

/** Moves all that rests on one master key to its successor, and passes every other page on. */
export type Resealer = (pages: AsyncIterable<Page>, change: KeyChange, snapshot: Snapshot) => AsyncIterable<Page>;

const requestSchema = v.pipe(
  v.strictObject({ to: destinationSchema, current: nonEmptyText, next: nonEmptyText }),
  v.check(({ current, next }) => current.normalize() !== next.normalize(), 'needs a new passphrase that differs'),
);

/** `others` are those of other packages, by master key. One for `keys` runs before every sealed value is moved. */
export async function rekeyStorage(
  storage: Storage,
  request: RekeyRequest,
  signal: AbortSignal | undefined,
  others: Readonly<Record<string, Resealer>>,
): Promise<RekeySummary> {
  const { to, current, next } = parseInput(requestSchema, request, 'rekeyStorage');
  const report = { masterKeys: [] as string[], unreadable: 0 };
  const resealers = new Map(Object.entries(others));

  const summary = await copyStorage(storage, { to }, signal, async (snapshot) => {
    const hasKeys = snapshot.tables.some(({ name }) => name === 'tw_master_keys');
    const opened = await openMasterKeys(hasKeys ? (snapshot.db as Kysely<KeyTables>) : undefined, current);
    const { derivation, key } = await lockOf(next);
    const replaced = new Map<unknown, KeyTables['tw_master_keys']>();
    let { pages } = snapshot;
    for (const { name, masterKey } of opened) {
      const reseal = resealers.get(name);
      if (!reseal)
        throw new TrustWeaveError(
          'UNSUPPORTED_OPERATION',
          `This release cannot replace the master key ${quote(name)}.`,
        );
      const change = { old: masterKey, next: randomBytes(32) };
      pages = reseal(pages, change, snapshot);
      if (name === 'keys') pages = resealSecrets(pages, change, report);
      replaced.set(name, { name, derivation, sealed: await seal(change.next, key, name) });
      report.masterKeys.push(name);
    }
    return (async function* () {
      for await (const { table, rows } of pages)
        yield { table, rows: table === 'tw_master_keys' ? rows.map((row) => replaced.get(row.name) ?? row) : rows };
    })();
  });
  return { ...summary, ...report };
}

/** The sealer of an instance that has this as its master key `keys`. */
export function sealerUnder(masterKey: Uint8Array): Sealer {
  return createSealer(secretsUnder(secretsKeyOf(masterKey)));
}

/** What `seal` writes. Its header begins `{"alg":"dir","enc":"A256GCM","kid":"`, and goes on with the label. */
const SEALED = /(eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIiwia2lkIjoi[\w-]{1,4096}\.\.[\w-]{16}\.[\w-]*\.[\w-]{22})/;

/** A sealed value names its own label, so it can be moved in any column of any table, whoever owns that. */
async function* resealSecrets(
  pages: AsyncIterable<Page>,
  keys: KeyChange,
  report: { unreadable: number },
): AsyncIterable<Page> {
  const changes = [{ old: secretsKeyOf(keys.old), next: secretsKeyOf(keys.next) }, keys];

  async function reseal(sealed: string): Promise<string> {
    const header = Buffer.from(sealed.slice(0, sealed.indexOf('.')), 'base64url').toString();
    const label = String((await attempt(() => JSON.parse(header).kid)).getOrNull());
    for (const { old, next } of changes) {
      const secret = await unseal(sealed, old, label);
      // One secret may hold another. Latin-1 keeps every byte.
      if (secret)
        return seal(Buffer.from(await resealAll(Buffer.from(secret).toString('latin1')), 'latin1'), next, label);
    }
    report.unreadable++;
    return sealed;
  }

  async function resealAll(text: string): Promise<string> {
    let result = '';
    for (const [index, part] of text.split(SEALED).entries()) result += index % 2 === 0 ? part : await reseal(part);
    return result;
  }

  for await (const page of pages) {
    for (const row of page.table === 'tw_master_keys' ? [] : page.rows)
      for (const [name, value] of Object.entries(row))
        if (typeof value === 'string' && SEALED.test(value)) row[name] = await resealAll(value);
    yield page;
  }
}
