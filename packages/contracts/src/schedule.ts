// A cron expression names times on a wall clock. They are walked with no zone, and each is then given its instant.
import { TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import { CronExpressionParser } from 'cron-parser';
import type { Agreement, Schedule } from './terms.js';

const HOUR = 3_600_000;
/** A clock is taken to move by at most this at once, and not twice within two of these. */
const DAY = 24 * HOUR;

/** The first occurrence after `last`, or the first of all, unless the contract expires before it. */
export function nextOccurrence(
  { cronExpression, timezone = 'UTC' }: Schedule,
  { effectiveDate, expirationDate }: Agreement,
  last: string | undefined,
): string | undefined {
  // The parser pads a short expression, and picks at random for H, so two instances could disagree.
  const fields = cronExpression.trim().split(/\s+/);
  if (![5, 6].includes(fields.length) || /(?<![a-z])H/i.test(cronExpression))
    throw new TrustWeaveError('INVALID_INPUT', '"cronExpression" must have five or six fields, and no H.');
  try {
    const offsetAt = offsetsOf(timezone);
    const firstFrom = occurrencesOf(cronExpression, offsetAt);
    // A history of the first revision has the times of the second hour of a two-hour gap an hour early.
    const isEarly = (time: number) => offsetAt(time) - offsetAt(time - HOUR) === 2 * HOUR && firstFrom(time) !== time;
    const after = (time: number) => time + 1 + (isEarly(time) ? HOUR : 0);
    const next = firstFrom(last ? after(Date.parse(last)) : Date.parse(effectiveDate));
    return expirationDate && next >= Date.parse(expirationDate) ? undefined : new Date(next).toISOString();
  } catch (error) {
    throw toTrustWeaveError(error, 'INVALID_INPUT', 'The schedule cannot be followed');
  }
}

/**
 * A time that is skipped or repeated is read with the offset from before the change, as in iCalendar and Temporal.
 * A schedule for every hour counts the hours that pass, so it runs at both of a repeat and once where two times meet.
 */
function occurrencesOf(cronExpression: string, offsetAt: (time: number) => number): (from: number) => number {
  const wallTimes = CronExpressionParser.parse(cronExpression, { tz: 'UTC' });
  const isHourly = wallTimes.fields.hour.values.length === 24;
  function firstUnder(offset: number, from: number): number {
    wallTimes.reset(new Date(from + offset - 1));
    return wallTimes.next().getTime() - offset;
  }

  function firstNear(from: number): number {
    const [before, after] = [offsetAt(from - DAY - 1), offsetAt(from + DAY)];
    if (before === after) return firstUnder(after, from);
    const change = firstWhere((time) => offsetAt(time) === after, from - DAY - 1, from + DAY);
    const [skipped, repeated] = [Math.max(0, after - before), isHourly ? 0 : Math.max(0, before - after)];
    // An outcome's id is made from its instant, so a skipped time that lands on another comes a millisecond later.
    const apart = (time: number) => (!isHourly && time >= change && firstUnder(after, time) === time ? time + 1 : time);
    const underOldOffset = [from - 1, from]
      .map((start) => firstUnder(before, start))
      .filter((time) => time < change + skipped)
      .map(apart)
      .filter((time) => time >= from);
    return Math.min(...underOldOffset, firstUnder(after, Math.max(from, change + repeated)));
  }

  return (start) => {
    // The offsets are known for a day ahead. What lies further is looked at again from nearer by.
    for (let from = start; ; ) {
      const next = firstNear(from);
      if (next < from + DAY) return next;
      from = Math.max(from + DAY, next - 2 * DAY);
    }
  };
}

/** How many milliseconds the zone's clocks are ahead of UTC at an instant. */
function offsetsOf(timeZone: string): (time: number) => number {
  const format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  return (time) => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT([+−-])(\d+):(\d+)(?::(\d+))?$/.exec(format.format(time)) ?? [];
    return (sign === '+' ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
  };
}

function firstWhere(holds: (time: number) => boolean, low: number, high: number): number {
  if (high - low <= 1) return high;
  const middle = Math.floor((low + high) / 2);
  return holds(middle) ? firstWhere(holds, low, middle) : firstWhere(holds, middle, high);
}
