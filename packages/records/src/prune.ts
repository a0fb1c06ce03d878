import { parseInput, TrustWeaveError } from '@trustweave/core';
import * as v from 'valibot';
import type { Book, BookServices } from './book.js';
import { prepareEntries } from './chain.js';
import { eraseEntries } from './erase.js';
import { optionalTime } from './options.js';
import { deleteExpired, ifInUse } from './other-tables.js';
import { deleteTerms, factsOf, lastingTerms, personalOf, personalTerms, rowsBy } from './register.js';

export interface PruneRequest {
  /** Also takes the credentials that expired before this time out of the register. Their statuses stay. */
  readonly expiredBefore?: Date | string | undefined;
}

/** How many of each were removed. */
export interface Pruned {
  readonly credentials: number;
  /** Offers and presentation requests that had expired with their claims still stored. */
  readonly requests: number;
  readonly replies: number;
  readonly inboxMessages: number;
  /** What a holder kept, to ask again for a deferred credential. */
  readonly deferrals: number;
}

const ROWS_IN_TRANSACTION = 200;

async function pruneRegister(book: Book, before: number): Promise<number> {
  const expired = book.db.selectFrom('tw_issued').select('position').where('valid_until', '<', before);
  for (let count = 0, last = 0; ; ) {
    const found = await expired.where('position', '>', last).orderBy('position').limit(ROWS_IN_TRANSACTION).execute();
    const positions = found.map(({ position }) => position);
    if (positions.length === 0) return count;
    last = Math.max(...positions);
    count += await book.write(async (turn) => {
      const { db } = turn;
      const rows = await rowsBy(db, 'position', positions);
      const personal = await Promise.all(rows.map((row) => personalOf(book, row)));
      for (const [at, row] of rows.entries())
        await deleteTerms(db, row.position, [
          ...lastingTerms(book, factsOf(row), row.status),
          ...personalTerms(book, personal[at]),
        ]);
      await db.deleteFrom('tw_issued').where('position', 'in', positions).execute();
      // Nothing would lead from a person to these entries any more.
      await eraseEntries(book, db, [], rows);
      const details = { credentials: rows.length, expiredBefore: new Date(before).toISOString() };
      await (await prepareEntries(book, [{ action: 'register.pruned', ...book.attribution(), details }]))(turn);
      return rows.length;
    });
  }
}

export async function prune(
  book: Book | undefined,
  services: BookServices,
  endExpiredRequests: () => Promise<number>,
  request: unknown,
): Promise<Pruned> {
  const { expiredBefore } = parseInput(
    v.strictObject({ expiredBefore: optionalTime }),
    request ?? {},
    'The request to prune',
  );
  if (expiredBefore !== undefined && !book?.issued)
    throw new TrustWeaveError('UNSUPPORTED_OPERATION', 'There is no register to take expired credentials out of.');
  if (expiredBefore !== undefined && expiredBefore > services.clock().getTime())
    throw new TrustWeaveError(
      'INVALID_INPUT',
      'The time is in the future, and would remove credentials that are valid.',
    );
  return {
    credentials: book && expiredBefore !== undefined ? await pruneRegister(book, expiredBefore) : 0,
    requests: (await ifInUse(services.storage, 'openid4vc')) ? await endExpiredRequests() : 0,
    replies: await deleteExpired(services, 'replies'),
    inboxMessages: await deleteExpired(services, 'inboxMessages'),
    deferrals: await deleteExpired(services, 'deferrals'),
  };
}
