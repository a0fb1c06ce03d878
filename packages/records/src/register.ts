// The rows of the register, and how they are written.
import type { Credential, CredentialContent } from '@trustweave/credentials';
import { type CredentialStatus, type StatusMove, statusesIn } from '@trustweave/status/internal';
import type { Kysely } from 'kysely';
import { type Book, type Db, inParts, type Turn } from './book.js';
import { type Change, prepareEntries } from './chain.js';
import { type ClaimValue, chooseClaims, searchForm } from './claims.js';
import { countDays, type DayEvent } from './days.js';
import type { Attribution } from './options.js';
import type { RecordTables } from './tables.js';

export type Row = RecordTables['tw_issued'];

export interface Facts {
  readonly id?: string | undefined;
  readonly issuer: string;
  readonly types: readonly string[];
  readonly format: string;
  readonly batch?: string | undefined;
  readonly validFrom?: number | undefined;
  readonly revocable: boolean;
}

export interface Personal {
  readonly subjectIds: readonly string[];
  readonly claims: readonly (readonly [string, readonly ClaimValue[]])[];
}

/** A credential as it will be recorded. */
export interface Draft extends Attribution {
  readonly mark: string;
  readonly issuedAt: number;
  readonly validUntil?: number | undefined;
  readonly facts: Facts;
  readonly personal: Personal;
}

export const BASE_TYPE = 'VerifiableCredential';

/** `content` is the credential as it was asked for: an mdoc does not carry its id, its subject's or its issuer's DID. */
export function draftOf(
  book: Book,
  credential: Credential,
  { id, issuer, types, subjects }: Pick<CredentialContent, 'id' | 'issuer' | 'types' | 'subjects'>,
  { slot, batch }: { readonly slot?: string | undefined; readonly batch?: string | undefined },
): Draft {
  const { format, validFrom, validUntil } = credential;
  return {
    ...book.attribution(),
    mark: slot ?? book.mark('mark', credential.issuer, credential.id ?? credential.encoded),
    issuedAt: book.clock().getTime(),
    validUntil: validUntil?.getTime(),
    facts: { id, issuer, types, format, batch, validFrom: validFrom?.getTime(), revocable: slot !== undefined },
    personal: {
      subjectIds: subjects.flatMap((subject) => subject.id ?? []),
      claims: chooseClaims(subjects, book.issued?.index ?? []),
    },
  };
}

export function lastingTerms(
  { term }: Pick<Book, 'term'>,
  { id, issuer, types, batch }: Facts,
  status: string,
): string[] {
  return [
    term('issuer', issuer),
    term('status', status),
    ...(id === undefined ? [] : [term('id', id)]),
    ...(batch === undefined ? [] : [term('batch', batch)]),
    ...types.filter((type) => type !== BASE_TYPE).map((type) => term('type', type)),
  ];
}

export function personalTerms({ term }: Pick<Book, 'term'>, personal: Personal | undefined): string[] {
  return [
    ...(personal?.subjectIds ?? []).map((id) => term('subject', id)),
    ...(personal?.claims ?? []).flatMap(([name, all]) => all.map((value) => term('claim', name, searchForm(value)))),
  ];
}

export const factsOf = (row: Row): Facts => JSON.parse(row.facts);

export async function personalOf(
  { sealer }: Pick<Book, 'sealer'>,
  { personal, mark }: Row,
): Promise<Personal | undefined> {
  return personal === null ? undefined : JSON.parse(await sealer.unseal(personal, `issued:${mark}`));
}

export const reasonLabelOf = ({ changed_at }: Pick<Row, 'changed_at'>): string => `issued-reason:${changed_at}`;

function changeOf(
  action: string,
  mark: string,
  { id, issuer, types, batch }: Facts,
  { actor, reason }: Attribution,
): Change {
  const type = types.findLast((name) => name !== BASE_TYPE);
  // Erasure must find a reason, also where the credential has no id.
  const target = id === undefined && reason !== undefined ? mark : undefined;
  return { action, credentialId: id, target, issuer, type, batch, actor, reason };
}

/** Gives the step that writes credentials to the register and the trail. Only that step needs the lock. */
export async function prepareRows(
  book: Book,
  drafts: readonly Draft[],
  action: string,
): Promise<(turn: Turn) => Promise<void>> {
  const addEntries = await prepareEntries(
    book,
    drafts.map((draft) => changeOf(action, draft.mark, draft.facts, draft)),
  );
  if (!book.issued) return addEntries;
  const sealed = await Promise.all(
    drafts.map(({ personal, mark }) => book.sealer.seal(JSON.stringify(personal), `issued:${mark}`)),
  );
  return async (turn) => {
    const { db, head } = turn;
    // Read under the lock, since a status may have changed before there was a row to follow it.
    const statuses = await statusesIn(
      db,
      drafts.flatMap(({ facts, mark }) => (facts.revocable ? mark : [])),
    );
    const terms: RecordTables['tw_issued_terms'][] = [];
    const rows = drafts.map(({ mark, facts, personal, issuedAt, validUntil = null }, at) => {
      const [position, status] = [++head.issued, statuses.get(mark) ?? 'active'];
      for (const term of new Set([...lastingTerms(book, facts, status), ...personalTerms(book, personal)]))
        terms.push({ term, position });
      const dates = { issued_at: issuedAt, valid_until: validUntil };
      return { position, mark, status, ...dates, facts: JSON.stringify(facts), personal: sealed[at] };
    });
    for (const part of inParts(rows)) await db.insertInto('tw_issued').values(part).execute();
    for (const part of inParts(terms)) await db.insertInto('tw_issued_terms').values(part).execute();
    await countDays(
      book,
      db,
      'issued',
      drafts.map(({ issuedAt, facts }, at) => ({ time: issuedAt, did: facts.issuer, position: rows[at]?.position })),
    );
    head.claims = JSON.stringify([...new Set([...JSON.parse(head.claims), ...(book.issued?.index ?? [])])]);
    await addEntries(turn);
  };
}

export async function rowsBy(
  db: Db,
  column: 'mark' | 'position',
  values: readonly (string | number)[],
): Promise<Row[]> {
  const rows: Row[] = [];
  for (const part of inParts(values))
    rows.push(...(await db.selectFrom('tw_issued').selectAll().where(column, 'in', part).execute()));
  return rows;
}

export async function deleteTerms(db: Db, position: number, terms: readonly string[]): Promise<void> {
  for (const part of inParts(terms))
    await db.deleteFrom('tw_issued_terms').where('term', 'in', part).where('position', '=', position).execute();
}

const ACTIONS: Record<CredentialStatus, string> = {
  active: 'credential.reinstated',
  suspended: 'credential.suspended',
  revoked: 'credential.revoked',
};

/** Runs in the transaction that changed the statuses. */
export function followStatus(book: Book, within: Kysely<unknown>, moves: readonly StatusMove[]): Promise<void> {
  const by = book.attribution();
  return book.write(async (turn) => {
    const { db } = turn;
    const changed_at = book.clock().getTime();
    const reason = by.reason === undefined ? null : await book.sealer.seal(by.reason, reasonLabelOf({ changed_at }));
    const found = await rowsBy(
      db,
      'mark',
      moves.flatMap(({ slots }) => slots),
    );
    const changes: Change[] = [];
    const revoked: DayEvent[] = [];
    for (const { slots, status, credential } of moves) {
      const rows = found.filter(({ mark }) => slots.includes(mark));
      if (rows.length === 0) changes.push({ action: ACTIONS[status], ...credential, ...by });
      for (const row of rows.filter((row) => row.status !== status)) {
        const { position } = row;
        await db
          .updateTable('tw_issued')
          .set({ status, changed_at, reason })
          .where('position', '=', position)
          .execute();
        await db
          .updateTable('tw_issued_terms')
          .set({ term: book.term('status', status) })
          .where('term', '=', book.term('status', row.status))
          .where('position', '=', position)
          .execute();
        changes.push(changeOf(ACTIONS[status], row.mark, factsOf(row), by));
        if (status === 'revoked') revoked.push({ time: changed_at, did: factsOf(row).issuer });
      }
    }
    await countDays(book, db, 'revoked', revoked);
    await (await prepareEntries(book, changes))(turn);
  }, within);
}
