// How the entries of the audit trail are made and linked.
import { hash, randomBytes } from 'node:crypto';
import { canonicalJson, type JsonObject } from '@trustweave/core';
import { type Book, inParts, type Turn } from './book.js';
import type { Attribution } from './options.js';
import type { RecordTables } from './tables.js';

export type AuditRow = RecordTables['tw_audit'];

/** What is kept of a change for good. */
interface Lasting {
  readonly action: string;
  readonly credentialId?: string | undefined;
  /** The DID that issued the credential, or that was changed. */
  readonly issuer?: string | undefined;
  readonly type?: string | undefined;
  readonly batch?: string | undefined;
}

export interface Change extends Lasting, Attribution {
  /** The DID or the id of what was changed, unless that is a credential. */
  readonly target?: string | undefined;
  readonly details?: JsonObject | undefined;
}

/** All that an entry's `hash` covers. */
export interface Link extends Lasting {
  readonly sequence: number;
  readonly at: string;
  readonly actor: string;
  /** Of the part that can be erased, where there is one. */
  readonly digest?: string | undefined;
  readonly previous: string;
}

export interface Erasable extends Pick<Change, 'target' | 'reason' | 'details'> {
  /** Erased with the rest, so that `digest` then confirms no guess. */
  readonly salt?: string | undefined;
}

export const sha256 = (text: string): string => hash('sha256', text, 'hex');

/** RFC 8785, of the value as JSON keeps it. */
export const canonical = (value: object): string =>
  canonicalJson(
    JSON.parse(JSON.stringify(value, (_, part) => (typeof part === 'string' ? part.toWellFormed() : part))),
  );

export const labelOf = (digest: string | undefined): string => `audit:${digest}`;

export function macOf(
  book: Pick<Book, 'term'>,
  { sequence, at, action, actor, issuer, target, entry, personal }: Omit<AuditRow, 'mac'>,
): string {
  return book.term('audit', sequence, at, action, actor, issuer, target, entry, personal !== null);
}

/** Seals what can be erased, and gives the step that adds the entries. Only that step needs the lock. */
export async function prepareEntries(book: Book, changes: readonly Change[]): Promise<(turn: Turn) => Promise<void>> {
  if (!book.audit) return async () => {};
  const prepared = await Promise.all(
    changes.map(async ({ target, reason, details, actor = book.audit?.actor, ...lasting }) => {
      const about = target ?? lasting.credentialId;
      if (!(target ?? reason ?? details)) return { link: { ...lasting, actor }, about, personal: null };
      const text = canonical({ salt: randomBytes(16).toString('hex'), target, reason, details });
      const digest = sha256(text);
      return { link: { ...lasting, actor, digest }, about, personal: await book.sealer.seal(text, labelOf(digest)) };
    }),
  );
  return async ({ db, head }) => {
    const now = book.clock();
    const at = now.toISOString();
    const rows = prepared.map(({ link, about, personal }): AuditRow => {
      const entry = canonical({ ...link, sequence: ++head.sequence, at, previous: head.hash });
      head.hash = sha256(entry);
      const row = {
        sequence: head.sequence,
        at: now.getTime(),
        action: link.action,
        actor: book.term('actor', link.actor),
        issuer: link.issuer === undefined ? null : book.term('issuer', link.issuer),
        target: about === undefined ? null : book.term('id', about),
        entry,
        personal,
      };
      return { ...row, mac: macOf(book, row) };
    });
    for (const part of inParts(rows)) await db.insertInto('tw_audit').values(part).execute();
  };
}
