import { types } from 'node:util';
import { quote, TrustWeaveError } from './errors.js';

export type Clock = () => Date;

/** An invalid `Date` is neither before nor after anything, so it would pass every check of a date. */
export function checkedClock(clock: Clock): Clock {
  return () => {
    const now: unknown = clock();
    if (types.isDate(now) && !Number.isNaN(now.getTime())) return now;
    throw new TrustWeaveError('INTERNAL_ERROR', 'The function given to .clock() must return a valid Date.');
  };
}

/** A length of time. Years and months follow the UTC calendar. */
export interface Duration {
  readonly years?: number;
  readonly months?: number;
  readonly weeks?: number;
  readonly days?: number;
  readonly hours?: number;
  readonly minutes?: number;
  readonly seconds?: number;
}

const DATE_TIME =
  /^(-?\d{4,6})-(\d\d)-(\d\d)T(?:([01]\d|2[0-3]):([0-5]\d):([0-5]\d)(?:\.(\d+))?|24:00:00(?:\.0+)?)(?:Z|([+-])(0\d|1[0-4]):([0-5]\d))?$/;

const USUAL_DATE_TIME = /^\d{4}-\d\d-\d\dT(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\dZ$/;

/** Reads an XML Schema dateTime. Without a zone it is UTC, as section 5.8 of the data model 2.0 says. */
export function parseDateTime(text: unknown, what: string): Date {
  // The usual spelling. `Date.parse` lets 30 February run over into March, so the day is compared.
  const usual = typeof text === 'string' && USUAL_DATE_TIME.test(text) ? new Date(text) : undefined;
  if (usual && usual.getUTCDate() === Number((text as string).slice(8, 10))) return usual;
  const parts = typeof text === 'string' ? DATE_TIME.exec(text) : null;
  if (parts) {
    const [, year, month, day, hour = 24, minute = 0, second = 0, fraction = '', sign, zoneHour = 0, zoneMinute = 0] =
      parts;
    const date = new Date(0);
    date.setUTCFullYear(Number(year), Number(month) - 1, Number(day));
    const dayExists = date.getUTCMonth() === Number(month) - 1;
    const offset = (sign === '-' ? -1 : 1) * (Number(zoneHour) * 60 + Number(zoneMinute));
    const milliseconds = Number(fraction.slice(0, 3).padEnd(3, '0'));
    date.setUTCHours(Number(hour), Number(minute) - offset, Number(second), milliseconds);
    if (dayExists && !Number.isNaN(date.getTime())) return date;
  }
  throw new TrustWeaveError(
    'INVALID_INPUT',
    `${what} must be a date and time such as "2030-01-31T12:00:00Z", not ${quote(text)}.`,
  );
}

/** Reads a time that a caller gave: a `Date`, ISO text with a zone, or a day, which means its start in UTC. */
export function toDate(value: Date | string, what: string): Date {
  if (value instanceof Date) {
    if (Number.isNaN(value.getTime())) throw new TrustWeaveError('INVALID_INPUT', `${what} is an invalid Date.`);
    return new Date(value);
  }
  const date = parseDateTime(/^\d{4}-\d\d-\d\d$/.test(value) ? `${value}T00:00:00Z` : value, what);
  if (/T[\d:.]+$/.test(value)) {
    throw new TrustWeaveError('INVALID_INPUT', `${what} has no time zone. Add "Z" or an offset to ${quote(value)}.`);
  }
  return date;
}

export function formatDateTime(date: Date): string {
  const year = date.getUTCFullYear();
  // `toISOString` takes several times as long as this, and a credential has several dates.
  if (!(year >= 1000 && year <= 9999) || date.getUTCMilliseconds() > 0) return date.toISOString().replace('.000Z', 'Z');
  const two = (part: number) => (part < 10 ? `0${part}` : part);
  const day = `${year}-${two(date.getUTCMonth() + 1)}-${two(date.getUTCDate())}`;
  return `${day}T${two(date.getUTCHours())}:${two(date.getUTCMinutes())}:${two(date.getUTCSeconds())}Z`;
}

export function toEpochSeconds(date: Date): number {
  return Math.floor(date.getTime() / 1000);
}

export function addDuration(start: Date, duration: Duration): Date {
  const { years = 0, months = 0, weeks = 0, days = 0, hours = 0, minutes = 0, seconds = 0 } = duration;
  const end = new Date(start);
  end.setUTCMonth(end.getUTCMonth() + years * 12 + months);
  // A month after 31 January is the end of February, not early March.
  if (end.getUTCDate() !== start.getUTCDate()) end.setUTCDate(0);
  const totalSeconds = (((weeks * 7 + days) * 24 + hours) * 60 + minutes) * 60 + seconds;
  return toDate(new Date(end.getTime() + totalSeconds * 1000), 'The end of the duration');
}
