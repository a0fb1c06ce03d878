import { once } from 'node:events';
import { createServer } from 'node:http';
import { createFakeFetch, createTestClock } from '@trustweave/testkit';
import { exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from 'jose';
import { TrustWeave } from 'trustweave';
import { expect, it, onTestFinished } from 'vitest';
import { FAULT, whileBroken } from '../../../kms/test/broken-crypto.js';
import { createShareServer, KeyCoordinator, oidcAuth } from '../src/index.js';
import { codeOf } from './world.js';

const OPTIONS = { issuer: 'https://id.example', audience: 'app', jwksUri: 'https://id.example/keys' };
const NOW = Date.parse('2030-01-01T00:00:00Z') / 1000;
const CLAIMS = { iss: OPTIONS.issuer, aud: 'app', sub: 'ada', iat: NOW, exp: NOW + 600 };
const [key, stranger] = [await generateKeyPair('RS256'), await generateKeyPair('ES256')];
const keySet = { keys: [{ ...(await exportJWK(key.publicKey)), kid: 'one' }] };
const sign = (claims = {}, header = {}, signer = key.privateKey) =>
  new SignJWT({ ...CLAIMS, ...claims }).setProtectedHeader({ alg: 'RS256', kid: 'one', ...header }).sign(signer);

async function setUp(reply = keySet) {
  const [fetch, clock] = [createFakeFetch({ [OPTIONS.jwksUri]: reply }), createTestClock()];
  const tw = await TrustWeave.build((b) => b.http({ fetch }).clock(clock));
  onTestFinished(() => tw.close());
  return { tw, fetch, clock, auth: oidcAuth(tw, OPTIONS) };
}

it('an ID token names its account, and the keys are fetched once', async () => {
  const { auth, fetch } = await setUp();
  for (const claims of [{}, { aud: ['app', 'other'], azp: 'app' }])
    expect(await auth.authenticate(await sign(claims))).toEqual({ issuer: OPTIONS.issuer, subject: 'ada' });
  expect(fetch.requests).toHaveLength(1);
});

it.each([
  ['of another issuer', () => sign({ iss: 'https://id.example/' })],
  ['for another audience', () => sign({ aud: 'other' })],
  ['given to another client', () => sign({ azp: 'other' })],
  ['shared with another client', () => sign({ aud: ['app', 'other'] })],
  ['that has expired', () => sign({ exp: NOW - 61 })],
  ['that never expires', () => sign({ exp: undefined })],
  ['that is not yet valid', () => sign({ nbf: NOW + 61 })],
  ['without a subject', () => sign({ sub: '' })],
  ['for logging out', () => sign({ events: {} })],
  ['without a signature', async () => new UnsecuredJWT(CLAIMS).encode()],
  [
    'with the signature of another',
    async () => (await sign({ sub: 'bob' })).replace(/[^.]+$/, (await sign()).split('.')[2]),
  ],
  ['keyed with the public key', () => sign({}, { alg: 'HS256' }, Buffer.from(JSON.stringify(keySet.keys[0])))],
  ['that names its own keys', () => sign({}, { alg: 'ES256', jku: 'https://id.example/other' }, stranger.privateKey)],
  ['that is no JWT', async () => 'a.b'],
])('a token %s is refused', async (_, token) => {
  const { auth, fetch } = await setUp();
  await expect(auth.authenticate(await token())).rejects.toMatchObject({ code: 'UNAUTHENTICATED' });
  expect(fetch.requests.filter(({ url }) => url !== OPTIONS.jwksUri)).toEqual([]);
});

it.each([
  ['REMOTE_ERROR', new Response('', { status: 503 })],
  ['BAD_RESPONSE', { keys: 'none' }],
])('a key set that cannot be had gives %s, and is asked for again', async (code, reply) => {
  const { auth, fetch } = await setUp(reply);
  await expect(auth.authenticate(await sign())).rejects.toMatchObject({ code });
  fetch.route(OPTIONS.jwksUri, keySet);
  expect((await auth.authenticate(await sign())).subject).toBe('ada');
});

it('a key set on loopback is reached only when its host is allowed', async () => {
  const issuer = createServer((_, response) => response.end(JSON.stringify(keySet))).listen(0, '127.0.0.1');
  onTestFinished(() => void issuer.close());
  await once(issuer, 'listening');
  async function authenticate(allowHosts) {
    const tw = await TrustWeave.build((b) => b.http({ allowHosts }).clock(createTestClock()));
    onTestFinished(() => tw.close());
    return oidcAuth(tw, { ...OPTIONS, jwksUri: `http://127.0.0.1:${issuer.address().port}` }).authenticate(
      await sign(),
    );
  }
  await expect(authenticate([])).rejects.toMatchObject({ code: 'ADDRESS_NOT_ALLOWED' });
  expect((await authenticate(['127.0.0.1'])).subject).toBe('ada');
});

it('a set-up whose token expires resumes with a new one, and shows the same phrase', async () => {
  const { tw, auth, clock } = await setUp();
  const phrases = [];
  const coordinator = new KeyCoordinator({
    server: createShareServer(tw, { auth }),
    device: new Map(),
    savePhrase: (phrase) => phrases.push(phrase) && clock.advance({ hours: 1 }),
  });
  await coordinator.signIn(await sign()).getOrThrow();
  expect(await codeOf(coordinator.setUp())).toBe('UNAUTHENTICATED');
  expect((await coordinator.signIn(await sign({ exp: NOW + 86_400 })).getOrThrow()).status).toBe('ready');
  expect(phrases).toEqual([phrases[0], phrases[0]]);
});

it.each(Object.keys(OPTIONS))('%s has no default', async (name) => {
  const { tw } = await setUp();
  expect(() => oidcAuth(tw, { ...OPTIONS, [name]: undefined })).toThrow(`"${name}" is required`);
});

it('a token is not called unsigned when the platform throws', async () => {
  const [{ auth }, token] = [await setUp(), await sign()];
  expect(await whileBroken('subtle.verify', () => auth.authenticate(token))).toMatchObject(FAULT);
});
