// The KYC scenario of the Kotlin project. Each step builds on those before it.
import { type Credential, generateChallenge, sha256DigestMultibase } from 'trustweave';
import { expect, it } from 'vitest';
import { codes, createWorld, passed } from './world.js';

const chainId = 'eip155:1';
const schema = 'https://provider.example/schemas/kyc.json';
const world = createWorld(chainId, {
  [schema]: { type: 'object', properties: { credentialSubject: { required: ['identity', 'kyc'] } } },
});
const provider = await world.party('provider.example');
const customer = await world.party('customer.example');
const bank = await world.party('bank.example');
const exchange = await world.party('exchange.example');
const { wallet } = customer;

const trustedIssuers = [provider.did];
const identity = {
  fullName: 'Test Customer',
  dateOfBirth: '1980-02-29',
  nationality: 'NZ',
  address: '1 Test Street',
  idDocumentNumber: 'X0000000',
};
const kyc = { verificationLevel: 'Standard', amlStatus: 'clear', riskRating: 'low', kycProviderDid: provider.did };
const request = {
  issuer: provider.did,
  type: ['KYCCredential', 'IdentityCredential'],
  subject: { id: customer.did, identity, kyc },
  expiresIn: { years: 1 },
  schema: { id: schema, type: 'JsonSchemaValidator2018' },
  revocable: true,
};

/** What a verifier learns when the customer reveals these claims. */
async function show(verifier, id, reveal) {
  const audience = { challenge: generateChallenge(), domain: verifier.host };
  const { encoded } = await customer.tw.present({ wallet, credentialIds: [id], reveal, ...audience }).getOrThrow();
  return verifier.tw.verifyPresentation(encoded, { ...audience, trustedIssuers });
}
const usable = (type) => wallet.query((q) => q.byType(type).valid().notRevoked());

let credential: Credential;
let recordId: string;

it('an Ed25519Signature2020 credential verifies, but cannot hide the address', async () => {
  const whole = await provider.tw.issue({ ...request, proof: { suite: 'Ed25519Signature2020' } }).getOrThrow();
  expect(whole.encoded.proof.type).toBe('Ed25519Signature2020');
  expect((await bank.tw.verify(whole.encoded, { trustedIssuers })).valid).toBe(true);
  const id = await wallet.store(whole);
  await expect(show(bank, id, ['identity.fullName'])).rejects.toMatchObject({ code: 'DISCLOSURE_NOT_SUPPORTED' });
  await wallet.delete(id);
});

it('the provider issues one that can, by its schema, and the customer stores it', async () => {
  const incomplete = await provider.tw.issue({ ...request, format: 'sd-jwt-vc', subject: { id: customer.did, kyc } });
  expect(incomplete.error.code).toBe('SCHEMA_VIOLATION');
  credential = await provider.tw
    .issue({ ...request, format: 'sd-jwt-vc', id: 'https://provider.example/kyc/1' })
    .getOrThrow();
  recordId = await wallet.store(credential.encoded);
  expect((await wallet.get(recordId)).subject).toEqual(request.subject);
});

it('the provider anchors a record, which an auditor matches to the credential that the customer holds', async () => {
  const record = (held) => ({
    customerDid: customer.did,
    credentialDigest: sha256DigestMultibase(held),
    status: 'compliant',
  });
  const { ref } = await provider.tw.blockchains.anchor({ data: record(credential), chainId });
  expect(JSON.stringify([...world.chain.transactions])).not.toContain(customer.did);
  expect((await bank.tw.blockchains.verify({ ref, data: record(await wallet.get(recordId)) })).valid).toBe(true);
  const another = await provider.tw.issue({ ...request, format: 'sd-jwt-vc' }).getOrThrow();
  expect((await bank.tw.blockchains.verify({ ref, data: record(another) })).outcome).toBe('invalid');
});

it('the bank verifies it, and is warned of each check that it turns off', async () => {
  const options = { trustedIssuers, checkStatus: false, checkExpiration: true, checkSchema: false };
  const result = await bank.tw.verify(credential.encoded, options);
  expect(passed(result)).toEqual(['format', 'proof', 'issuer', 'validity', 'trust']);
  expect(codes(result.warnings)).toEqual(['CHECK_WAIVED', 'CHECK_WAIVED']);
  expect(result.credential.subject.kyc).toEqual(kyc);
  const elsewhere = await bank.tw.verify(credential.encoded, { trustedIssuers: [exchange.did] });
  expect(codes(elsewhere.errors)).toEqual(['UNTRUSTED_ISSUER']);
});

it('a claim is revealed by its whole path', async () => {
  await expect(show(bank, recordId, ['amlStatus'])).rejects.toMatchObject({
    code: 'INVALID_INPUT',
    message: expect.stringContaining('"amlStatus"'),
  });
});

it('the bank and the exchange each learn what they need of the one credential', async () => {
  const minimal = ['identity.fullName', 'kyc.verificationLevel', 'kyc.amlStatus'];
  const { fullName, dateOfBirth, nationality } = identity;
  const shared = { id: customer.did, kyc: { verificationLevel: 'Standard', amlStatus: 'clear' } };
  const atBank = await show(bank, recordId, [...minimal, 'identity.dateOfBirth', 'identity.nationality']);
  expect(atBank.credentials[0].subject).toEqual({ ...shared, identity: { fullName, dateOfBirth, nationality } });
  const [found] = await usable('KYCCredential');
  const atExchange = await show(exchange, found.id, minimal);
  expect(atExchange.credentials[0].subject).toEqual({ ...shared, identity: { fullName } });
});

it('a loan takes the enhanced credential', async () => {
  expect(await usable('EnhancedKYCCredential')).toEqual([]);
  const enhancedKYC = { sourceOfFunds: 'salary', occupation: 'engineer', verificationLevel: 'Enhanced' };
  const subject = { id: customer.did, identity, enhancedKYC };
  const enhanced = { format: 'sd-jwt-vc', issuer: provider.did, type: 'EnhancedKYCCredential', subject };
  await wallet.store(await provider.tw.issue(enhanced).getOrThrow());
  const [found] = await usable('EnhancedKYCCredential');
  const { credentials } = await show(bank, found.recordId, ['enhancedKYC.occupation']);
  expect(credentials[0].subject).toEqual({ id: customer.did, enhancedKYC: { occupation: 'engineer' } });
});

it('a revocation reaches the wallet and the bank', async () => {
  await provider.tw.revoke(credential);
  world.passDays(1);
  expect(await usable('KYCCredential')).toEqual([]);
  expect(codes((await show(bank, recordId, ['kyc.amlStatus'])).errors)).toEqual(['REVOKED']);
});

it('the statistics follow the dates', async () => {
  expect(await wallet.getStatistics()).toMatchObject({ totalCredentials: 2, validCredentials: 2 });
  world.passDays(365);
  expect(await wallet.getStatistics()).toMatchObject({
    totalCredentials: 2,
    validCredentials: 1,
    expiredCredentials: 1,
  });
});
