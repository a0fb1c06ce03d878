import { installedDatabases, startDatabase } from '@trustweave/real-components';
import { extensionContext } from 'trustweave';
import * as v from 'valibot';
import { expect, onTestFinished, test } from 'vitest';
import { apiKeys, defineRoute, type Route } from '../src/index.js';
import { type ServerTables, schema } from '../src/tables.js';
import { clientOf, instance, listen, serve } from './serve.js';

const making = (handle: Route['handle']) => [
  [
    defineRoute({
      method: 'POST',
      path: '/make',
      operationId: 'make',
      summary: 'Makes',
      scope: 'things:make',
      idempotent: true,
      body: v.unknown(),
      responses: {},
      handle,
    }),
  ],
];
const keyed = (key: string) => ({ 'idempotency-key': key });

test.each(installedDatabases())(
  'two servers on %s run a keyed request once, until its answer expires',
  async (kind) => {
    const database = await startDatabase(kind);
    onTestFinished(() => database.stop());
    const url = await database.createDatabase();
    let now = Date.now();
    let made = 0;
    const routes = making(() => ({ status: 201, body: { made: ++made } }));
    const open = () => instance((b) => b.storage({ url }).clock(() => new Date(now)));
    const { call, key } = await serve({ tw: await open(), routes });
    const second = clientOf((await listen({ tw: await open(), routes })).url, key);

    const raced = await Promise.all(
      [call, second, call, second, call, second].map((send) => send('/make', {}, keyed('k'))),
    );
    expect(raced.filter(({ status }) => status !== 201 && status !== 409)).toEqual([]);
    const repeat = await second('/make', {}, keyed('k'));
    expect([repeat.status, repeat.body, repeat.headers.get('idempotent-replayed'), made]).toEqual([
      201,
      { made: 1 },
      'true',
      1,
    ]);
    expect((await second('/make', { other: 1 }, keyed('k'))).body).toMatchObject({ status: 409, code: 'CONFLICT' });
    now += 86_400_000;
    expect((await call('/make', { other: 1 }, keyed('k'))).body).toEqual({ made: 2 });
  },
);

test('a failure frees the key', async () => {
  let tries = 0;
  const { call } = await serve({ routes: making(() => (tries++ ? { body: {} } : Promise.reject(new Error('once')))) });
  expect([(await call('/make', {}, keyed('k'))).status, (await call('/make', {}, keyed('k'))).status]).toEqual([
    500, 200,
  ]);
});

test('a private key is not stored, even where its route forgets to take it out', async () => {
  const { tw, call } = await serve({ routes: making(() => ({ body: { keys: [{ kty: 'OKP', d: 'the-secret' }] } })) });
  expect((await call('/make', {}, keyed('k'))).text).toContain('the-secret');
  expect((await call('/make', {}, keyed('k'))).status).toBe(409);
  const db = await extensionContext(tw).storage.open<ServerTables>(schema);
  const rows = await db.selectFrom('tw_server_replies').selectAll().execute();
  expect(rows).toEqual([expect.objectContaining({ reply: expect.not.stringContaining('the-secret') })]);
});

test('with database keys a kept answer is sealed', async () => {
  const tw = await instance((b) =>
    b.storage({ url: 'sqlite::memory:' }).keys({ provider: 'database', passphrase: 'p' }),
  );
  const { call } = await serve({ tw, routes: making(() => ({ body: { name: 'Test Holder' } })) });
  await call('/make', {}, keyed('k'));
  const repeat = await call('/make', {}, keyed('k'));
  expect([repeat.body, repeat.headers.get('idempotent-replayed')]).toEqual([{ name: 'Test Holder' }, 'true']);
  const db = await extensionContext(tw).storage.open<ServerTables>(schema);
  expect(await db.selectFrom('tw_server_replies').select('reply').execute()).toEqual([
    { reply: expect.stringMatching(/^sealed:[\w.-]+$/) },
  ]);
});

test("a caller never gets another's answer under the same key", async () => {
  let made = 0;
  const { tw, call, server } = await serve({ routes: making(() => ({ body: { made: ++made } })) });
  const other = clientOf(server.url, (await apiKeys(tw).create({ scopes: ['*'] })).key);
  expect((await call('/make', {}, keyed('k'))).body).toEqual({ made: 1 });
  expect((await other('/make', {}, keyed('k'))).body).toEqual({ made: 2 });
});
