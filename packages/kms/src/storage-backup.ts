// A backup of the whole database, as docs/backup.md specifies it.
import { type Limits, nonEmptyText, parseInput } from '@trustweave/core';
import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import type { Destination, Storage, StorageSummary } from '@trustweave/storage';
import { destinationSchema, loadCopying, type Page } from '@trustweave/storage/internal';
import * as v from 'valibot';
import { backupLines, readBackupFile, writeBackupFile } from './backup-file.js';

export type StorageBackupRequest = {
  /** The backup's own passphrase. */
  readonly passphrase: string;
} & (
  | { readonly path: string }
  | {
      /** Is given the backup piece by piece, in place of a file. The next piece waits for its promise. */
      readonly write: (text: string) => unknown;
    }
);

export interface StorageRestoreRequest {
  readonly path: string;
  readonly passphrase: string;
  readonly to: Destination;
}

const FORMAT = 'trustweave-storage';
/** A row can be several times an instance's `maxBytes`, and there is no instance at a restore. */
const LIMITS: Limits = { ...DEFAULT_LIMITS, maxBytes: 2 ** 26 };

const fileSchema = v.strictObject({ path: nonEmptyText, passphrase: nonEmptyText });
const writerSchema = v.strictObject({ write: v.function(), passphrase: nonEmptyText });
const pageSchema = v.object({
  type: v.literal('rows'),
  table: v.string(),
  rows: v.array(v.record(v.string(), v.nullable(v.union([v.string(), v.number()])))),
});

export async function backupStorage(
  storage: Storage,
  input: StorageBackupRequest,
  signal: AbortSignal | undefined,
): Promise<StorageSummary> {
  const request =
    'write' in Object(input)
      ? parseInput(writerSchema, input, 'backupStorage')
      : parseInput(fileSchema, input, 'backupStorage');
  const { withSnapshot } = await loadCopying();
  const summary = await withSnapshot(storage, signal, async ({ tables, pages, otherTables }) => {
    let rows = 0;
    async function* entries(): AsyncIterable<object> {
      yield { type: 'tables', tables, otherTables };
      for await (const page of pages) {
        rows += page.rows.length;
        yield { type: 'rows', ...page };
      }
    }
    if ('path' in request) await writeBackupFile({ ...request, format: FORMAT }, entries(), LIMITS);
    else
      for await (const line of backupLines({ ...request, format: FORMAT }, entries(), LIMITS))
        await request.write(line);
    return { tables: tables.length, rows, otherTables };
  });
  if ('path' in request) await readBackupFile({ ...request, format: FORMAT }, LIMITS, readThrough);
  return summary;
}

/** Fails unless the file is whole, and gives its first entry. */
async function readThrough(entries: () => AsyncIterable<unknown>): Promise<unknown> {
  let first: unknown;
  for await (const entry of entries()) first ??= entry;
  return first;
}

export async function restoreStorage(input: StorageRestoreRequest): Promise<StorageSummary> {
  const requestSchema = v.strictObject({ ...fileSchema.entries, to: destinationSchema });
  const { to, ...file } = parseInput(requestSchema, input, 'restoreStorage');
  const { fillDatabase, tableSchema } = await loadCopying();
  const layoutSchema = v.object({ type: v.literal('tables'), tables: v.array(tableSchema), otherTables: v.number() });
  return readBackupFile({ ...file, format: FORMAT }, LIMITS, async (entries) => {
    // Two readings, so that a damaged file leaves the target as it was.
    const first = await readThrough(entries);
    const { tables, otherTables } = parseInput(layoutSchema, first, 'The tables of the backup', 'BACKUP_DAMAGED');
    async function* pages(): AsyncIterable<Page> {
      let index = 0;
      for await (const entry of entries())
        if (index++ > 0) yield parseInput(pageSchema, entry, 'An entry of the backup', 'BACKUP_DAMAGED');
    }
    const rows = await fillDatabase(typeof to === 'string' ? { url: to } : to, { tables, pages: pages() });
    return { tables: tables.length, rows, otherTables };
  });
}
