import { sha256Base64Url, toTrustWeaveError } from '@trustweave/core';
import type { AuditedChange, Storage } from '@trustweave/storage';
import type { Kysely } from 'kysely';
import type { Accreditation } from './accreditation.js';
import type { TrustAnchor } from './options.js';
import { schema, type TrustTables } from './tables.js';

type Database = Kysely<TrustTables>;

// JSON keeps apart two names that differ only in a lone surrogate.
const keyOf = (name: string) => sha256Base64Url(JSON.stringify(name));
const REMOVED = 'null';

/** The stored anchors and accreditations. Nothing is cached, so a change shows at once on every instance. */
export class TrustStore {
  readonly #storage: Storage;
  #mayHoldRows: boolean;
  #hadAnchor = false;

  /** A database that is not shared is empty until this instance writes to it, and is not opened before then. */
  constructor(storage: Storage, isShared: boolean) {
    this.#storage = storage;
    this.#mayHoldRows = isShared;
  }

  async everHadAnchor(): Promise<boolean> {
    if (this.#hadAnchor) return true;
    const rows = await this.#read((db) => db.selectFrom('tw_trust_anchors').select('id').limit(1).execute());
    if (rows.length > 0) this.#hadAnchor = true;
    return this.#hadAnchor;
  }

  async anchors(issuer?: string): Promise<TrustAnchor[]> {
    const rows = await this.#read((db) => {
      const all = db.selectFrom('tw_trust_anchors').select('details').where('details', '<>', REMOVED);
      return (issuer === undefined ? all.orderBy('id') : all.where('id', '=', keyOf(issuer))).execute();
    });
    return rows.map(({ details }) => JSON.parse(details));
  }

  async putAnchor(anchor: TrustAnchor): Promise<void> {
    const row = { id: keyOf(anchor.issuer), details: JSON.stringify(anchor) };
    await this.#write(
      { action: 'anchor.added', target: anchor.issuer, details: JSON.parse(row.details) },
      async (db) => {
        if (!(await this.#storage.insertIfAbsent(db.insertInto('tw_trust_anchors').values(row))))
          await db.updateTable('tw_trust_anchors').set({ details: row.details }).where('id', '=', row.id).execute();
        return true;
      },
    );
  }

  removeAnchor(issuer: string): Promise<boolean> {
    return this.#write({ action: 'anchor.removed', target: issuer }, async (db) => {
      const { numUpdatedRows } = await db
        .updateTable('tw_trust_anchors')
        .set({ details: REMOVED })
        .where('id', '=', keyOf(issuer))
        .where('details', '<>', REMOVED)
        .executeTakeFirstOrThrow();
      return numUpdatedRows > 0;
    });
  }

  /** The newest first. */
  async accreditations(subject?: string, limit?: number): Promise<Accreditation[]> {
    const rows = await this.#read((db) => {
      let query = db.selectFrom('tw_trust_accreditations').select('details').orderBy('stored_at', 'desc').orderBy('id');
      if (subject !== undefined) query = query.where('subject', '=', keyOf(subject));
      return (limit === undefined ? query : query.limit(limit)).execute();
    });
    return rows.map(({ details }) => JSON.parse(details));
  }

  async putAccreditation(accreditation: Accreditation, now: Date): Promise<void> {
    const { id, subject } = accreditation;
    const row = { id, subject: keyOf(subject), stored_at: now.getTime(), details: JSON.stringify(accreditation) };
    await this.#write({ action: 'accreditation.added', target: id, details: { subject } }, (db) =>
      this.#storage.insertIfAbsent(db.insertInto('tw_trust_accreditations').values(row)),
    );
  }

  removeAccreditation(id: string): Promise<boolean> {
    return this.#write({ action: 'accreditation.removed', target: id }, async (db) => {
      const result = await db.deleteFrom('tw_trust_accreditations').where('id', '=', id).executeTakeFirstOrThrow();
      return result.numDeletedRows > 0;
    });
  }

  async #read<Row>(query: (db: Database) => Promise<Row[]>): Promise<Row[]> {
    return this.#mayHoldRows ? this.#run(query) : [];
  }

  #write(change: AuditedChange, query: (db: Database) => Promise<boolean>): Promise<boolean> {
    this.#mayHoldRows = true;
    return this.#run((db) => this.#storage.audited(db, change, query));
  }

  async #run<T>(query: (db: Database) => Promise<T>): Promise<T> {
    try {
      return await query(await this.#storage.open<TrustTables>(schema));
    } catch (cause) {
      throw toTrustWeaveError(cause, 'STORAGE_ERROR', 'The trust registry could not be used');
    }
  }
}
