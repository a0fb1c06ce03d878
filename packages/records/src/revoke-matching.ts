import { parseInput, TrustWeaveError } from '@trustweave/core';
import type { StatusLists } from '@trustweave/status/internal';
import * as v from 'valibot';
import type { Book } from './book.js';
import { parseAttribution } from './options.js';
import { type Facts, factsOf } from './register.js';
import { match, rowsBefore, tally } from './search.js';

export interface RevokedMatches {
  readonly revoked: number;
  readonly alreadyRevoked: number;
  /** Issued without a status, and so still valid. */
  readonly notRevocable: number;
}

const ROWS_IN_TRANSACTION = 200;
const optionsSchema = v.looseObject({ count: v.pipe(v.number(), v.safeInteger(), v.minValue(0)) });

export async function revokeMatching(
  book: Book,
  status: StatusLists,
  query: unknown,
  options: unknown,
  announce: (facts: Facts) => void,
): Promise<RevokedMatches> {
  const expected = parseInput(optionsSchema, options ?? {}, 'The options').count;
  const by = parseAttribution(options);
  const { matches, isNarrowed } = await match(book, query);
  if (!isNarrowed)
    throw new TrustWeaveError('INVALID_INPUT', 'The query has no condition, and would revoke everything.');
  const { count, newest } = await tally(matches);
  if (count !== expected)
    throw new TrustWeaveError('CONFLICT', `The query matches ${count}, not ${expected}. Nothing was revoked.`);

  const done = { revoked: 0, alreadyRevoked: 0, notRevocable: 0 };
  // Revoking one of a wallet's batch revokes the others, which later pages may then find revoked, or not find.
  for (let before: number | undefined = newest + 1; before !== undefined; ) {
    const rows = await rowsBefore(book, matches, before, ROWS_IN_TRANSACTION);
    const revocable = rows.filter((row) => factsOf(row).revocable);
    await book.as(by, () => status.revokeSlots(revocable.map(({ mark }) => mark)));
    const changed = revocable.filter((row) => row.status !== 'revoked');
    for (const row of changed) announce(factsOf(row));
    done.revoked += changed.length;
    done.alreadyRevoked += revocable.length - changed.length;
    done.notRevocable += rows.length - revocable.length;
    before = rows.at(-1)?.position;
  }
  return done;
}
