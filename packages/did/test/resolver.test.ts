import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import { expect, it, vi } from 'vitest';
import type { DidMethod } from '../src/index.js';
import { DidResolver } from '../src/internal.js';

function setUp({ immutable = false, padding = '' } = {}) {
  const time = { now: 0 };
  const load = vi.fn<DidMethod['resolve']>(async ({ did }) => ({ document: { id: did, padding } }));
  const environment = { clock: () => new Date(time.now), limits: DEFAULT_LIMITS };
  const resolver = new DidResolver(new Map([['t', { immutable, resolve: load }]]), environment);
  return { time, load, resolve: (id: unknown) => resolver.resolve(`did:t:${id}`) };
}

it('concurrent calls share one lookup and one frozen result', async () => {
  const { load, resolve } = setUp();
  const [first] = await Promise.all([resolve(1), resolve(1), resolve(1)]);
  expect(load).toHaveBeenCalledTimes(1);
  expect(Object.isFrozen(first.document)).toBe(true);
});

it.each([
  [false, 59_999, 1],
  [false, 60_000, 2],
  [true, 1e12, 1],
])('with immutable %s, a second call after %i ms makes %i lookups in all', async (immutable, later, lookups) => {
  const { time, load, resolve } = setUp({ immutable });
  await resolve(1);
  time.now = later;
  await resolve(1);
  expect(load).toHaveBeenCalledTimes(lookups);
});

it.each([
  [2001, 0],
  [9, 2 ** 20],
])('the oldest of %i documents padded by %i leaves the cache', async (count, size) => {
  const { load, resolve } = setUp({ padding: 'x'.repeat(size) });
  for (let id = 0; id < count; id++) await resolve(id);
  await resolve(count - 1);
  expect(load).toHaveBeenCalledTimes(count);
  await resolve(0);
  expect(load).toHaveBeenCalledTimes(count + 1);
});

it.each([
  ['INVALID_DID_DOCUMENT', { document: { id: 'did:t:other' } }],
  ['INVALID_DID_DOCUMENT', { document: { id: 'did:t:1', assertionMethod: '#k' } }],
  ['DID_DEACTIVATED', { document: { id: 'did:t:1' }, metadata: { deactivated: true } }],
])('%s is reported and not cached', async (code, answer) => {
  const { load, resolve } = setUp();
  load.mockResolvedValueOnce(answer);
  await expect(resolve(1)).rejects.toMatchObject({ code });
  expect((await resolve(1)).document.id).toBe('did:t:1');
});
