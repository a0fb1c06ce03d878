import { get } from 'node:http';
import { expect, test } from 'vitest';
import { hostingRoutes } from '../src/index.js';
import { instance, listen, serve } from './serve.js';

const site = async () => {
  const tw = await instance((b) =>
    b.did('web', { domain: 'issuer.example' }).status({ baseUrl: 'https://issuer.example/status' }),
  );
  return serve({ tw, publicUrl: 'https://issuer.example' });
};
const draft = (issuer: string, subject = issuer) => ({
  '@context': ['https://www.w3.org/ns/credentials/v2', 'https://www.w3.org/ns/credentials/undefined-terms/v2'],
  id: 'urn:example:1',
  type: ['VerifiableCredential', 'Badge'],
  issuer,
  credentialSubject: { id: subject, level: 2 },
});

test('a did:web is hosted with an ETag and CORS, changes with its key, and is gone once deactivated', async () => {
  const { tw, anonymous } = await site();
  const { did, document } = await tw.createDid().getOrThrow();
  const first = await anonymous('/.well-known/did.json');
  expect(first.body).toEqual(document);
  expect(Object.fromEntries(first.headers)).toMatchObject({
    'access-control-allow-origin': '*',
    'cache-control': expect.stringContaining('max-age=60'),
  });
  const again = async () =>
    (await anonymous('/.well-known/did.json', undefined, { 'if-none-match': `"x", W/${first.headers.get('etag')}` }))
      .status;
  expect(await again()).toBe(304);
  await tw.rotateKey({ did }).getOrThrow();
  expect(await again()).toBe(200);
  await tw.deactivateDid({ did }).getOrThrow();
  expect(await again()).toBe(410);
  expect((await anonymous('/nobody/did.json')).status).toBe(404);
  expect((await anonymous('/.well-known/did.json', undefined, {}, 'OPTIONS')).status).toBe(204);
});

test("a tenant cannot host a DID at another tenant's URL", async () => {
  const make = () => instance((b) => b.did('web', { domain: 'a.example' }));
  const [a, b] = [await make(), await make()];
  const create = async (tw: typeof a, path: string) =>
    (await tw.createDid({ options: { path } }).getOrThrow()).document;
  const own = [await create(a, 'x'), await create(b, 'b/x')];
  await Promise.all([create(b, 'x'), create(b, 'y'), create(a, 'b/x')]);
  const tenants = { b: { tw: b, publicUrl: 'https://a.example/b' }, a: { tw: a, publicUrl: 'https://a.example' } };
  const { url } = await listen({ tenants, routes: [hostingRoutes()] });
  const at = (path: string, host = 'a.example') =>
    new Promise((resolve) =>
      get(`${url}${path}/did.json`, { headers: { host } }, async (response) =>
        resolve(JSON.parse((await response.toArray()).join(''))),
      ),
    );
  expect([await at('/x'), await at('/b/x')]).toEqual(own);
  expect([await at('/y'), await at('/x', 'c.example')]).toMatchObject([{ status: 404 }, { status: 404 }]);
});

test.each(['vc-ld', 'vc-jwt', 'sd-jwt-vc'])(
  'a %s credential is issued, verified, suspended and revoked, also as others see it',
  async (format) => {
    const { tw, call, server } = await site();
    const { did } = await tw.createDid().getOrThrow();
    const issued = await call('/credentials/issue', { credential: draft(did), options: { format, revocable: true } });
    expect(issued.status, issued.text).toBe(201);
    const verify = () => call('/credentials/verify', issued.body);
    const change = async (statusPurpose: string, status: boolean) =>
      (
        await call('/credentials/status', {
          credentialId: 'urn:example:1',
          credentialStatus: { type: 'BitstringStatusList', statusPurpose },
          status,
        })
      ).status;
    const proxy: typeof fetch = (url, init) => fetch(String(url).replace('https://issuer.example', server.url), init);
    const stranger = async () =>
      (await instance((b) => b.did('web').http({ fetch: proxy }))).verify(issued.body.verifiableCredential);

    expect(await verify()).toMatchObject({
      status: 200,
      body: { verified: true, credential: { subject: { level: 2 } } },
    });
    expect((await stranger()).errors).toEqual([]);
    expect(await change('suspension', true)).toBe(200);
    expect(await verify()).toMatchObject({
      status: 400,
      body: { verified: false, problemDetails: [{ code: 'SUSPENDED' }] },
    });
    await change('suspension', false);
    expect((await verify()).status).toBe(200);
    expect([await change('revocation', true), await change('revocation', false)]).toEqual([200, 409]);
    expect((await stranger()).errors).toMatchObject([{ code: 'REVOKED' }]);
  },
);

test('a credential whose status cannot be checked is not verified, and its claims are withheld', async () => {
  const issuer = await instance();
  const { did } = await issuer.createDid().getOrThrow();
  const { encoded } = await issuer.sign(draft(did), { revocable: true }).getOrThrow();
  const answer = await (await serve()).call('/credentials/verify', {
    verifiableCredential: encoded,
    options: { checks: ['proof'] },
  });
  expect(answer).toMatchObject({ status: 422, body: { verified: false, outcome: 'indeterminate' } });
  expect(answer.body.credential).toBeUndefined();
});

test('a presentation needs its challenge, its domain and a trusted issuer', async () => {
  const { tw, call } = await serve();
  const { did } = await tw.createDid().getOrThrow();
  const options = { challenge: 'c', domain: 'd' };
  const shown = await tw
    .present({ credentials: [await tw.sign(draft(did)).getOrThrow()], holder: did, ...options })
    .getOrThrow();
  const verify = async (options: object) =>
    (await call('/presentations/verify', { verifiablePresentation: shown.encoded, options })).body;
  expect(await verify(options)).toMatchObject({ verified: true, holder: did, credentials: [{ issuer: did }] });
  expect(await verify({ ...options, challenge: 'x' })).toMatchObject({
    verified: false,
    problemDetails: [{ code: 'CHALLENGE_MISMATCH' }],
  });
  expect(await verify({ ...options, holderBinding: 'required' })).toMatchObject({ verified: true });
  expect(await verify({ ...options, trustedIssuers: [] })).toMatchObject({ verified: false });
  expect(await verify({})).toMatchObject({ code: 'INVALID_INPUT' });
});

test('the resolver negotiates, dereferences and keeps the percent signs of a DID', async () => {
  const { tw, call } = await site();
  const { did, keyId, document } = await tw.createDid({ options: { domain: 'issuer.example:8443' } }).getOrThrow();
  const resolve = (id: string, accept = '*/*') => call(`/1.0/identifiers/${id}`, undefined, { accept });
  expect((await resolve(did)).body.didDocument).toEqual(document);
  expect(
    (await resolve(encodeURIComponent(did), 'application/did-resolution;q=0.5, application/did+ld+json')).body,
  ).toEqual(document);
  expect((await resolve(encodeURIComponent(keyId))).body.content.id).toBe(keyId);
  await tw
    .updateDid({ did, addServices: [{ id: '#files', type: 'Files', serviceEndpoint: 'https://files.example/' }] })
    .getOrThrow();
  expect((await resolve(`${did}?service=files&relativeRef=%2Fa`)).headers.get('location')).toBe(
    'https://files.example/a',
  );
  expect((await call(`/1.0/identifiers/${did}`, { versionId: '1' })).body.didDocument).toEqual(document);
  await tw.deactivateDid({ did }).getOrThrow();
  const answers = [
    resolve(did),
    resolve(did, 'text/html'),
    resolve('nonsense'),
    resolve('did%3A%E0'),
    resolve('did:other:1'),
  ];
  expect((await Promise.all(answers)).map(({ status }) => status)).toEqual([410, 406, 400, 400, 501]);
});

test('another instance can use the server as its Universal Resolver', async () => {
  const { tw, server, key } = await site();
  const { did, document } = await tw.createDid().getOrThrow();
  const client = await instance((b) =>
    b
      .http({ allowHosts: ['127.0.0.1'] })
      .universalResolver({ url: server.url, headers: { authorization: `Bearer ${key}` } }),
  );
  expect((await client.resolveDid(did).getOrThrow()).document).toEqual(document);
  await tw.deactivateDid({ did }).getOrThrow();
  expect(await client.resolveDid(did, { noCache: true })).toMatchObject({ error: { code: 'DID_DEACTIVATED' } });
});

test('issuing honours mandatoryPointers and an idempotency key', async () => {
  const { tw, call } = await serve();
  const { did } = await tw.createDid().getOrThrow();
  const issue = (pointer: string) => {
    const options = { format: 'sd-jwt-vc', mandatoryPointers: ['/issuer', pointer] };
    return call('/credentials/issue', { credential: draft(did), options }, { 'idempotency-key': 'k' });
  };
  expect((await issue('/credentialSubject/none')).status).toBe(400);
  const { body } = await issue('/credentialSubject/level');
  const [, payload] = body.verifiableCredential.id.split('.');
  expect(JSON.parse(Buffer.from(payload, 'base64url').toString()).level).toBe(2);
  expect((await issue('/credentialSubject/level')).body).toEqual(body);
});

test("a resolver's 500 does not tell how the server is set up", async () => {
  const { call, server } = await site();
  const { status, body, text } = await call(`/1.0/identifiers/did:web:localhost%3A${server.port}`);
  expect([status, body.didResolutionMetadata.error.code]).toEqual([500, 'ADDRESS_NOT_ALLOWED']);
  expect(text).not.toContain('allowHosts');
});

test('a verdict gives every subject that was signed', async () => {
  const { tw, call } = await serve();
  const { did: issuer } = await tw.createDid().getOrThrow();
  const subject = [{ name: 'A' }, { name: 'B' }];
  const { encoded } = await tw.issue({ format: 'vc-jwt', issuer, type: 'Pair', subject }).getOrThrow();
  expect((await call('/credentials/verify', { verifiableCredential: encoded })).body.credential.subjects).toEqual(
    subject,
  );
});
