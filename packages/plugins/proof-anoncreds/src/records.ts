import { type JsonObject, sha256Base64Url } from '@trustweave/core';
import type { Schema, Storage } from '@trustweave/storage';

interface Tables {
  /**
   * `id` is the digest of `kind` and `name`, which are kept too: without them no secret could be listed, or opened to be
   * moved. Secrets in `body` are sealed by the key store.
   */
  tw_anoncreds_records: { id: string; kind: string; name: string; body: string };
}

const schema: Schema = {
  name: 'proof-anoncreds',
  migrations: [
    (db, types) =>
      db.schema
        .createTable('tw_anoncreds_records')
        .addColumn('id', types.key, (column) => column.primaryKey())
        .addColumn('kind', types.key, (column) => column.notNull())
        .addColumn('name', types.text, (column) => column.notNull())
        .addColumn('body', types.text, (column) => column.notNull())
        .execute(),
  ],
};

type RecordKind = 'object' | 'key' | 'link-secret';

/** What an instance has made. A record is written once and never changes. */
export class Records {
  readonly #storage: Storage;

  constructor(storage: Storage) {
    this.#storage = storage;
  }

  async get(kind: RecordKind, name: string): Promise<JsonObject | undefined> {
    const db = await this.#storage.open<Tables>(schema);
    const query = db.selectFrom('tw_anoncreds_records').select('body').where('id', '=', recordId(kind, name));
    const row = await query.executeTakeFirst();
    return row && JSON.parse(row.body);
  }

  /** Gives the record that stands: this one, or the one that came first. */
  async add(kind: RecordKind, name: string, body: JsonObject): Promise<JsonObject> {
    const db = await this.#storage.open<Tables>(schema);
    const row = { id: recordId(kind, name), kind, name, body: JSON.stringify(body) };
    await this.#storage.insertIfAbsent(db.insertInto('tw_anoncreds_records').values(row));
    return (await this.get(kind, name)) ?? body;
  }
}

export function recordId(kind: string, name: string): string {
  return sha256Base64Url(JSON.stringify([kind, name]));
}
