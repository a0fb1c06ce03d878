import { once } from 'node:events';
import { createServer, globalAgent } from 'node:https';
import { createFakeFetch, createTestClock } from '@trustweave/testkit';
import { Resolver } from 'did-resolver';
import { describe, expect, it, onTestFinished } from 'vitest';
import { getResolver } from 'web-did-resolver';
import { createLocalhostCertificate } from '../fixtures/certificate.js';
import { codeOf, open } from './instances.js';

describe('the place of a did:web', () => {
  it.each([
    [{ domain: 'localhost:8443' }, 'localhost%3A8443', 'https://localhost:8443/.well-known/did.json'],
    [{ path: 'users/alice' }, 'issuer.example:users:alice', 'https://issuer.example/users/alice/did.json'],
    [{ path: 'a b/é:' }, 'issuer.example:a%20b:%C3%A9%3A', 'https://issuer.example/a%20b/%C3%A9%3A/did.json'],
    [{ path: '%2F' }, 'issuer.example:%252F', 'https://issuer.example/%252F/did.json'],
    [{ path: '~bob' }, 'issuer.example:%7Ebob', 'https://issuer.example/%7Ebob/did.json'],
  ])('maps %j both ways, once', async (options, id, url) => {
    const tw = await open();
    const { did, document } = await tw.createDid({ options }).getOrThrow();
    const [file] = await tw.getDidFiles(did).getOrThrow();
    expect([did, file.url]).toEqual([`did:web:${id}`, url]);
    expect(await tw.getDidFileAt(url.replace('%7E', '~')).getOrThrow()).toEqual(file);
    const reader = await open(undefined, { fetch: createFakeFetch({ [url]: file.body }), allowHosts: ['localhost'] });
    expect((await reader.resolveDid(did).getOrThrow()).document).toEqual(document);
  });

  it.each([
    ...['', ':a', '.', '..', '%2e', '%2E%2e', '.%2e', 'a%2Fb', 'a%5Cb', '%00'].map((path) => `a.example:${path}`),
    ...['u@a.example', 'u%40a.example', 'a.example%2Fb', 'a.example%23b', 'a.example%3A99999'],
    ...['127.0.0.1', '127.1', '2130706433', '0x7f.1', '%5B%3A%3A1%5D'],
  ])('refuses did:web:%s before any request', async (id) => {
    const fetch = createFakeFetch();
    expect(await codeOf((await open(undefined, { fetch })).resolveDid(`did:web:${id}`))).toBe('INVALID_DID');
    expect(fetch.requests).toEqual([]);
  });

  it('gives no files for another DID that would live at the same URL', async () => {
    const tw = await open();
    const { did } = await tw.createDid().getOrThrow();
    expect(await codeOf(tw.getDidFiles(`${did}:.well-known`))).toBe('DID_NOT_FOUND');
  });
});

it('a did:web of this database keeps its history through update and deactivation, with no request', async () => {
  const [fetch, clock] = [createFakeFetch(), createTestClock()];
  const tw = await open((b) => b.clock(clock), { fetch });
  const { did, keyId, document } = await tw.createDid().getOrThrow();
  expect(await codeOf(tw.createDid())).toBe('ALREADY_EXISTS');
  clock.set('2030-02-01T00:00:00Z');
  const addServices = [{ id: '#hub', type: 'Hub', serviceEndpoint: 'https://hub.example' }];
  await tw.updateDid({ did, addServices }).getOrThrow();
  expect(await codeOf(tw.updateDid({ did, addServices, alsoKnownAs: ['urn:a:b'] }))).toBe('ALREADY_EXISTS');
  const everyKey = document.verificationMethod.map(({ id }) => id);
  expect(await codeOf(tw.updateDid({ did, removeKeys: everyKey }))).toBe('INVALID_INPUT');
  const useless = { removeKeys: everyKey, addKeys: [{ purposes: ['capabilityInvocation'] }] };
  expect(await codeOf(tw.updateDid({ did, ...useless }))).toBe('INVALID_INPUT');
  expect(await tw.resolveDid(did).getOrThrow()).toMatchObject({
    document: { assertionMethod: [keyId], service: [{ id: `${did}#hub` }] },
    metadata: { versionId: '2', created: '2030-01-01T00:00:00Z', updated: '2030-02-01T00:00:00Z' },
  });
  await tw.deactivateDid({ did });
  for (const version of [{ versionId: '1' }, { versionTime: new Date('2030-01-15') }])
    expect(await tw.resolveDid(did, version).getOrThrow()).toEqual({
      document,
      metadata: expect.objectContaining({ deactivated: true }),
    });
  expect(await codeOf(tw.resolveDid(did, { versionId: '3' }))).toBe('DID_DEACTIVATED');
  expect(await codeOf(tw.resolveDid(did, { versionId: '1', versionTime: new Date() }))).toBe('INVALID_INPUT');
  for (const version of [{ versionId: '9' }, { versionTime: new Date('2029-01-01') }])
    expect(await codeOf(tw.resolveDid(did, version))).toBe('NOT_FOUND');
  expect(await codeOf(tw.resolveDid(did))).toBe('DID_DEACTIVATED');
  expect(await codeOf(tw.updateDid({ did, addServices }))).toBe('DID_DEACTIVATED');
  expect(await codeOf(tw.createDid())).toBe('ALREADY_EXISTS');
  expect(fetch.requests).toEqual([]);
});

describe('over HTTPS', async () => {
  const { cert, key } = await createLocalhostCertificate();

  async function serve(answer, http = {}) {
    const server = createServer({ cert, key }, (request, response) => answer(response, request)).listen(0, 'localhost');
    await once(server, 'listening');
    onTestFinished(() => void server.close().closeAllConnections());
    const domain = `localhost:${server.address().port}`;
    const reader = await open(undefined, { ca: cert, allowHosts: ['localhost'], ...http });
    return { domain, reader, did: `did:web:${domain.replace(':', '%3A')}` };
  }

  it.each(['', 'users/alice'])('web-did-resolver and another instance read our document at "%s"', async (path) => {
    const tw = await open();
    const { domain, reader } = await serve(async (response, { url }) =>
      response.end((await tw.getDidFileAt(`https://${domain}${url}`).getOrThrow()).body),
    );
    const { did, document } = await tw.createDid({ options: { domain, path } }).getOrThrow();
    globalAgent.options.ca = cert;
    onTestFinished(() => void delete globalAgent.options.ca);
    expect((await new Resolver(getResolver()).resolve(did)).didDocument).toEqual(document);
    expect((await reader.resolveDid(did).getOrThrow()).document).toEqual(document);
    expect(await codeOf((await open(undefined, { allowHosts: ['localhost'] })).resolveDid(did))).toBe('UNREACHABLE');
    expect(await codeOf((await open(undefined, { ca: cert })).resolveDid(did))).toBe('ADDRESS_NOT_ALLOWED');
  });

  const endless = (response) => response.write(' '.repeat(65_536), (error) => error || endless(response));
  it.each([
    ['silence', 'TIMEOUT', () => {}],
    ['a slow body', 'TIMEOUT', (response) => response.write('{')],
    ['an endless body', 'LIMIT_EXCEEDED', endless],
    ['404', 'DID_NOT_FOUND', (response) => response.writeHead(404).end()],
    ['410', 'DID_DEACTIVATED', (response) => response.writeHead(410).end()],
    ['429', 'RATE_LIMITED', (response) => response.writeHead(429).end()],
    ['500', 'REMOTE_ERROR', (response) => response.writeHead(500).end()],
    ['garbage', 'BAD_RESPONSE', (response) => response.end('<html>')],
    ['a reset', 'UNREACHABLE', (response) => response.destroy()],
    ["another's document", 'INVALID_DID_DOCUMENT', (response) => response.end('{"id":"did:web:other.example"}')],
  ])('%s gives %s', async (_, code, answer) => {
    const { reader, did } = await serve(answer, code === 'TIMEOUT' ? { timeoutMs: 200 } : {});
    expect(await codeOf(reader.resolveDid(did))).toBe(code);
  });

  it('follows no redirect to another origin', async () => {
    let visits = 0;
    const other = await serve((response) => response.end(String(++visits)));
    const { reader, did } = await serve((response) =>
      response.writeHead(302, { location: `https://${other.domain}/` }).end(),
    );
    expect([await codeOf(reader.resolveDid(did)), visits]).toEqual(['ADDRESS_NOT_ALLOWED', 0]);
  });
});
