import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { attempt, TrustWeaveError } from '@trustweave/core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createHandler, startServer } from '../src/index.js';
import { DAY, insurance } from './contract-parties.js';
import { listen } from './serve.js';

const FAST = { intervalMs: 1, anchorIntervalMs: 1 };
const NOTHING = { outcomes: [], failures: [], hasMore: false };
const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 5 });

function mount(options) {
  const errors = [];
  const logger = { debug() {}, info() {}, warn() {}, error: (details) => errors.push(details) };
  const handler = createHandler({ routes: [], logger, contractTimer: FAST, ...options });
  onTestFinished(() => handler.close());
  return { handler, errors };
}

/** Makes each run wait until it is released. */
function holdRuns(tw) {
  const held = [];
  const wait = () => new Promise((resolve) => held.push(() => resolve(NOTHING)));
  vi.spyOn(tw.contracts, 'runDue').mockImplementation(() => attempt(wait));
  return held;
}

test('each tenant hears once of what time made due, and its receipts are anchored', async () => {
  const all = [await insurance(), await insurance()];
  const heard = [];
  const ids = [];
  for (const { tw, active, daily } of all) {
    ids.push(await active(daily));
    tw.on('contractChanged', ({ outcomes }) => void heard.push(...outcomes));
  }
  const tenants = { a: { tw: all[0].tw }, b: { tw: all[1].tw } };
  const server = await listen({ tenants, routes: [], contractTimer: FAST });
  for (const [at, { tw, time }] of all.entries()) {
    time.now += DAY;
    const last = async () => (await tw.contracts.getContract(ids[at]).getOrThrow()).history.at(-1);
    await until(async () =>
      expect(await last()).toMatchObject({ action: 'execute', receiptAnchor: { chainId: 'local:main' } }),
    );
    expect((await last()).outcomes).toEqual([heard[at]]);
  }
  await server.close();
  expect(heard.map(({ contractId }) => contractId)).toEqual(ids);
});

test('nothing runs unless it is asked for, nor for a server that could not listen', async () => {
  const { tw } = await insurance();
  const held = holdRuns(tw);
  await listen({ tw, routes: [] });
  const taken = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void taken.close());
  await once(taken, 'listening');
  await expect(startServer({ tw, routes: [], port: taken.address().port, contractTimer: FAST })).rejects.toThrow();
  await sleep(50);
  expect(held).toEqual([]);
  expect(() => createHandler({ tw, contractTimer: { intervalMs: 2 ** 31 } })).toThrow('intervalMs');
});

test('a slow run is never joined by a second, holds up no other tenant, and is awaited by close', async () => {
  const [slow, quick] = [await insurance(), await insurance()];
  const held = holdRuns(slow.tw);
  const anchoring = vi.spyOn(slow.tw.contracts, 'anchorReceipts');
  const runs = vi.spyOn(quick.tw.contracts, 'runDue');
  const { handler, errors } = mount({ tenants: { slow: { tw: slow.tw }, quick: { tw: quick.tw } } });
  await until(() => expect(runs.mock.calls.length).toBeGreaterThan(5));

  const closed = handler.close().then(() => 'closed');
  expect(await Promise.race([closed, sleep(50, 'waiting')])).toBe('waiting');
  held[0]();
  await closed;
  const count = runs.mock.calls.length;
  await sleep(50);
  expect([held.length, anchoring.mock.calls.length, runs.mock.calls.length, errors]).toEqual([1, 0, count, []]);
});

test('close gives up on a run after shutdownMs, and says so', async () => {
  const { tw } = await insurance();
  const held = holdRuns(tw);
  const { handler, errors } = mount({ tw, shutdownMs: 10 });
  await until(() => expect(held).toHaveLength(1));
  await handler.close();
  expect(errors).toEqual([{ codes: ['TIMEOUT'] }]);
});

test('failures are logged with their tenant, and the timer goes on', async () => {
  const { tw } = await insurance();
  const failure = { id: 'urn:a', code: 'UNREACHABLE', message: 'No answer.' };
  const runs = vi
    .spyOn(tw.contracts, 'runDue')
    .mockReturnValueOnce(attempt(() => Promise.reject(new TrustWeaveError('STORAGE_ERROR', 'It is away.'))))
    .mockReturnValueOnce(attempt(() => ({ ...NOTHING, failures: [failure] })));
  vi.spyOn(tw.contracts, 'anchorReceipts').mockReturnValueOnce(attempt(() => ({ anchored: 0, failures: [failure] })));
  const { errors } = mount({ tw });
  await until(() => expect(runs.mock.calls.length).toBeGreaterThan(2));
  expect(errors).toMatchObject([
    { tenant: 'default', operation: 'runDue', codes: ['STORAGE_ERROR'] },
    { tenant: 'default', operation: 'anchorReceipts', err: failure },
    { tenant: 'default', operation: 'runDue', err: failure },
  ]);
});

test.each([
  [undefined, 1],
  [false, 0],
])(
  'a backlog is worked off with no pause, and anchorIntervalMs %s anchors %i times in it',
  async (anchorIntervalMs, times) => {
    const { tw } = await insurance();
    const more = () => attempt(() => ({ ...NOTHING, hasMore: true }));
    const runs = vi.spyOn(tw.contracts, 'runDue').mockImplementationOnce(more).mockImplementationOnce(more);
    const anchoring = vi.spyOn(tw.contracts, 'anchorReceipts');
    mount({ tw, contractTimer: { anchorIntervalMs } });
    await until(() => expect(runs).toHaveBeenCalledTimes(3));
    await sleep(50);
    expect([runs.mock.calls.length, anchoring.mock.calls.length]).toEqual([3, times]);
  },
);
