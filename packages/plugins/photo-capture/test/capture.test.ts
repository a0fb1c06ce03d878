import { installedDatabases, startDatabase } from '@trustweave/real-components';
import { createHandler } from '@trustweave/server';
import { expect, onTestFinished, test, vi } from 'vitest';
import { photoCaptureRoutes } from '../src/index.js';
import { codeOf, issuerWith, jpeg, ORIGIN, person } from './world.js';

const PHOTO = `data:image/jpeg;base64,${jpeg().toString('base64')}`;

async function captured(options?: Parameters<typeof issuerWith>[0]) {
  const world = await issuerWith(options);
  const capture = await world.photos.createRequest(person).getOrThrow();
  expect(await world.send(capture.url)).toBe(204);
  return { ...world, ...capture };
}

test('a photo goes only into an offer for its identity and template, and is erased once issued', async () => {
  const { offer, collect, stored, status, requestId } = await captured();
  const others = [{ identity: { issuer: 'staff', identifier: '8' } }, { identity: undefined }, { template: 'other' }];
  for (const other of others) expect((await offer(other)).error?.message).toContain('"photo" is mandatory');
  const { url } = await offer().getOrThrow();
  expect(await status(requestId)).toMatchObject({ state: 'complete', offered: true });
  expect(await stored()).toEqual([expect.stringContaining(PHOTO)]);
  expect((await collect(url))?.photo).toBe(PHOTO);
  expect(await stored()).toEqual([]);
});

test('an offer that is refused does not lose the photo, and one that expires erases it', async () => {
  const { tw, offer, stored, wait } = await captured();
  expect(codeOf(await offer({ expiresIn: { days: 31 } }))).toBe('INVALID_INPUT');
  await offer().getOrThrow();
  wait(600);
  await tw.openid4vc.sweep();
  expect(await stored()).toEqual([]);
});

test('a photo that no offer takes expires, is erased by the timer, and is forgotten a day later', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout'], shouldAdvanceTime: true });
  onTestFinished(() => void vi.useRealTimers());
  const { photos, offer, stored, status, wait, requestId } = await captured();
  wait(3599);
  await vi.advanceTimersByTimeAsync(5000);
  expect(await stored()).toEqual([`plain:${PHOTO}`]);
  wait(1);
  expect(codeOf(await offer())).toBe('INVALID_INPUT');
  await vi.advanceTimersByTimeAsync(5000);
  expect(await stored()).toEqual([]);
  expect((await status(requestId)).state).toBe('expired');
  wait(86_400);
  await photos.sweep();
  expect(codeOf(await photos.getStatus(requestId))).toBe('NOT_FOUND');
});

test('a link outlasts a bad photo, but not its expiry, a newer link or a cancellation', async () => {
  const { photos, send, wait, stored } = await issuerWith();
  const link = () => photos.createRequest(person).getOrThrow();
  const late = await link();
  wait(600);
  expect(await send(late.url)).toBe(410);
  const [replaced, { url, requestId }] = [await link(), await link()];
  expect([await send(replaced.url), await send(`${ORIGIN}/photo/${requestId}`)]).toEqual([410, 410]);
  expect([await send(url, 'AAAA'), await send(url, Buffer.alloc(16_385)), await send(url)]).toEqual([400, 413, 204]);
  await photos.cancel(requestId);
  expect([await send(url), await stored()]).toEqual([410, []]);
});

test('a photo that is cancelled while its offer is being made is in no offer', async () => {
  const world = await captured({ later: [() => world.photos.cancel(world.requestId)] });
  expect(codeOf(await world.offer())).toBe('CONFLICT');
  expect(await world.stored()).toEqual([]);
});

test('a request that no offer could use is refused', async () => {
  const { tw, issuer, photos } = await issuerWith();
  await tw.openid4vc.issuer.saveTemplate({ id: 'plain', issuer, type: 'A', claims: [{ path: 'name' }] }).getOrThrow();
  const faults = [{ template: 'plain' }, { expiresIn: { days: 31 } }, { template: 'none' }, { identity: 'none' }];
  const results = await Promise.all(faults.map((fault) => photos.createRequest({ ...person, ...fault })));
  expect(results.map(codeOf)).toEqual(['INVALID_INPUT', 'INVALID_INPUT', 'NOT_FOUND', 'NOT_FOUND']);
});

test('with database keys a photo is sealed while it is stored, and the largest reaches the wallet', async () => {
  const configure = (b) => b.keys({ provider: 'database', passphrase: 'correct horse battery staple' });
  const maxBytes = 512 * 1024;
  const { photos, send, stored, offer, collect } = await issuerWith({ configure, maxBytes });
  const padding = Buffer.alloc(maxBytes - jpeg().length);
  const largest = Buffer.concat([jpeg().subarray(0, -2), padding, jpeg().subarray(-2)]);
  expect(await send((await photos.createRequest(person).getOrThrow()).url, largest)).toBe(204);
  expect(await stored()).toEqual([expect.not.stringContaining('image/jpeg')]);
  const subject = await collect((await offer().getOrThrow()).url);
  expect(subject?.photo).toBe(`data:image/jpeg;base64,${largest.toString('base64')}`);
});

test("the routes need their scope, and reach only the caller's tenant", async () => {
  const [acme, other] = [await issuerWith({ path: '/tenants/acme/photo' }), await issuerWith()];
  const handler = createHandler({
    tenants: { acme: { tw: acme.tw }, other: { tw: other.tw } },
    routes: [photoCaptureRoutes()],
  });
  const call = (method: string, path: string, key = '', body?: object) => {
    const headers = { 'x-api-key': key, 'content-type': 'application/json' };
    return handler.fetch(new Request(new URL(path, ORIGIN), { method, headers, body: JSON.stringify(body) }));
  };
  const [maker, reader] = [await acme.key('acme', ['photos:create']), await acme.key('acme', ['photos:read'])];
  const { url, requestId } = await (await call('POST', '/photo-captures', maker, person)).json();
  const one = `/photo-captures/${requestId}`;
  const refused = [
    await call('POST', '/photo-captures', '', person),
    await call('POST', '/photo-captures', reader, person),
    await call('GET', one, await other.key('other', ['*'])),
    await call('GET', url.replace('acme', 'other')),
  ];
  expect(refused.map(({ status }) => status)).toEqual([401, 403, 404, 410]);
  expect((await call('POST', `${url}/start`)).status).toBe(204);
  expect(await (await call('GET', one, reader)).json()).toMatchObject({ state: 'started', template: 'pass' });
  expect([(await call('DELETE', one, maker)).status, (await call('GET', url)).status]).toEqual([204, 410]);
});

test.each(installedDatabases())('in %s, of racing photos and of racing offers one wins', async (kind) => {
  const database = await startDatabase(kind);
  onTestFinished(() => database.stop());
  const url = await database.createDatabase();
  const { photos, send, offer, stored } = await issuerWith({ configure: (b) => b.storage({ url }) });
  const link = await photos.createRequest(person).getOrThrow();
  expect((await Promise.all([1, 2, 3].map(() => send(link.url)))).toSorted()).toEqual([204, 410, 410]);
  expect((await Promise.all([1, 2, 3].map(() => offer()))).filter(({ ok }) => ok)).toHaveLength(1);
  await photos.sweep();
  expect(await stored()).toEqual([expect.stringContaining(PHOTO)]);
});
