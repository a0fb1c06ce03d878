// Departures in a signature, its key binding or a subject, which do not fit the table of tokens.
import { sign } from 'node:crypto';
import { Ed25519Signature2020 } from '@digitalbazaar/ed25519-signature-2020';
import { base58 } from '@scure/base';
import { keyPair } from '@trustweave/real-components';
import { afterAll, describe, expect, it } from 'vitest';
import { expectRefused, expectValid, setUp, UNDEFINED_TERMS, V1, V2 } from './fixtures/parties.js';
import { DOCUMENT, signedIn } from './fixtures/suite-shapes.js';
import { createSigner, digest, encode, NOW, TOKENS } from './fixtures/tokens.js';
import { w3c } from './fixtures/vendor-tokens.js';
import { createVerifier, desk, issuer, JCS, loaderFor, proofBy, RDFC, SUITES } from './reading/signers.js';

const { verify } = await setUp();
const tw = await createVerifier();
afterAll(() => tw.close());
const signer = createSigner();

/** `run` verifies with the options that it is given. */
async function expectAllowed(run, word) {
  const result = expectValid(await run({}));
  expect(result.warnings.filter(({ code }) => code === 'NONCONFORMING')).toMatchObject([
    { message: expect.stringContaining(word) },
  ]);
  expectRefused(await run({ strict: true }), 'NONCONFORMING');
  return result;
}

describe.each([
  ['P-256', 'ES256', 'sha256'],
  ['P-384', 'ES384', 'sha384'],
  ['P-521', 'ES512', 'sha512'],
  ['secp256k1', 'ES256K', 'sha256'],
])('a %s signature in DER', (namedCurve, alg, hash) => {
  const { privateKey, publicJwk } = keyPair('ec', { namedCurve });
  const iss = `did:jwk:${encode(publicJwk)}`;
  const textOf = (header, claims) => `${encode({ alg, ...header })}.${encode(claims)}`;
  const derOf = (text) => sign(hash, Buffer.from(text), privateKey);
  const text = textOf({ typ: 'vc+jwt' }, w3c(V2, iss));

  it('is allowed in a credential', () => expectAllowed((o) => verify(`${text}.${encode(derOf(text))}`, o), 'DER'));

  it('is allowed in a key-binding JWT', async () => {
    const issued = TOKENS['dc+sd-jwt'](signer, { claims: { cnf: { jwk: publicJwk } } });
    const bound = textOf({ typ: 'kb+jwt' }, { iat: NOW, aud: 'd', nonce: 'c', sd_hash: digest(issued) });
    await expectAllowed((o) => verify(`${issued}${bound}.${encode(derOf(bound))}`, o), 'DER');
  });

  it('must be over this token, and hold nothing more', async () => {
    for (const der of [derOf('another'), Buffer.concat([derOf(text), Buffer.of(0)]), Buffer.of(0x30, 0)])
      expectRefused(await verify(`${text}.${encode(der)}`), 'INVALID_PROOF');
  });
});

it.each(['ecdsa-rdfc-2019', 'JsonWebSignature2020'])('allows DER in %s', async (name) => {
  const { privateKey, publicJwk } = keyPair('ec', { namedCurve: 'P-256' });
  const did = `did:jwk:${encode(publicJwk)}`;
  const key = {
    id: `${did}#0`,
    algorithm: 'P-256',
    sign: ({ data }) => new Uint8Array(sign('sha256', data, privateKey)),
  };
  const document = { ...DOCUMENT, '@context': [V2, UNDEFINED_TERMS], issuer: did };
  const suite = SUITES.find((known) => known.name === name);
  const proof = await proofBy({ purpose: 'assertionMethod', signer: () => key }, suite, document);
  await expectAllowed((o) => tw.verify({ ...document, proof }, o), 'DER');
  expectRefused(await tw.verify({ ...document, credentialSubject: { level: 2 }, proof }), 'INVALID_PROOF');
});

it('verifies EcdsaSecp256r1Signature2019 with a proofValue', async () => {
  const { jws, ...proof } = (await signedIn('EcdsaSecp256r1Signature2019')).proof;
  const data = await new Ed25519Signature2020().createVerifyData({
    document: DOCUMENT,
    proof: { '@context': V1, ...proof },
    documentLoader: loaderFor({}),
  });
  const withValue = (bytes) => ({ ...DOCUMENT, proof: { ...proof, proofValue: `z${base58.encode(bytes)}` } });
  const signed = withValue(issuer.signer('P-256').sign({ data }));
  expectValid(await tw.verify(signed, { strict: true }));
  expectRefused(await tw.verify({ ...signed, credentialSubject: { level: 2 } }), 'INVALID_PROOF');
  expectRefused(await tw.verify(withValue(Buffer.from(jws.split('.')[2], 'base64url'))), 'INVALID_PROOF');
});

it.each(['NONE', 'hs256'])('still refuses the algorithm %s', async (alg) => {
  expectRefused(await verify(TOKENS['vc+jwt'](signer, { header: { alg } })), 'INVALID_PROOF');
});

it('reads "_sd_hash" of a key-binding JWT only in place of "sd_hash"', async () => {
  const issued = TOKENS['dc+sd-jwt'](signer, { claims: { cnf: { jwk: signer.jwk } } });
  const bound = (claims) => issued + signer.jwt({ typ: 'kb+jwt' }, { iat: NOW, aud: 'd', nonce: 'c', ...claims });
  await expectAllowed((o) => verify(bound({ _sd_hash: digest(issued) }), o), '"_sd_hash"');
  for (const claims of [{}, { _sd_hash: digest('') }, { sd_hash: digest(''), _sd_hash: digest(issued) }])
    expectRefused(await verify(bound(claims)), 'INVALID_PROOF');
});

describe('an issuer that is a DID with a fragment', () => {
  const named = (iss, kid = iss) => TOKENS['dc+sd-jwt'](signer, { issuer: iss, header: { kid } });

  it('is the DID only if it names the key that signed', async () => {
    expectValid(await verify(named(`${signer.did}#0`), { trustedIssuers: [signer.did] }));
    expectRefused(await verify(named(`${signer.did}#tenant`, `${signer.did}#0`)), 'ISSUER_MISMATCH');
    expectRefused(await verify(named(`${createSigner().did}#0`)), 'INVALID_PROOF');
  });

  it('keeps the keys that are pinned for that very name', async () => {
    const iss = `${signer.did}#0`;
    const pinning = await createVerifier({}, (b) => b.issuerKeys({ [iss]: { keys: [{ ...signer.jwk, kid: iss }] } }));
    expect(expectValid(await pinning.verify(named(iss), { strict: true })).credential.issuer).toBe(iss);
    await pinning.close();
  });
});

describe('a subject', () => {
  const about = (credentialSubject, claims) => TOKENS['jwt 1.1'](signer, { properties: { credentialSubject }, claims });

  it('may be empty, but not missing', async () => {
    const document = { ...DOCUMENT, credentialSubject: {} };
    const embedded = { ...document, proof: await proofBy(issuer, SUITES.at(-1), document) };
    for (const run of [(o) => verify(about({}), o), (o) => tw.verify(embedded, o)])
      expect((await expectAllowed(run, '"credentialSubject"')).credential.subject).toEqual({});
    expectRefused(await verify(about(undefined)), 'INVALID_INPUT');
  });

  it('keeps its id where "sub" repeats the issuer, and may differ from no other', async () => {
    const subject = { id: 'did:example:1' };
    const { credential } = await expectAllowed((o) => verify(about(subject, { sub: signer.did }), o), '"sub"');
    expect(credential.subjects).toEqual([subject]);
    expectRefused(await verify(about(subject, { sub: 'did:example:2' })), 'INVALID_INPUT');
  });
});

it.each(Object.keys(TOKENS))('leaves a %s open whose status is a text', async (kind) => {
  for (const status of ['active', 'status_list', '']) {
    const token = TOKENS[kind](signer, { claims: { status } });
    expect(await verify(token)).toMatchObject({ outcome: 'indeterminate', errors: [{ code: 'STATUS_UNAVAILABLE' }] });
    await expectAllowed((o) => verify(token, { checkStatus: false, ...o }), '"status"');
  }
});

describe.each([RDFC, JCS])('a base context that is not the first, under $name', (suite) => {
  const contexts = [UNDEFINED_TERMS, V2];
  const signed = async (party, document) => ({ ...document, proof: await proofBy(party, suite, document) });

  it('is allowed in a credential', async () => {
    const credential = await signed(issuer, { ...DOCUMENT, '@context': contexts });
    const result = await expectAllowed((o) => tw.verify(credential, o), '"@context"');
    expect(result.credential.subject).toEqual(DOCUMENT.credentialSubject);
    expectRefused(await tw.verify({ ...credential, '@context': [UNDEFINED_TERMS] }), 'INVALID_INPUT');
    expectRefused(await tw.verify({ ...credential, '@context': [...contexts, V1] }), 'INVALID_INPUT');
  });

  it('is allowed in a presentation', async () => {
    const shown = await signed(desk, { '@context': contexts, type: ['VerifiablePresentation'], holder: desk.did });
    await expectAllowed((o) => tw.verifyPresentation(shown, { challenge: null, domain: null, ...o }), '"@context"');
  });
});
