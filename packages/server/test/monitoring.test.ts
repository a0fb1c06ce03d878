import { spawnSync } from 'node:child_process';
import { findProgram } from '@trustweave/real-components';
import { sql } from 'kysely';
import { extensionContext } from 'trustweave';
import { expect, test } from 'vitest';
import { apiKeys, defaultRoutes, defineRoute, metricsRoutes } from '../src/index.js';
import { type ServerTables, schema } from '../src/tables.js';
import { clientOf, instance, listen, serve } from './serve.js';

test('readiness is outside the rate limit, and a crowd shares its writes', async () => {
  const { tw, anonymous } = await serve({ rateLimit: { public: 1 } });
  const answers = await Promise.all(Array.from({ length: 40 }, () => anonymous('/ready')));
  expect(answers.map(({ status }) => status)).toEqual(Array(40).fill(200));
  const db = await extensionContext(tw).storage.open<ServerTables>(schema);
  expect((await db.selectFrom('tw_server_probe').selectAll().executeTakeFirstOrThrow()).writes).toBeLessThan(40);
});

test('readiness fails while the database only reads, and comes back with its writes', async () => {
  const { tw, anonymous, call } = await serve();
  const db = await extensionContext(tw).storage.open(schema);
  const statuses = [(await anonymous('/ready')).status];
  await sql`pragma query_only = on`.execute(db);
  statuses.push((await call('/1.0/methods')).status, (await anonymous('/ready')).status);
  await sql`pragma query_only = off`.execute(db);
  expect([...statuses, (await anonymous('/ready')).status]).toEqual([200, 200, 503, 200]);
});

test('readiness fails while a write hangs', async () => {
  const { tw, anonymous } = await serve();
  const db = await extensionContext(tw).storage.open(schema);
  const during = await db.transaction().execute(async () => [await anonymous('/ready'), await anonymous('/ready')]);
  expect(during.map(({ status }) => status)).toEqual([503, 503]);
  await expect.poll(async () => (await anonymous('/ready')).status).toBe(200);
});

async function scraped() {
  const [acme, other] = [await instance(), await instance()];
  const odd = defineRoute({
    ...{ method: 'GET', path: '/odd', summary: 'Odd', scope: 'public', responses: {} },
    operationId: 'a"b\\\n',
    handle: () => ({}),
  });
  const routes = [...defaultRoutes(), metricsRoutes(), [odd]];
  await apiKeys(acme, 'acme').create({ scopes: ['*'] });
  const { url } = await listen({ tenants: { acme: { tw: acme }, other: { tw: other } }, routes });
  const callerOf = async (tw, tenant, scope) =>
    clientOf(url, (await apiKeys(tw, tenant).create({ scopes: [scope] })).key);
  const [scraper, resolver] = [await callerOf(acme, 'acme', 'metrics:read'), await callerOf(acme, 'acme', 'dids:*')];
  await (await callerOf(other, 'other', '*'))('/1.0/methods');
  for (const path of ['/1.0/methods', '/1.0/methods', '/1.0/identifiers/secret', '/secret', '/odd'])
    await resolver(path);
  await resolver('/tenants/secret/wallet-link/secret');
  const refusals = [(await clientOf(url)('/metrics')).status, (await resolver('/metrics')).status];
  return { refusals, ...(await scraper('/metrics')) };
}

test("metrics need their scope, and hold nothing of another tenant's and no text of a client's", async () => {
  const { refusals, text, headers } = await scraped();
  expect([...refusals, headers.get('content-type')]).toEqual([401, 403, 'text/plain; version=0.0.4; charset=utf-8']);
  expect(text.split('\n')).toEqual(
    expect.arrayContaining([
      'trustweave_http_requests_total{tenant="acme",operation="listDidMethods",status="200"} 2',
      'trustweave_http_requests_total{tenant="acme",operation="resolveDid",status="400"} 1',
      'trustweave_http_requests_total{tenant="",operation="unknown",status="404"} 1',
      'trustweave_http_requests_total{tenant="",operation="a\\"b\\\\\\n",status="200"} 1',
      'trustweave_http_request_duration_seconds_bucket{tenant="acme",operation="listDidMethods",le="+Inf"} 2',
    ]),
  );
  expect(text).not.toMatch(/other|secret/);
});

test.runIf(findProgram('promtool'))("Prometheus's own tool finds no fault in the metrics", async () => {
  const { status, stderr } = spawnSync(findProgram('promtool'), ['check', 'metrics'], {
    input: (await scraped()).text,
  });
  expect([status, String(stderr)]).toEqual([0, '']);
});
