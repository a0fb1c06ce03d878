import { thumbprint } from '@trustweave/kms';
import { createStorage } from '@trustweave/storage/internal';
import { afterEach, expect, it, onTestFinished, vi } from 'vitest';
import { openRemoteKeyStore, ServiceFailure, sendToService } from '../src/index.js';
import { createRetry } from '../src/retry.js';
import { data, makeKey } from './stand-in.js';

const sleep = vi.hoisted(() => vi.fn(async () => {}));
vi.mock('node:timers/promises', () => ({ setTimeout: sleep }));
afterEach(() => void sleep.mockClear());

const retry = createRetry(new AbortController().signal);
const failing = (refusal) => vi.fn().mockRejectedValue(new ServiceFailure('it', refusal));
const waits = () => sleep.mock.calls.map(([wait]) => wait);

it('backs off, and gives up after five attempts', async () => {
  await expect(retry(failing({ status: 429 }))).rejects.toMatchObject({ code: 'RATE_LIMITED' });
  expect(waits().map((wait) => Math.floor(Math.log2(wait / 100)))).toEqual([0, 1, 2, 3]);
});

it.each([() => '7', () => new Date(Date.now() + 8000).toUTCString()])('waits as Retry-After asks', async (header) => {
  await expect(retry(failing({ status: 429, retryAfter: header() }))).rejects.toThrow();
  expect(waits()[0]).toBeGreaterThan(6000);
});

it.each([
  [403, true],
  [500, false],
])('does not repeat after %i (repeatable: %s)', async (status, isRepeatable) => {
  const call = failing({ status });
  await expect(retry(call, { isRepeatable })).rejects.toMatchObject({ code: 'REMOTE_ERROR' });
  expect(call).toHaveBeenCalledOnce();
});

it('stops waiting for a call that never ends', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const failure = retry(() => new Promise(() => {})).catch((error) => error.code);
  await vi.runAllTimersAsync();
  expect(await failure).toBe('TIMEOUT');
});

it('refuses a credential that no header can hold, without quoting it', async () => {
  const error = await sendToService({}, 'http://127.0.0.1', { headers: { token: 'hush\nhush' } }).catch(
    (error) => error,
  );
  expect([error.code, error.message.includes('hush')]).toEqual(['INVALID_INPUT', false]);
});

async function adopting(key, sign) {
  const storage = createStorage();
  onTestFinished(() => storage.close());
  const service = {
    name: 'test',
    algorithms: [key.curve],
    encoding: 'der',
    sign,
    destroy: vi.fn(),
    find: async () => [{ reference: 'a', publicKey: key.jwk }],
  };
  return { service, id: thumbprint(key.jwk), store: await openRemoteKeyStore(() => service, storage, ['a']) };
}

it.each(['Ed25519', 'P-256', 'P-384', 'secp256k1'])(
  'refuses a %s signature of another key, or of none',
  async (curve) => {
    for (const sign of [(_key, _algorithm, input) => makeKey(curve).sign(input, 'der'), () => Uint8Array.of(1)]) {
      const { store, id } = await adopting(makeKey(curve), sign);
      await expect(store.sign(id, data)).rejects.toMatchObject({ code: 'BAD_RESPONSE' });
      if (curve === 'secp256k1')
        await expect(store.signDigest(id, Buffer.alloc(32, 1))).rejects.toMatchObject({ code: 'BAD_RESPONSE' });
    }
  },
);

it('forgets an adopted key without destroying it', async () => {
  const { store, service, id } = await adopting(makeKey('P-256'), vi.fn());
  expect(await store.get(id)).toBeDefined();
  await store.delete(id);
  expect(await store.get(id)).toBeUndefined();
  expect(service.destroy).not.toHaveBeenCalled();
});
