// Totals by day, kept as the register is written, so that neither a chart nor a search by date reads all its rows.
import { parseInput } from '@trustweave/core';
import * as v from 'valibot';
import type { Book, Db } from './book.js';
import { optionalIssuers, optionalTime } from './options.js';

export interface DayCount {
  /** In UTC, such as `2030-01-31`. */
  readonly day: string;
  readonly issued: number;
  readonly revoked: number;
}

export interface DayEvent {
  readonly time: number;
  readonly did: string;
  /** Of a new row. They come in rising order. */
  readonly position?: number | undefined;
}

const DAY_MS = 86_400_000;

/** It needs the lock. */
export async function countDays(
  book: Book,
  db: Db,
  kind: 'issued' | 'revoked',
  events: readonly DayEvent[],
): Promise<void> {
  const tallies = new Map<string, { day: number; did: string; count: number; low?: number; high?: number }>();
  for (const { time, did, position } of events) {
    const day = Math.floor(time / DAY_MS);
    const { count = 0, low = position } = tallies.get(day + did) ?? {};
    tallies.set(day + did, { day, did, count: count + 1, low, high: position });
  }
  for (const { day, did, count, low, high } of tallies.values()) {
    const issuer = book.term('issuer', did);
    const stored = await db
      .selectFrom('tw_issued_days')
      .selectAll()
      .where('day', '=', day)
      .where('issuer', '=', issuer)
      .executeTakeFirst();
    const values = { [kind]: (stored?.[kind] ?? 0) + count, low: stored?.low ?? low, high };
    if (stored)
      await db.updateTable('tw_issued_days').set(values).where('day', '=', day).where('issuer', '=', issuer).execute();
    else
      await db
        .insertInto('tw_issued_days')
        .values({ day, issuer, issued: 0, revoked: 0, ...values })
        .execute();
  }
}

/** Every day that the period touches. */
const daysIn = ({ db }: Book, from = Number.MIN_SAFE_INTEGER, until = Number.MAX_SAFE_INTEGER) =>
  db
    .selectFrom('tw_issued_days')
    .where('day', '>=', Math.floor(from / DAY_MS))
    .where('day', '<', Math.ceil(until / DAY_MS));

/** No credential of the period lies outside these. Both are 0 where it has none. */
export async function positionsIn(book: Book, from: number, until: number): Promise<{ low: number; high: number }> {
  const { low, high } = await daysIn(book, from, until)
    .select(({ fn }) => [fn.min('low').as('low'), fn.max('high').as('high')])
    .executeTakeFirstOrThrow();
  return { low: Number(low), high: Number(high) };
}

const querySchema = v.strictObject({ from: optionalTime, until: optionalTime, issuer: optionalIssuers });

export async function countByDay(book: Book, input: unknown): Promise<DayCount[]> {
  const { from, until, issuer } = parseInput(querySchema, input ?? {}, 'The query');
  let days = daysIn(book, from, until);
  if (issuer) days = days.where('issuer', 'in', ['', ...issuer.map((did) => book.term('issuer', did))]);
  const rows = await days
    .select(({ fn }) => ['day', fn.sum('issued').as('issued'), fn.sum('revoked').as('revoked')])
    .groupBy('day')
    .orderBy('day')
    .execute();
  return rows.map(({ day, issued, revoked }) => ({
    day: new Date(day * DAY_MS).toISOString().replace(/T.*/, ''),
    issued: Number(issued),
    revoked: Number(revoked),
  }));
}
