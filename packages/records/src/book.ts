import { AsyncLocalStorage } from 'node:async_hooks';
import { createHmac, createSecretKey, randomBytes } from 'node:crypto';
import type { Clock } from '@trustweave/core';
import type { Sealer } from '@trustweave/kms';
import type { Storage } from '@trustweave/storage';
import type { Kysely } from 'kysely';
import { type Attribution, parseAttribution, type Settings } from './options.js';
import { type RecordTables, schema } from './tables.js';

export type Db = Kysely<RecordTables>;

/** A transaction that holds the lock. What is changed in `head` is stored when it ends. */
export interface Turn {
  readonly db: Db;
  readonly head: Omit<RecordTables['tw_records_head'], 'id' | 'secret'>;
}

export interface BookServices {
  readonly storage: Storage;
  readonly sealer: Sealer;
  readonly clock: Clock;
}

/** What the register and the trail share: their tables, one lock, and the key of their terms. */
export interface Book extends BookServices, Settings {
  readonly db: Db;
  term(...parts: unknown[]): string;
  /** A term that a re-key keeps, for what is not stored and so cannot be hashed again. */
  mark(...parts: unknown[]): string;
  /** Takes the lock last of all in `within`, the transaction of a change, or else in one of its own. */
  write<T>(work: (turn: Turn) => Promise<T>, within?: Kysely<unknown>): Promise<T>;
  /** Who is at work in this call, and why. */
  attribution(): Attribution;
  as<T>(attribution: Attribution, work: () => T): T;
}

export const FIRST_HASH: string = '0'.repeat(64);
export const SECRET_LABEL = 'records:secret';
/** Keeps a statement well within the parameters that each database takes. */
const ROWS_AT_ONCE = 500;

/** The key of the terms and, from the first re-key on, a dot and the key of the marks. */
export function newSecret(before?: string): string {
  return [randomBytes(32).toString('base64url'), ...(before?.split('.').slice(-1) ?? [])].join('.');
}

export function termsUnder(secret: string): Pick<Book, 'term' | 'mark'> {
  const [ofTerms = '', ofMarks = ofTerms] = secret.split('.');
  function hasher(text: string): Book['term'] {
    const key = createSecretKey(text, 'base64url');
    return (...parts) => createHmac('sha256', key).update(JSON.stringify(parts)).digest('base64url').slice(0, 22);
  }
  return { term: hasher(ofTerms), mark: hasher(ofMarks) };
}

export async function openBook(settings: Settings, services: BookServices): Promise<Book> {
  const { storage, sealer } = services;
  const db = await storage.open<RecordTables>(schema);
  const stored = db.selectFrom('tw_records_head').select('secret');
  if (!(await stored.executeTakeFirst())) {
    const secret = await sealer.seal(newSecret(), SECRET_LABEL);
    const head = { id: 'head', secret, claims: '[]', issued: 0, sequence: 0, hash: FIRST_HASH };
    await storage.insertIfAbsent(db.insertInto('tw_records_head').values(head));
  }
  const { secret } = await stored.executeTakeFirstOrThrow();
  const terms = termsUnder(await sealer.unseal(secret, SECRET_LABEL));
  const current = new AsyncLocalStorage<Attribution>();
  const attribution = () => current.getStore() ?? { actor: settings.audit?.actor };

  async function inTurn<T>(db: Db, work: (turn: Turn) => Promise<T>): Promise<T> {
    const update = db.updateTable('tw_records_head').where('id', '=', 'head');
    await update.set((row) => ({ issued: row.ref('issued') })).execute();
    const head = await db
      .selectFrom('tw_records_head')
      .select(['claims', 'issued', 'sequence', 'hash'])
      .executeTakeFirstOrThrow();
    const result = await work({ db, head });
    await update.set(head).execute();
    return result;
  }

  return {
    ...services,
    ...settings,
    db,
    ...terms,
    write: (work, within) => (within ? inTurn(within as Db, work) : db.transaction().execute((db) => inTurn(db, work))),
    attribution,
    as(given, work) {
      const { actor = attribution().actor, reason = attribution().reason } = parseAttribution(given);
      return current.run({ actor, reason }, work);
    },
  };
}

export function* inParts<T>(items: readonly T[]): Generator<T[]> {
  for (let start = 0; start < items.length; start += ROWS_AT_ONCE) yield items.slice(start, start + ROWS_AT_ONCE);
}
