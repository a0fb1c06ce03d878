import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createPublisher, subscribe } from './publisher.js';

const { root, vical, lote } = createPublisher();

it.each([
  ['vical', vical()],
  ['lote', Buffer.from(lote())],
])('a damaged %s gives a coded refusal, or the same roots', async (format, list) => {
  const site = subscribe({ format, signers: [root.pem], refreshAfter: { seconds: 1 } }, { list });
  const roots = await site.roots();
  const changes = fc.array(fc.tuple(fc.nat(list.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(changes, async (edits) => {
      site.list = Buffer.from(list);
      for (const [at, byte] of edits) site.list[at] = byte;
      // Any step back has it read again, and cannot make it stale however many runs there are.
      site.now = new Date(Date.parse(site.now) - 1).toISOString();
      await site.roots().then(
        (found) => expect(found).toEqual(roots),
        (error) => expect(error.code, error.message).not.toBe('INTERNAL_ERROR'),
      );
    }),
  );
  expect(site.requests).toBeGreaterThan(100);
});
