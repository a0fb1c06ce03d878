import { createFakeFetch, createTestClock } from '@trustweave/testkit';
import { CompactEncrypt, compactDecrypt, exportJWK, generateKeyPair, jwtVerify, SignJWT } from 'jose';
import { TrustWeave } from 'trustweave';
import { describe, expect, it } from 'vitest';
import plugin from '../src/index.js';

async function party(alg) {
  const pair = await generateKeyPair(alg, { extractable: true });
  const jwk = await exportJWK(pair.publicKey);
  return { ...pair, jwk, did: `did:jwk:${Buffer.from(JSON.stringify(jwk)).toString('base64url')}` };
}
const [issuer, stranger, reader, otherReader] = await Promise.all(
  ['ES256', 'ES256', 'ECDH-ES+A256KW', 'ECDH-ES+A256KW'].map(party),
);
const service = [{ id: '#home', type: 'LinkedDomains', serviceEndpoint: 'https://home.example' }];
const sign = (claims = {}, header = {}, by = issuer) =>
  new SignJWT({ iss: issuer.did, service, ...claims })
    .setProtectedHeader({ alg: 'ES256', ...header })
    .sign(by.privateKey);
const encrypt = (text, to = reader, alg = 'ECDH-ES+A256KW') =>
  new CompactEncrypt(Buffer.from(text)).setProtectedHeader({ alg, enc: 'A256GCM', cty: 'JWT' }).encrypt(to.publicKey);

const [fetch, clock] = [createFakeFetch(), createTestClock()];
const now = Math.floor(clock().getTime() / 1000);
const options = { trustedIssuers: [issuer.did], recipients: [reader.did], audience: 'https://me.example' };
const tw = await TrustWeave.build((b) => b.use(plugin).did('web').did('jwt', options).http({ fetch }).clock(clock));
for (const { privateKey } of [issuer, reader])
  await tw.createDid({ method: 'jwk', privateKey: await exportJWK(privateKey) }).getOrThrow();
const resolve = async (token) => tw.resolveDid(`did:jwt:${await token}`);

describe("jose's token", () => {
  it.each([
    ['names its issuer in a claim', () => sign()],
    ['names it in the header', () => sign({ iss: undefined }, { iss: issuer.did, kid: '#0' })],
    ['names it by its key id', () => sign({ iss: undefined }, { kid: `${issuer.did}#0` })],
    ['carries the trusted key', () => sign({ iss: undefined }, { jwk: issuer.jwk })],
    ['is meant for us', () => sign({ aud: ['x', options.audience] })],
    ['claims to be another DID', () => sign({ id: 'did:web:bank.example' })],
    ['is typed as a DID and has a "vc" claim', () => sign({ vc: {} }, { typ: 'did+jwt' })],
    ['is signed, then encrypted', async () => encrypt(await sign())],
  ])('resolves to its own DID when it %s', async (_, make) => {
    const token = await make();
    const { document, metadata } = (await resolve(token)).getOrThrow();
    expect(document).toMatchObject({ id: `did:jwt:${token}`, service });
    expect(metadata.issuer).toBe(issuer.did);
    expect((await tw.dereference(`did:jwt:${token}#home`).getOrThrow()).kind).toBe('service');
  });

  it.each([
    ['is of an unlisted issuer', 'UNTRUSTED_ISSUER', () => sign({ iss: 'did:web:other.example' }, {}, stranger)],
    ['names nobody', 'UNTRUSTED_ISSUER', () => sign({ iss: undefined })],
    ['carries an unlisted key', 'UNTRUSTED_ISSUER', () => sign({ iss: undefined }, { jwk: stranger.jwk }, stranger)],
    ['carries its own key under a trusted name', 'INVALID_PROOF', () => sign({}, { jwk: stranger.jwk }, stranger)],
    [
      'carries the trusted key but was signed by another',
      'INVALID_PROOF',
      () => sign({ iss: undefined }, { jwk: issuer.jwk }, stranger),
    ],
    ["names another's key", 'ISSUER_MISMATCH', () => sign({}, { kid: `${stranger.did}#0` }, stranger)],
    ['has lost its signature', 'INVALID_PROOF', async () => (await sign()).replace(/[^.]+$/, '')],
    ['has expired', 'EXPIRED', () => sign({ exp: now })],
    ['is not valid yet', 'NOT_YET_VALID', () => sign({ nbf: now + 3600 })],
    ['has an expiry that is no time', 'INVALID_DID_DOCUMENT', () => sign({ exp: 'never' })],
    ['is meant for another', 'DOMAIN_MISMATCH', () => sign({ aud: 'https://you.example' })],
    ['is a credential', 'INVALID_DID', () => sign({}, { typ: 'dc+sd-jwt' })],
    ['is a credential of data model 1.1', 'INVALID_DID', () => sign({ vc: {} }, { typ: 'JWT' })],
    ['is a presentation with no type', 'INVALID_DID', () => sign({ vp: {} })],
    ['is no token', 'INVALID_DID', () => 'abc'],
    ['is encrypted but not signed', 'INVALID_PROOF', () => encrypt(JSON.stringify({ iss: issuer.did, service }))],
    ['is encrypted around a forgery', 'INVALID_PROOF', async () => encrypt(await sign({}, {}, stranger))],
    ['is encrypted to another', 'DECRYPTION_FAILED', async () => encrypt(await sign(), otherReader)],
    ['is encrypted in another way', 'INVALID_DID', async () => encrypt(await sign(), reader, 'ECDH-ES+A128KW')],
  ])('is refused, with no request, when it %s', async (_, code, make) => {
    expect((await resolve(make())).error?.code).toBe(code);
    expect(fetch.requests).toEqual([]);
  });
});

describe('a did:jwt made here', () => {
  const create = (more) => tw.createDid({ method: 'jwt', options: { issuer: issuer.did, ...more } });

  it('is opened and verified by jose', async () => {
    const { did } = await create({ encryptTo: reader.did, claims: { service } }).getOrThrow();
    const { plaintext } = await compactDecrypt(did.slice('did:jwt:'.length), reader.privateKey);
    expect((await jwtVerify(plaintext, issuer.publicKey)).payload).toMatchObject({ iss: issuer.did, service });
  });

  it.each(['vc-ld', 'vc-jwt', 'sd-jwt-vc'])('issues %s until the second that it expires', async (format) => {
    const { did } = await create({ expiresIn: { seconds: 30 } }).getOrThrow();
    const credential = await tw.issue({ issuer: did, format, type: 'Reading', subject: { value: 1 } }).getOrThrow();
    expect((await tw.verify(credential)).errors).toEqual([]);
    clock.advance({ seconds: 30 });
    expect(await tw.verify(credential)).toMatchObject({ outcome: 'invalid', errors: [{ code: 'EXPIRED' }] });
  });

  it.each([
    [{ issuer: stranger.did }, 'UNTRUSTED_ISSUER'],
    [{ encryptTo: otherReader.did }, 'INVALID_INPUT'],
    [{ claims: { verificationMethod: [] } }, 'INVALID_INPUT'],
    [{ claims: { vc: { type: ['VerifiableCredential'] } } }, 'INVALID_INPUT'],
    [{ claims: { sub: 'did:example:1' } }, 'INVALID_INPUT'],
    [{ claims: 'text' }, 'INVALID_INPUT'],
  ])('is refused with bad options (%#)', async (more, code) => {
    expect((await create(more)).error?.code).toBe(code);
  });
});

it.each([{}, { trustedIssuers: [] }, { trustedIssuers: ['*'] }])('cannot be set up with %j', async (given) => {
  await expect(TrustWeave.build((b) => b.use(plugin).did('jwt', given))).rejects.toMatchObject({
    code: 'INVALID_INPUT',
  });
});
