import { createPrivateKey, createPublicKey } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { publicKeyOf } from '@trustweave/did/internal';
import { createUniversalRegistrar } from '@trustweave/registrar';
import { expect, onTestFinished, test } from 'vitest';
import { apiKeys, createHandler, registrarRoutes } from '../src/index.js';
import { clientOf, instance, listen, serve } from './serve.js';

const did = 'did:web:issuer.example%3A8443';
const files = { id: '#files', type: 'Files', serviceEndpoint: 'https://files.example' };
const webInstance = () => instance((b) => b.did('web', { domain: 'issuer.example:8443' }));
const start = async (options = {}) => serve({ tw: await webInstance(), routes: [registrarRoutes(options)] });
const asking = { method: 'web', options: { keyManagementMode: 'internal-secret', returnSecrets: true } };

test.each([did, encodeURIComponent(did), encodeURI(did)])(
  'creates, updates and deactivates the resource %s',
  async (name) => {
    const { call, tw } = await start();
    const { body } = await call('/1.0/dids', { method: 'web', didDocument: { service: [files] } });
    expect(body.didState).toMatchObject({ state: 'finished', did, didDocument: { service: [{ id: `${did}#files` }] } });
    for (const path of ['jobs', 'operations']) expect((await call(`/1.0/${path}/${body.jobId}`)).body).toEqual(body);
    const { service: _, ...desired } = { ...body.didState.didDocument, alsoKnownAs: ['https://a.example'] };
    expect((await call(`/1.0/dids/${name}`, { didDocument: desired }, {}, 'PUT')).body.didState.didDocument).toEqual(
      desired,
    );
    expect((await call(`/1.0/dids/${name}`, undefined, {}, 'DELETE')).body.didState).toEqual({
      state: 'finished',
      did,
    });
    expect((await tw.resolveDid(did)).error.code).toBe('DID_DEACTIVATED');
  },
);

test('applies a list of partial documents as one version, and none of a list with a fault', async () => {
  const { call, tw } = await start();
  const first = (await call('/1.0/create?method=web', { jobId: null, secret: {}, didDocument: null })).body.didState
    .didDocument;
  const [old] = first.assertionMethod;
  const template = { id: '#new', type: 'JsonWebKey2020', publicKeyJwk: { crv: 'P-256' } };
  const addition = { assertionMethod: [template], service: [files] };
  const update = (didDocument, didDocumentOperation = ['addToDidDocument', 'removeFromDidDocument']) =>
    call('/1.0/update', { did, didDocumentOperation, didDocument });
  for (const [documents, error] of [
    [[addition, { verificationMethod: [{ id: '#typo' }] }], 'NOT_FOUND'],
    [[addition, { id: 'did:web:other.example' }], 'INVALID_INPUT'],
    [[{ ...addition, controller: 'did:web:other.example' }, {}], 'UNSUPPORTED_OPERATION'],
    [[{ assertionMethod: [{ ...template, expires: '2030-01-01T00:00:00Z' }] }, {}], 'INVALID_INPUT'],
    [[{ verificationMethod: [template] }, {}], 'INVALID_INPUT'],
    [[{ authentication: ['did:web:other.example#key'] }, {}], 'INVALID_INPUT'],
    [[addition], 'INVALID_INPUT'],
  ])
    expect(await update(documents)).toMatchObject({ status: 400, body: { didState: { state: 'failed', error } } });
  expect((await update([first], ['setDidDocument'])).body.didState.didDocument).toEqual(first);

  await update([addition, { assertionMethod: [old] }]);
  const { document, metadata } = await tw.resolveDid(did).getOrThrow();
  expect(metadata.versionId).toBe('2');
  expect(document).toMatchObject({ authentication: [old], assertionMethod: [expect.not.stringContaining(old)] });
  const credential = await tw
    .issue({ issuer: did, format: 'vc-jwt', type: 'Badge', subject: { id: did } })
    .getOrThrow();
  expect((await tw.verify(credential)).valid).toBe(true);
});

test('a private key leaves only when the server and the request both ask, and only once', async () => {
  const closed = (await (await start()).call('/1.0/dids', asking)).body;
  expect([closed.didState.secret, closed.didRegistrationMetadata]).toEqual([undefined, { secretsWithheld: true }]);
  const { call } = await start({ returnSecrets: true });
  expect((await call('/1.0/dids', { method: 'key' })).body.didState).not.toHaveProperty('secret');

  const create = () => call('/1.0/operations', asking, { 'idempotency-key': 'one' });
  const { jobId, didState } = (await create()).body;
  const { secret, ...rest } = didState;
  const key = createPrivateKey({ key: secret.verificationMethod[0].privateKeyJwk, format: 'jwk' });
  expect(createPublicKey(key).export({ format: 'jwk' })).toEqual(publicKeyOf(rest.didDocument.verificationMethod[0]));
  for (const again of [await create(), await call(`/1.0/jobs/${jobId}`)])
    expect(again.body).toEqual({ jobId, didState: rest });
});

test("a tenant has no hold on another's DIDs or jobs, and an operation needs its own scope", async () => {
  const tenants = { a: { tw: await webInstance() }, b: { tw: await instance((b) => b.did('web')) } };
  const keyOf = async (name, scopes) => (await apiKeys(tenants[name].tw, name).create({ scopes })).key;
  const keys = [await keyOf('a', ['dids:operations', 'dids:create']), await keyOf('b', ['*'])];
  const { url } = await listen({ tenants, routes: [registrarRoutes()] });
  const [a, b] = keys.map((key) => clientOf(url, key));
  const { jobId } = (await a('/1.0/operations', { method: 'web' })).body;
  const ending = { did, operation: 'deactivate' };
  expect((await b(`/1.0/jobs/${jobId}`)).status).toBe(404);
  expect((await b('/1.0/operations', ending)).body.code).toBe('DID_NOT_FOUND');
  expect((await a('/1.0/operations', ending)).status).toBe(403);
  expect((await tenants.a.tw.resolveDid(did)).ok).toBe(true);
});

test('fronts an upstream registrar whose jobs take a while', async () => {
  const upstream = await start({ answerWithinMs: 0 });
  const clientFor = ({ server, key }) => {
    const headers = { authorization: `Bearer ${key}` };
    const client = createUniversalRegistrar({
      url: server.url,
      headers,
      pollMs: 5,
      http: { allowHosts: ['127.0.0.1'] },
    });
    onTestFinished(() => client.close());
    return client;
  };
  const client = clientFor(await serve({ routes: [registrarRoutes({ registrar: clientFor(upstream) })] }));
  expect((await client.create({ method: 'web' })).didState).toMatchObject({ state: 'finished', did });
  expect((await client.create({ method: 'web' })).didState).toMatchObject({ state: 'failed', error: 'ALREADY_EXISTS' });
  const rotated = await client.update({ did, didDocumentOperation: ['rotateKey'] });
  expect(rotated.didState.didDocument.assertionMethod).toHaveLength(2);
  expect((await client.deactivate({ did })).didState.state).toBe('finished');
  expect((await upstream.tw.resolveDid(did)).error.code).toBe('DID_DEACTIVATED');
});

test('a repeat of a create that failed after its DID was made does not make a second one', async () => {
  const { call } = await serve();
  const create = () =>
    call('/1.0/dids', { method: 'key', didDocument: { service: [files] } }, { 'idempotency-key': 'k' });
  const first = await create();
  expect(first.body.didState).toMatchObject({ state: 'failed', did: expect.stringMatching(/^did:key:/) });
  expect(await create()).toMatchObject({ status: 400, body: first.body });
});

test('a registrar that tenants would share is refused at start-up', async () => {
  const tenants = { a: { tw: await instance() }, b: { tw: await instance() } };
  const registrar = { create() {} };
  expect(() => createHandler({ tenants, routes: [registrarRoutes({ registrar })] })).toThrow('functions of the tenant');
  expect(createHandler({ tenants, routes: [registrarRoutes({ registrar: () => registrar })] })).toHaveProperty('fetch');
});

test('close waits for a job that was answered with wait', async () => {
  let finish: (registration: object) => void;
  const registrar = {
    create: () =>
      new Promise((resolve) => {
        finish = resolve;
      }),
  };
  const { tw, call, server } = await start({ registrar, answerWithinMs: 0 });
  const { jobId, didState } = (await call('/1.0/dids', { method: 'web' })).body;
  expect(didState.state).toBe('wait');
  const closed = server.close();
  expect(await Promise.race([closed, sleep(100, 'waiting')])).toBe('waiting');
  finish({ didState: { state: 'finished', did } });
  await closed;
  expect((await (await serve({ tw })).call(`/1.0/jobs/${jobId}`)).body.didState.state).toBe('finished');
});

test("a caller cannot make another site's did:web its own", async () => {
  const create = ({ call }, domain) => call('/1.0/create?method=web', { options: { domain } });
  const closed = await start();
  expect((await create(closed, 'bank.example')).body.didState).toMatchObject({
    state: 'failed',
    error: 'INVALID_INPUT',
  });
  expect((await closed.tw.getDidFiles('did:web:bank.example')).error.code).toBe('DID_NOT_FOUND');
  expect((await create(closed, 'issuer.example:8443')).body).toMatchObject({ jobId: null, didState: { did } });
  const open = await start({ domains: ['bank.example'] });
  expect((await create(open, 'bank.example')).body.didState.did).toBe('did:web:bank.example');
});
