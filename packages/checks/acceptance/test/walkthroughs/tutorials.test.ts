// The five beginner tutorials of the Kotlin project. Each step builds on those before it.
import { describe, expect, it } from 'vitest';
import { codes, createWorld, passed } from './world.js';

const chainId = 'algorand:testnet';
const world = createWorld(chainId);
const university = await world.party('university.example');
const student = await world.party('student.example');
const employer = await world.party('employer.example');

const subject = { id: student.did, name: 'Test Student', degree: 'BSc', university: 'Test University' };
const issue = (request = {}) =>
  university.tw
    .issue({
      type: ['VerifiableCredential', 'EducationalCredential'],
      issuer: university.did,
      keyId: university.document.verificationMethod[0].id,
      subject,
      validFrom: world.now(),
      ...request,
    })
    .getOrThrow();

describe('a first DID', () => {
  it('is a did:key with an Ed25519 key, which anybody resolves', async () => {
    expect(student.did).toMatch(/^did:key:z6Mk/);
    const { document } = await employer.tw.resolveDid(student.did).getOrThrow();
    expect(document).toEqual(student.document);
    expect(document.assertionMethod).toEqual([student.keyId]);
  });

  it('that is malformed gives a coded failure', async () => {
    const resolution = await student.tw.resolveDid('did:key:invalid');
    expect(resolution.fold(String, ({ code }) => code)).toBe('INVALID_DID');
  });
});

describe('a first credential', () => {
  it('is signed with the key that the document lists, named whole or by its fragment', async () => {
    const fragment = university.keyId.split('#')[1];
    for (const keyId of [university.keyId, `#${fragment}`, fragment]) {
      const result = await employer.tw.verify((await issue({ keyId })).encoded);
      expect(result.credential).toMatchObject({ issuer: university.did, keyId: university.keyId, subject });
    }
  });

  it('is verified with a report and warnings', async () => {
    const result = await employer.tw.verify((await issue({ revocable: true })).encoded);
    expect(passed(result)).toEqual(['format', 'proof', 'issuer', 'validity', 'status']);
    expect(codes(result.warnings)).toEqual(['NO_TRUST_POLICY']);
  });

  it('is refused once it is edited', async () => {
    const { encoded } = await issue();
    const edited = { ...encoded, credentialSubject: { ...subject, degree: 'PhD' } };
    expect(codes((await employer.tw.verify(edited)).errors)).toEqual(['INVALID_PROOF']);
  });

  it('lasts for the days that it was given', async () => {
    const { encoded } = await issue({ expiresIn: { days: 365 } });
    expect((await employer.tw.verify(encoded, { at: '2030-12-31T00:00:00Z' })).valid).toBe(true);
    expect(codes((await employer.tw.verify(encoded, { at: '2031-01-02T00:00:00Z' })).errors)).toEqual(['EXPIRED']);
  });
});

describe('a wallet', () => {
  const { wallet } = student;
  const find = async (build) => (await wallet.query(build)).map(({ recordId }) => recordId);
  let diploma: string;
  let badge: string;

  it('stores credentials, and is the same when it is opened again', async () => {
    const credential = await issue();
    diploma = await wallet.store(credential);
    badge = await wallet.store(await employer.tw.issue({ issuer: employer.did, type: 'Badge', subject }).getOrThrow());
    const again = await student.tw.wallet({ holder: student.did, provider: 'inMemory' }).getOrThrow();
    expect([again.id, again.holder]).toEqual([wallet.id, student.did]);
    expect((await again.get(diploma)).encoded).toEqual(credential.encoded);
  });

  it('finds them by type and issuer', async () => {
    expect(await find()).toEqual([diploma, badge]);
    expect(await find((q) => q.byType('EducationalCredential'))).toEqual([diploma]);
    expect(await find((q) => q.byIssuer(employer.did))).toEqual([badge]);
  });

  it('finds them by collection and tag', async () => {
    const education = await wallet.createCollection('Education');
    await wallet.addToCollection(diploma, education);
    await wallet.tag(diploma, ['diploma', 'bachelor']);
    expect(await find((q) => q.byCollection(education))).toEqual([diploma]);
    expect(await find((q) => q.byTag('diploma'))).toEqual([diploma]);
    expect(await find((q) => q.byTag('master'))).toEqual([]);
  });
});

describe('issuer, holder and verifier', () => {
  const audience = { challenge: 'challenge-1', domain: employer.host };
  const present = (credential, more = {}) =>
    student.tw.present({ credentials: [credential], holder: student.did, ...audience, ...more });

  it('pass a credential on, for one challenge and one domain', async () => {
    const stored = await student.wallet.get(await student.wallet.store((await issue()).encoded));
    const { encoded } = await present(stored).getOrThrow();
    const check = (options) => employer.tw.verifyPresentation(encoded, options);
    expect(await check(audience)).toMatchObject({ valid: true, holder: student.did, credentials: [{ subject }] });
    expect(codes((await check({ ...audience, challenge: 'challenge-2' })).errors)).toEqual(['CHALLENGE_MISMATCH']);
    expect(codes((await check({ ...audience, domain: 'other.example' })).errors)).toEqual(['DOMAIN_MISMATCH']);
    expect(codes((await check({})).errors)).toEqual(['INVALID_INPUT']);
  });

  it('disclose some claims alone, in a format that can', async () => {
    const reveal = ['degree', 'university'];
    const { error } = await present(await issue(), { reveal });
    expect(error).toMatchObject({ code: 'DISCLOSURE_NOT_SUPPORTED', message: expect.stringContaining('sd-jwt-vc') });
    const { encoded } = await present(await issue({ format: 'sd-jwt-vc' }), { reveal }).getOrThrow();
    const { credentials } = await employer.tw.verifyPresentation(encoded, audience);
    expect(credentials[0].subject).toEqual({ id: student.did, degree: 'BSc', university: 'Test University' });
  });
});

describe('anchoring', () => {
  it('puts a digest on the chain, and reads the data back against it', async () => {
    const data = { id: 'record-1', timestamp: world.now().toISOString(), value: 'Not for the chain' };
    const { ref } = await university.tw.blockchains.anchor({ data, chainId });
    expect(world.chain.transactions.has(ref.txHash)).toBe(true);
    expect(JSON.stringify([...world.chain.transactions])).not.toContain(data.value);
    expect(await university.tw.blockchains.read(ref)).toEqual(data);
    expect((await employer.tw.blockchains.verify({ ref, data })).valid).toBe(true);
    expect((await employer.tw.blockchains.verify({ ref, data: { ...data, value: 'x' } })).outcome).toBe('invalid');
  });

  it("holds a status list's entries, so a revocation shows", async () => {
    const { tw, did } = university;
    const list = await tw.createStatusList({ issuer: did, purpose: 'revocation' }).getOrThrow();
    const credential = await issue({ revocable: true });
    const outcomeOf = async ({ ref }) => (await tw.blockchains.verify({ ref, data: list })).outcome;
    const before = await tw.blockchains.anchor({ data: list, chainId });
    expect(await outcomeOf(before)).toBe('valid');
    await tw.revoke(credential);
    const after = await tw.blockchains.anchor({ data: list, chainId });
    expect([await outcomeOf(before), await outcomeOf(after)]).toEqual(['invalid', 'valid']);
    expect(codes((await employer.tw.verify(credential.encoded)).errors)).toEqual(['REVOKED']);
  });
});
