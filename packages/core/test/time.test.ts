import fc from 'fast-check';
import { expect, it } from 'vitest';
import { addDuration, formatDateTime, parseDateTime } from '../src/index.js';
import { toDate } from '../src/internal.js';

it.each([
  ['2030-01-01T01:30:00+01:30', '2030-01-01T00:00:00Z'],
  ['2030-01-01T00:00:00-14:00', '2030-01-01T14:00:00Z'],
  ['2030-12-31T24:00:00Z', '2031-01-01T00:00:00Z'],
  ['2028-02-29T00:00:00.123456', '2028-02-29T00:00:00.123Z'],
  ['0099-01-01T00:00:00Z', '0099-01-01T00:00:00Z'],
])('reads %s as %s', (text, utc) => expect(formatDateTime(parseDateTime(text, 'It'))).toBe(utc));

it.each(['2030-02-29T00:00:00Z', '2030-13-01T00:00:00Z', '2030-01-01T24:00:01Z', '2030-01-01', 'soon', 0, null])(
  'refuses %s as a date and time',
  (text) => expect(() => parseDateTime(text, 'It')).toThrow(/must be a date and time/),
);

it('writes a time as the platform does, without an empty fraction', () => {
  const seconds = fc.integer({ min: -70e9, max: 300e9 });
  fc.assert(
    fc.property(seconds, fc.constantFrom(0, 0, 250), (second, milliseconds) => {
      const date = new Date(second * 1000 + milliseconds);
      expect(formatDateTime(date)).toBe(date.toISOString().replace('.000', ''));
    }),
  );
});

it('takes a day from a caller, but never guesses a zone', () => {
  expect(toDate('2030-01-02', 'It')).toEqual(new Date('2030-01-02T00:00:00Z'));
  expect(() => toDate('2030-01-02T00:00:00', 'It')).toThrow(/no time zone/);
  expect(() => toDate(new Date(Number.NaN), 'It')).toThrow(/invalid Date/);
});

it.each([
  ['2030-01-31', { months: 1 }, '2030-02-28T00:00:00Z'],
  ['2028-02-29', { years: 1 }, '2029-02-28T00:00:00Z'],
  ['2030-01-01', { weeks: 1, days: 1, hours: 1, minutes: 1, seconds: 1 }, '2030-01-09T01:01:01Z'],
])('%s plus %o is %s', (start, duration, end) => {
  expect(addDuration(new Date(start), duration)).toEqual(new Date(end));
});
