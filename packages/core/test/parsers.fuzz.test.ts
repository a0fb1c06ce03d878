import fc from 'fast-check';
import { expect, it } from 'vitest';
import { canonicalJson, copyJson, fromBase64Url, parseDateTime, parseJson, toBase64Url } from '../src/index.js';
import { DEFAULT_LIMITS, decodeTextFile, parseLimits } from '../src/internal.js';

const MAX_DEPTH = 4;
const limits = parseLimits({ maxDepth: MAX_DEPTH });

function outcomeOf(read: () => unknown) {
  try {
    return { value: read() };
  } catch (error) {
    expect(error).toMatchObject({ name: 'TrustWeaveError' });
    return { code: error.code };
  }
}

// A piece of JSON text that knows, from how it was made, how deep it is and whether it must be refused.
const leaf = (text: string, isRefused = false) => ({ text, isRefused, depth: 0 });
const space = fc.constantFrom('', '', ' ', '\n', '\t\r');
const characters = fc.array(fc.constantFrom(...'a"\\:,{}[]1é', '\ud83d', '\ude00'), { maxLength: 3 });
const strings = fc
  .tuple(
    fc.oneof({ weight: 12, arbitrary: characters.map((list) => list.join('')) }, fc.constant('__proto__')),
    fc.nat(),
  )
  .map(([value, escapes]) => {
    const spelled = value
      .split('')
      .map((unit, at) =>
        (escapes >> at) & 1 ? `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}` : unit.replace(/["\\]/, '\\$&'),
      );
    return { ...leaf(`"${spelled.join('')}"`, !value.isWellFormed()), value };
  });
const integers = fc.bigInt({ min: -(2n ** 54n), max: 2n ** 54n }).map((integer) => {
  const isHeld = BigInt(Number(integer)) === integer;
  return leaf(String(integer), !isHeld);
});
const { piece } = fc.letrec((tie) => {
  const around = (open: string, close: string, members, gap: string, isRefused = false) => ({
    text: open + gap + members.map(({ text }) => text).join(`${gap},`) + close,
    isRefused: isRefused || members.some((member) => member.isRefused),
    depth: 1 + Math.max(0, ...members.map(({ depth }) => depth)),
  });
  return {
    piece: fc.oneof(
      { maxDepth: MAX_DEPTH + 2 },
      fc.constantFrom('null', 'true', '-0', '1e-7', '2.50').map((text) => leaf(text)),
      strings,
      integers,
      { weight: 2, arbitrary: tie('array') },
      { weight: 3, arbitrary: tie('object') },
    ),
    array: fc.tuple(fc.array(tie('piece'), { maxLength: 2 }), space).map(([list, gap]) => around('[', ']', list, gap)),
    object: fc.tuple(fc.array(fc.tuple(strings, tie('piece')), { maxLength: 3 }), space).map(([entries, gap]) => {
      const keys = entries.map(([key]) => key.value);
      const members = entries.map(([key, member]) => ({
        text: `${key.text}${gap}:${member.text}`,
        isRefused: key.isRefused || member.isRefused,
        depth: member.depth,
      }));
      return around('{', '}', members, gap, keys.includes('__proto__') || new Set(keys).size < keys.length);
    }),
  };
});

it('JSON is refused just when it is ambiguous or too deep, however it is spelled', () => {
  fc.assert(
    fc.property(piece, ({ text, isRefused, depth }) => {
      const codes = [...(isRefused ? ['INVALID_INPUT'] : []), ...(depth > MAX_DEPTH ? ['LIMIT_EXCEEDED'] : [])];
      const outcome = outcomeOf(() => parseJson(text, 'It', limits));
      if (codes.length > 0) expect(codes).toContain(outcome.code);
      else expect(outcome).toEqual({ value: JSON.parse(text) });
    }),
  );
});

it('damaged JSON is refused with a code, or read as JSON.parse reads it', () => {
  const insertion = fc.constantFrom('', ...'"\\:,{}[]0e.-u', '\0');
  fc.assert(
    fc.property(piece, fc.nat(), fc.nat(2), insertion, ({ text }, place, cut, inserted) => {
      const at = place % text.length;
      const damaged = text.slice(0, at) + inserted + text.slice(at + cut);
      const outcome = outcomeOf(() => parseJson(damaged, 'It', limits));
      if ('value' in outcome) expect(outcome.value).toEqual(JSON.parse(damaged));
      else expect(['INVALID_INPUT', 'LIMIT_EXCEEDED']).toContain(outcome.code);
    }),
  );
});

it('any JSON survives copying and its canonical form', () => {
  const texts = fc.json({ stringUnit: 'grapheme' }).filter((text) => !text.includes('__proto__'));
  fc.assert(
    fc.property(texts, (text) => {
      const copied = copyJson(parseJson(text, 'It', DEFAULT_LIMITS), 'It', DEFAULT_LIMITS);
      expect(copied).toEqual(JSON.parse(text));
      expect(parseJson(canonicalJson(copied), 'It', DEFAULT_LIMITS)).toEqual(copied);
    }),
  );
});

it('a date and time is read just when the calendar has it', () => {
  const upTo = (max: number) => fc.nat(max).map((number) => String(number).padStart(2, '0'));
  const parts = [fc.integer({ min: 1890, max: 2110 }), upTo(13), upTo(32), upTo(25), upTo(60), upTo(60)] as const;
  const fraction = fc.constantFrom('', '', '.5', '.123456789');
  const zone = fc.constantFrom('Z', 'Z', '', '+05:30', '-14:00');
  fc.assert(
    fc.property(...parts, fraction, zone, (year, month, day, hour, minute, second, fraction, zone) => {
      const text = `${year}-${month}-${day}T${hour}:${minute}:${second}${fraction}`;
      const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
      const days = [0, 31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31, 0][Number(month)];
      const hasTime = text.endsWith('T24:00:00') || (hour < '24' && minute < '60' && second < '60');
      expect(outcomeOf(() => parseDateTime(text + zone, 'It'))).toEqual(
        hasTime && day !== '00' && Number(day) <= days
          ? { value: new Date(text + (zone || 'Z')) }
          : { code: 'INVALID_INPUT' },
      );
    }),
  );
});

it('bytes have one spelling in base64url', () => {
  fc.assert(
    fc.property(fc.uint8Array(), fc.stringMatching(/^[ABQg\-_+/= ]{0,2}$/), (bytes, tail) => {
      const text = toBase64Url(bytes) + tail;
      const outcome = outcomeOf(() => fromBase64Url(text, 'It'));
      if (tail === '') expect([...outcome.value]).toEqual([...bytes]);
      else if ('value' in outcome) expect(toBase64Url(outcome.value)).toBe(text);
      else expect(outcome.code).toBe('INVALID_INPUT');
    }),
  );
});

it('a file reads the same in UTF-8 and UTF-16, with a byte-order mark or without', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), fc.constantFrom('', '\uFEFF'), (content, mark) => {
      const text = JSON.stringify([content]);
      const little = () => Buffer.from(mark + text, 'utf16le');
      for (const bytes of [Buffer.from(mark + text), little(), little().swap16()])
        expect(decodeTextFile(bytes, 'It')).toBe(text);
    }),
  );
});
