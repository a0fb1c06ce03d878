import { sha256Base64Url } from '@trustweave/core';
import type { AuditedChange, Schema, Storage } from '@trustweave/storage';
import type { Kysely } from 'kysely';
import type { DidVersion } from '../method.js';
import { normalUrl } from './location.js';

interface Tables {
  /** `location` is a digest of the document's URL, at which only one DID can live. */
  tw_web_dids: { location: string; version: number; created_at: number };
  /** A deactivation is a version whose `document` is JSON `null`. */
  tw_web_did_versions: { location: string; version: number; updated_at: number; document: string };
}

const schema: Schema = {
  name: 'did-web',
  migrations: [
    async (db, types) => {
      await db.schema
        .createTable('tw_web_dids')
        .addColumn('location', types.key, (column) => column.primaryKey())
        .addColumn('version', types.integer, (column) => column.notNull())
        .addColumn('created_at', types.integer, (column) => column.notNull())
        .execute();
      await db.schema
        .createTable('tw_web_did_versions')
        .addColumn('location', types.key, (column) => column.notNull())
        .addColumn('version', types.integer, (column) => column.notNull())
        .addColumn('updated_at', types.integer, (column) => column.notNull())
        .addColumn('document', types.text, (column) => column.notNull())
        .addPrimaryKeyConstraint('tw_web_did_versions_key', ['location', 'version'])
        .execute();
    },
  ],
};

export type Head = Tables['tw_web_dids'];
export type Version = Tables['tw_web_did_versions'];

const locationOf = (url: URL) => sha256Base64Url(normalUrl(url));

/** The call that made the change gives it a closer name. */
function changeTo(document: string, version: number): AuditedChange {
  const { id, verificationMethod = [] }: { id: string; verificationMethod?: { id: string }[] } = JSON.parse(document);
  return { action: 'did.updated', target: id, details: { version, keys: verificationMethod.map((key) => key.id) } };
}

/** Every version of the did:web documents that this database holds. */
export class History {
  readonly #db: Kysely<Tables>;
  readonly #storage: Storage;

  constructor(db: Kysely<Tables>, storage: Storage) {
    this.#storage = storage;
    this.#db = db;
  }

  static async open(storage: Storage): Promise<History> {
    return new History(await storage.open<Tables>(schema), storage);
  }

  head(url: URL): Promise<Head | undefined> {
    return this.#db.selectFrom('tw_web_dids').selectAll().where('location', '=', locationOf(url)).executeTakeFirst();
  }

  /** The version asked for, or the latest that `head` knows. */
  async version(
    { location, version }: Head,
    { versionId, versionTime }: DidVersion = {},
  ): Promise<Version | undefined> {
    if (versionId !== undefined && !/^[1-9]\d{0,14}$/.test(versionId)) return undefined;
    let query = this.#db
      .selectFrom('tw_web_did_versions')
      .selectAll()
      .where('location', '=', location)
      .where('version', '<=', version);
    if (versionId !== undefined) query = query.where('version', '=', Number(versionId));
    if (versionTime) query = query.where('updated_at', '<=', versionTime.getTime());
    return query.orderBy('version', 'desc').limit(1).executeTakeFirst();
  }

  /** The oldest DIDs, deactivated ones included. */
  async oldest(limit: number): Promise<{ did: string; created_at: number }[]> {
    const first = this.#db
      .selectFrom('tw_web_did_versions')
      .select(['document', 'updated_at'])
      .where('version', '=', 1);
    const rows = await first.orderBy('updated_at').limit(limit).execute();
    return rows.map((row) => ({ did: JSON.parse(row.document).id, created_at: row.updated_at }));
  }

  /** Tells whether the place was free. */
  create(url: URL, document: object, now: number): Promise<boolean> {
    const location = locationOf(url);
    return this.#db.transaction().execute(async (db) => {
      if (
        !(await this.#storage.insertIfAbsent(
          db.insertInto('tw_web_dids').values({ location, version: 1, created_at: now }),
        ))
      )
        return false;
      await db
        .insertInto('tw_web_did_versions')
        .values({ location, version: 1, updated_at: now, document: JSON.stringify(document) })
        .execute();
      return this.#storage.audited(db, changeTo(JSON.stringify(document), 1));
    });
  }

  /** Adds the version that `next` makes of the latest. Counting up first locks the DID's row. */
  append(url: URL, now: number, next: (latest: Version | undefined) => object | null): Promise<void> {
    const location = locationOf(url);
    return this.#db.transaction().execute(async (db) => {
      await db
        .updateTable('tw_web_dids')
        .set((set) => ({ version: set('version', '+', 1) }))
        .where('location', '=', location)
        .execute();
      const history = new History(db, this.#storage);
      const head = await history.head(url);
      const latest = head && (await history.version(head));
      const document = JSON.stringify(next(latest));
      // Times never run backwards, though the clocks of instances may differ.
      const row = {
        location,
        version: head?.version ?? 1,
        updated_at: Math.max(now, latest?.updated_at ?? now),
        document,
      };
      await db.insertInto('tw_web_did_versions').values(row).execute();
      await this.#storage.audited(db, changeTo(document === 'null' ? String(latest?.document) : document, row.version));
    });
  }
}
