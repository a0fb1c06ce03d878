import { createFakeFetch, createTestClock } from '@trustweave/testkit';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import { TrustWeave } from 'trustweave';
import { expect, it } from 'vitest';
import plugin, { openIdDid } from '../src/index.js';

const ISSUER = 'https://login.example/tenant/';
const CONFIGURATION = `${ISSUER}.well-known/openid-configuration`;
const KEYS = 'https://keys.example/jwks.json';
const URN = 'urn:ietf:params:oauth:jwk-thumbprint:sha-256:abc';
const { publicKey, privateKey } = await generateKeyPair('RS256');
const jwk = { ...(await exportJWK(publicKey)), kid: 'a' };

const sign = (header, claims) =>
  new SignJWT(claims).setProtectedHeader({ alg: 'RS256', kid: 'a', ...header }).sign(privateKey);
const w3c = (header = {}, issuer = ISSUER) =>
  sign(
    { typ: 'vc+jwt', ...header },
    {
      '@context': ['https://www.w3.org/ns/credentials/v2'],
      type: ['VerifiableCredential'],
      issuer,
      credentialSubject: { name: 'A' },
    },
  );

async function verifier(routes = {}) {
  const fetch = createFakeFetch({
    [CONFIGURATION]: { issuer: ISSUER, jwks_uri: KEYS },
    [KEYS]: { keys: [{ kty: 'unknown' }, jwk, { ...jwk, kid: URN }] },
    ...routes,
  });
  const clock = createTestClock();
  const tw = await TrustWeave.build((b) =>
    b
      .use(plugin)
      .did('openid', { issuers: [ISSUER] })
      .did('jwt', { trustedIssuers: [ISSUER] })
      .http({ fetch })
      .clock(clock),
  );
  return { tw, fetch, clock, outcome: async (token) => (await tw.verify(await token)).outcome };
}

it("gives an issuer's signing keys as a DID document, for assertions alone", async () => {
  const did = openIdDid(ISSUER);
  const { document } = await (await verifier()).tw.resolveDid(did).getOrThrow();
  expect(did).toBe('did:openid:https%3A%2F%2Flogin.example%2Ftenant%2F');
  expect(document).toMatchObject({ alsoKnownAs: [ISSUER], assertionMethod: [`${did}#a`, `${did}#${URN}`] });
  expect(document.authentication).toBeUndefined();
});

it.each(['a', '#a', `${ISSUER}#a`, URN, undefined])('verifies its credential with the key id %s', async (kid) => {
  expect(await (await verifier()).outcome(w3c({ kid }))).toBe('valid');
});

it('verifies its SD-JWT VC and resolves its did:jwt, but takes no ID token for a credential', async () => {
  const { tw, outcome } = await verifier();
  expect(await outcome(`${await sign({ typ: 'dc+sd-jwt' }, { iss: ISSUER, vct: 'Id' })}~`)).toBe('valid');
  const token = await sign({ typ: 'JWT' }, { iss: ISSUER, sub: 'user' });
  expect((await tw.resolveDid(`did:jwt:${token}`).getOrThrow()).metadata.issuer).toBe(ISSUER);
  expect(await outcome(token)).toBe('invalid');
});

it.each([
  ['an unknown key', { [KEYS]: { keys: [{ ...jwk, kid: 'b' }] } }, 'invalid'],
  ['an encryption key', { [KEYS]: { keys: [{ ...jwk, use: 'enc' }] } }, 'invalid'],
  ['a leaked key', { [KEYS]: { keys: [{ ...jwk, d: 'AQAB' }] } }, 'invalid'],
  ["another's configuration", { [CONFIGURATION]: { issuer: 'https://login.example', jwks_uri: KEYS } }, 'invalid'],
  [
    'keys without HTTPS',
    { [CONFIGURATION]: { issuer: ISSUER, jwks_uri: 'http://keys.example' }, 'http://keys.example': { keys: [jwk] } },
    'indeterminate',
  ],
  ['no key set', { [KEYS]: {} }, 'indeterminate'],
  ['an outage', { [KEYS]: new Response('', { status: 503 }) }, 'indeterminate'],
])('does not accept a credential with %s', async (_, routes, expected) => {
  expect(await (await verifier(routes)).outcome(w3c())).toBe(expected);
});

it('does no discovery for an unlisted issuer, and lends it no keys', async () => {
  const { tw, fetch, outcome } = await verifier();
  const other = 'https://login.example/other';
  expect((await tw.resolveDid(openIdDid(other))).error?.code).toBe('UNTRUSTED_ISSUER');
  expect(await outcome(w3c({ kid: `${ISSUER}#a` }, other))).not.toBe('valid');
  expect(fetch.requests.map(({ url }) => url)).toEqual([other]);
});

it('drops a withdrawn key within a minute', async () => {
  const { fetch, clock, outcome } = await verifier();
  expect(await outcome(w3c())).toBe('valid');
  fetch.route(KEYS, { keys: [] });
  clock.advance({ seconds: 60 });
  expect(await outcome(w3c())).toBe('invalid');
});

it('keeps a key usable when a later one of the set has the same kid', async () => {
  const twin = { ...(await exportJWK((await generateKeyPair('ES256')).publicKey)), kid: 'a' };
  expect(await (await verifier({ [KEYS]: { keys: [jwk, twin] } })).outcome(w3c())).toBe('valid');
});
