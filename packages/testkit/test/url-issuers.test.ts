import { sign } from 'node:crypto';
import { keyPair } from '@trustweave/real-components';
import { TrustWeave } from 'trustweave';
import { describe, expect, it } from 'vitest';
import { createFakeFetch, createTestClock } from '../src/index.js';

const ISSUER = 'https://issuer.example/tenant';
const METADATA = 'https://issuer.example/.well-known/jwt-vc-issuer/tenant';
const ELSEWHERE = 'https://keys.example/1';
const { publicKey, privateKey } = keyPair('ed25519');
const jwk = publicKey.export({ format: 'jwk' });
const otherJwk = keyPair('ed25519').publicJwk;

function jwt(header, payload) {
  const text = [{ alg: 'EdDSA', ...header }, payload]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
  return `${text}.${sign(null, Buffer.from(text), privateKey).toString('base64url')}`;
}
const sdJwt = (kid = 'a') => `${jwt({ typ: 'dc+sd-jwt', kid }, { iss: ISSUER, vct: 'Id' })}~`;
const w3c = (kid) =>
  jwt(
    { typ: 'vc+jwt', kid },
    {
      '@context': ['https://www.w3.org/ns/credentials/v2'],
      type: ['VerifiableCredential'],
      issuer: ISSUER,
      credentialSubject: { name: 'A' },
    },
  );
const metadata = (...keys) => ({ issuer: ISSUER, jwks: { keys } });

async function verifier(routes) {
  const [fetch, clock] = [createFakeFetch(routes), createTestClock()];
  const tw = await TrustWeave.build((b) => b.http({ fetch }).clock(clock));
  return { fetch, clock, outcome: async (token) => (await tw.verify(token)).outcome };
}

describe('an SD-JWT VC issuer named by a URL', () => {
  it.each([
    ['inline keys', metadata({ kty: 'unknown' }, { ...jwk, kid: 'a', use: 'sig' }), 'valid'],
    ['a key set elsewhere', { issuer: ISSUER, jwks_uri: ELSEWHERE }, 'valid'],
    ['another key', metadata({ ...otherJwk, kid: 'a' }), 'invalid'],
    ['an encryption key', metadata({ ...jwk, use: 'enc' }), 'invalid'],
    ['a key not for verifying', metadata({ ...jwk, key_ops: ['encrypt'] }), 'invalid'],
    ["another issuer's metadata", { ...metadata(jwk), issuer: 'https://issuer.example' }, 'invalid'],
    ['both kinds of key set', { ...metadata(jwk), jwks_uri: ELSEWHERE }, 'indeterminate'],
    ['an outage', new Response('', { status: 503 }), 'indeterminate'],
  ])('with %s', async (_, reply, expected) => {
    const { outcome } = await verifier({ [METADATA]: reply, [ELSEWHERE]: { keys: [jwk] } });
    expect(await outcome(sdJwt())).toBe(expected);
  });

  it('is asked again for an unknown key, but not for each one, and a withdrawn key stops working', async () => {
    const { outcome, fetch, clock } = await verifier({ [METADATA]: metadata({ ...jwk, kid: 'a' }) });
    expect(await outcome(sdJwt('a'))).toBe('valid');
    fetch.route(METADATA, metadata({ ...jwk, kid: 'b' }));
    expect(await outcome(sdJwt('b'))).toBe('valid');
    for (const kid of ['c', 'd']) expect(await outcome(sdJwt(kid))).toBe('invalid');
    expect(fetch.requests).toHaveLength(2);
    fetch.route(METADATA, metadata());
    clock.advance({ minutes: 5 });
    expect(await outcome(sdJwt('b'))).toBe('invalid');
  });
});

describe('a W3C issuer named by a URL', () => {
  const KEY = `${ISSUER}#a`;
  const method = (id) => ({ id, type: 'JsonWebKey', controller: ISSUER, publicKeyJwk: jwk });

  it.each([
    ['a listed key', KEY, { verificationMethod: [method('#a')], assertionMethod: ['#a'] }, 'valid'],
    ['one bare key', KEY, { assertionMethod: method(KEY) }, 'valid'],
    ['a listed key elsewhere', ELSEWHERE, { assertionMethod: [ELSEWHERE] }, 'valid'],
    ['an unlisted key elsewhere', ELSEWHERE, {}, 'invalid'],
    ['a key for another purpose', KEY, { authentication: [method(KEY)] }, 'invalid'],
    ['a revoked key', KEY, { assertionMethod: [{ ...method(KEY), revoked: '2020-01-01T00:00:00Z' }] }, 'invalid'],
    ["another's document", KEY, { id: ELSEWHERE, assertionMethod: [method(KEY)] }, 'invalid'],
  ])('with %s', async (_, kid, document, expected) => {
    const { outcome } = await verifier({ [ISSUER]: { id: ISSUER, ...document }, [ELSEWHERE]: method(ELSEWHERE) });
    expect(await outcome(w3c(kid))).toBe(expected);
  });

  it('cannot be judged without its controller document, whatever its issuer metadata says', async () => {
    const { outcome } = await verifier({ [METADATA]: metadata(jwk) });
    expect(await outcome(w3c(KEY))).toBe('indeterminate');
  });

  it('is not asked about a DID key', async () => {
    const { outcome, fetch } = await verifier({});
    expect(await outcome(w3c(`did:jwk:${Buffer.from(JSON.stringify(jwk)).toString('base64url')}#0`))).toBe('invalid');
    expect(fetch.requests).toEqual([]);
  });
});
