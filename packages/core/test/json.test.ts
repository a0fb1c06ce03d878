import { describe, expect, it } from 'vitest';
import { canonicalJson, copyJson, parseJson } from '../src/index.js';
import { DEFAULT_LIMITS, parseLimits } from '../src/internal.js';

const parse = (text: string, limits = DEFAULT_LIMITS) => parseJson(text, 'It', limits);
const copy = (value: unknown, limits = DEFAULT_LIMITS) => copyJson(value, 'It', limits);
const coded = (code: string) => expect.objectContaining({ code });
const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);

describe('parseJson', () => {
  it.each([
    '{"a":1,"a":2}',
    '{"a":{"b":1},"\\u0061":2}',
    '{"\\u005f_proto__":1}',
    '"\\ud800"',
    '9007199254740993',
    '-9007199254740993.0',
    '9.007199254740993e15',
    '1e999',
    '{"a":"',
    '',
  ])('refuses %s', (text) => expect(() => parse(text)).toThrow(coded('INVALID_INPUT')));

  it.each(['[{"a":"\\\\"},{"a":"\\":"}]', '9007199254740992.0', '6.02e23', '1E30', '333333333.33333329'])(
    'accepts %s',
    (text) => expect(parse(text)).toEqual(JSON.parse(text)),
  );

  it('keeps the text out of its message', () => {
    expect(() => parse('{"key": secret}')).toThrow(/^It is not well-formed JSON( at position \d+)?\.$/);
  });

  it('bounds depth, and size in bytes', () => {
    expect(parse(nested(64))).toHaveLength(1);
    expect(() => parse(nested(65))).toThrow(coded('LIMIT_EXCEEDED'));
    expect(() => parse('"ééé"', parseLimits({ maxBytes: 7 }))).toThrow(coded('LIMIT_EXCEEDED'));
  });
});

describe('copyJson', () => {
  it('detaches the copy, writes dates as text and leaves out undefined members', () => {
    const original = { list: [1], at: new Date(0), gone: undefined };
    const copied = copy(original);
    original.list.push(2);
    expect(copied).toStrictEqual({ list: [1], at: '1970-01-01T00:00:00.000Z' });
  });

  it.each([Number.NaN, 1n, new Map(), new Date(Number.NaN), () => 1, [undefined], '\ud800'].map((value) => [value]))(
    'refuses %s and says where',
    (value) => expect(() => copy({ claim: value })).toThrow(/at "claim/),
  );

  it('stops at a cycle and at shared parts that multiply', () => {
    const cycle: unknown[] = [];
    cycle.push(cycle);
    let doubled: unknown = 'x';
    for (let level = 0; level < 50; level++) doubled = [doubled, doubled];
    expect(() => copy(cycle)).toThrow(/maxDepth/);
    expect(() => copy(doubled, parseLimits({ maxBytes: 9999 }))).toThrow(/maxBytes/);
  });
});

it('canonical JSON sorts keys by UTF-16 unit, numeric ones too', () => {
  expect(canonicalJson({ '\ufb33': 1, '😀': [{ b: 1e21, a: -0 }], 9: 0, 10: 0 })).toBe(
    '{"10":0,"9":0,"😀":[{"a":0,"b":1e+21}],"\ufb33":1}',
  );
});

it('takes 163,840 objects and arrays, and more only under a higher maxBytes', () => {
  const arrays = (count: number) => Array(count - 1).fill([]);
  for (const read of [copy, (value, limits?) => parse(JSON.stringify(value), limits)]) {
    expect(read(arrays(163_840))).toHaveLength(163_839);
    expect(() => read(arrays(163_841))).toThrow(coded('LIMIT_EXCEEDED'));
    expect(read(arrays(163_841), parseLimits({ maxBytes: 6e6 }))).toHaveLength(163_840);
  }
});
