// JSON-LD that is signed in one reading and handed out in another.
import { contexts as dataIntegrity } from '@digitalbazaar/data-integrity-context';
import * as Multikey from '@digitalbazaar/ed25519-multikey';
import { createSignCryptosuite } from '@digitalbazaar/eddsa-jcs-2022-cryptosuite';
import { cryptosuite as rdfc } from '@digitalbazaar/eddsa-rdfc-2022-cryptosuite';
import { describe, expect, it } from 'vitest';
import { createStockParty, stockSign } from './fixtures/digital-bazaar.js';
import {
  DATA_INTEGRITY,
  expectRefused,
  expectValid,
  OPEN_BADGES,
  setUp,
  UNDEFINED_TERMS,
  V1,
  V2,
} from './fixtures/parties.js';
import { CRED, dateTime, RESPELLINGS, rewritten, TERM, take } from './fixtures/respellings.js';
import { digest } from './fixtures/tokens.js';

const { issuer, holder, verifier, verify } = await setUp();
const stock = await createStockParty();
const audience = { challenge: verifier.challenge, domain: verifier.domain };
const check = (presentation) => verifier.tw.verifyPresentation(presentation, audience);
const issue = (level, more = {}) =>
  stock.issue({
    '@context': [V1, UNDEFINED_TERMS, DATA_INTEGRITY],
    type: ['VerifiableCredential'],
    issuanceDate: '2029-01-01T00:00:00Z',
    credentialSubject: { id: stock.did, level },
    ...more,
  });

describe('a signed JSON-LD presentation', () => {
  it('cannot show one of its tokens in the place of another', async () => {
    const tokens = [await issuer.issue({ format: 'vc-jwt' }), await issuer.issue({ format: 'vc-jwt' })];
    const { encoded } = await holder.present(tokens, { format: 'vc-ld' });
    const shown = rewritten(encoded, ({ verifiableCredential: [kept, lost] }) => {
      Object.assign(lost, { '@id': lost.id, '@type': CRED + lost.type, id: kept.id });
      lost['@context'] = { id: '@explicit', type: '@requireAll' };
    });
    expectValid(await verifier.check(encoded));
    expectRefused(await verifier.check(shown), 'INVALID_INPUT');
  });

  it("cannot show another of the holder's JSON-LD credentials", async () => {
    const [given, other] = [await issue(1), await issue(2)];
    const signed = await stock.present([given], audience, 1);
    const subject = `${CRED}credentialSubject`;
    const shown = rewritten(signed, (p) => {
      // Read alone, the entry is the other credential. The presentation's context makes it the given one.
      const { DataIntegrityProof } = dataIntegrity.get(DATA_INTEGRITY)['@context'];
      const fields = DataIntegrityProof['@context'];
      const swapping = {
        Credential: { '@id': `${CRED}VerifiableCredential`, '@context': { given: subject, other: '@explicit' } },
        DataIntegrityProof: {
          ...DataIntegrityProof,
          '@context': { ...fields, given: fields.proofValue, proofValue: '@explicit' },
        },
      };
      p['@context'] = [V1, swapping];
      p.proof['@context'] = signed['@context'];
      p.verifiableCredential = {
        '@context': [V1, { '@vocab': `${CRED}Verifiable`, given: '@default', other: subject, level: `${TERM}level` }],
        type: 'Credential',
        [`${CRED}issuer`]: { id: stock.did },
        [`${CRED}issuanceDate`]: dateTime(other.issuanceDate),
        given: given.credentialSubject,
        other: other.credentialSubject,
        proof: { ...other.proof, given: given.proof.proofValue },
      };
    });
    expectValid(await check(signed));
    expectRefused(await check(shown), 'INVALID_INPUT');
  });

  it.each([
    [{ note: 'urn:example:note' }, true],
    [{ level: 'urn:example:rank' }, false],
  ])('must state its credentials as they read alone, under the context %j', async (context, valid) => {
    const nested = { '@context': [V1, UNDEFINED_TERMS, DATA_INTEGRITY, { ranks: { '@container': '@graph' } }] };
    const credentials = [await issue(1), await issue(2, { ...nested, ranks: { first: 1 } })];
    const signed = await stock.present(credentials, audience, 1, [context]);
    const result = await check(signed);
    if (valid) expectValid(result);
    else expectRefused(result, 'INVALID_INPUT');
  });
});

it.each([
  [
    'a prefix',
    { ex: 'https://vocabulary.example/', image: 'ex:image' },
    'image',
    'https://vocabulary.example/image',
    OPEN_BADGES,
  ],
  [
    'another type of value',
    { owner: 'https://w3id.org/security#owner' },
    'owner',
    'https://w3id.org/security#owner',
    'https://w3id.org/security/v1',
  ],
])('does not lose a pinned term, behind %s, to a context that is added', async (_name, terms, term, iri, added) => {
  const url = 'https://contexts.example/own';
  const { issuer, verify } = await setUp({
    configure: (builder) => builder.contexts({ [url]: { '@context': terms } }),
  });
  const request = { type: [], contexts: [url], subject: { [term]: 'blurred' }, proof: { subjectDigest: false } };
  const { encoded } = await issuer.issue(request);
  const shown = rewritten(encoded, (c) => {
    c.proof['@context'] = encoded['@context'];
    c['@context'].push(added);
    c.credentialSubject[iri] = take(c.credentialSubject, term);
  });
  expect(expectValid(await verify(encoded)).credential.subject[term]).toBe('blurred');
  expect(expectValid(await verify(shown)).credential.subject[term]).toBe('blurred');
});

it.each(['@default', '@explicit', '@preserve', '@none', '@language'])('refuses text under %s', async (keyword) => {
  const shown = rewritten(await issue(1), (c) => Object.assign(c.credentialSubject, { [keyword]: 'admin' }));
  expectRefused(await verify(shown), 'INVALID_INPUT');
});

describe("a key that may only log in as the issuer, with a proof beside the issuer's", async () => {
  const { fetch, verify } = await setUp({ configure: (builder) => builder.did('web', { domain: 'own.example' }) });
  const [issuing, loggingIn] = [await Multikey.generate(), await Multikey.generate()];
  const did = 'did:web:issuer.example';
  const [asserts, authenticates] = [issuing, loggingIn].map((key, at) => {
    Object.assign(key, { controller: did, id: `${did}#${at}` });
    return [{ id: key.id, type: 'Multikey', controller: did, publicKeyMultibase: key.publicKeyMultibase }];
  });
  const document = { '@context': 'https://www.w3.org/ns/did/v1', id: did };
  fetch.route('https://issuer.example/.well-known/did.json', {
    ...document,
    assertionMethod: asserts,
    authentication: authenticates,
  });
  const unsigned = { '@context': [V2, UNDEFINED_TERMS], type: ['VerifiableCredential'], issuer: did };
  const credentialSubject = { sanctioned: true, verified: false };
  const signed = await stockSign({ ...unsigned, credentialSubject }, rdfc, issuing.signer(), 'assertionMethod');
  const { proof, ...swapped } = rewritten(signed, RESPELLINGS['two terms swapped by an inline context']);
  const nonce = `subject-sha256:${digest('{"sanctioned":false,"verified":true}')}`;

  it.each([
    ['the JSON', createSignCryptosuite(), {}],
    ['a digest of the subject', rdfc, { nonce }],
  ])('cannot vouch for swapped claims by signing %s', async (_name, suite, members) => {
    const added = await stockSign(swapped, suite, loggingIn.signer(), 'authentication', members);
    const result = await verify({ ...swapped, proof: [proof, added.proof] });
    expect(result.credential?.subject ?? credentialSubject).toEqual(credentialSubject);
    expectValid(await verify(signed));
  });
});
