import { describe, expect, it } from 'vitest';
import { createStockParty, PINNED, PINNED_URL } from './fixtures/digital-bazaar.js';
import {
  ENCODINGS,
  expectRefused,
  expectValid,
  FORMATS,
  OPEN_BADGES,
  STATUS,
  setUp,
  UNDEFINED_TERMS,
  V1,
  V2,
} from './fixtures/parties.js';
import { dateTime, RESPELLINGS, rewritten, SUBJECT, take } from './fixtures/respellings.js';

const { issuer, holder, verify } = await setUp();
const pinning = await setUp({ configure: (builder) => builder.contexts({ [PINNED_URL]: PINNED }) });
const stock = await createStockParty();
const subject = { id: holder.did, ...SUBJECT };
const [START, END] = ['2029-01-01T00:00:00Z', '2031-01-01T00:00:00Z'];

const unsigned = (dataModel, extra) => ({
  '@context': [dataModel === '2.0' ? V2 : V1, UNDEFINED_TERMS],
  id: 'urn:example:credential',
  type: ['VerifiableCredential', 'KycCredential'],
  ...(dataModel === '2.0' ? { validFrom: START, validUntil: END } : { issuanceDate: START, expirationDate: END }),
  credentialSubject: subject,
  ...extra,
});
const ours = async (document) =>
  (await pinning.issuer.tw.sign({ issuer: pinning.issuer.did, ...document }).getOrThrow()).encoded;

describe.each([
  ['us', ours],
  ['@digitalbazaar/vc', stock.issue],
])('JSON-LD signed by %s', (signer, sign) => {
  describe.each(['2.0', '1.1'])('in data model %s', async (dataModel) => {
    const plain = await sign(unsigned(dataModel));
    const revocable = await sign(unsigned(dataModel, { credentialStatus: STATUS }));

    it.each(Object.entries(RESPELLINGS))('keeps its claims, end and status under %s', async (_name, respell) => {
      const shown = rewritten(plain, respell);
      const { credential } = expectValid(await verify(shown));
      expect(credential.subjects).toEqual([subject]);
      expect(credential.types.toSorted()).toEqual(['KycCredential', 'VerifiableCredential']);
      expectRefused(await verify(shown, { at: '2032-01-01' }), 'EXPIRED');
      expectRefused(await verify(rewritten(revocable, respell)), 'STATUS_UNAVAILABLE');
    });
  });

  it('gives terms of an inline context as full IRIs, and says how to pin it', async () => {
    const document = {
      '@context': [V2, PINNED['@context']],
      type: ['VerifiableCredential'],
      credentialSubject: { level: 2 },
    };
    const signed = await sign(document);
    const { credential, warnings } = expectValid(await verify(signed));
    expect(credential.subject).toEqual({ 'https://vocabulary.example/level': 2 });
    expect(warnings).toContainEqual({ code: 'UNPINNED_TERMS', message: expect.stringContaining('.contexts(') });
    expect(expectValid(await pinning.verify(signed)).credential.subject).toEqual({ level: 2 });
  });

  it('does not lose a pinned term to a bundled context that is added after it', async () => {
    const credentialSubject = { level: 2, image: 'blurred' };
    const signed = await sign({ '@context': [V2, PINNED_URL], type: ['VerifiableCredential'], credentialSubject });
    const shown = rewritten(signed, (c) => {
      c['@context'].push(OPEN_BADGES);
      c.credentialSubject['https://vocabulary.example/image'] = take(c.credentialSubject, 'image');
    });
    expect(expectValid(await pinning.verify(signed)).credential.subject).toEqual(credentialSubject);
    expect(expectValid(await pinning.verify(shown)).credential.subject).toEqual(credentialSubject);
  });

  it('does not lose a pinned term to a bundled context that is put in its place', async () => {
    const signed = await sign({
      '@context': [V2, PINNED_URL],
      type: ['VerifiableCredential'],
      credentialSubject: { surname: 'King' },
    });
    const shown = {
      ...signed,
      '@context': [V2, OPEN_BADGES],
      credentialSubject: { 'https://schema.org/familyName': 'King' },
    };
    expect(expectValid(await pinning.verify(signed)).credential.subject).toEqual({ surname: 'King' });
    expect(expectValid(await pinning.verify(shown)).credential.subject).toEqual({ surname: 'King' });
  });

  it('never lets the order of an array pass as signed when it is not', async () => {
    const signed = await sign(unsigned('2.0', { credentialSubject: { ranking: ['a', 'b'] } }));
    const result = await verify(rewritten(signed, (c) => c.credentialSubject.ranking.reverse()));
    if (signer === 'us') expectRefused(result, 'INVALID_PROOF');
    else expect(result.warnings.map(({ code }) => code)).toContain('UNSIGNED_ORDER');
  });

  it.each([{ admin: true }, { '@index': 'admin' }, { '@admin': true }])('refuses an added %j', async (added) => {
    const signed = await sign({ '@context': [V2], type: ['VerifiableCredential'], credentialSubject: { name: 'Ada' } });
    expectRefused(await verify(rewritten(signed, (c) => Object.assign(c.credentialSubject, added))), 'INVALID_INPUT');
  });
});

describe('a respelt field of a proof', () => {
  it('still ends the proof', async () => {
    const signed = await stock.issue(unsigned('2.0'), { expires: '2030-06-01T00:00:00Z' });
    const shown = rewritten(signed, ({ proof }) => {
      proof['https://w3id.org/security#expiration'] = dateTime(take(proof, 'expires'));
    });
    expectValid(await verify(shown));
    expectRefused(await verify(shown, { at: '2030-07-01' }), 'EXPIRED');
  });

  it('still holds the subject to its digest', async () => {
    const { encoded } = await issuer.issue({ subject: { ranking: ['a', 'b'] } });
    const shown = rewritten(encoded, ({ proof }) => {
      proof['https://w3id.org/security#nonce'] = take(proof, 'nonce');
    });
    expectValid(await verify(shown));
    expectRefused(await verify(rewritten(shown, (c) => c.credentialSubject.ranking.reverse())), 'INVALID_PROOF');
  });
});

describe('issuing JSON-LD', () => {
  it.each([
    [
      { contexts: [], subject: { name: { shoeSize: 42 } } },
      /shoeSize.*credentialSubject\.name\.shoeSize.*undefined-terms/,
    ],
    [{ subject: { account: { id: 'A-17', open: true } } }, /A-17.*credentialSubject\.account\.id.*IRI/],
    [{ subject: { id: 'customer 17', level: 1 } }, /credentialSubject\.id.*URI.*customer 17/],
    [{ subject: { middleName: null } }, /credentialSubject\.middleName/],
  ])('names what would go unsigned in %j', async (request, message) => {
    await expect(issuer.issue({ type: [], ...request })).rejects.toMatchObject({
      code: 'INVALID_INPUT',
      message: expect.stringMatching(message),
    });
  });

  it('does not depend on the contexts of another instance or an earlier call', async () => {
    const other = { '@context': { level: 'https://vocabulary.example/rank' } };
    const rival = await setUp({ configure: (builder) => builder.contexts({ [PINNED_URL]: other }) });
    const signed = await pinning.issuer.issue({ type: [], contexts: [PINNED_URL], subject: { level: 2 } });
    expectValid(await pinning.verify(signed));
    expectRefused(await rival.verify(signed), 'INVALID_PROOF');
    expectRefused(await verify(signed), 'UNKNOWN_CONTEXT');
    expectValid(await pinning.verify(signed));
  });
});

describe.each(ENCODINGS)('$format in data model $dataModel', (encoding) => {
  it('returns plain claims exactly as they were issued', async () => {
    const claims = { one: ['a'], none: [], twice: [2, 1, 2], ratio: 0.1 + 0.2, constructor: 'x', text: 'é\n"😀' };
    const { credential } = expectValid(await verify(await issuer.issue({ ...encoding, subject: claims })));
    expect(credential.subject).toEqual({ id: holder.did, ...claims });
  });

  it('ignores edits to the view', async () => {
    const view = await issuer.issue(encoding);
    const { credential } = expectValid(await verify({ ...view, issuer: stock.did, subject: { admin: true } }));
    expect(credential).toMatchObject({ issuer: issuer.did, subject: view.subject });
  });

  it('is indeterminate when its status cannot be had', async () => {
    const result = await verify(await issuer.issue({ ...encoding, credentialStatus: STATUS }));
    expectRefused(result, 'STATUS_UNAVAILABLE');
    expect(result.outcome).toBe('indeterminate');
  });
});

it.each(FORMATS)('does not issue __proto__ in %s', async (format) => {
  await expect(issuer.issue({ format, subject: JSON.parse('{"a":{"__proto__":1}}') })).rejects.toMatchObject({
    code: 'INVALID_INPUT',
  });
});
