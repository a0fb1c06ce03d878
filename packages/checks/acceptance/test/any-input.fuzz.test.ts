import fc from 'fast-check';
import { it } from 'vitest';
import { expectRefused, setUp } from './fixtures/parties.js';

const { tw } = (await setUp()).verifier;

it('verifying never throws on any value, as input or as options', async () => {
  const anything = fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withTypedArray: true,
    withNullPrototype: true,
  });
  const property = fc.asyncProperty(anything, anything, async (input, options) => {
    for (const result of [
      await tw.verify(input),
      await tw.verify(input, options),
      await tw.verifyPresentation(input, options),
    ])
      expectRefused(result, 'INVALID_INPUT', 'UNSUPPORTED_FORMAT');
  });
  await fc.assert(property, { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns * 1.5) });
});
