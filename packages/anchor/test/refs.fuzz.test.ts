import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import { createStorage } from '@trustweave/storage/internal';
import fc from 'fast-check';
import { afterAll, expect, it } from 'vitest';
import { createBlockchains, localLedger, parseChainId } from '../src/internal.js';

it('a chain id is read exactly where CAIP-2 allows it', () => {
  const [LOWER, REST] = ['abcdefghijklmnopqrstuvwxyz0123456789-', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ_'];
  const part = (maxLength: number) =>
    fc.string({ unit: fc.constantFrom(...LOWER, ...LOWER, ...'A_:\né'), maxLength, size: 'max' });
  const fits = (text: string, letters: string, min: number, max: number) =>
    text.length >= min && text.length <= max && [...text].every((letter) => letters.includes(letter));
  fc.assert(
    fc.property(part(10), part(35), (namespace, reference) => {
      const id = `${namespace}:${reference}`;
      if (fits(namespace, LOWER, 3, 8) && fits(reference, LOWER + REST, 1, 32)) expect(parseChainId(id)).toBe(id);
      else expect(() => parseChainId(id)).toThrow(expect.objectContaining({ code: 'INVALID_INPUT' }));
    }),
  );
});

const storage = createStorage();
afterAll(() => storage.close());
const chainId = 'local:main';
const environment = { clock: () => new Date(), limits: DEFAULT_LIMITS };
const client = await localLedger.create({}, { ...environment, storage, chainId });
const blockchains = createBlockchains(new Map([[chainId, client]]), storage, environment);
const samples = [];
for (const size of [1, 2, 3, 7, 12]) {
  const items = Array.from({ length: size }, (_, index) => ({ size, index }));
  const { refs } = await blockchains.anchorMany({ items, chainId, salt: size !== 3 });
  samples.push(...refs.map((ref, index) => ({ ref, data: items[index] })));
}
const sample = fc.constantFrom(...samples);

it('a ref with a part of another, or of nothing, never verifies other data', () => {
  const names = fc.constantFrom('chainId', 'txHash', 'digest', 'salt', 'proof');
  const odd = fc.oneof(fc.constantFrom(undefined, '0'.repeat(64), 'local:other'), fc.jsonValue({ maxDepth: 1 }));
  return fc.assert(
    fc.asyncProperty(
      sample,
      sample,
      names,
      fc.option(odd, { nil: 'borrowed', freq: 2 }),
      async (own, other, name, value) => {
        const ref = { ...own.ref, [name]: value === 'borrowed' ? other.ref[name] : value };
        const isSame = JSON.stringify(ref[name]) === JSON.stringify(own.ref[name]);
        const { valid, errors } = await blockchains.verify({ ref, data: own.data });
        expect(valid).toBe(isSame);
        expect(errors[0]?.code).not.toBe('INTERNAL_ERROR');
        if (other !== own) expect((await blockchains.verify({ ref, data: other.data })).valid).toBe(false);
      },
    ),
  );
});

/** The sides on which a leaf's siblings stand, from the recursive definition of PATH in RFC 9162. */
function sidesOf(index: number, size: number): string {
  if (size === 1) return '';
  const split = 2 ** Math.ceil(Math.log2(size) - 1);
  return index < split ? `${sidesOf(index, split)}R` : `${sidesOf(index - split, size - split)}L`;
}

it("a proof holds exactly where it has the leaf's own siblings, on their own sides", () => {
  const shift = fc.integer({ min: -2, max: 2 });
  const reorder = fc.constantFrom(
    (path) => path,
    (path) => path,
    (path) => path.slice(1),
    (path) => path.slice(0, -1),
    (path) => path.toReversed(),
    (path) => [...path, path[0]],
  );
  return fc.assert(
    fc.asyncProperty(sample, shift, shift, reorder, async ({ ref, data }, byIndex, bySize, change) => {
      fc.pre(ref.proof !== undefined);
      const [index, size, path] = [ref.proof.index + byIndex, ref.proof.size + bySize, change(ref.proof.path)];
      const holds =
        index >= 0 &&
        index < size &&
        path.join() === ref.proof.path.join() &&
        sidesOf(index, size) === sidesOf(ref.proof.index, ref.proof.size);
      const { outcome } = await blockchains.verify({ ref: { ...ref, proof: { index, size, path } }, data });
      expect(outcome).toBe(holds ? 'valid' : 'invalid');
    }),
  );
});
