// Reading, checking and exporting the audit trail.
import { parseInput, toTrustWeaveError } from '@trustweave/core';
import * as v from 'valibot';
import { type Book, FIRST_HASH } from './book.js';
import { type AuditRow, type Erasable, type Link, labelOf, macOf, sha256 } from './chain.js';
import { optionalIssuers, optionalText, optionalTime, type Period, type RecordPage, takePage } from './options.js';

export interface AuditEntry extends Link, Erasable {
  /** Its `target`, `reason` and `details` were erased. */
  readonly erased: boolean;
  readonly hash: string;
}

/** An entry must meet every condition. */
export interface AuditQuery extends Period {
  /** Such as `credential.revoked`. */
  readonly action?: string | undefined;
  readonly actor?: string | undefined;
  /** A `credentialId` or a `target`. */
  readonly target?: string | undefined;
  /** A DID, or any of several: what it issued, and changes to it. */
  readonly issuer?: string | readonly string[] | undefined;
}

/** `head` is `SEQUENCE:HASH` of the last entry. Keep it elsewhere, and give it to a later check. */
export type AuditCheck =
  | { readonly valid: true; readonly entries: number; readonly head: string }
  | { readonly valid: false; readonly brokenAt: number; readonly message: string };

const PAGE = 500;
const querySchema = v.strictObject({
  ...v.entriesFromList(['action', 'actor', 'target'], optionalText),
  issuer: optionalIssuers,
  from: optionalTime,
  until: optionalTime,
});

function select({ db, term }: Book, input: unknown) {
  const { action, actor, target, issuer, from, until } = parseInput(querySchema, input, 'The query');
  let rows = db.selectFrom('tw_audit').selectAll();
  if (action) rows = rows.where('action', '=', action);
  if (actor) rows = rows.where('actor', '=', term('actor', actor));
  if (target) rows = rows.where('target', '=', term('id', target));
  if (from !== undefined) rows = rows.where('at', '>=', from);
  if (until !== undefined) rows = rows.where('at', '<', until);
  if (!issuer) return rows;
  return rows.where(({ eb, or }) =>
    or([
      eb('issuer', 'in', ['', ...issuer.map((did) => term('issuer', did))]),
      eb('target', 'in', ['', ...issuer.map((did) => term('id', did))]).and('action', 'like', 'did.%'),
    ]),
  );
}

async function toEntry({ sealer }: Book, { entry, personal }: AuditRow): Promise<AuditEntry> {
  const { sequence, at, actor, action, digest, previous, ...link }: Link = JSON.parse(entry);
  const erasable: Erasable = personal === null ? {} : JSON.parse(await sealer.unseal(personal, labelOf(digest)));
  const erased = digest !== undefined && personal === null;
  return { sequence, at, actor, action, ...link, ...erasable, erased, digest, previous, hash: sha256(entry) };
}

export async function listEntries(book: Book, request: unknown): Promise<RecordPage<AuditEntry>> {
  const { limit, before, query } = takePage(request);
  const rows = await select(book, query)
    .where('sequence', '<', before)
    .orderBy('sequence', 'desc')
    .limit(limit + 1)
    .execute();
  return {
    items: await Promise.all(rows.slice(0, limit).map((row) => toEntry(book, row))),
    nextCursor: rows.length > limit ? String(rows[limit - 1]?.sequence) : undefined,
  };
}

const lastOf = ({ db }: Book) =>
  db.selectFrom('tw_records_head').select(['sequence', 'hash']).executeTakeFirstOrThrow();

/** The oldest first. */
async function* pagesOf(rows: ReturnType<typeof select>, last: number): AsyncGenerator<AuditRow[]> {
  for (let after: number | undefined = 0; after !== undefined; ) {
    const page: AuditRow[] = await rows
      .where('sequence', '>', after)
      .where('sequence', '<=', last)
      .orderBy('sequence')
      .limit(PAGE)
      .execute();
    if (page.length > 0) yield page;
    after = page.at(-1)?.sequence;
  }
}

async function isSound(book: Book, row: AuditRow): Promise<boolean> {
  if (row.mac !== macOf(book, row)) return false;
  if (row.personal === null) return true;
  const { digest }: Link = JSON.parse(row.entry);
  return book.sealer.unseal(row.personal, labelOf(digest)).then(
    (text) => sha256(text) === digest,
    (cause) => (toTrustWeaveError(cause).code === 'DECRYPTION_FAILED' ? false : Promise.reject(cause)),
  );
}

const checkSchema = v.strictObject({
  head: v.optional(v.pipe(v.string(), v.regex(/^\d{1,15}:[\da-f]{64}$/, 'must be the "head" of an earlier check'))),
});

export async function checkTrail(book: Book, options: unknown): Promise<AuditCheck> {
  const { head = `0:${FIRST_HASH}` } = parseInput(checkSchema, options ?? {}, 'The options');
  const [known, knownHash] = head.split(':');
  const broken = (at: number, fault: string) =>
    ({ valid: false, brokenAt: at, message: `Entry ${at} ${fault}.` }) as const;
  const last = await lastOf(book);
  let [count, hash] = [0, FIRST_HASH];
  for await (const page of pagesOf(select(book, {}), Number.MAX_SAFE_INTEGER)) {
    const sound = await Promise.all(page.map((row) => isSound(book, row)));
    for (const [at, row] of page.entries()) {
      if (row.sequence !== ++count) return broken(count, 'is missing');
      if (!sound[at]) return broken(count, 'was changed');
      if ((JSON.parse(row.entry) as Link).previous !== hash) return broken(count, 'does not follow the one before');
      hash = sha256(row.entry);
      if (count === Number(known) && hash !== knownHash)
        return broken(count, 'is not the one that an earlier check saw');
    }
  }
  if (count < Math.max(last.sequence, Number(known))) return broken(count + 1, 'is missing');
  return { valid: true, entries: count, head: `${count}:${hash}` };
}

const COLUMNS = [
  'sequence',
  'at',
  'actor',
  'action',
  'credentialId',
  'issuer',
  'type',
  'batch',
  'target',
  'reason',
  'details',
  'erased',
  'hash',
] as const;

/**
 * A spreadsheet runs a cell that starts with one of these signs, in quotes too. One that splits at semicolons or tabs
 * starts a cell inside ours, so an apostrophe goes wherever a cell could start.
 */
const FORMULA = /(^|[,;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;

function toCell(value: unknown): string {
  const text = typeof value === 'object' ? JSON.stringify(value) : String(value ?? '');
  return `"${text
    .replace(/[\p{Cc}\p{Bidi_Control}]/gu, ' ')
    .replace(FORMULA, "$1'")
    .replaceAll('"', '""')}"`;
}

/** Refuses a bad request at once. The text that follows is the trail as it stood then. */
export async function exportTrail(book: Book, request: unknown): Promise<AsyncIterable<string>> {
  const formats = v.looseObject({ format: v.optional(v.picklist(['jsonl', 'csv']), 'jsonl') });
  const { format, ...query } = parseInput(formats, request ?? {}, 'The query');
  const pages = pagesOf(select(book, query), (await lastOf(book)).sequence);
  const toLine = (entry: AuditEntry) =>
    format === 'csv' ? `${COLUMNS.map((name) => toCell(entry[name])).join()}\r\n` : `${JSON.stringify(entry)}\n`;
  return (async function* () {
    // The mark makes a spreadsheet read it as UTF-8.
    if (format === 'csv') yield `\uFEFF${COLUMNS.join()}\r\n`;
    for await (const page of pages)
      yield (await Promise.all(page.map((row) => toEntry(book, row)))).map(toLine).join('');
  })();
}
