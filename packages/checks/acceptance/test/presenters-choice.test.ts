// What a presenter may choose without the issuer's key, and what a holder shows by choosing.
import * as Multikey from '@digitalbazaar/ed25519-multikey';
import { createSignCryptosuite } from '@digitalbazaar/eddsa-jcs-2022-cryptosuite';
import { describe, expect, it } from 'vitest';
import { createStockParty, stockSign } from './fixtures/digital-bazaar.js';
import { expectValid, OPEN_BADGES, setUp, UNDEFINED_TERMS, V1, V2 } from './fixtures/parties.js';
import { CRED, rewritten, take } from './fixtures/respellings.js';
import { payloadOf } from './fixtures/tokens.js';

const { issuer, holder, verifier, verify, fetch } = await setUp();
const audience = { challenge: verifier.challenge, domain: verifier.domain };
const type = ['VerifiableCredential'];

describe("a stranger's JCS proof before the issuer's", async () => {
  const [own, other] = [await Multikey.generate(), await Multikey.generate()];
  const stranger = `did:key:${other.publicKeyMultibase}#${other.publicKeyMultibase}`;
  const url = 'https://issuer.example/';
  const method = (id) => ({ id, type: 'Multikey', controller: url, publicKeyMultibase: own.publicKeyMultibase });
  fetch.route(url, { id: url, assertionMethod: [method(`${url}#1`), method(`${url}keys/2`)] });
  const sign = (document, key, id) =>
    stockSign(document, createSignCryptosuite(), { ...key.signer(), id }, 'assertionMethod');
  const unsigned = { '@context': [V2, UNDEFINED_TERMS], type, issuer: url, credentialSubject: { level: 1 } };
  const longer = [...unsigned['@context'], { level: 'urn:example:rank' }];

  it.each(['#1', `${url}keys/2`])('does not choose the contexts when the key is %s', async (keyId) => {
    const { proof } = await sign(unsigned, own, keyId);
    const withAdded = async (context) => {
      const added = await sign({ ...unsigned, '@context': context }, other, stranger);
      return verify({ ...unsigned, '@context': longer, proof: [added.proof, proof] });
    };
    for (const context of [unsigned['@context'], longer, [V2]])
      expect(expectValid(await withAdded(context)).credential.document).toEqual(unsigned);
  });
});

describe('an older edition of a bundled context', () => {
  const OLD_BADGES = 'https://purl.imsglobal.org/spec/ob/v3p0/context.json';
  const WORD = 'https://purl.imsglobal.org/spec/vc/ob/vocab.html#';
  const sign = async (document) =>
    (await issuer.tw.sign({ type, issuer: issuer.did, ...document }, { proof: { subjectDigest: false } }).getOrThrow())
      .encoded;
  const under = (contexts, signed, respell) =>
    rewritten(signed, respell, (c) => {
      c.proof['@context'] = signed['@context'];
      c['@context'] = contexts;
    });

  it("does not take away a badge's result", async () => {
    const credentialSubject = { type: 'AchievementSubject', result: [{ id: 'urn:example:failed' }] };
    const signed = await sign({ '@context': [V2, OPEN_BADGES], credentialSubject });
    const shown = under([V1, OLD_BADGES], signed, ({ credentialSubject: subject }) => {
      subject[`${WORD}result`] = take(subject, 'result');
    });
    expect(expectValid(await verify(signed)).credential.subject).toEqual(credentialSubject);
    expect(expectValid(await verify(shown)).credential.subject).toEqual(credentialSubject);
  });

  it('does not take away a description', async () => {
    const signed = await sign({ '@context': [V2], credentialSubject: { description: 'barred' } });
    const shown = under([V1, OLD_BADGES], signed, (c) => {
      c.credentialSubject = { 'https://schema.org/description': 'barred' };
    });
    expect(expectValid(await verify(shown)).credential.subject).toEqual({ description: 'barred' });
  });

  it.each(['confidenceMethod', 'relatedResource', 'renderMethod'])('does not take away %s', async (name) => {
    const digest = name === 'relatedResource' && { digestSRI: `sha256-${Buffer.alloc(32).toString('base64')}` };
    const signed = await sign({
      '@context': [V2],
      credentialSubject: { name: 'Ada' },
      [name]: { id: 'urn:example:1', ...digest },
    });
    const shown = under([V1], signed, (c) => {
      const { id, digestSRI } = take(c, name);
      c[CRED + name] = {
        id,
        ...(digest && { [`${CRED}digestSRI`]: { '@value': digestSRI, '@type': `${CRED}sriString` } }),
      };
      c.credentialSubject = { 'https://schema.org/name': 'Ada' };
    });
    expect(expectValid(await verify(shown)).credential.document[name]).toEqual(digest ? signed[name] : 'urn:example:1');
  });

  it('still accepts a 3.0.2 badge whose image has a caption', async () => {
    const image = { id: 'urn:example:image', type: 'Image', caption: 'Seal' };
    const credentialSubject = { type: 'AchievementSubject', image };
    const contexts = [V1, OPEN_BADGES.replace('3.0.3', '3.0.2')];
    expectValid(
      await verify(await sign({ '@context': contexts, issuanceDate: '2029-01-01T00:00:00Z', credentialSubject })),
    );
  });

  it('still names a badge that was issued under it', async () => {
    const credentialSubject = { type: 'AchievementSubject', term: 'Spring', narrative: 'Welding' };
    const signed = await sign({
      '@context': [V1, OLD_BADGES],
      issuanceDate: '2029-01-01T00:00:00Z',
      credentialSubject,
    });
    expect(expectValid(await verify(signed)).credential.subject).toEqual(credentialSubject);
  });
});

describe('a path that only one of several subjects has', () => {
  const subject = [{ id: holder.did, address: { country: 'PT' } }, { address: '1 Rua Nova, Porto' }];
  const issue = (more) =>
    issuer.tw
      .issue({ issuer: issuer.did, format: 'sd-jwt-vc', proof: { suite: 'vc+sd-jwt' }, subject, ...more })
      .getOrThrow();
  const named = [subject[0], { id: 'did:example:2', ...subject[1] }];

  it('reveals nothing of another', async () => {
    const shown = await holder.present([await issue({ subject: named })], { reveal: ['address.country'] });
    const { credentials } = expectValid(await verifier.check(shown));
    expect(credentials[0].subjects).toEqual([subject[0], { id: 'did:example:2' }]);
  });

  it('leaves nothing of another in the clear', async () => {
    const { encoded } = await issue({ alwaysDisclosed: ['address.country'] });
    expect(JSON.stringify(payloadOf(encoded))).not.toContain('Rua Nova');
  });
});

it('does not show everything for a "reveal" that stands inside the credential', async () => {
  const credential = await issuer.issue({ format: 'sd-jwt-vc', subject: { level: 1, salary: 9 } });
  await expect(holder.present([{ ...credential, reveal: ['level'] }])).rejects.toMatchObject({ code: 'INVALID_INPUT' });
});

it.each([1, 2])("accepts a stock wallet's presentation %i of several suites and an inline @vocab", async (version) => {
  const stock = await createStockParty();
  const dataModel = version === 1 ? '1.1' : '2.0';
  const subject = { id: stock.did, level: 1, address: { country: 'PT' }, tags: [{ a: 1 }, { a: 2 }] };
  const contexts = [{ '@vocab': 'https://vocabulary.example/' }];
  const credentials = [];
  for (const suite of ['eddsa-rdfc-2022', 'eddsa-jcs-2022', 'Ed25519Signature2020'])
    credentials.push((await issuer.issue({ subject, dataModel, contexts, proof: { suite } })).encoded);
  const result = await verifier.tw.verifyPresentation(await stock.present(credentials, audience, version), audience);
  expect(expectValid(result).credentials).toHaveLength(3);
});
