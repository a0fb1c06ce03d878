import { freePort } from '@trustweave/real-components';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createHandler, hostingRoutes, issuerRoutes, verifierRoutes } from '../src/index.js';
import { instance, listen } from './serve.js';

const auth = () => null;

async function revocable(tw, issuer?) {
  const request = { type: 'Badge', subject: { a: 1 }, revocable: true };
  return tw.issue({ ...request, issuer: issuer ?? (await tw.createDid().getOrThrow()).did }).getOrThrow();
}

/** A verifier whose requests for any site reach this handler, as through a proxy that keeps `Host`. */
const strangerTo = (handler) =>
  instance((b) => b.did('web').http({ fetch: (url, init) => handler.fetch(new Request(url, init)) }));

async function warningsOf(options) {
  const warnings = [];
  const logger = { debug() {}, info() {}, error() {}, warn: (_, message) => warnings.push(message) };
  await listen({ auth, logger, ...options });
  return warnings;
}

test.each([
  ['https://id.example', undefined, 'https://id.example/status/'],
  ['https://id.example/uni/', undefined, 'https://id.example/uni/status/'],
  ['https://id.example', 'https://id.example/lists/v1', 'https://id.example/lists/v1/'],
  ['https://id.example', 'https://id.example', 'https://id.example/'],
])('at %s with the baseUrl %s, a stranger finds the lists under %s', async (publicUrl, baseUrl, expected) => {
  const tw = await instance((b) => b.status({ baseUrl }));
  const stranger = await strangerTo(createHandler({ tw, publicUrl }));
  const [kept, revoked] = [await revocable(tw), await revocable(tw)];
  await tw.revoke(revoked);
  expect(kept.document.credentialStatus[0].statusListCredential.slice(0, -36)).toBe(expected);
  expect((await stranger.verifyMany([kept, revoked])).map(({ outcome }) => outcome)).toEqual(['valid', 'invalid']);
});

test("tenants under paths have their DIDs and lists hosted, and not each other's", async () => {
  const tenants = {};
  for (const path of ['law', 'arts']) {
    const tw = await instance((b) => b.did('web', { domain: 'id.example', path }));
    tenants[path] = { tw, publicUrl: `https://id.example/${path}` };
  }
  const handler = createHandler({ tenants });
  const credentials = [await revocable(tenants.law.tw), await revocable(tenants.arts.tw)];
  const results = await (await strangerTo(handler)).verifyMany(credentials);
  expect(results.map(({ valid }) => valid)).toEqual([true, true]);
  const list = credentials[0].document.credentialStatus[0].statusListCredential;
  expect((await handler.fetch(new Request(list.replace('/law/', '/arts/')))).status).toBe(404);
  expect(await warningsOf({ tenants })).toEqual([]);
});

test.each([
  [{}, undefined, /no address.*"publicUrl"/],
  [{ publicUrl: 'https://id.example', routes: [issuerRoutes()] }, undefined, /no address.*"baseUrl"/],
  [{ publicUrl: 'http://id.example' }, undefined, /without HTTPS/],
  [{ publicUrl: 'https://id.example' }, 'https://cdn.example/status', /cdn\.example.*does not answer/],
  [{ publicUrl: 'https://id.example' }, undefined, undefined],
  [{ publicUrl: 'http://localhost:8080' }, undefined, undefined],
  [{ routes: [verifierRoutes(), hostingRoutes()] }, undefined, undefined],
])('set-up %# warns of what cannot be derived, and of nothing else', async (options, baseUrl, expected) => {
  const warnings = await warningsOf({ tw: await instance((b) => b.status({ baseUrl })), ...options });
  expect(warnings).toEqual(expected ? [expect.stringMatching(expected)] : []);
});

test('a tenant whose baseUrl is not under its publicUrl is warned of, also with no logger', async () => {
  const emitted = vi.spyOn(process, 'emitWarning').mockImplementation(() => undefined);
  onTestFinished(() => emitted.mockRestore());
  const tw = await instance((b) => b.status({ baseUrl: 'https://id.example/status' }));
  createHandler({ tenants: { law: { tw, publicUrl: 'https://id.example/law' } } });
  expect(emitted.mock.calls).toEqual([[expect.stringContaining('does not answer'), expect.anything()]]);
});

test.each([
  ['/law/openid4vc', 1],
  ['/openid4vc', 1],
  ['/tenants/law/openid4vc', 0],
])('a tenant under a path that sends wallets to %s gets %i warnings', async (path, count) => {
  const tw = await instance((b) => b.openid4vc({ baseUrl: `https://id.example${path}` }));
  const warnings = await warningsOf({ tenants: { law: { tw, publicUrl: 'https://id.example/law' } } });
  expect(warnings).toEqual(Array(count).fill(expect.stringContaining('/tenants/law/openid4vc')));
});

test('what was made under other settings is warned of', async () => {
  const tw = await instance((b) => b.did('web', { domain: 'old.example' }));
  await revocable(tw);
  expect(await warningsOf({ tw, publicUrl: 'https://id.example' })).toEqual([
    expect.stringContaining('issue them again'),
    expect.stringContaining('did:web:old.example'),
  ]);
});

test('a did:web on localhost resolves in plain HTTP, but only for whoever allows the host', async () => {
  const port = await freePort();
  const tw = await instance((b) => b.did('web', { domain: `localhost:${port}` }));
  await listen({ tw, auth, port, publicUrl: `http://localhost:${port}` });
  const credential = await revocable(tw);
  const verdictWith = async (allowHosts) =>
    (await instance((b) => b.did('web').http({ allowHosts }))).verify(credential);
  expect((await verdictWith([`localhost:${port}`])).valid).toBe(true);
  expect((await verdictWith([])).errors).toMatchObject([{ code: 'ADDRESS_NOT_ALLOWED' }]);
});

test.each([
  ['id.example', 'ERR_SSL_WRONG_VERSION_NUMBER'],
  ['id.localhost', 'ERR_SSL_WRONG_VERSION_NUMBER'],
  ['localhost', 'DEPTH_ZERO_SELF_SIGNED_CERT'],
  ['localhost', 'ECONNREFUSED'],
])('the allowed host %s is not asked again without TLS after %s', async (host, code) => {
  const fetch = vi.fn(() =>
    Promise.reject(new TypeError('failed', { cause: Object.assign(new Error(code), { code }) })),
  );
  const tw = await instance((b) => b.did('web').http({ allowHosts: [host], fetch }));
  expect(await tw.resolveDid(`did:web:${host}`)).toMatchObject({ error: { code: 'UNREACHABLE' } });
  expect(fetch.mock.calls.map(([url]) => url)).toEqual([`https://${host}/.well-known/did.json`]);
});
