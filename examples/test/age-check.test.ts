import { expect, it } from 'vitest';
import { runExample } from './run-example.js';

it('a shop serves only an adult, and sees one element', async () => {
  expect(
    await runExample('age-check'),
  ).toBe(`An adult: served, and the shop saw {"org.iso.18013.5.1":{"age_over_18":true}}
A minor: refused, and the shop saw {"org.iso.18013.5.1":{"age_over_18":false}}
A minor who shows another element: refused, and the shop saw {"org.iso.18013.5.1":{"issuing_country":"DE"}}
A copy of the adult's answer: refused (HOLDER_MISMATCH)
`);
});
