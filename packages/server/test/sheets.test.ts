import { expect, it, vi } from 'vitest';
import { apiKeys } from '../src/index.js';
import { clientOf, instance, serve } from './serve.js';

const PATH = '/credentials/issue-sheet';
const base64 = (text: string) => Buffer.from(text).toString('base64');
const people = (count: number, note = '') =>
  base64(`name,note\n${Array.from({ length: count }, (_, index) => `n${index},${note}`).join('\n')}`);
const eventsOf = ({ text }) => text.trim().split('\n').map(JSON.parse);

async function office() {
  const served = await serve({ tw: await instance((b) => b.issued().audit()) });
  const { did } = await served.tw.createDid().getOrThrow();
  const count = (query = {}) => served.tw.issued.count(query).getOrThrow();
  return { ...served, count, sheet: { issuer: did, type: 'Diploma', format: 'vc-jwt', file: people(40) } };
}

it('streams the rows of a sheet, then its credentials, which are one batch in the register', async () => {
  const { tw, call, sheet, count } = await office();
  const answer = await call(PATH, {
    ...sheet,
    issuerName: 'Example College',
    map: { name: 'fullName' },
    revocable: true,
  });
  expect([answer.status, answer.headers.get('content-type')]).toEqual([200, 'application/x-ndjson']);
  const events = eventsOf(answer);
  const each = (event: string) => Array(40).fill(event);
  expect(events.map(({ event }) => event)).toEqual(['columns', ...each('checked'), ...each('issued'), 'done']);
  const { id, line, credential: token } = events.at(-2);
  const { credential } = await tw.verify(token);
  expect([line, credential.id, credential.subject]).toEqual([41, id, { fullName: 'n39' }]);
  expect(credential.document.issuer).toEqual({ id: sheet.issuer, name: 'Example College' });
  expect([await count(), await count({ batch: events[0].batch })]).toEqual([40, 40]);
  const { items } = await tw.audit.list({ action: 'credential.issued' }).getOrThrow();
  const [{ id: keyId }] = await apiKeys(tw).list();
  expect([...new Set(items.map(({ actor }) => actor))]).toEqual([expect.stringContaining(keyId)]);
});

it('issues nothing from a sheet that is faulty, or only to be checked', async () => {
  const { call, sheet, count } = await office();
  expect(eventsOf(await call(PATH, { ...sheet, checkOnly: true })).slice(-2)).toEqual([
    { event: 'checked', line: 41, cells: ['n39', ''], subject: { name: 'n39' } },
    { event: 'done' },
  ]);
  expect(eventsOf(await call(PATH, { ...sheet, file: base64('name,gpa\nAda,3\nBo,#N/A') })).slice(-3)).toMatchObject([
    { event: 'checked', line: 3, error: { code: 'INVALID_INPUT' } },
    { event: 'fault', count: 1, lines: [3], message: expect.stringContaining('cell B3') },
    { event: 'error', code: 'INVALID_INPUT' },
  ]);
  expect(await count()).toBe(0);
});

it('answers a file or option that cannot be used with a problem', async () => {
  const { call, sheet } = await office();
  const problems = [];
  for (const change of [
    { file: '' },
    { file: 'a,b' },
    { dateOrder: 'ymd' },
    { maxRows: 1e9 },
    { file: people(10_001) },
    { file: people(4, 'x'.repeat(1e6)) },
  ])
    problems.push(await call(PATH, { ...sheet, ...change }));
  expect(problems.map(({ status, body }) => `${status} ${body.detail}`)).toEqual(
    [/400 .*empty/, /400 .*base64/, /400 .*dateOrder/, /400 .*maxRows/, /413 .*10000 rows/, /413 .*body/].map((form) =>
      expect.stringMatching(form),
    ),
  );
});

it('needs its scope, and holds a key to its DIDs', async () => {
  const { tw, server, anonymous, sheet, count } = await office();
  const { did: other } = await tw.createDid().getOrThrow();
  const statusWith = async (request) =>
    (await clientOf(server.url, (await apiKeys(tw).create(request)).key)(PATH, sheet)).status;
  expect((await anonymous(PATH, sheet)).status).toBe(401);
  expect(await statusWith({ scopes: ['credentials:verify'] })).toBe(403);
  expect(await statusWith({ scopes: ['credentials:issue'], dids: [other] })).toBe(403);
  expect(await count()).toBe(0);
  expect(await statusWith({ scopes: ['credentials:issue'], dids: [sheet.issuer] })).toBe(200);
});

it('issues once for an idempotency key', async () => {
  const { call, sheet, count } = await office();
  const [{ batch }] = eventsOf(await call(PATH, sheet, { 'idempotency-key': 'spring' }));
  expect(eventsOf(await call(PATH, sheet, { 'idempotency-key': 'spring' }))).toEqual([{ event: 'repeated', batch }]);
  expect(await count()).toBe(40);
});

it('takes one sheet at a time from a caller, and stops for one who has left', async () => {
  const { call, key, server, sheet, count } = await office();
  const unread = await fetch(server.url + PATH, {
    method: 'POST',
    headers: { authorization: `Bearer ${key}`, 'content-type': 'application/json' },
    body: JSON.stringify({ ...sheet, file: people(10_000, 'x'.repeat(250)) }),
  });
  expect((await call(PATH, sheet)).status).toBe(429);
  await unread.body.cancel();
  await vi.waitUntil(async () => (await call(PATH, { ...sheet, checkOnly: true })).status === 200, { timeout: 20_000 });
  expect(await count()).toBe(0);
});
