// JSON-LD in which what a signature covers differs from what a careless verifier would read.
import * as cbor from 'cborg';
import { describe, expect, it } from 'vitest';
import { createStockParty, PINNED, PINNED_URL } from './fixtures/digital-bazaar.js';
import { expectRefused, expectValid, OPEN_BADGES, STATUS, setUp, UNDEFINED_TERMS, V2 } from './fixtures/parties.js';
import { CRED, dateTime, RESPELLINGS, rewritten, SUBJECT, TERM, take } from './fixtures/respellings.js';
import { digest } from './fixtures/tokens.js';

const SEC = 'https://w3id.org/security#';
const STATUS_TERM = 'https://www.w3.org/ns/credentials/status#';
const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
const { issuer, holder, verifier, verify, fetch } = await setUp({ configure: (b) => b.fetchContexts([PINNED_URL]) });
fetch.route(PINNED_URL, PINNED);
const stock = await createStockParty();
const unsigned = (credentialSubject, more = {}) => ({
  '@context': [V2, UNDEFINED_TERMS],
  id: 'urn:example:credential',
  type: ['VerifiableCredential'],
  credentialSubject,
  ...more,
});
const NESTING = (name) => [V2, UNDEFINED_TERMS, { [name]: '@nest' }];

function withParts(proofValue, change) {
  const value = Buffer.from(proofValue.slice(1), 'base64url');
  const parts = cbor.encode(change(cbor.decode(value.subarray(3), { useMaps: true })));
  return `u${Buffer.concat([value.subarray(0, 3), parts]).toString('base64url')}`;
}

describe('a member of a proof that one suite hashes and another leaves out', () => {
  it('cannot hide the end of the proof', async () => {
    const signed = await stock.issue(unsigned({ level: 1 }), { expires: '2029-06-01T00:00:00Z' });
    const shown = rewritten(signed, ({ proof }) => {
      proof['@context'] = NESTING('jws');
      proof.jws = { expires: take(proof, 'expires') };
    });
    expectRefused(await verify(signed), 'EXPIRED');
    expectRefused(await verify(shown), 'INVALID_PROOF');
  });

  it('cannot vouch for swapped claims with a digest of its own', async () => {
    const proof = { suite: 'Ed25519Signature2020', subjectDigest: false };
    const { encoded } = await issuer.issue({ subject: { id: undefined, sanctioned: true, verified: false }, proof });
    const shown = rewritten(encoded, RESPELLINGS['two terms swapped by an inline context'], (c) => {
      c.proof['@context'] = [...encoded['@context'], { signatureValue: '@nest' }];
      c.proof.signatureValue = { nonce: `subject-sha256:${digest('{"sanctioned":false,"verified":true}')}` };
    });
    expectRefused(await verify(shown), 'INVALID_PROOF');
  });

  it('cannot make a presentation answer another challenge and domain', async () => {
    const credentials = [(await issuer.issue({ subject: { id: stock.did, level: 1 } })).encoded];
    const signed = await stock.present(credentials, {
      challenge: 'old',
      domain: 'shop.example',
      suite: stock.olderSuite(),
    });
    const shown = rewritten(signed, ({ proof }) => {
      const { type, created, proofPurpose, verificationMethod } = proof;
      const { challenge, domain } = verifier;
      const signatureValue = {
        type,
        created,
        proofPurpose,
        verificationMethod,
        challenge,
        domain,
        over: { id: '_:p' },
      };
      Object.assign(proof, { id: '_:p', signatureValue });
      proof['@context'] = [...signed['@context'], { signatureValue: '@included', over: 'urn:example:over' }];
    });
    expectRefused(await verifier.check(shown), 'INVALID_PROOF');
  });
});

describe('a language', () => {
  it('cannot swallow the statement after it', async () => {
    const id = 'did:example:1';
    const signed = await stock.issue(unsigned({ id, a: { '@value': 'Ada', '@language': 'en' }, ban: 'driving' }));
    const shown = rewritten(signed, (c) => {
      c['@context'].push({ a: { '@id': `${TERM}a`, '@language': `en .\n<${id}> <${TERM}ban> "driving"` } });
      c.credentialSubject = { id, a: 'Ada' };
    });
    expectRefused(await verify(shown), 'INVALID_INPUT');
  });

  it('cannot be left out to turn text into an object', async () => {
    const signed = await stock.issue(unsigned({ standing: 'barred' }));
    const shown = { ...signed, credentialSubject: { standing: { '@value': 'barred', '@type': `${RDF}langString` } } };
    expectRefused(await verify(shown), 'INVALID_INPUT');
  });
});

it('keeps a status from being moved into the earlier proof of a chain', async () => {
  const first = await stock.issue(unsigned(SUBJECT, { credentialStatus: STATUS }), { id: 'urn:example:first' });
  const chained = await stock.chain(first);
  expectRefused(await verify(chained), 'STATUS_UNAVAILABLE');
  const shown = rewritten(chained, (c) => {
    const [earlier, last] = c.proof;
    const { id, type, statusListCredential, ...fields } = take(c, 'credentialStatus');
    const entry = Object.entries({ ...fields, statusListCredential: { '@id': statusListCredential } });
    const moved = {
      '@id': id,
      type: STATUS_TERM + type,
      ...Object.fromEntries(entry.map(([k, v]) => [STATUS_TERM + k, v])),
    };
    // With its type as an IRI, the credential's own terms are free to be defined anew.
    c['@context'].push({ proof: { '@id': `${CRED}credentialStatus`, '@context': { id: '@explicit' } } });
    c.type = `${CRED}VerifiableCredential`;
    c[`${CRED}issuer`] = { id: take(c, 'issuer') };
    c[`${CRED}credentialSubject`] = take(c, 'credentialSubject');
    c[`${SEC}proof`] = { '@graph': earlier };
    c.proof = [
      { id: earlier.id, ...moved },
      { ...last, '@context': [V2] },
    ];
  });
  expectRefused(await verify(shown), 'INVALID_PROOF', 'INVALID_INPUT');
});

it('keeps a label of a bbs-2023 proof from swallowing the dates after it', async () => {
  const { did } = await issuer.tw.createDid({ algorithm: 'Bls12381G2' }).getOrThrow();
  const validUntil = '2029-01-01T00:00:00Z';
  const document = unsigned({ id: holder.did, level: 1 }, { issuer: did, validUntil, 'urn:example:anonymous': {} });
  const credential = await issuer.tw.sign(document).getOrThrow();
  const [derived] = (await holder.present([credential])).encoded.verifiableCredential;
  expectRefused(await verify(derived), 'EXPIRED');

  const label = `0 .\n<${document.id}> <${CRED}validUntil> "${validUntil}"^^<${dateTime('')['@type']}>`;
  const shown = rewritten(derived, (c) => {
    take(c, 'validUntil');
    c.proof.proofValue = withParts(c.proof.proofValue, (parts) =>
      parts.with(1, new Map([[0, label]])).with(2, parts[2].slice(0, -1)),
    );
  });
  expectRefused(await verify(shown), 'INVALID_PROOF');
});

it('does not lose a term of a fetched context to a bundled one that is put in its place', async () => {
  const signed = await stock.issue(unsigned({ surname: 'King' }, { '@context': [V2, PINNED_URL] }));
  const shown = {
    ...signed,
    '@context': [V2, OPEN_BADGES],
    credentialSubject: { 'https://schema.org/familyName': 'King' },
  };
  expect(expectValid(await verify(signed)).credential.subject).toEqual({ surname: 'King' });
  expect(expectValid(await verify(shown)).credential.subject).toEqual({ surname: 'King' });
});

it('keeps a claim of an ecdsa-sd-2023 proof from being shown twice, as a list', async () => {
  const { did } = await issuer.tw.createDid({ algorithm: 'P-256' }).getOrThrow();
  const credential = await issuer.issue({
    issuer: did,
    subject: { standing: 'barred' },
    proof: { suite: 'ecdsa-sd-2023' },
  });
  const [derived] = (await holder.present([credential], { reveal: ['standing'] })).encoded.verifiableCredential;
  const shown = rewritten(derived, (c) => {
    c.credentialSubject.standing = [
      'barred',
      { '@value': 'barred', '@type': 'http://www.w3.org/2001/XMLSchema#string' },
    ];
    // The statement about the did:key sorts first, so its twin moves the mandatory ones down by one.
    c.proof.proofValue = withParts(c.proof.proofValue, ([base, key, [signature], labels, mandatory]) => [
      base,
      key,
      [signature, signature],
      labels,
      mandatory.map((at) => at + 1),
    ]);
  });
  expectRefused(await verify(shown), 'INVALID_INPUT');
});

it("keeps another of the holder's credentials from being put into a signed presentation", async () => {
  const [given, other] = [await issuer.issue({ format: 'vc-jwt' }), await issuer.issue({ format: 'vc-jwt' })];
  const { encoded } = await holder.present([given], { format: 'vc-ld' });
  const shown = rewritten(encoded, ({ verifiableCredential: [entry] }) => {
    const words = { proof: '@nest', jwt: '@type', [other.encoded]: CRED + take(entry, 'type') };
    Object.assign(entry, { '@context': { '@version': 1.1, id: '@id', ...words }, proof: { jwt: other.encoded } });
  });
  expectValid(await verifier.check(encoded));
  expectRefused(await verifier.check(shown), 'INVALID_INPUT');
});
