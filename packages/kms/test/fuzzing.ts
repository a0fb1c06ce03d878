import { TrustWeaveError } from '@trustweave/core';
import fc from 'fast-check';

/** What `work` gives, or `undefined` for a refusal with one of these codes. Any other failure fails the test. */
export async function unlessRefused(codes: string[], work) {
  try {
    return await work();
  } catch (error) {
    if (error instanceof TrustWeaveError && codes.includes(error.code)) return undefined;
    throw error;
  }
}

/** A function that changes, adds or drops a few characters of a text. */
export const typo = fc
  .tuple(fc.nat(), fc.nat(2), fc.constantFrom('', 'A', 'B', 'z', '1', '0', '_', '-', '=', '+', '.', ' ', '\n', 'é'))
  .map(([place, cut, added]) => (text: string) => {
    // Often at the end, where base64 has bits to spare.
    const at = place % 3 === 0 ? text.length - (place % 2) : place % (text.length + 1);
    return text.slice(0, at) + added + text.slice(at + cut);
  });

export const oddValue = fc.oneof(
  fc.constantFrom(undefined, null, '', 0, true, [], {}, { toString: 1 }, 'constructor', '__proto__'),
  fc.jsonValue({ maxDepth: 1 }),
);
