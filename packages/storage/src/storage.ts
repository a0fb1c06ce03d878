import { lazy, TrustWeaveError } from '@trustweave/core';
import type { InsertQueryBuilder, InsertResult, Kysely } from 'kysely';
import { type AuditedChange, writeAudited } from './changes.js';
import type { Connection } from './connect.js';
import { parseStorageOptions, type StorageOptions, type Target } from './options.js';
import type { Schema } from './schema.js';

/**
 * One tenant's share of a database, used by every package of an instance. Nothing is loaded or opened until first use.
 * Name every table, index and constraint `tw_…`, in at most 40 characters: that is how tenants are kept apart.
 */
export interface Storage {
  /** Connects, brings the schema's tables up to date and gives the query builder. */
  open<Tables>(schema: Schema): Promise<Kysely<Tables>>;
  /** Runs an insert that does nothing where its key is taken, also under a race. Tells whether it inserted. */
  insertIfAbsent<Tables, Table extends keyof Tables>(
    insert: InsertQueryBuilder<Tables, Table, InsertResult>,
  ): Promise<boolean>;
  /**
   * Runs `write`, which tells whether it changed anything, and adds the change to the instance's audit trail in the
   * same transaction. Where `db` is a transaction already, make this its last step.
   */
  audited<Tables>(
    db: Kysely<Tables>,
    change: AuditedChange,
    write?: (db: Kysely<Tables>) => Promise<boolean>,
  ): Promise<boolean>;
  /** Asks the database for an answer now, so that a wrong URL shows at start-up and an outage in a health check. */
  connect(): Promise<void>;
  close(): Promise<void>;
}

interface Internals {
  readonly target: Target;
  connection(): Promise<Connection>;
}

// Kept beside each storage, since plugins are given that.
const internals = new WeakMap<Storage, Internals>();

export function internalsOf(storage: Storage): Internals {
  const found = internals.get(storage);
  if (!found) throw new TrustWeaveError('INVALID_INPUT', "Give an instance's own storage.");
  return found;
}

export function createStorage(options: StorageOptions = { url: 'sqlite::memory:' }): Storage {
  const target = parseStorageOptions(options);
  const schemas = new Map<string, () => Promise<void>>();
  let connecting: Promise<Connection> | undefined;
  let isClosed = false;

  const connectOnce = lazy(() => {
    connecting = import('./connect.js').then(({ connect }) => connect(target));
    return connecting;
  });

  async function connection(): Promise<Connection> {
    if (isClosed) throw new TrustWeaveError('CLOSED', 'The storage is closed. Build a new instance.');
    return connectOnce();
  }

  const storage: Storage = {
    async open<Tables>(schema: Schema) {
      const { db, migrate } = await connection();
      const migrated = schemas.get(schema.name) ?? lazy(() => migrate(schema));
      schemas.set(schema.name, migrated);
      await migrated();
      return db as Kysely<Tables>;
    },
    insertIfAbsent: async (insert) => (await connection()).insertIfAbsent(insert),
    audited(db, change, write) {
      return writeAudited(this, db, change, write);
    },
    connect: async () => (await connection()).ping(),
    async close() {
      if (isClosed) return;
      isClosed = true;
      // Whoever asked for a connection that failed has had the error, and there is nothing to release.
      await (await connecting?.catch(() => undefined))?.close();
    },
  };
  internals.set(storage, { target, connection });
  return storage;
}
