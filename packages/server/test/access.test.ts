import { extensionContext } from 'trustweave';
import { expect, test } from 'vitest';
import * as exported from '../src/index.js';
import { apiKeys, createHandler, defaultRoutes, type RouteGroup, startServer } from '../src/index.js';
import { clientOf as addressOf } from '../src/rate-limit.js';
import { type ServerTables, schema } from '../src/tables.js';
import { clientOf, instance, listen, serve } from './serve.js';

const OPTIONS = { backupRoutes: { passphrase: 'of the backup' } };

/** Every group that the package exports, so that a new one is walked without being named here. */
function allRoutes() {
  const groups = Object.entries(exported)
    .filter(([name]) => name.endsWith('Routes') && name !== 'defaultRoutes')
    .map(([name, group]) => (group as (options?: object) => RouteGroup)(OPTIONS[name]));
  return [
    ...new Map(
      [...defaultRoutes(), ...groups].flat().map((route) => [`${route.method} ${route.path}`, route]),
    ).values(),
  ];
}

test('every route in the OpenAPI document refuses no key, a wrong key, a wrong scope and another tenant', async () => {
  const [acme, other] = [await instance(), await instance()];
  const keyOf = async (scopes: string[]) => (await apiKeys(acme, 'acme').create({ scopes })).key;
  const foreign = (await apiKeys(other, 'other').create({ scopes: ['*'] })).key;
  const routes = allRoutes();
  const { url } = await listen({
    tenants: {
      acme: { tw: acme, publicUrl: 'https://acme.example' },
      other: { tw: other, publicUrl: 'https://other.example' },
    },
    routes: [routes],
    rateLimit: { failures: 10_000 },
  });
  const { paths } = (await clientOf(url)('/openapi.json')).body;
  const operations = Object.entries<object>(paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, { security }]) => ({
      path,
      method: method.toUpperCase(),
      scope: security[0]?.apiKey[0],
    })),
  );
  expect(operations).toHaveLength(routes.length);
  const guarded = operations.filter(({ scope }) => scope);
  expect(guarded.length).toBeGreaterThan(6);
  expect(operations.filter(({ scope, path }) => !scope && /^\/(1\.0|credentials|presentations)\//.test(path))).toEqual(
    [],
  );

  for (const { path, method, scope } of guarded) {
    const status = async (key?: string) => {
      const target = path.replace('{tenant}', 'acme').replace(/\{\w+\}/g, 'x');
      return (await clientOf(url, key)(target, method === 'GET' ? undefined : {}, { 'x-tenant': 'acme' }, method))
        .status;
    };
    const allOthers = [...new Set(guarded.map((operation) => operation.scope))].filter((name) => name !== scope);
    const refusals = [
      undefined,
      `twk.acme.${'A'.repeat(43)}`,
      foreign.replace('other', 'acme'),
      await keyOf(allOthers),
      foreign,
    ];
    expect(await Promise.all(refusals.map(status)), `${method} ${path}`).toEqual([401, 401, 401, 403, 403]);
    expect([401, 403], `${method} ${path}`).not.toContain(await status(await keyOf([scope])));
  }
});

test("a key reaches only its tenant's keys and credentials", async () => {
  const [acme, other] = [await instance(), await instance()];
  const { did } = await acme.createDid().getOrThrow();
  const issued = await acme
    .issue({ issuer: did, id: 'urn:x:1', type: 'Badge', subject: { a: 1 }, revocable: true })
    .getOrThrow();
  const { key } = await apiKeys(other, 'other').create({ scopes: ['credentials:*'] });
  const call = clientOf((await listen({ tenants: { acme: { tw: acme }, other: { tw: other } } })).url, key);
  const credential = {
    '@context': ['https://www.w3.org/ns/credentials/v2'],
    type: ['VerifiableCredential'],
    issuer: did,
    credentialSubject: { id: did },
  };
  expect((await call('/credentials/issue', { credential })).body.code).toBe('KEY_NOT_FOUND');
  const credentialStatus = { type: 'BitstringStatusList', statusPurpose: 'revocation' };
  expect((await call('/credentials/status', { credentialId: 'urn:x:1', credentialStatus, status: true })).status).toBe(
    404,
  );
  expect((await acme.verify(issued)).valid).toBe(true);
});

test('a key is stored only as a digest, and stops working when revoked or expired', async () => {
  let now = new Date('2030-01-01');
  const { tw, server } = await serve({ tw: await instance((b) => b.clock(() => now)) });
  const keys = apiKeys(tw);
  const first = await keys.create({ scopes: ['dids:resolve'], name: 'first' });
  const second = await keys.create({ scopes: ['dids:*'], expiresAt: new Date('2030-02-01') });
  const statuses = () =>
    Promise.all([first, second].map(async ({ key }) => (await clientOf(server.url, key)('/1.0/methods')).status));
  expect(await statuses()).toEqual([200, 200]);
  await keys.revoke(first.id);
  expect(await statuses()).toEqual([401, 200]);
  now = new Date('2030-02-01');
  expect(await statuses()).toEqual([401, 401]);
  expect(await keys.list()).toContainEqual(expect.objectContaining({ name: 'first', revoked: true }));
  await expect(keys.revoke('none')).rejects.toMatchObject({ code: 'NOT_FOUND' });
  const db = await extensionContext(tw).storage.open<ServerTables>(schema);
  expect(JSON.stringify(await db.selectFrom('tw_server_keys').selectAll().execute())).not.toContain(
    first.key.slice(-20),
  );
});

test('the server binds loopback and does not start unprotected', async () => {
  const tw = await instance();
  await expect(startServer({ tw, port: 0 })).rejects.toThrow(/unprotected/);
  expect(() => createHandler({ tw, auth: false as never })).toThrow(/cannot be turned off/);
  expect((await serve({ tw })).server.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
});

test('an auth hook takes the place of keys, and one that misbehaves lets nobody in', async () => {
  const answers: Record<string, unknown> = {
    good: { id: 'a', scopes: ['dids:resolve'] },
    weak: { id: 'b', scopes: [] },
    odd: true,
  };
  const { call, anonymous } = await serve({ auth: (request) => answers[request.headers.get('x-user') ?? ''] as never });
  const status = async (user: string) => (await anonymous('/1.0/methods', undefined, { 'x-user': user })).status;
  expect(await Promise.all(['good', 'weak', 'odd', 'nobody'].map(status))).toEqual([200, 403, 500, 401]);
  expect((await call('/1.0/methods')).status).toBe(401);
});

test('callers are rate limited, and so are refused keys, without locking out a key in use', async () => {
  const { call, server } = await serve({ rateLimit: { caller: 2, failures: 2 } });
  const guess = async (n: number) =>
    (await clientOf(server.url, `k${n}`)('/1.0/methods', undefined, { 'x-forwarded-for': `192.0.2.${n}` })).status;
  expect((await call('/1.0/methods')).status).toBe(200);
  expect([await guess(1), await guess(2), await guess(3)]).toEqual([401, 401, 429]);
  expect((await call('/1.0/methods')).status).toBe(200);
  const refused = await call('/1.0/methods');
  expect(refused.body).toMatchObject({ status: 429, code: 'RATE_LIMITED' });
  expect(Number(refused.headers.get('retry-after'))).toBeGreaterThan(0);
});

test("one caller's success does not lift the bound on guesses at an auth hook", async () => {
  const auth = ({ headers }: Request) => (headers.get('cookie') === 'good' ? { id: 'a', scopes: ['*'] } : null);
  const { anonymous } = await serve({ auth, rateLimit: { failures: 2 } });
  const statuses = [];
  for (const cookie of ['good', 'a', 'b', 'c', 'good'])
    statuses.push((await anonymous('/1.0/methods', undefined, { cookie })).status);
  expect(statuses).toEqual([200, 401, 401, 429, 429]);
});

test('behind a trusted proxy only its own entry of X-Forwarded-For counts, and an IPv6 /64 is one client', async () => {
  const { anonymous } = await serve({ rateLimit: { public: 1 }, trustedProxies: 1 });
  const statuses = [];
  for (const chain of ['192.0.2.1', '192.0.2.9, 192.0.2.1', '192.0.2.2', '2001:db8::1', '2001:db8:0:0:5::2'])
    statuses.push((await anonymous('/openapi.json', undefined, { 'x-forwarded-for': chain })).status);
  expect(statuses).toEqual([200, 429, 200, 200, 429]);
});

test.each([
  ['192.0.2.1:4711', '192.0.2.1'],
  ['[2001:db8::1]:4711', '2001:db8::2'],
])('a forwarded address with a port, %s, is that client and not the proxy', (withPort, bare) => {
  const [first, second] = [withPort, bare].map((entry) =>
    addressOf(new Headers({ 'x-forwarded-for': entry }), 'proxy', 1),
  );
  expect([first, first === 'proxy']).toEqual([second, false]);
});

test("an auth hook's caller of an unknown tenant does not fall to the only one", async () => {
  const { anonymous } = await serve({ auth: () => ({ id: 'a', scopes: ['*'], tenant: 'elsewhere' }) });
  expect((await anonymous('/1.0/methods')).status).toBe(403);
});

test("tenants that share an instance can neither list nor revoke each other's keys", async () => {
  const tw = await instance();
  const { id } = await apiKeys(tw, 'acme').create({ scopes: ['*'] });
  expect(await apiKeys(tw, 'other').list()).toEqual([]);
  await expect(apiKeys(tw, 'other').revoke(id)).rejects.toMatchObject({ code: 'NOT_FOUND' });
});
