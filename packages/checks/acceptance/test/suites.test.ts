import { createHash } from 'node:crypto';
import * as bbs from '@digitalbazaar/bbs-2023-cryptosuite';
import { contexts as credentialContexts } from '@digitalbazaar/credentials-context';
import { DataIntegrityProof } from '@digitalbazaar/data-integrity';
import * as ecdsaJcs from '@digitalbazaar/ecdsa-jcs-2019-cryptosuite';
import * as ecdsaRdfc from '@digitalbazaar/ecdsa-rdfc-2019-cryptosuite';
import * as ecdsaSd from '@digitalbazaar/ecdsa-sd-2023-cryptosuite';
import { Ed25519Signature2020 } from '@digitalbazaar/ed25519-signature-2020';
import * as eddsaJcs from '@digitalbazaar/eddsa-jcs-2022-cryptosuite';
import * as vc from '@digitalbazaar/vc';
import * as cbor from 'cborg';
import ed25519Contexts from 'ed25519-signature-2020-context';
import { describe, expect, it } from 'vitest';
import { expectRefused, expectValid, OPEN_BADGES, setUp, UNDEFINED_TERMS, V2 } from './fixtures/parties.js';

const integrity = (cryptosuite) => new DataIntegrityProof({ cryptosuite });
const SUITES = [
  { suite: 'eddsa-jcs-2022', algorithm: 'Ed25519', stock: () => integrity(eddsaJcs.createVerifyCryptosuite()) },
  { suite: 'ecdsa-rdfc-2019', algorithm: 'P-256', stock: () => integrity(ecdsaRdfc.cryptosuite) },
  { suite: 'ecdsa-rdfc-2019', algorithm: 'P-384', stock: () => integrity(ecdsaRdfc.cryptosuite) },
  { suite: 'ecdsa-jcs-2019', algorithm: 'P-256', stock: () => integrity(ecdsaJcs.createVerifyCryptosuite()) },
  { suite: 'ecdsa-jcs-2019', algorithm: 'P-384', stock: () => integrity(ecdsaJcs.createVerifyCryptosuite()) },
  { suite: 'Ed25519Signature2020', algorithm: 'Ed25519', stock: () => new Ed25519Signature2020() },
];
const SELECTIVE = [
  { suite: 'ecdsa-sd-2023', algorithm: 'P-256', stock: () => integrity(ecdsaSd.createVerifyCryptosuite()) },
  { suite: 'bbs-2023', algorithm: 'Bls12381G2', stock: () => integrity(bbs.createVerifyCryptosuite()) },
];
const subject = { identity: { fullName: 'Test Holder', birthDate: '1990-05-15' }, level: 2 };

/** Parties whose issuer has a key of this algorithm, while the holder keeps Ed25519. */
async function withIssuer({ suite, algorithm }) {
  const parties = await setUp();
  const { did, document } = await parties.issuer.tw.createDid({ algorithm }).getOrThrow();
  const issue = (request = {}) => parties.issuer.issue({ issuer: did, subject, proof: { suite }, ...request });
  const check = (presentation) =>
    parties.verifier.tw.verifyPresentation(presentation, {
      challenge: parties.verifier.challenge,
      domain: parties.verifier.domain,
    });
  async function documentLoader(url) {
    const method = document.verificationMethod.find(({ id }) => id === url);
    const found = method
      ? { '@context': document['@context'][1], ...method }
      : url === did
        ? document
        : (credentialContexts.get(url) ?? ed25519Contexts.contexts.get(url));
    return { documentUrl: url, document: structuredClone(found) };
  }
  const stockVerifies = async (credential, stock) =>
    (
      await vc.verifyCredential({
        credential: structuredClone(credential),
        suite: stock(),
        documentLoader,
        now: parties.clock(),
      })
    ).verified;
  return { ...parties, did, issue, check, stockVerifies };
}

describe.each(SUITES)('$suite with $algorithm', (row) => {
  it.each(['2.0', '1.1'])(
    'issues, presents and verifies in data model %s, and refuses a changed claim',
    async (dataModel) => {
      const { issue, verify, holder, check } = await withIssuer(row);
      const { encoded } = await issue({ dataModel });
      expect(expectValid(await verify(encoded)).credential.subject).toEqual({ id: holder.did, ...subject });
      expectValid(await check(await holder.present([encoded])));
      expectRefused(
        await verify({ ...encoded, credentialSubject: { ...encoded.credentialSubject, level: 3 } }),
        'INVALID_PROOF',
      );
    },
  );

  it('is accepted by the stock suite', async () => {
    const { issue, stockVerifies } = await withIssuer(row);
    expect(await stockVerifies((await issue()).encoded, row.stock)).toBe(true);
  });

  it('cannot hide claims, and names what can', async () => {
    const { issue, holder } = await withIssuer(row);
    await expect(holder.present([await issue()], { reveal: ['level'] })).rejects.toMatchObject({
      code: 'DISCLOSURE_NOT_SUPPORTED',
      message: expect.stringMatching(/sd-jwt-vc.*ecdsa-sd-2023.*bbs-2023/),
    });
  });
});

describe.each(SELECTIVE)('$suite', (row) => {
  it('shows the chosen claims, those that are always disclosed and the dates, and the stock suite agrees', async () => {
    const { issue, verify, holder, check, clock, stockVerifies } = await withIssuer(row);
    const credential = await issue({ expiresIn: { days: 1 }, alwaysDisclosed: ['level'] });
    expect(expectValid(await verify(credential)).credential.subject).toEqual({ id: holder.did, ...subject });

    const presentation = await holder.present([credential], { reveal: ['identity.fullName'] });
    expect(JSON.stringify(presentation.encoded)).not.toContain('1990');
    const [shown] = expectValid(await check(presentation)).credentials;
    expect(shown.subject).toEqual({ id: holder.did, identity: { fullName: 'Test Holder' }, level: 2 });
    expect(await stockVerifies(shown.encoded, row.stock)).toBe(true);

    const { validUntil: _dropped, ...endless } = shown.encoded;
    expectRefused(await verify(endless), 'INVALID_PROOF');
    const renamed = { ...shown.encoded.credentialSubject, identity: { fullName: 'Other' } };
    expectRefused(await verify({ ...shown.encoded, credentialSubject: renamed }), 'INVALID_PROOF');
    clock.advance({ days: 2 });
    expectRefused(await verify(shown), 'EXPIRED');
  });

  it("refuses an issuer's credential with a changed or an added claim", async () => {
    const { issue, verify } = await withIssuer(row);
    const { encoded } = await issue();
    for (const change of [{ level: 3 }, { zzz: 'added' }]) {
      expectRefused(
        await verify({ ...encoded, credentialSubject: { ...encoded.credentialSubject, ...change } }),
        'INVALID_PROOF',
      );
    }
  });

  it('signs a subject that has only an id', async () => {
    const { issue, verify, holder } = await withIssuer(row);
    expect(expectValid(await verify(await issue({ subject: {} }))).credential.subject).toEqual({ id: holder.did });
  });

  it('refuses text that the library would leave partly unsigned', async () => {
    const { issue } = await withIssuer(row);
    await expect(issue({ subject: { account: 'a_:123' } })).rejects.toMatchObject({ code: 'INVALID_INPUT' });
  });

  it('does not show the id of an object along with one of its claims', async () => {
    const { issue, holder } = await withIssuer(row);
    const credential = await issue({ subject: { passport: { id: 'urn:passport:X1', country: 'US' } } });
    await expect(holder.present([credential], { reveal: ['passport.country'] })).rejects.toMatchObject({
      code: 'DISCLOSURE_NOT_SUPPORTED',
      message: expect.stringContaining('passport.id'),
    });
  });
});

it('refuses a bbs-2023 proof that slips a claim in under a repeated index', async () => {
  const { issue, verify, holder, stockVerifies } = await withIssuer(SELECTIVE[1]);
  const { encoded } = await holder.present([await issue({ subject: { level: 2 } })], { reveal: ['level'] });
  const [derived] = encoded.verifiableCredential;
  const value = Buffer.from(derived.proof.proofValue.slice(1), 'base64url');
  const [proof, labels, mandatory, [index], header] = cbor.decode(value.subarray(3), { useMaps: true });
  // Statements about the did:key sort first, so the forged one moves the mandatory ones down by one.
  const forgedValue = cbor.encode([proof, labels, mandatory.map((at) => at + 1), [index, index], header]);
  const forged = {
    ...derived,
    credentialSubject: { ...derived.credentialSubject, admin: true },
    proof: {
      ...derived.proof,
      proofValue: `u${Buffer.concat([value.subarray(0, 3), forgedValue]).toString('base64url')}`,
    },
  };
  expect(await stockVerifies(forged, SELECTIVE[1].stock)).toBe(true);
  expectRefused(await verify(forged), 'INVALID_PROOF');
});

describe('a JCS proof', () => {
  it('keeps what RDF cannot: null, repeats and names with spaces', async () => {
    const { issue, verify } = await withIssuer(SUITES[0]);
    const claims = { 'middle name': null, scores: [9, 9, 1], one: ['x'] };
    expect(expectValid(await verify(await issue({ subject: claims }))).credential.subject).toMatchObject(claims);
  });

  it('does not return a context that was appended after signing', async () => {
    const { issue, verify } = await withIssuer(SUITES[0]);
    const { encoded } = await issue();
    const result = await verify({ ...encoded, '@context': [...encoded['@context'], { level: 'urn:other' }] });
    expect(expectValid(result).credential.document['@context']).toEqual([V2, UNDEFINED_TERMS]);
  });
});

describe('proof sets', () => {
  async function signedTwice() {
    const parties = await setUp();
    const once = await parties.issuer.issue();
    const twice = await parties.issuer.tw.sign(once.encoded, { proof: { suite: 'eddsa-jcs-2022' } }).getOrThrow();
    return { ...parties, encoded: twice.encoded };
  }

  it('need every proof to be good', async () => {
    const { encoded, verify } = await signedTwice();
    expectValid(await verify(encoded));
    for (const at of [0, 1]) {
      const proof = encoded.proof.with(at, { ...encoded.proof[at], created: '2029-01-01T00:00:00Z' });
      expectRefused(await verify({ ...encoded, proof }), 'INVALID_PROOF');
    }
  });

  it('pass over an unknown suite with a warning, and are undecided when there is no other', async () => {
    const { encoded, verify } = await signedTwice();
    const unknown = { type: 'DataIntegrityProof', cryptosuite: 'future-2040' };
    expect(expectValid(await verify({ ...encoded, proof: [unknown, encoded.proof[0]] })).warnings).toContainEqual(
      expect.objectContaining({ code: 'PROOF_IGNORED' }),
    );
    expect(await verify({ ...encoded, proof: unknown })).toMatchObject({
      outcome: 'indeterminate',
      errors: [{ code: 'UNSUPPORTED_SUITE' }],
    });
  });
});

it.each(['assertionMethod', 'authentication', 'keyAgreement', 'capabilityInvocation', 'capabilityDelegation'])(
  'a proof for %s passes for that purpose alone',
  async (purpose) => {
    const { issue, verify } = await withIssuer(SUITES[1]);
    const credential = await issue({ proof: { purpose, challenge: 'c', domain: 'd' } });
    expectValid(await verify(credential, { purpose, challenge: 'c', domain: 'd' }));
    expectRefused(await verify(credential, { purpose, challenge: 'other' }), 'CHALLENGE_MISMATCH');
    expectRefused(
      await verify(credential, { purpose: purpose === 'assertionMethod' ? 'authentication' : undefined }),
      'INVALID_PROOF',
    );
  },
);

it('a W3C credential secured with SD-JWT shows the chosen claims and keeps its other properties', async () => {
  const { issuer, holder, verifier } = await setUp();
  const credential = await issuer.issue({ format: 'sd-jwt-vc', proof: { suite: 'vc+sd-jwt' }, subject, name: 'KYC' });
  const [shown] = expectValid(
    await verifier.check(await holder.present([credential], { reveal: ['level'] })),
  ).credentials;
  expect(shown.subject).toEqual({ id: holder.did, level: 2 });
  expect(shown.document).toMatchObject({ name: 'KYC', type: ['VerifiableCredential', 'TestCredential'] });
});

it('an enveloped credential or presentation is read from its data URL alone', async () => {
  const { issuer, holder, verifier, verify } = await setUp();
  const credential = await issuer.issue({ format: 'vc-jwt' });
  const envelope = (type, mediaType, token) => ({
    '@context': V2,
    type,
    id: `data:${mediaType},${token}`,
    issuer: 'did:example:other',
  });
  expect(
    expectValid(await verify(envelope('EnvelopedVerifiableCredential', 'application/vc+jwt', credential.encoded)))
      .credential.issuer,
  ).toBe(issuer.did);
  const { encoded } = await holder.present([credential]);
  expectValid(await verifier.check(envelope('EnvelopedVerifiablePresentation', 'application/vp+jwt', encoded)));
});

it('an Open Badge needs no context to be pinned or fetched', async () => {
  const { issuer, verify, fetch } = await setUp();
  const achievement = {
    id: 'urn:example:1',
    type: ['Achievement'],
    name: 'Teamwork',
    criteria: { narrative: 'Work together.' },
  };
  const badge = await issuer.issue({
    type: 'OpenBadgeCredential',
    contexts: [OPEN_BADGES],
    subject: { type: ['AchievementSubject'], achievement },
  });
  expect(expectValid(await verify(badge)).credential.subject.achievement).toEqual(achievement);
  expect(fetch.requests).toEqual([]);
});

describe('a context that may be fetched', () => {
  const url = 'https://contexts.example/kyc';
  const body = JSON.stringify({ '@context': { '@vocab': 'https://contexts.example/kyc#' } });
  const digest = `sha256-${createHash('sha256').update(body).digest('base64')}`;

  it('is fetched once, and no other is', async () => {
    const { issuer, verify, fetch } = await setUp({ configure: (b) => b.fetchContexts([{ url, digest }]) });
    fetch.route(url, body);
    const { encoded } = await issuer.issue({ contexts: [url] });
    expectValid(await verify(encoded));
    expectValid(await verify(encoded));
    expectRefused(await verify({ ...encoded, '@context': [V2, `${url}2`] }), 'UNKNOWN_CONTEXT');
    expect(fetch.requests.map((request) => request.url)).toEqual([url, url]);
  });

  it('is refused when its digest differs, and tried again later', async () => {
    const { issuer, verify, fetch } = await setUp({ configure: (b) => b.fetchContexts([{ url, digest }]) });
    fetch.route(url, body);
    const credential = await issuer.issue({ contexts: [url] });
    fetch.route(url, `${body} `);
    expect(await verify(credential)).toMatchObject({ outcome: 'indeterminate', errors: [{ code: 'UNKNOWN_CONTEXT' }] });
    fetch.route(url, body);
    expectValid(await verify(credential));
  });
});
