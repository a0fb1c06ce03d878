import fc from 'fast-check';
import { expect, it } from 'vitest';
import { restoreSeed, splitSeed } from '../src/index.js';

const roles = fc.shuffledSubarray(['device', 'server', 'phrase'], { minLength: 2 });
const noise = fc.string({ unit: fc.constantFrom('A', 'a', '_', ' ', '.', '=', 'é', 'zoo'), maxLength: 2 });

it('shares with a slip in one give the seed or WRONG_SHARE, and never another seed', () =>
  fc.assert(
    fc.asyncProperty(
      fc.uint8Array({ minLength: 32, maxLength: 32 }),
      roles,
      fc.nat(),
      noise,
      async (seed, given, at, slip) => {
        const all = await splitSeed(seed).getOrThrow();
        const shares = Object.fromEntries(given.map((role) => [role, all[role]]));
        expect(await restoreSeed(shares).getOrThrow()).toEqual(seed);
        const text = shares[given[0]];
        const cut = at % text.length;
        const result = await restoreSeed({ ...shares, [given[0]]: text.slice(0, cut) + slip + text.slice(cut + 1) });
        expect(result.ok ? result.value : result.error.code).toEqual(result.ok ? seed : 'WRONG_SHARE');
      },
    ),
  ));
