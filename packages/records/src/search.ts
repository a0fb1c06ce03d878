import { isJsonObject, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import type { CredentialStatus } from '@trustweave/status/internal';
import { type SelectQueryBuilder, sql } from 'kysely';
import * as v from 'valibot';
import type { Book } from './book.js';
import { type ClaimValue, searchForm } from './claims.js';
import { positionsIn } from './days.js';
import {
  optionalIssuers,
  optionalText,
  optionalTime,
  type Period,
  type RecordPage,
  takePage,
  upTo,
} from './options.js';
import { BASE_TYPE, factsOf, personalOf, type Row, reasonLabelOf, rowsBy } from './register.js';
import type { RecordTables } from './tables.js';

/** A credential must meet every condition. The period is that of `issuedAt`. */
export interface IssuedQuery extends Period {
  readonly id?: string | undefined;
  /** A DID, or any of several. */
  readonly issuer?: string | readonly string[] | undefined;
  readonly type?: string | undefined;
  readonly subjectId?: string | undefined;
  readonly status?: CredentialStatus | undefined;
  readonly batch?: string | undefined;
  /** Whole values of indexed claims. */
  readonly claim?: Readonly<Record<string, ClaimValue>> | undefined;
}

export interface IssuedCredential {
  readonly id: string | undefined;
  readonly issuer: string;
  readonly types: readonly string[];
  readonly format: string;
  /** The first, where it has several subjects. It is found by each. */
  readonly subjectId: string | undefined;
  /** The indexed claims. */
  readonly claims: Readonly<Record<string, ClaimValue | readonly ClaimValue[]>>;
  readonly batch: string | undefined;
  readonly issuedAt: Date;
  readonly validFrom: Date | undefined;
  readonly validUntil: Date | undefined;
  readonly revocable: boolean;
  /** As in the status list. An expired credential may be `active`. */
  readonly status: CredentialStatus;
  readonly statusChangedAt: Date | undefined;
  /** Given with the last change of status. */
  readonly reason: string | undefined;
  readonly erased: boolean;
}

/** As entries, because a record schema would drop a claim named "constructor", and so widen the query. */
export const claimSchema: v.GenericSchema<object, [string, ClaimValue][]> = v.pipe(
  v.custom<object>(isJsonObject, 'must be an object'),
  v.transform((claims) => Object.entries(claims)),
  v.array(
    v.tuple([
      upTo(200),
      v.union([upTo(32_768), v.pipe(v.number(), v.finite()), v.boolean()], 'must be text, a number or a boolean'),
    ]),
  ),
  v.maxLength(20),
) as v.GenericSchema<object, [string, ClaimValue][]>;

const querySchema = v.strictObject({
  from: optionalTime,
  until: optionalTime,
  issuer: optionalIssuers,
  ...v.entriesFromList(['id', 'type', 'subjectId', 'batch'], optionalText),
  status: v.optional(v.picklist(['active', 'suspended', 'revoked'])),
  claim: v.optional(claimSchema, {}),
});

/** How far back a term is followed, to tell how rare it is. */
const PROBE = 200;
const END = Number.MAX_SAFE_INTEGER;

/** The positions of the matching credentials, under the name `found`. */
export type Matches = SelectQueryBuilder<RecordTables & { found: { position: number } }, 'found', object>;

/** An empty answer about a claim that was never indexed would read as "nobody". */
async function checkIndexed(book: Book, names: readonly string[]): Promise<void> {
  if (names.every((name) => book.issued?.index.includes(name))) return;
  const { claims } = await book.db.selectFrom('tw_records_head').select('claims').executeTakeFirstOrThrow();
  const known = new Set<string>([...(book.issued?.index ?? []), ...JSON.parse(claims)]);
  const unknown = names.find((name) => !known.has(name));
  if (unknown === undefined) return;
  const others = known.size > 0 ? `These are: ${[...known].map((name) => quote(name)).join(', ')}.` : 'None is.';
  throw new TrustWeaveError('INVALID_INPUT', `The claim ${quote(unknown)} is not indexed. ${others}`);
}

async function rarestFirst({ db }: Book, terms: string[]): Promise<string[]> {
  if (terms.length < 2) return terms;
  const reach = new Map<string, number>();
  for (const term of terms) {
    const recent = db.selectFrom('tw_issued_terms').select('position').where('term', '=', term);
    const { count, last } = await db
      .selectFrom(recent.orderBy('position', 'desc').limit(PROBE).as('recent'))
      .select(({ fn }) => [fn.countAll().as('count'), fn.min('position').as('last')])
      .executeTakeFirstOrThrow();
    reach.set(term, Number(count) < PROBE ? Number(count) - PROBE : last);
  }
  return terms.toSorted((a, b) => Number(reach.get(a)) - Number(reach.get(b)));
}

/**
 * Walks the index of the rarest term and looks the others up. They are scalar subqueries, which no planner reorders,
 * so the cost is the same on every database, with statistics or without.
 */
export async function match(book: Book, input: unknown): Promise<{ matches: Matches; isNarrowed: boolean }> {
  const { db, term } = book;
  const query = parseInput(querySchema, input ?? {}, 'The query');
  const { id, type, subjectId: subject, status, batch, claim, from = -END, until = END } = query;
  await checkIndexed(
    book,
    claim.map(([name]) => name),
  );
  const issuers = query.issuer?.map((issuer) => term('issuer', issuer));
  const [first, ...others] = await rarestFirst(book, [
    ...Object.entries({ id, subject, status, batch, type: type === BASE_TYPE ? undefined : type }).flatMap(
      ([kind, value]) => (value === undefined ? [] : term(kind, value)),
    ),
    ...claim.map(([name, value]) => term('claim', name, searchForm(value))),
    ...(issuers?.length === 1 ? issuers : []),
  ]);
  const start = first
    ? db.selectFrom('tw_issued_terms as found').where('term', '=', first)
    : db.selectFrom('tw_issued as found');
  let matches = start as unknown as Matches;
  const ofRow = (table: 'tw_issued' | 'tw_issued_terms') =>
    db
      .selectFrom(`${table} as other` as 'tw_issued as other')
      .select('other.position')
      .where('other.position', '=', sql.ref<number>('found.position'));
  // No term is empty, so an empty list of issuers matches nothing.
  for (const anyOf of [
    ...others.map((other) => [other]),
    ...(issuers && issuers.length !== 1 ? [[...issuers, '']] : []),
  ])
    matches = matches.where(
      ofRow('tw_issued_terms').where(sql.ref('other.term'), 'in', anyOf).limit(1),
      'is not',
      null,
    );

  const hasPeriod = from > -END || until < END;
  if (hasPeriod) {
    const inPeriod = sql<boolean>`issued_at >= ${from} and issued_at < ${until}`;
    const { low, high } = await positionsIn(book, from, until);
    matches = matches
      .where('found.position', '>=', low)
      .where('found.position', '<=', high)
      .where(ofRow('tw_issued').where(inPeriod), 'is not', null);
  }
  return { matches, isNarrowed: hasPeriod || first !== undefined || issuers !== undefined };
}

export async function rowsBefore(book: Book, matches: Matches, before: number, limit: number): Promise<Row[]> {
  const found = await matches
    .select('found.position')
    .where('found.position', '<', before)
    .orderBy('found.position', 'desc')
    .limit(limit)
    .execute();
  const rows = await rowsBy(
    book.db,
    'position',
    found.map(({ position }) => position),
  );
  return rows.sort((a, b) => b.position - a.position);
}

/** With the position of the newest, so that what is issued later can be left out. */
export async function tally(matches: Matches): Promise<{ count: number; newest: number }> {
  const { count, newest } = await matches
    .select(({ fn }) => [fn.countAll().as('count'), fn.max('found.position').as('newest')])
    .executeTakeFirstOrThrow();
  return { count: Number(count), newest: Number(newest) };
}

export async function countIssued(book: Book, query: unknown): Promise<number> {
  return (await tally((await match(book, query)).matches)).count;
}

export async function listIssued(book: Book, request: unknown): Promise<RecordPage<IssuedCredential>> {
  const { limit, before, query } = takePage(request);
  const rows = await rowsBefore(book, (await match(book, query)).matches, before, limit + 1);
  return {
    items: await Promise.all(rows.slice(0, limit).map((row) => toItem(book, row))),
    nextCursor: rows.length > limit ? String(rows[limit - 1]?.position) : undefined,
  };
}

const dateOf = (time: number | null | undefined) => (typeof time === 'number' ? new Date(time) : undefined);

async function toItem(book: Book, row: Row): Promise<IssuedCredential> {
  const { id, issuer, types, format, batch, validFrom, revocable } = factsOf(row);
  const personal = await personalOf(book, row);
  return {
    id,
    issuer,
    types,
    format,
    subjectId: personal?.subjectIds[0],
    claims: Object.fromEntries(
      personal?.claims.map(([name, all]) => [name, all.length > 1 ? all : (all[0] ?? '')]) ?? [],
    ),
    batch,
    issuedAt: new Date(row.issued_at),
    validFrom: dateOf(validFrom),
    validUntil: dateOf(row.valid_until),
    revocable,
    status: row.status as CredentialStatus,
    statusChangedAt: dateOf(row.changed_at),
    reason: row.reason === null ? undefined : await book.sealer.unseal(row.reason, reasonLabelOf(row)),
    erased: !personal,
  };
}
