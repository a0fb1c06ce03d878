import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FIRST_REVISION } from '../src/first-revision.js';
import { nextOccurrence } from '../src/schedule.js';

// The oracle parses no cron and asks for no offset: it watches a wall clock tick, a quarter of an hour at a time.
const TICK = 900_000;
const DAY = 86_400_000;
const iso = (time: number) => new Date(time).toISOString();

function clockOf(timeZone: string) {
  const format = new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'medium' });
  return (time: number) => Date.parse(`${format.format(time).replace(' ', 'T')}Z`);
}

function watch(zone: string, { minutes, hours, weekdays }, from: number, to: number): string[] {
  const clock = clockOf(zone);
  const isNamed = (wall: number, date = new Date(wall)) =>
    minutes.includes(date.getUTCMinutes()) && hours.includes(date.getUTCHours()) && weekdays.includes(date.getUTCDay());
  const isHourly = hours.length === 24;
  const due: number[] = [];
  const start = Math.floor(from / DAY) * DAY - 2 * DAY;
  for (let time = start, latest = clock(time - TICK); time < to; time += TICK) {
    const wall = clock(time);
    for (let missed = latest + TICK; missed < wall; missed += TICK)
      if (isNamed(missed)) due.push(time + missed - latest - TICK);
    if (isNamed(wall) && (isHourly || wall > latest)) due.push(due.includes(time) && !isHourly ? time + 1 : time);
    latest = Math.max(latest, wall);
  }
  return [...new Set(due)]
    .filter((time) => time >= from && time < to)
    .map(iso)
    .sort();
}

function walk(next, cronExpression: string, timezone: string, from: number, to: number, last?: string): string[] {
  const after = (time) =>
    next({ cronExpression, timezone }, { effectiveDate: iso(from), expirationDate: iso(to) }, time);
  const times = [];
  for (let time = after(last); time; time = after(time)) times.push(time);
  return times;
}

/** The first day of the year, from `day` on, on which the zone's clocks move. Without one, that day. */
function changeDay(zone: string, year: number, day: number): number {
  const clock = clockOf(zone);
  const days = Array.from({ length: 366 }, (_, at) => Date.UTC(year, 0, 1 + ((day + at) % 366)));
  return days.find((time) => clock(time + DAY) - clock(time) !== DAY) ?? days[0];
}

const ODD_YEARS = [
  ['America/Havana', 2027], // at midnight
  ['America/Santiago', 2027],
  ['America/Nuuk', 2027],
  ['America/St_Johns', 2005], // at a minute past it
  ['America/New_York', 2027],
  ['Australia/Lord_Howe', 2027], // by half an hour
  ['Pacific/Chatham', 2027], // at 02:45
  ['Asia/Kathmandu', 1985], // by a quarter
  ['Antarctica/Troll', 2027], // by two hours
  ['Antarctica/Casey', 2018], // by three
  ['Pacific/Apia', 2011], // by a day
  ['Pacific/Fakaofo', 2011],
  ['Pacific/Kwajalein', 1969], // back by 23 hours
];
const upTo = (count: number) => Array.from({ length: count }, (_, at) => at);
const some = (values: number[]) => fc.subarray(values, { minLength: 1 });
const cases = fc
  .record({
    place: fc.oneof(
      fc.constantFrom(...ODD_YEARS),
      fc.tuple(fc.constantFrom(...Intl.supportedValuesOf('timeZone')), fc.integer({ min: 1990, max: 2040 })),
    ),
    day: fc.noBias(fc.nat(365)),
    lead: fc.oneof(
      fc.integer({ min: -96, max: 900 }).map((ticks) => ticks * TICK),
      fc.noBias(fc.integer({ min: -DAY, max: DAY })),
    ),
    minutes: some([0, 15, 30, 45]),
    hours: fc.oneof(some([0, 1, 2, 3, 4, 12, 23]), some([0, 1, 2, 3]), some(upTo(24)), fc.constant(upTo(24))),
    weekdays: fc.oneof(fc.constant(upTo(7)), some(upTo(7))),
  })
  .map(({ place: [zone, year], day, lead, ...fields }) => {
    const change = changeDay(zone, year, day);
    const cron = `${fields.minutes} ${fields.hours} * * ${fields.weekdays}`;
    return { zone, fields, cron, from: change - lead, to: change + 3 * DAY };
  });

it('gives the occurrences that a watcher of the wall clock sees, in any zone and around any change', () => {
  fc.assert(
    fc.property(cases, ({ zone, fields, cron, from, to }) => {
      expect(walk(nextOccurrence, cron, zone, from, to)).toEqual(watch(zone, fields, from, to));
    }),
  );
});

it('pays nothing twice when it goes on from any occurrence of the first revision', () => {
  const property = fc.property(cases, ({ zone, fields, cron, from, to }) => {
    const start = Math.max(from, to - 4 * DAY) - DAY;
    const all = watch(zone, fields, start, to);
    const clock = clockOf(zone);
    // The first revision itself ran a time twice where clocks went back by more than two hours.
    const paid = new Set();
    for (const last of walk(FIRST_REVISION.nextOccurrence, cron, zone, start, to)) {
      paid.add(fields.hours.length === 24 ? last : clock(Date.parse(last)));
      const [schedule, terms] = [{ cronExpression: cron, timezone: zone }, { effectiveDate: iso(start) }];
      const next = nextOccurrence(schedule, terms, last);
      if (next < iso(to)) expect(all.indexOf(next), last).toBeGreaterThanOrEqual(paid.size);
    }
  });
  fc.assert(property, { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 4) });
});

it.each([
  [
    'Pacific/Apia',
    '0 12 * * *',
    '2011-12-29',
    '2012-01-01',
    ['12-29T22:00:00.000', '12-30T22:00:00.000', '12-30T22:00:00.001', '12-31T22:00:00.000'],
  ],
  ['America/New_York', '0 2,3 * * *', '2027-03-14', '2027-03-15', ['03-14T07:00:00.000', '03-14T07:00:00.001']],
  ['America/New_York', '10 30 2 14 3 *', '2026-06-01', '2028-01-01', ['03-14T07:30:10.000']],
  ['America/Havana', '0 0 * * *', '2027-11-07', '2027-11-09', ['11-07T04:00:00.000', '11-08T05:00:00.000']],
  ['Australia/Sydney', '0 0 L 2 *', '2027-07-01', '2029-01-01', ['02-28T13:00:00.000']],
])('in %s, %s from %s', (zone, cron, from, to, times) => {
  expect(walk(nextOccurrence, cron, zone, Date.parse(from), Date.parse(to)).map((time) => time.slice(5, -1))).toEqual(
    times,
  );
});
