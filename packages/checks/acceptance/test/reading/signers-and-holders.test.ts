import { generate } from '@digitalbazaar/ed25519-multikey';
import { cryptosuite } from '@digitalbazaar/eddsa-rdfc-2022-cryptosuite';
import { describe, expect, it } from 'vitest';
import { stockSign } from '../fixtures/digital-bazaar.js';
import { ENCODINGS, expectRefused, expectValid, setUp, V2 } from '../fixtures/parties.js';

const { issuer, holder, verifier, verify } = await setUp();
const audience = { challenge: verifier.challenge, domain: verifier.domain };
const { keyId: otherKey } = await issuer.tw.createDid().getOrThrow();
const ownKey = `${issuer.did}#${issuer.did.slice('did:key:'.length)}`;

describe.each(ENCODINGS)('the signing key of $format in data model $dataModel', (encoding) => {
  it('is named by the result, and can be demanded', async () => {
    const credential = await issuer.issue(encoding);
    const verified = expectValid(await verify(credential, { expectedKeys: [otherKey, ownKey] })).credential;
    const decoded = await verifier.tw.decode(credential).getOrThrow();
    expect([credential.keyId, verified.keyId, decoded.keyId]).toEqual([ownKey, ownKey, ownKey]);
    for (const expectedKeys of [[otherKey], []]) {
      expectRefused(await verify(credential, { expectedKeys }), 'UNTRUSTED_ISSUER');
      const { encoded } = await holder.present([credential]);
      expectRefused(await verifier.tw.verifyPresentation(encoded, { ...audience, expectedKeys }), 'UNTRUSTED_ISSUER');
    }
  });
});

it("does not take a key that a stranger lists under an expected key's id", async () => {
  const { verify: check, fetch } = await setUp();
  const [url, id, key] = ['https://stranger.example/', 'https://bank.example/keys#1', await generate()];
  const { publicKeyMultibase } = key;
  fetch.route(url, { id: url, assertionMethod: [{ id, type: 'Multikey', controller: url, publicKeyMultibase }] });
  const document = {
    '@context': [V2],
    type: ['VerifiableCredential'],
    issuer: url,
    credentialSubject: { name: 'Ada' },
  };
  const signed = await stockSign(document, cryptosuite, { ...key.signer(), id }, 'assertionMethod');
  expectRefused(await check(signed, { expectedKeys: [id] }), 'UNTRUSTED_ISSUER');
  expectValid(await check(signed, { expectedKeys: [id], trustedIssuers: [url] }));
});

describe.each([{ format: 'vc-ld' }, { format: 'vc-jwt' }])('several subjects in $format', (request) => {
  const [parent, child] = [
    { id: issuer.did, over18: true },
    { id: holder.did, over18: false },
  ];
  const present = async (subject) =>
    (await holder.present([await issuer.tw.issue({ ...request, issuer: issuer.did, subject }).getOrThrow()])).encoded;

  it("give the presenter's own as the subject, also through a schema", async () => {
    const shown = await present([parent, child]);
    const [credential] = expectValid(await verifier.tw.verifyPresentation(shown, audience)).credentials;
    expect([credential.subject, credential.subjects]).toEqual([child, [parent, child]]);
    const schema = { '~standard': { validate: ({ over18 }) => ({ value: { isAdult: over18 } }) } };
    const parsed = expectValid(await verifier.tw.verifyPresentation(shown, { ...audience, schema }));
    expect(parsed.credentials[0].subject).toEqual({ isAdult: false });
  });

  it('are warned of where none is the presenter', async () => {
    const shown = await present([parent, { over18: false }]);
    const options = { ...audience, holderBinding: 'none' };
    const { warnings } = expectValid(await verifier.tw.verifyPresentation(shown, options));
    expect(warnings.map(({ code }) => code)).toContain('AMBIGUOUS_CLAIM');
    expectRefused(await verifier.tw.verifyPresentation(shown, { ...options, strict: true }), 'AMBIGUOUS_CLAIM');
  });
});

describe('a presentation of JCS credentials', async () => {
  const url = 'https://contexts.example/own';
  const pinning = await setUp({ configure: (b) => b.contexts({ [url]: { '@context': { '@vocab': `${url}#` } } }) });

  it.each([
    [{ subject: { level: 1 } }, 'eddsa-rdfc-2022'],
    [{ subject: { 'first name': 'x' } }, 'eddsa-jcs-2022'],
    [{ subject: { order: { id: '123' } } }, 'eddsa-jcs-2022'],
    [{ subject: { note: null } }, 'eddsa-jcs-2022'],
    [{ subject: { level: 1 }, contexts: [url] }, 'eddsa-jcs-2022'],
  ])('carries %j to any verifier in %s', async (request, suite) => {
    const credential = await pinning.issuer.issue({ ...request, proof: { suite: 'eddsa-jcs-2022' } });
    const { encoded } = await pinning.holder.present([credential]);
    const { challenge, domain } = pinning.verifier;
    const { credentials } = expectValid(await verifier.tw.verifyPresentation(encoded, { challenge, domain }));
    expect([encoded.proof.cryptosuite, credentials[0].subject]).toEqual([suite, credential.subject]);
  });
});
