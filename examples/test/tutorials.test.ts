import { expect, it } from 'vitest';
import { runExample } from './run-example.js';

it('tutorial 1 creates and resolves a DID', async () => {
  expect(await runExample('1-first-did')).toBe(`Created DID
Its document lists 1 key for signing credentials
Resolving "not a DID" fails with INVALID_DID
Resolving "did:example:123" fails with METHOD_NOT_REGISTERED
`);
});

it('tutorial 2 accepts a credential, and refuses it changed, late or untrusted', async () => {
  expect(await runExample('2-first-credential')).toBe(`Valid: Bachelor of Science
Checks: format passed, proof passed, issuer passed, validity passed, status skipped, schema skipped, trust passed
With a changed claim: INVALID_PROOF
In two years: EXPIRED
For a verifier that trusts another issuer: UNTRUSTED_ISSUER
`);
});

it('tutorial 3 finds credentials by date, tag and collection', async () => {
  expect(await runExample('3-wallet')).toBe(`In date: Degree, DrivingLicence
Expired: LibraryPass
Tagged "travel": DrivingLicence
In "Education": Degree
Statistics: {"totalCredentials":3,"validCredentials":2,"expiredCredentials":1,"archivedCredentials":1,"collections":1,"tags":1}
`);
});

it('tutorial 4 shows one claim to one verifier', async () => {
  expect(await runExample('4-workflow')).toBe(`The graduate stores a degree
The employer sees: degree,id
The same answer, shown to another site: DOMAIN_MISMATCH
`);
});

it('tutorial 5 anchors a record and a status list', async () => {
  expect(await runExample('5-anchoring')).toBe(`Anchored on local:main; only a salted digest is on the chain
Read back: {"event":"graduation","graduates":412}
The record: valid
An edited record: invalid
The status list: valid
After a revocation: invalid
Anchored again: valid
`);
});

it('an unknown name gives the list of examples', async () => {
  await expect(runExample('../start')).rejects.toMatchObject({ code: 2, stderr: expect.stringContaining('  kyc\n') });
});
