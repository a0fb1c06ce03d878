import { expect, it } from 'vitest';
import { compile } from '../src/expression.js';

const data = {
  site: { depth: 50 },
  wind: -2.5,
  list: [{ 'a b': true }],
  loss: '9007199254740993.10',
  at: '2030-01-01T01:00:00+01:00',
  none: null,
};
const run = (text: string) => compile(text)({ data, now: new Date('2031-01-01') });

it.each([
  ['$.site.depth >= 50 && $.wind < 30', true],
  ['$.site.depth > 50 || $.wind != -2.50', false],
  ['!$.list[0]["a b"]', false],
  ['decimal($.loss) == 9007199254740993.1', true],
  ['decimal($.loss) > 9007199254740993.09', true],
  ['$.site.depth >= 50.00000000000000000000000001', false],
  ['date($.at) == date("2030-01-01") && date($.at) < now()', true],
  ['$.loss === "9007199254740993.1"', false],
])('%s is %s', (text, answer) => expect(run(text)).toBe(answer));

it.each([
  ['true || $.site.height > 1', 'no field "$.site.height"'],
  ['$.constructor.name == "Object"', 'no field'],
  ['$.list.length == 1', 'no field'],
  ['$.loss > 5', '"$.loss" is text'],
  ['$.none != 5', '"$.none" must be'],
  ['$.wind', '"$.wind" must be true or false'],
  ['$.loss < $.at', 'no order'],
  ['date($.loss) < now()', '"$.loss" must be a date'],
])('%s names the field at fault', (text, message) => expect(() => run(text)).toThrow(message));

it.each([
  '',
  '$.a >',
  '$.a = 1',
  '$.a > 1; true',
  'process.exit()',
  'a.b > 1',
  '$[a] > 1',
  '$.a + 1 > 2',
  '1 < $.a < 3',
  '5',
  '$.a > 010',
  '$.a > "5"',
  'date("2030-02-30") < now()',
  '$.a ?? true',
  '$.a > 1 <!-- 2 && $.b',
  '$.a > 1 // && $.b',
  `${'!'.repeat(1000)}true`,
])('refuses %.40s before there is any data', (text) =>
  expect(() => compile(text)).toThrow(expect.objectContaining({ name: 'TrustWeaveError' })),
);
