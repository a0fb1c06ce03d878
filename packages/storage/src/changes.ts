import type { JsonObject } from '@trustweave/core';
import type { Kysely } from 'kysely';

/** What a write did, for the audit trail. It must hold no secret. */
export interface AuditedChange {
  /** As `thing.verb`, in at most 64 ASCII characters. */
  readonly action: string;
  /** The DID or the id of what was changed. */
  readonly target?: string;
  readonly details?: JsonObject;
}

type Watcher = (transaction: Kysely<unknown>, change: AuditedChange) => Promise<void>;

const watchers = new WeakMap<object, Watcher>();

export function watchChanges(storage: object, watcher: Watcher): void {
  watchers.set(storage, watcher);
}

export function writeAudited<Tables>(
  storage: object,
  db: Kysely<Tables>,
  change: AuditedChange,
  write: (db: Kysely<Tables>) => Promise<boolean> = async () => true,
): Promise<boolean> {
  const watcher = watchers.get(storage);
  if (!watcher) return write(db);
  const both = async (transaction: Kysely<Tables>) => {
    const hasChanged = await write(transaction);
    if (hasChanged) await watcher(transaction as Kysely<unknown>, change);
    return hasChanged;
  };
  return db.isTransaction ? both(db) : db.transaction().execute(both);
}
