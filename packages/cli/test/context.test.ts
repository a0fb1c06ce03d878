import { hash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { TrustWeave } from 'trustweave';
import { afterAll, beforeEach, expect, it } from 'vitest';
import { createShell } from './shell.js';

const { cli, save, folder } = createShell();
const pages = new Map<string, { body?: string; status?: number; headers?: object }>();
const asked: string[] = [];

async function listen() {
  const server = createServer(({ url = '' }, response) => {
    asked.push(url);
    const { body, status = 200, headers } = pages.get(url) ?? { status: 404 };
    response.writeHead(status, { 'content-type': 'application/ld+json', ...headers }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  afterAll(() => void server.close());
  return `127.0.0.1:${server.address().port}`;
}
const [host, mirror] = [await listen(), await listen()];
const at = (path: string) => `http://${host}${path}`;
const serve = (path: string, context: unknown) => pages.set(path, { body: JSON.stringify({ '@context': context }) });
const digestOf = (path: string) => `sha256-${hash('sha256', pages.get(path).body, 'base64')}`;
const pin = (path: string, flags = '') => cli(`context pin ${at(path)} --allow-host ${host}${flags}`);
const pinned = async () => JSON.parse((await cli('context list --json')).stdout).map(({ url }) => url);
const TERMS = { Badge: 'urn:x:Badge', level: 'urn:x:level' };

beforeEach(() => {
  rmSync(join(folder, 'home'), { recursive: true, force: true });
  pages.clear();
  asked.length = 0;
  serve('/v1', TERMS);
});

it('fetches a context and all that it imports once, and then verifies with no request', async () => {
  serve('/v1', [
    'https://www.w3.org/ns/credentials/v2',
    'base',
    { Badge: { '@id': 'urn:x:Badge', '@context': at('/scoped') } },
  ]);
  serve('/base', { '@version': 1.1, '@import': at('/imported') });
  serve('/imported', { level: 'urn:x:level' });
  serve('/scoped', { rank: 'urn:x:rank' });
  const paths = [...pages.keys()];
  const documents = Object.fromEntries(paths.map((path) => [at(path), JSON.parse(pages.get(path).body)]));
  const tw = await TrustWeave.build((b) => b.contexts(documents));
  const { did } = await tw.createDid().getOrThrow();
  const request = { issuer: did, type: 'Badge', contexts: [at('/v1')], subject: { id: did, level: 'low' } };
  const input = JSON.stringify((await tw.issue(request).getOrThrow()).encoded);

  expect(await cli('verify -', { input })).toMatchObject({
    status: 3,
    stderr: expect.stringContaining('trustweave context pin URL'),
  });
  expect((await pin('/v1')).stdout).toBe(paths.map((path) => `${digestOf(path)}  ${at(path)}\n`).join(''));
  expect(await cli('verify -', { input })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('"level": "low"'),
  });
  expect(asked).toEqual(paths);
  expect(JSON.parse((await cli(`context show ${at('/v1')}`)).stdout)).toEqual(documents[at('/v1')]);

  expect(await cli(`context remove ${at('/imported')}`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('imports it'),
  });
  expect((await cli(`context remove ${at('/v1')}`)).status).toBe(0);
  expect((await cli(`context remove ${at('/v1')}`)).status).toBe(1);
  expect(await pinned()).toEqual(['/base', '/imported', '/scoped'].map(at));
  expect((await cli('verify -', { input })).status).toBe(3);
});

it('changes a pin only when it is named with --update', async () => {
  const first = JSON.parse((await pin('/v1', ' --json')).stdout);
  expect(JSON.parse((await pin('/v1', ' --json')).stdout)).toEqual({ ...first, status: 'unchanged' });
  serve('/v1', { level: 'urn:x:other' });
  serve('/v2', at('/v1'));
  expect(await pin('/v1')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`${first.contexts[0].digest} to ${digestOf('/v1')}`),
  });
  expect((await pin('/v2', ' --update')).status).toBe(0);
  expect((await cli(`context show ${at('/v1')}`)).stdout).toContain('urn:x:level');
  expect((await pin('/v1', ' --update')).stderr).toContain('updated');
  expect((await cli(`context show ${at('/v1')}`)).stdout).toContain('urn:x:other');
});

it('holds the content to --digest', async () => {
  expect((await pin('/v1', ` --digest sha256-${hash('sha256', '', 'base64')}`)).status).toBe(1);
  expect(await pinned()).toEqual([]);
  expect((await pin('/v1', ` --digest ${digestOf('/v1')}`)).status).toBe(0);
});

it('follows a redirect to another host, through the guard, and a Link header', async () => {
  pages.set('/moved', { status: 302, headers: { location: `http://${mirror}/v1` } });
  expect(await pin('/moved')).toMatchObject({ status: 3, stderr: expect.stringContaining('ADDRESS_NOT_ALLOWED') });
  expect((await cli(`context pin ${at('/v1')}`)).status).toBe(3);
  expect(asked).toEqual(['/moved']);
  expect((await pin('/moved', ` --allow-host ${mirror}`)).stderr).toContain(`read from "http://${mirror}/v1"`);
  const link = '</v1>; rel="alternate"; type="application/ld+json"';
  pages.set('/site', { body: '<html>', headers: { 'content-type': 'text/html', link } });
  expect((await pin('/site')).stdout).toContain(digestOf('/v1'));
});

it.each([
  ['web page', '<!doctype html>'],
  ['is empty', ' '],
  ['no "@context"', '```json\n{}\n```'],
  ['JSON', '{"@context":'],
  ['no "@context"', '{"a":1}'],
  ['only uses contexts', '{"@context":["https://www.w3.org/ns/did/v1"],"id":"did:example:1"}'],
  ['not a valid JSON-LD context', '{"@context":{"a":5}}'],
  ['not a valid JSON-LD context', '{"@context":"bad"}'],
  ['/missing", which you can pin first', '{"@context":["v1",{"a":{"@id":"urn:x:a","@context":"missing"}}]}'],
])('stores nothing, and says: %s', async (reason, body) => {
  pages.set('/bad', { body });
  expect(await pin('/bad')).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining(reason) });
  expect(existsSync(join(folder, 'home'))).toBe(false);
});

it('fetches no more than 32 contexts', async () => {
  const names = Array.from({ length: 40 }, (_, index) => `t${index}`);
  for (const name of names) serve(`/${name}`, {});
  serve('/v1', Object.fromEntries(names.map((name) => [name, { '@id': `urn:x:${name}`, '@context': name }])));
  expect([(await pin('/v1')).stderr, asked.length]).toEqual([expect.stringContaining('LIMIT_EXCEEDED'), 32]);
});

it('takes a file, leaves a bundled or configured context alone, and names a damaged pin', async () => {
  save('terms.json', pages.get('/v1').body);
  expect((await cli('context pin urn:x:terms --from terms.json')).stdout).toBe(`${digestOf('/v1')}  urn:x:terms\n`);
  expect((await cli('context pin https://www.w3.org/ns/credentials/v2 --from terms.json')).stderr).toContain('bundled');
  save('home/config.json', JSON.stringify({ contexts: { [at('/v1')]: '../terms.json' } }));
  expect(await pin('/v1')).toMatchObject({ status: 2, stderr: expect.stringContaining('config.json') });
  expect(await pinned()).toEqual(['urn:x:terms']);
  const [name] = readdirSync(join(folder, 'home/pinned-contexts'));
  save(`home/pinned-contexts/${name}`, '{');
  expect(await cli('context list')).toMatchObject({ status: 2, stderr: expect.stringContaining(name) });
});
