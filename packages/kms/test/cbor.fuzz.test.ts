import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import { decode, encode } from 'cborg';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { CborTag, decodeCbor, encodeCbor, parseCoseKey, parseMac0, parseSign1 } from '../src/cose/index.js';
import { unlessRefused } from './fuzzing.js';

const read = (bytes) => decodeCbor(bytes, 'It', DEFAULT_LIMITS);
const text = fc.string({ unit: 'binary' }).filter((value) => !value.startsWith('\ufeff'));
const bytes = fc.uint8Array({ maxLength: 300 });
const float = fc.double().filter((value) => !Object.is(value, -0));
const large = fc.bigInt({ min: 2n ** 53n, max: 2n ** 64n - 1n });
const { item } = fc.letrec((tie) => ({
  item: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(
      text,
      bytes,
      fc.maxSafeInteger(),
      fc.integer(),
      float,
      large,
      fc.constantFrom(true, false, null, undefined),
    ),
    fc.array(tie('item'), { maxLength: 5 }),
    fc.array(fc.tuple(fc.oneof(text, fc.integer()), tie('item')), { maxLength: 5 }).map((entries) => new Map(entries)),
  ),
}));

/** As cborg gives it. */
function plain(value) {
  if (value instanceof Uint8Array) return new Uint8Array(value);
  if (value instanceof CborTag) return { tag: value.tag, value: plain(value.value) };
  if (value instanceof Map) return new Map([...value].map(([key, member]) => [plain(key), plain(member)]));
  return Array.isArray(value) ? value.map(plain) : value;
}

it('reads what cborg writes, and writes what cborg reads in its strict mode', () =>
  fc.assert(
    fc.property(item, (value) => {
      expect(plain(read(encode(value)))).toEqual(value);
      expect(decode(encodeCbor(value), { useMaps: true, strict: true })).toEqual(value);
    }),
  ));

it('refuses an item that is cut short, or that more bytes follow', () =>
  fc.assert(
    fc.property(item, fc.nat(), (value, place) => {
      const whole = encodeCbor(value);
      for (const broken of [whole.subarray(0, place % whole.length), Buffer.concat([whole, Buffer.of(place)])])
        expect(() => read(broken)).toThrow(expect.objectContaining({ code: 'INVALID_INPUT' }));
    }),
  ));

const HEADS = [0x1b, 0x3b, 0x5b, 0x5f, 0x7b, 0x7f, 0x9b, 0x9f, 0xbb, 0xbf, 0xc0, 0xd8, 0xdb, 0xf8, 0xf9, 0xfb, 0xff];
const message = fc
  .tuple(item, item, item)
  .map(([alg, chain, payload]) => [
    encodeCbor(new Map([[1, alg]])),
    new Map([[33, chain]]),
    payload,
    new Uint8Array(64),
  ]);
const damaged = fc
  .tuple(
    fc.oneof(item, message),
    fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(...HEADS))), { maxLength: 3 }),
  )
  .map(([value, changes]) => {
    const encoded = Buffer.from(encodeCbor(value));
    for (const [place, byte] of changes) encoded[place % encoded.length] = byte;
    return encoded;
  });

it('refuses any bytes with a code, or reads a value that can be written again', () =>
  fc.assert(
    fc.asyncProperty(fc.oneof(bytes, damaged), async (input) => {
      const found = await unlessRefused(['INVALID_INPUT', 'LIMIT_EXCEEDED'], () => [read(input)]);
      if (!found) return;
      const written = encodeCbor(found[0]);
      expect(encodeCbor(read(written))).toEqual(written);
      for (const parse of [parseSign1, parseMac0, parseCoseKey])
        await unlessRefused(['INVALID_INPUT', 'INVALID_PROOF', 'UNSUPPORTED_SUITE'], () =>
          parse(found[0], 'It', DEFAULT_LIMITS),
        );
    }),
  ));
