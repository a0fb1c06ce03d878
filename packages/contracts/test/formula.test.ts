import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compileFormula } from '../src/formula.js';

const data = { depth: 42.5, tiny: 1e-7, loss: '9007199254740993.10', site: { rates: [0.1, 0.2] }, zero: 0, ok: true };
const run = (text: string, places = 2) => compileFormula(text)(data, places);

it.each([
  ['min(50000, ($.depth - 20) * 1000)', '22500.00'],
  ['max(0, 20 - $.depth, -1)', '0.00'],
  ['$.site.rates[0] + $.site.rates[1]', '0.30'],
  ['100 / 3 * 3', '100.00'],
  ['1 / 3 * 0.015 * 5', '0.02'],
  ['2 + 3 * 4 - -1', '15.00'],
  ['-6 / -4', '1.50'],
  ['decimal($.loss) + 0.01', '9007199254740993.11'],
  ['$.tiny * 10000000', '1.00'],
  ['0.125', '0.12'],
  ['0.135', '0.14'],
  ['0.12500000000000000000000000001', '0.13'],
  ['round($.depth) + round(43.5) + round(1.25, 1)', '87.20'],
  ['10 + round(-2.5)', '8.00'],
])('%s is %s', (text, value) => expect(run(text)).toBe(value));

it('rounds to the places of the currency', () => {
  expect([0, 3].map((places) => run('$.depth / 17', places))).toEqual(['2', '2.500']);
});

it.each([
  ['1 / $.zero', 'divides by zero'],
  ['-0.001', 'negative'],
  ['$.missing', '$.missing'],
  ['$.loss * 2', 'decimal('],
  ['$.ok + 1', 'must be a number'],
  [`1${'0'.repeat(40)}`, '40 digits'],
])('%s pays nothing', (text, message) => expect(() => run(text)).toThrow(message));

it.each([
  '2 ** 8',
  '5 % 2',
  '1e3',
  '010',
  '"5"',
  '$.a > 1',
  'min(1)',
  'round(1, $.n)',
  'round(1, 31)',
  'now()',
  '1 // 2',
  'min(...$.a, 1)',
  'constructor(1)',
])('%s is refused before there is data', (text) =>
  expect(() => compileFormula(text)).toThrow(expect.objectContaining({ code: 'INVALID_INPUT' })),
);

it('agrees with decimal.js on a quotient rounded half to even', () => {
  const Precise = Decimal.clone({ precision: 80 });
  const property = fc.property(
    fc.nat(10_000),
    fc.nat(10_000),
    fc.integer({ min: 1, max: 64 }),
    fc.nat(4),
    (a, b, c, places) => {
      const expected = new Precise(a).div(100).times(b).div(c).toFixed(places, Decimal.ROUND_HALF_EVEN);
      expect(run(`${a} / 100 * ${b} / ${c}`, places)).toBe(expected);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
