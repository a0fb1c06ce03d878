import { contexts as credentials } from '@digitalbazaar/credentials-context';
import { afterAll, describe, expect, it } from 'vitest';
import { expectRefused, expectValid, V1 } from './fixtures/parties.js';
import { DOCUMENT, JWS_2020, SUITE_SHAPES, signedIn } from './fixtures/suite-shapes.js';
import { createVerifier, desk } from './reading/signers.js';

const tw = await createVerifier();
afterAll(() => tw.close());
const SEC = 'https://w3id.org/security#';
const withProof = (signed, members) => ({ ...signed, proof: { ...signed.proof, ...members } });

describe.each(Object.entries(SUITE_SHAPES))('%s', (_name, [suite, own]) => {
  it('verifies strictly, and not once it is changed', async () => {
    const signed = await signedIn(suite, own);
    expect(expectValid(await tw.verify(signed, { strict: true })).credential.subject).toEqual(
      DOCUMENT.credentialSubject,
    );
    expectRefused(await tw.verify({ ...signed, credentialSubject: { level: 2 } }), 'INVALID_PROOF');
    expectRefused(await tw.verify(withProof(signed, { created: '2030-01-02T00:00:00Z' })), 'INVALID_PROOF');
  });

  it('is held to its purpose, end and challenge', async () => {
    expectRefused(await tw.verify(await signedIn(suite, own, {}, desk)), 'INVALID_PROOF');
    expectRefused(await tw.verify(await signedIn(suite, own, { expires: '2030-02-01T00:00:00Z' })), 'EXPIRED');
    const answer = await signedIn(suite, own, { challenge: 'a' });
    expectValid(await tw.verify(answer, { challenge: 'a' }));
    expectRefused(await tw.verify(answer, { challenge: 'b' }), 'CHALLENGE_MISMATCH');
  });
});

describe("a proof's own context", () => {
  it('cannot hide its end', async () => {
    const signed = await signedIn('JsonWebSignature2020', [JWS_2020], { expires: '2030-02-01T00:00:00Z' });
    const note = { '@id': `${SEC}expiration`, '@type': 'http://www.w3.org/2001/XMLSchema#dateTime' };
    const { expires, ...proof } = signed.proof;
    expectRefused(
      await tw.verify({ ...signed, proof: { ...proof, '@context': [JWS_2020, { note }], note: expires } }),
      'EXPIRED',
    );
  });

  it('cannot give a signed word another meaning', async () => {
    const signed = await signedIn('JsonWebSignature2020', [JWS_2020], {}, desk);
    const terms = {
      JsonWebSignature2020: `${SEC}JsonWebSignature2020`,
      created: { '@id': 'http://purl.org/dc/terms/created', '@type': 'http://www.w3.org/2001/XMLSchema#dateTime' },
      verificationMethod: { '@id': `${SEC}verificationMethod`, '@type': '@id' },
      proofPurpose: { '@id': `${SEC}proofPurpose`, '@type': '@vocab' },
      assertionMethod: `${SEC}authenticationMethod`,
    };
    const { errors } = await tw.verify(withProof(signed, { '@context': terms, proofPurpose: 'assertionMethod' }));
    expect(errors).toMatchObject([{ message: 'No proof by the issuer has the purpose assertionMethod.' }]);
  });

  it('cannot pass a proof off as one of another suite', async () => {
    const signed = await signedIn('EcdsaSecp256r1Signature2019');
    const terms = { JsonWebSignature2020: credentials.get(V1)['@context'].EcdsaSecp256r1Signature2019 };
    expectRefused(
      await tw.verify(withProof(signed, { '@context': terms, type: 'JsonWebSignature2020' })),
      'INVALID_PROOF',
    );
  });

  it('does not reach the document', async () => {
    const signed = await signedIn('JsonWebSignature2020', [
      JWS_2020,
      { admin: 'https://www.w3.org/ns/credentials/undefined-term#level' },
    ]);
    expect(expectValid(await tw.verify(signed)).credential.subject).toEqual(DOCUMENT.credentialSubject);
    const { level, ...subject } = signed.credentialSubject;
    expectRefused(await tw.verify({ ...signed, credentialSubject: { ...subject, admin: level } }), 'INVALID_PROOF');
  });

  it('must be known', async () => {
    const result = await tw.verify(await signedIn('JsonWebSignature2020', [V1, 'https://contexts.example/new']));
    expect(result).toMatchObject({ outcome: 'indeterminate', errors: [{ code: 'UNKNOWN_CONTEXT' }] });
    expect(result.errors[0].message).toContain('trustweave context pin');
  });
});

it.each(['proofValue', 'signatureValue'])('an older suite with a %s is left open', async (member) => {
  const signed = await signedIn('RsaSignature2018');
  const { jws, ...proof } = signed.proof;
  expect(await tw.verify({ ...signed, proof: { ...proof, [member]: jws } })).toMatchObject({
    outcome: 'indeterminate',
    errors: [{ code: 'UNSUPPORTED_SUITE', message: expect.stringContaining(member) }],
  });
});
