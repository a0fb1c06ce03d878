import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compile } from '../src/expression.js';

// The oracle never reads an expression: each is generated with its value. Numbers and times are scaled integers.
const PLACES = 25;
const now = new Date('2030-01-01T00:00:00Z');
const wholes = fc.constantFrom('0', '1', '50', '9007199254740992', '9007199254740993');
const fractions = fc.constantFrom('', '0', '1', '10', '5', `${'0'.repeat(PLACES - 1)}1`);
const decimals = fc.tuple(fc.constantFrom('', '-'), wholes, fractions).map(([sign, whole, fraction]) => ({
  digits: `${sign}${whole}${fraction && '.'}${fraction}`,
  value: BigInt(sign + whole + fraction.padEnd(PLACES, '0')),
}));

/** `write` gives the text, and puts what it reads into the data. A `value` of `undefined` must be refused. */
const literal = (text, value) => ({ write: () => text, value });
const field = (content, value, wrap = (path) => path) =>
  fc.constantFrom(0, 1, 2).map((style) => ({
    value,
    write(data) {
      const name = `f${Object.keys(data).length}`;
      data[name] = [content, { 'a b': content }, [null, content]][style];
      return wrap([`$.${name}`, `$["${name}"]['a b']`, `$.${name}[1]`][style]);
    },
  }));
const numbers = fc.oneof(
  decimals.map(({ digits, value }) => literal(digits, value)),
  decimals.chain(({ digits, value }) => field(digits, value, (path) => `decimal(${path})`)),
  fc.integer({ min: -20, max: 20 }).chain((tenths) => field(tenths / 10, BigInt(tenths) * 10n ** BigInt(PLACES - 1))),
);
const dates = fc.oneof(
  fc.constantFrom(literal('now()', 0n), literal('date("2030-01-01")', 0n)),
  fc
    .tuple(fc.integer({ min: 0, max: 2 }), fc.integer({ min: -2, max: 2 }))
    .chain(([hour, zone]) =>
      field(
        `2030-01-01T0${hour}:00:00${zone < 0 ? '-' : '+'}0${Math.abs(zone)}:00`,
        BigInt(hour - zone),
        (path) => `date(${path})`,
      ),
    ),
);
const texts = fc
  .constantFrom('', '1', 'true', 'é', '//')
  .chain((text) => fc.oneof(fc.constant(literal(JSON.stringify(text), text)), field(text, text)));
const truths = fc.boolean().chain((truth) => fc.oneof(fc.constant(literal(`${truth}`, truth)), field(truth, truth)));
const unusable = fc.constantFrom(undefined, null, [], {}).chain((content) => field(content, undefined));

const ORDERS = { '<': (a, b) => a < b, '<=': (a, b) => a <= b, '>': (a, b) => a > b, '>=': (a, b) => a >= b };
const SAME = { '==': (a, b) => a === b, '===': (a, b) => a === b, '!=': (a, b) => a !== b, '!==': (a, b) => a !== b };
const LOGIC = { '&&': (a, b) => a && b, '||': (a, b) => a || b };
const REFUSED = (operators) => Object.fromEntries(Object.keys(operators).map((name) => [name, () => undefined]));
const join = (lefts, operators, rights) =>
  fc.tuple(lefts, fc.constantFrom(...Object.keys(operators)), rights).map(([left, operator, right]) => ({
    write: (data) => `(${left.write(data)} ${operator} ${right.write(data)})`,
    value: [left.value, right.value].includes(undefined) ? undefined : operators[operator](left.value, right.value),
  }));
const mistakes = fc.oneof(
  unusable,
  join(numbers, REFUSED({ ...ORDERS, ...SAME }), fc.oneof(texts, truths, dates, unusable)),
  join(texts, REFUSED(ORDERS), texts),
  join(fc.oneof(numbers, texts), REFUSED(LOGIC), truths),
);
const { condition } = fc.letrec((tie) => ({
  condition: fc.oneof(
    { maxDepth: 3 },
    { weight: 8, arbitrary: join(numbers, { ...ORDERS, ...SAME }, numbers) },
    { weight: 4, arbitrary: join(dates, { ...ORDERS, ...SAME }, dates) },
    { weight: 3, arbitrary: fc.oneof(truths, join(texts, SAME, texts)) },
    { weight: 1, arbitrary: mistakes },
    { weight: 12, arbitrary: join(tie('condition'), { ...LOGIC, ...SAME }, tie('condition')) },
    {
      weight: 3,
      arbitrary: tie('condition').map(({ write, value }) => ({
        write: (data) => `!${write(data)}`,
        value: value === undefined ? undefined : !value,
      })),
    },
  ),
}));

function answer(text: string, data) {
  try {
    return compile(text)({ data, now });
  } catch (error) {
    return error.code;
  }
}

it('an expression has the value that it was generated with', () => {
  fc.assert(
    fc.property(condition, ({ write, value }) => {
      const data = {};
      const text = write(data);
      fc.pre(text.length <= 1000);
      expect(answer(text, data), text).toBe(value ?? 'INVALID_INPUT');
    }),
  );
});

it('a damaged expression is refused, or is true or false', () => {
  const debris = fc.constantFrom(...'()[]!-.$\'"`/\\,;=?:{}\n0en'.split(''), '', '?.', '...', '=>', '__proto__');
  fc.assert(
    fc.property(condition, fc.nat(), fc.nat(3), debris, ({ write }, place, cut, added) => {
      const data = {};
      const text = write(data).slice(0, 990);
      const at = place % text.length;
      expect([true, false, 'INVALID_INPUT']).toContain(answer(text.slice(0, at) + added + text.slice(at + cut), data));
    }),
  );
});
