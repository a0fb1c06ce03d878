import { attempt } from '@trustweave/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkedPhoto } from '../src/image.js';
import { jpeg, png } from './world.js';

const check = (bytes: Buffer) => attempt(() => checkedPhoto(bytes.toString('base64'), 100_000));
const dataUrl = (type: string, bytes: Buffer) => `data:image/${type};base64,${bytes.toString('base64')}`;
const ENCODERS = { jpeg, png };
const type = fc.constantFrom('jpeg', 'png');
const side = fc.integer({ min: 60, max: 70 });

test('what an encoder wrote is taken exactly when both sides are long enough', () =>
  fc.assert(
    fc.asyncProperty(type, side, side, async (kind, width, height) => {
      const bytes = ENCODERS[kind](width, height);
      expect((await check(bytes)).getOrNull()).toBe(Math.min(width, height) >= 64 ? dataUrl(kind, bytes) : null);
    }),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 10) },
  ));

test('a damaged file is refused with a code, or kept as it came and under its own type', () => {
  const files = { jpeg: jpeg(), png: png() };
  return fc.assert(
    fc.asyncProperty(type, fc.nat(), fc.uint8Array({ maxLength: 4 }), async (kind, at, noise) => {
      const cut = at % files[kind].length;
      const bytes = Buffer.concat([files[kind].subarray(0, cut), noise, files[kind].subarray(cut + 2)]);
      const result = await check(bytes);
      expect(result.ok ? result.value : result.error.code).toBe(result.ok ? dataUrl(kind, bytes) : 'INVALID_INPUT');
    }),
  );
});
