import { sha256Base64Url } from '@trustweave/core';
import { normalUrl } from '@trustweave/did';
import type { Schema, Storage } from '@trustweave/storage';
import type { Kysely } from 'kysely';
import type { Written } from './write-log.js';

export interface HeldLog {
  /** A digest of the log's URL, at which only one DID can live. */
  location: string;
  did: string;
  version: number;
  log: string;
  next_signer: string;
}

interface Tables {
  tw_webvh_logs: HeldLog;
}

const schema: Schema = {
  name: 'did-webvh',
  migrations: [
    async (db, types) => {
      await db.schema
        .createTable('tw_webvh_logs')
        .addColumn('location', types.key, (column) => column.primaryKey())
        .addColumn('did', types.text, (column) => column.notNull())
        .addColumn('version', types.integer, (column) => column.notNull())
        .addColumn('log', types.text, (column) => column.notNull())
        .addColumn('next_signer', types.key, (column) => column.notNull())
        .execute();
    },
  ],
};

const locationOf = (url: URL) => sha256Base64Url(normalUrl(url));

/** The logs that this database holds. */
export class Logs {
  readonly #db: Kysely<Tables>;
  readonly #storage: Storage;

  constructor(db: Kysely<Tables>, storage: Storage) {
    this.#storage = storage;
    this.#db = db;
  }

  static async open(storage: Storage): Promise<Logs> {
    return new Logs(await storage.open<Tables>(schema), storage);
  }

  head(url: URL): Promise<Pick<HeldLog, 'did' | 'version'> | undefined> {
    return this.#at(url).select(['did', 'version']).executeTakeFirst();
  }

  get(url: URL): Promise<HeldLog | undefined> {
    return this.#at(url).selectAll().executeTakeFirst();
  }

  /** Tells whether the place was free. */
  create(url: URL, did: string, { line, nextSigner }: Written): Promise<boolean> {
    const row = { location: locationOf(url), did, version: 1, log: line, next_signer: nextSigner };
    const change = { action: 'did.created', target: did, details: { version: 1 } };
    return this.#storage.audited(this.#db, change, (db) =>
      this.#storage.insertIfAbsent(db.insertInto('tw_webvh_logs').values(row)),
    );
  }

  /** Tells whether `held` was still the latest. No lock is held while signing: the key store may share the database. */
  append(held: HeldLog, { line, nextSigner }: Written): Promise<boolean> {
    const change = { action: 'did.updated', target: held.did, details: { version: held.version + 1 } };
    return this.#storage.audited(this.#db, change, async (db) => {
      const { numUpdatedRows } = await db
        .updateTable('tw_webvh_logs')
        .set({ version: held.version + 1, log: held.log + line, next_signer: nextSigner })
        .where('location', '=', held.location)
        .where('version', '=', held.version)
        .executeTakeFirst();
      return numUpdatedRows > 0;
    });
  }

  #at(url: URL) {
    return this.#db.selectFrom('tw_webvh_logs').where('location', '=', locationOf(url));
  }
}
