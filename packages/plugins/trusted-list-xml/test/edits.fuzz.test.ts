import fc from 'fast-check';
import { expect, it } from 'vitest';
import { expected, forged, read, signed } from './lists.js';

const parts = signed().split(/(?=<)|(?<=>)/);
const place = fc.nat(parts.length - 1);
const markup = fc.constantFrom(
  ...[forged, '<!---->', '<![CDATA[x]]>', '<?pi x?>', '&#13;', ' ', '<Object>', '</Object>', '<a xmlns="urn:a"/>'],
  ...[`<Object>${forged}</Object>`, '<Reference URI=""/>', '<SignedInfo/>', '<a Id="list"/>'],
);
const edit = fc.oneof(
  fc.tuple(place, markup).map(
    ([at, text]) =>
      (all) =>
        all.toSpliced(at, 0, text),
  ),
  fc.tuple(place, fc.nat(3)).map(
    ([at, count]) =>
      (all) =>
        all.toSpliced(at, count),
  ),
  fc.tuple(place, place, fc.nat(9)).map(
    ([to, from, count]) =>
      (all) =>
        all.toSpliced(to, 0, ...all.slice(from, from + count)),
  ),
  fc.tuple(place, fc.constantFrom(' Id="list"', ' xmlns=""', ' xmlns:a="urn:a"', ' xml:lang="en"')).map(
    ([at, text]) =>
      (all) =>
        all.map((part, index) => (index === at ? part.replace(/\/?>$/, `${text}$&`) : part)),
  ),
);

it('gives the roots that were signed or a coded refusal, however the list is edited', async () => {
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 2 }), async (edits) => {
      const list = read(edits.reduce((all, apply) => apply(all), parts).join(''));
      const outcome = await list.outcome();
      outcomes.add(outcome);
      if (typeof outcome === 'number') expect(await list.roots()).toEqual(expected);
      else expect(['INVALID_INPUT', 'INVALID_PROOF', 'UNSUPPORTED_SUITE', 'UNTRUSTED_ISSUER']).toContain(outcome);
    }),
  );
  expect([...outcomes]).toEqual(expect.arrayContaining([1, 'INVALID_PROOF', 'INVALID_INPUT']));
});
