import { parseInput } from '@trustweave/core';
import * as v from 'valibot';
import type * as machinery from './copy/index.js';
import type { StorageOptions } from './options.js';
import { internalsOf, type Storage } from './storage.js';

/** A storage URL, or all that the builder's `storage` takes. */
export type Destination = string | StorageOptions;

/** How much was written. */
export interface StorageSummary {
  readonly tables: number;
  readonly rows: number;
  /** Tables of the source database that were left out: those of other tenants, and your own. */
  readonly otherTables: number;
}

/** `fillDatabase` checks what is inside. */
export const destinationSchema: v.GenericSchema<Destination> = v.custom(
  (value) => typeof value === 'string' || (typeof value === 'object' && value !== null),
  'must be a storage URL, or storage options',
);

/** The query builder loads on first use. */
export function loadCopying(): Promise<typeof machinery> {
  return import('./copy/index.js');
}

/** `rewrite` gives the pages to write in place of the snapshot's own. It may refuse before anything is written. */
export async function copyStorage(
  storage: Storage,
  request: { readonly to: Destination },
  signal: AbortSignal | undefined,
  rewrite?: (snapshot: machinery.Snapshot) => Promise<AsyncIterable<machinery.Page>>,
): Promise<StorageSummary> {
  const { to } = parseInput(v.strictObject({ to: destinationSchema }), request, 'copyStorage');
  const options = typeof to === 'string' ? { url: to, tenant: internalsOf(storage).target.tenant } : to;
  const { fillDatabase, withSnapshot } = await loadCopying();
  return withSnapshot(storage, signal, async (snapshot) => {
    const { tables, otherTables } = snapshot;
    const pages = (await rewrite?.(snapshot)) ?? snapshot.pages;
    return { tables: tables.length, rows: await fillDatabase(options, { tables, pages }), otherTables };
  });
}
