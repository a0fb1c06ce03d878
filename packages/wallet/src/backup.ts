// What a backup holds, as docs/backup.md specifies it.
import {
  copyJsonObject,
  isJsonObject,
  limitExceeded,
  nonEmptyText,
  parseInput,
  TrustWeaveError,
} from '@trustweave/core';
import type { Encoded } from '@trustweave/credentials';
import type { CredentialServices } from '@trustweave/credentials/internal';
import type { PrivateJwk } from '@trustweave/kms';
import { parseImportedKey, privateKeysOf, readBackupFile, writeBackupFile } from '@trustweave/kms/internal';
import * as v from 'valibot';
import { descriptionSchema, nameSchema } from './records.js';
import type { WalletEntry, WalletStore } from './wallet.js';

export interface BackupRequest {
  readonly path: string;
  /** The file's own passphrase. */
  readonly passphrase: string;
  /** `false` leaves the keys out. */
  readonly keys?: boolean;
  /** `false` leaves the wallets out. */
  readonly wallets?: boolean;
}

/** How much was written or read. */
export interface BackupSummary {
  readonly keys: number;
  readonly collections: number;
  readonly credentials: number;
}

type Services = Pick<CredentialServices, 'keyStore' | 'limits' | 'engines'>;

type Entry = WalletEntry | { readonly type: 'key'; readonly jwk: object };

const requestSchema = v.strictObject({
  path: nonEmptyText,
  passphrase: nonEmptyText,
  keys: v.optional(v.boolean(), true),
  wallets: v.optional(v.boolean(), true),
});

const objectSchema = v.custom<never>(isJsonObject, 'must be an object');
const entrySchema = v.variant('type', [
  v.object({ type: v.literal('key'), jwk: objectSchema }),
  v.object({ type: v.literal('collection'), holder: nonEmptyText, name: nameSchema, description: descriptionSchema }),
  v.object({
    type: v.literal('credential'),
    holder: nonEmptyText,
    encoded: v.custom<Encoded>((value) => typeof value === 'string' || isJsonObject(value)),
    storedAt: v.pipe(v.number(), v.integer(), v.minValue(-8.64e15), v.maxValue(8.64e15)),
    archived: v.boolean(),
    tags: v.array(nameSchema),
    metadata: objectSchema,
    collections: v.array(nameSchema),
  }),
]);

const cannot = (what: string, option: string) =>
  new TrustWeaveError('UNSUPPORTED_OPERATION', `${what}. Pass "${option}: false" to go on without them.`);

export async function exportBackup(
  input: BackupRequest,
  wallets: WalletStore,
  services: Services,
): Promise<BackupSummary> {
  const request = parseInput(requestSchema, input, 'exportBackup');
  const keys = request.keys ? privateKeysOf(services.keyStore) : [];
  if (!keys) throw cannot('This key store does not give its keys out', 'keys');
  const walletEntries = request.wallets ? wallets.dump?.() : [];
  if (!walletEntries) throw cannot('This wallet provider cannot list its wallets', 'wallets');
  const summary = { keys: 0, collections: 0, credentials: 0 };
  const entries = async function* (): AsyncIterable<Entry> {
    for await (const jwk of keys) {
      summary.keys++;
      yield { type: 'key', jwk };
    }
    for await (const entry of walletEntries) {
      summary[`${entry.type}s`]++;
      yield entry;
    }
  };
  await writeBackupFile(request, entries(), services.limits);
  return summary;
}

export async function importBackup(
  input: BackupRequest,
  wallets: WalletStore,
  services: Services,
): Promise<BackupSummary> {
  const request = parseInput(requestSchema, input, 'importBackup');
  return readBackupFile(request, services.limits, async (read) => {
    async function* wanted(): AsyncIterable<Entry> {
      for await (const item of read()) {
        const entry = parseInput(entrySchema, item, 'An entry of the backup', 'BACKUP_DAMAGED');
        if (entry.type === 'key' ? request.keys : request.wallets) yield entry;
      }
    }
    // Two readings, so that nothing is written until all is known to be good, and only one entry is ever held.
    const summary = { keys: 0, collections: 0, credentials: 0 };
    let holder: string | undefined;
    for await (const entry of wanted()) {
      await check(entry, wallets, services);
      summary[`${entry.type}s`]++;
      if (entry.type !== 'key') holder ??= entry.holder;
    }
    // Wallets that will not open must stop the import before the keys go in.
    if (holder) await wallets.open(holder);
    for await (const entry of wanted()) {
      if (entry.type === 'key') await services.keyStore.import?.(entry.jwk as PrivateJwk);
      else await wallets.restore?.(entry);
    }
    return summary;
  });
}

async function check(entry: Entry, wallets: WalletStore, { keyStore: keys, limits, engines }: Services): Promise<void> {
  if (entry.type === 'key') {
    const { crv } = await parseImportedKey(Object(entry.jwk));
    const fits = privateKeysOf(keys) !== undefined || keys.algorithms.some((name) => name === crv);
    if (!keys.import || !fits) throw cannot('This key store cannot take in the keys of the backup', 'keys');
    return;
  }
  if (!wallets.restore) throw cannot('This wallet provider cannot take in wallets', 'wallets');
  if (entry.type === 'collection') return;
  if (entry.tags.length > limits.maxItems) throw limitExceeded('The number of tags', 'maxItems', limits);
  copyJsonObject(entry.metadata, 'The metadata', limits);
  await engines.decode(entry.encoded);
}
