import { TrustWeaveError, toList } from '@trustweave/core';
import { type Book, type BookServices, type Db, inParts } from './book.js';
import { type AuditRow, type Link, macOf, prepareEntries } from './chain.js';
import { emptyLog, erasePhotos, eraseReplies, findReplies, ifInUse } from './other-tables.js';
import { isNamedBy, type Person, parsePerson, recogniser } from './person.js';
import { deleteTerms, factsOf, personalOf, personalTerms, type Row } from './register.js';
import { match, rowsBefore } from './search.js';

/** How many of each were erased. */
export interface Erasure {
  readonly credentials: number;
  readonly auditEntries: number;
  readonly identities: number;
  /** Offers and presentation requests. */
  readonly requests: number;
  /** Answers that the server kept for an `Idempotency-Key`. */
  readonly replies: number;
}

/** The share of OpenID4VC. */
export interface FlowErasure {
  identityIdOf(key: NonNullable<Person['identity']>): Promise<string | undefined>;
  findTraces(person: {
    readonly identityId: string | undefined;
    isIn(json: string): boolean;
    isNamedBy(identifier: string): boolean;
  }): Promise<Record<'identityIds' | 'requestIds' | 'credentialIds', readonly string[]>>;
  eraseRequests(ids: readonly string[]): Promise<void>;
  eraseIdentities(ids: readonly string[]): Promise<void>;
}

const MAX_CREDENTIALS = 10_000;

async function findRows(book: Book | undefined, queries: readonly object[], found: Map<number, Row>): Promise<void> {
  for (const query of queries) {
    if (!book) return;
    const { matches } = await match(book, query);
    for (const row of await rowsBefore(book, matches, Number.MAX_SAFE_INTEGER, MAX_CREDENTIALS + 1))
      found.set(row.position, row);
    if (found.size > MAX_CREDENTIALS)
      throw new TrustWeaveError(
        'LIMIT_EXCEEDED',
        `Over ${MAX_CREDENTIALS} credentials match, which is not one person.`,
      );
  }
}

/** Another DID may have used the id of one of `rows` for somebody else, whose entries stay. */
async function entriesAbout(book: Book, db: Db, others: readonly string[], rows: readonly Row[]): Promise<AuditRow[]> {
  const facts = rows.map(factsOf);
  const ids = [...others, ...rows.map(({ mark }, at) => facts[at]?.id ?? mark)];
  const issuersOf = new Map<string | undefined, (string | undefined)[]>();
  for (const { id, issuer } of facts) if (id) issuersOf.set(id, [...(issuersOf.get(id) ?? []), issuer]);
  const entries: AuditRow[] = [];
  const erasable = db.selectFrom('tw_audit').selectAll().where('personal', 'is not', null);
  for (const part of inParts([...new Set(ids)]))
    entries.push(
      ...(await erasable
        .where(
          'target',
          'in',
          part.map((id) => book.term('id', id)),
        )
        .execute()),
    );
  return entries.filter((row) => {
    const { credentialId, issuer }: Link = JSON.parse(row.entry);
    return issuersOf.get(credentialId)?.includes(issuer) ?? true;
  });
}

/** An entry's hash covers only a digest of what goes, so the chain still holds. It needs the lock. */
export async function eraseEntries(book: Book, db: Db, ids: readonly string[], rows: readonly Row[]): Promise<number> {
  const entries = await entriesAbout(book, db, ids, rows);
  for (const row of entries) {
    const erased = { personal: null, target: 'credentialId' in JSON.parse(row.entry) ? row.target : null };
    // An entry that somebody changed must not come out of this looking sound.
    const mac = row.mac === macOf(book, row) ? macOf(book, { ...row, ...erased }) : '';
    await db
      .updateTable('tw_audit')
      .set({ ...erased, mac })
      .where('sequence', '=', row.sequence)
      .execute();
  }
  return entries.length;
}

/**
 * What leads to the rest goes last, so that a repeat finishes a run that failed: the register's personal values, and
 * after them the identities.
 */
export async function erase(
  book: Book | undefined,
  services: BookServices,
  flows: FlowErasure,
  request: unknown,
): Promise<Erasure> {
  const person = parsePerson(request);
  const { subjectId, credentialId, claim, identity, reason } = person;
  const { storage } = services;
  if (!book && (await ifInUse(storage, 'records')))
    throw new TrustWeaveError(
      'UNSUPPORTED_OPERATION',
      'This database has a register or an audit trail. To erase from it, build with it.',
    );

  const rows = new Map<number, Row>();
  const ids = new Set([...toList(subjectId), ...toList(credentialId)]);
  const queries = [
    subjectId && { subjectId },
    credentialId && { id: credentialId },
    book?.issued && claim[0] && { claim: Object.fromEntries(claim) },
  ];
  await findRows(
    book,
    queries.flatMap((query) => query || []),
    rows,
  );
  for (const row of rows.values()) for (const id of toList(factsOf(row).id)) ids.add(id);

  const identityId = identity && (await flows.identityIdOf(identity));
  const traces = await flows.findTraces({
    identityId,
    isIn: recogniser(person, ids),
    isNamedBy: (name) => isNamedBy(person, name),
  });
  await findRows(
    book,
    traces.credentialIds.filter((id) => !ids.has(id)).map((id) => ({ id })),
    rows,
  );
  const targets = [...ids, ...traces.credentialIds];
  const personal = new Map<Row, Awaited<ReturnType<typeof personalOf>>>();
  for (const row of rows.values())
    if (book && (row.personal ?? row.reason)) personal.set(row, await personalOf(book, row));
  const unnamed = [...personal].flatMap(([row, values]) => (factsOf(row).id ? [] : (values?.subjectIds ?? [])));
  const replies = await findReplies(services, recogniser(person, [...targets, ...unnamed]));

  const counts = {
    credentials: personal.size,
    auditEntries: book ? (await entriesAbout(book, book.db, targets, [...rows.values()])).length : 0,
    identities: traces.identityIds.length,
    requests: traces.requestIds.length,
    replies: replies.length,
  };
  if (person.dryRun) return counts;

  await eraseReplies(storage, replies);
  await flows.eraseRequests(traces.requestIds);
  await erasePhotos(storage, traces.identityIds);
  await book?.write(async (turn) => {
    const { db } = turn;
    for (const [{ position }, values] of personal) {
      await deleteTerms(db, position, personalTerms(book, values));
      await db
        .updateTable('tw_issued')
        .set({ personal: null, reason: null })
        .where('position', '=', position)
        .execute();
    }
    await eraseEntries(book, db, targets, [...rows.values()]);
    const by = book.attribution();
    await (
      await prepareEntries(book, [{ action: 'person.erased', ...by, reason: reason ?? by.reason, details: counts }])
    )(turn);
  });
  await flows.eraseIdentities(traces.identityIds);
  await emptyLog(storage);
  return counts;
}
