// The bundled contexts that load on first use.
import { afterAll, expect, it, onTestFinished } from 'vitest';
import { SPARE_CONTEXTS } from '../../../../proof-ld/src/spare-contexts.js';
import { expectRefused, expectValid, UNDEFINED_TERMS, V1, V2 } from '../fixtures/parties.js';
import { createVerifier, issuer, proofBy, RDFC } from './signers.js';

const DOCUMENTS = Object.fromEntries(
  await Promise.all([...SPARE_CONTEXTS].map(async ([url, load]) => [url, await load()])),
);
const CITIZENSHIP = 'https://w3id.org/citizenship/v4rc1';
const INTEGRITY = 'https://w3id.org/security/data-integrity/v2';
const tw = await createVerifier();
afterAll(() => tw.close());
const codesOf = ({ warnings }) => warnings.map(({ code }) => code).filter((code) => code !== 'NO_TRUST_POLICY');

async function signed(contexts, credentialSubject, known = DOCUMENTS) {
  const dated = contexts[0] === V1 && { issuanceDate: '2030-01-01T00:00:00Z' };
  const document = {
    '@context': contexts,
    type: ['VerifiableCredential'],
    issuer: issuer.did,
    ...dated,
    credentialSubject,
  };
  const { '@context': _, ...proof } = await proofBy(issuer, RDFC, document, known);
  return { ...document, proof };
}

const PERSON = { type: 'Person', givenName: 'Ada', birthCountry: 'Chad' };
const CASES = [
  [V2, CITIZENSHIP, PERSON],
  [V1, 'https://w3id.org/citizenship/v1', { type: 'PermanentResident', givenName: 'Ada', lprCategory: 'C09' }],
  [
    V1,
    'https://w3id.org/vdl/v1',
    { type: 'LicensedDriver', driversLicense: { type: 'Iso18013DriversLicense', family_name: 'Ada' } },
  ],
  [V1, 'https://w3id.org/age/v1', { overAge: 21 }],
  [V2, 'https://www.w3.org/ns/credentials/examples/v2', { name: 'Ada', anything: { nested: true } }],
];

it.each([...SPARE_CONTEXTS.keys()])('%s is in its package', (url) => expect(DOCUMENTS[url]).toHaveProperty('@context'));

it.each(CASES)('under %s, %s names the claims of its vocabulary, listed or inline', async (base, url, subject) => {
  const credential = await signed([base, url, ...(base === V1 ? [INTEGRITY] : [])], subject);
  const inline = { ...credential, '@context': credential['@context'].with(1, DOCUMENTS[url]['@context']) };
  for (const shown of [credential, inline])
    expect(expectValid(await tw.verify(shown, { strict: true })).credential.subject).toEqual(subject);
});

it('one that only the list speaks for names claims with a warning, which "contexts" settles', async () => {
  const [url, subject] = [
    'https://www.w3.org/2018/credentials/examples/v1',
    { degree: { type: 'BachelorDegree', name: 'Arts' } },
  ];
  const credential = await signed([V1, url, INTEGRITY], subject);
  const result = expectValid(await tw.verify(credential));
  expect([result.credential.subject, codesOf(result)]).toEqual([subject, ['AMBIGUOUS_CLAIM']]);
  expectRefused(await tw.verify(credential, { strict: true }), 'AMBIGUOUS_CLAIM');
  expect(expectValid(await tw.verify(credential, { strict: true, contexts: [url] })).credential.subject).toEqual(
    subject,
  );
});

it('listing one that is not used changes nothing', async () => {
  const credential = await signed([V2, UNDEFINED_TERMS], { level: 1 });
  const result = await tw.verify({ ...credential, '@context': [V2, CITIZENSHIP, UNDEFINED_TERMS] }, { strict: true });
  expect(expectValid(result).credential.subject).toEqual({ level: 1 });
});

it("a user's own copy takes its place, and a pinned name is never lost to one", async () => {
  const pins = {
    [CITIZENSHIP]: { '@context': { town: 'https://town.example/#town' } },
    'https://contexts.example/own': { '@context': { first: 'http://schema.org/givenName' } },
  };
  const pinning = await createVerifier(pins);
  onTestFinished(() => pinning.close());
  const read = async (credential) => expectValid(await pinning.verify(credential, { strict: true })).credential.subject;
  expect(await read(await signed([V2, CITIZENSHIP], { town: 'Ely' }, pins))).toEqual({ town: 'Ely' });
  const respelt = await signed([V1, 'https://www.w3.org/2018/credentials/examples/v1', INTEGRITY], {
    givenName: 'Ada',
  });
  const { credential, warnings } = expectValid(await pinning.verify(respelt));
  expect(credential.subject).toEqual({ first: 'Ada' });
  expect(warnings).toContainEqual({ code: 'AMBIGUOUS_CLAIM', message: expect.stringContaining('"first"') });
});

it('a credential can be issued under one', async () => {
  const { did } = await tw.createDid().getOrThrow();
  const document = {
    '@context': [V2, CITIZENSHIP],
    type: ['VerifiableCredential'],
    issuer: did,
    credentialSubject: PERSON,
  };
  const { encoded } = await tw.sign(document).getOrThrow();
  expect(expectValid(await tw.verify(encoded)).credential.subject).toEqual(PERSON);
});
