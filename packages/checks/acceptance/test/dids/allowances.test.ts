import { keyPair } from '@trustweave/real-components';
import { SignJWT } from 'jose';
import { TrustWeave } from 'trustweave';
import { describe, expect, it } from 'vitest';
import {
  CONFORMING,
  canonical,
  DEPARTING,
  jwkKey,
  method,
  multibase,
  multikey,
  other,
  owner,
  padded,
  publish,
  THUMBPRINT,
  token,
  tw,
} from '../fixtures/key-shapes.js';
import { expectRefused, expectValid, V1 } from '../fixtures/parties.js';
import { digest, encode, NOW, payloadOf, TOKENS } from '../fixtures/tokens.js';

const departuresOf = ({ warnings }) =>
  warnings.filter(({ code }) => code === 'NONCONFORMING').map(({ message }) => message);
const REVOKED = { revoked: '2020-01-01T00:00:00Z' };

async function expectAllowed(verify, message) {
  expect(departuresOf(expectValid(await verify({})))).toEqual([expect.stringMatching(message)]);
  expectRefused(await verify({ strict: true }), 'NONCONFORMING');
}

describe.each(Object.keys(TOKENS))('in %s', (format) => {
  it.each(Object.entries(CONFORMING))('%s is no departure', async (_name, [did, kid]) => {
    expectValid(await tw.verify(token(did, kid, owner, format), { strict: true }));
    expectRefused(await tw.verify(token(did, kid, other, format)), 'INVALID_PROOF');
  });

  it.each(Object.entries(DEPARTING))(
    '%s is warned of, and lets no other key in',
    async (_name, [did, kid, message]) => {
      await expectAllowed((options) => tw.verify(token(did, kid, owner, format), options), message);
      expectRefused(await tw.verify(token(did, kid, other, format)), 'INVALID_PROOF');
    },
  );
});

it("the key that signed is reported, and expected, under its document's name", async () => {
  const did = publish({ assertionMethod: [method('#1', owner)] });
  expectValid(await tw.verify(token(did, '#root'), { expectedKeys: [`${did}#1`] }));
  expectRefused(await tw.verify(token(did, '#root'), { expectedKeys: [`${did}#root`] }), 'UNTRUSTED_ISSUER');
});

it("a kid of another DID is not taken for the issuer's only key", async () => {
  const issuer = `did:key:${multikey(owner)}`;
  expectRefused(await tw.verify(token(issuer, `${owner.did}#0`)), 'ISSUER_MISMATCH');
  expectRefused(await tw.verify(token(issuer, `${other.did}#0`, other)), 'ISSUER_MISMATCH');
  expect((await tw.verify(token(issuer, `${other.did}#${THUMBPRINT}`))).valid).toBe(false);
});

const [mine, theirs] = [method('#1', owner), method('#2', other)];
it.each([
  ['a key for another purpose, by thumbprint', { authentication: [mine], assertionMethod: [theirs] }, THUMBPRINT],
  ['a key for another purpose, in a DID with no other', { authentication: [mine] }, 'x'],
  ['the name of a key for another purpose', { authentication: [theirs], assertionMethod: [mine] }, '#2'],
  ['the name of a key that has no purpose', { publicKey: [theirs], assertionMethod: [mine] }, '#2'],
  ['the name of a revoked key', { assertionMethod: [mine, { ...theirs, ...REVOKED }] }, '#2'],
  ['an unknown name among several keys', { assertionMethod: [mine, theirs] }, 'x'],
  ['a revoked key, by thumbprint', { assertionMethod: [{ ...mine, ...REVOKED }] }, THUMBPRINT],
  ['a key that was rotated out', { verificationMethod: [mine, theirs], assertionMethod: ['#2'] }, THUMBPRINT],
  ['a publicKey that no relationship lists', { publicKey: [mine] }, '#1'],
  ['a publicKey for another purpose', { publicKey: [mine], authentication: ['#1'] }, '#1'],
  ['a revoked publicKey', { publicKey: [{ ...mine, ...REVOKED }], assertionMethod: ['#1'] }, '#1'],
  [
    'a publicKey that verificationMethod has replaced',
    { publicKey: [mine], verificationMethod: [method('#1', other)], assertionMethod: ['#1'] },
    '#1',
  ],
  [
    'a publicKey list with a malformed entry',
    { publicKey: [mine, { id: '#1', ...REVOKED }], assertionMethod: ['#1'] },
    '#1',
  ],
])('%s does not sign', async (_name, members, kid) => {
  expectRefused(await tw.verify(token(publish(members), kid)), 'INVALID_PROOF');
});

it('a key that is gone is said to be, and not that the document was changed', async () => {
  const { errors } = await tw.verify(token(publish({ assertionMethod: [theirs] }), '#1'));
  expect(errors).toMatchObject([{ code: 'INVALID_PROOF', message: expect.stringContaining('lists no key "#1"') }]);
});

it('a publicKey with a revoked copy does not sign', async () => {
  const revoked = { ...mine, ...REVOKED };
  for (const members of [{ publicKey: [mine, revoked] }, { publicKey: [mine], authentication: [revoked] }])
    expectRefused(
      await tw.verify(token(publish({ ...members, assertionMethod: ['#1'] }), '#1')),
      'INVALID_DID_DOCUMENT',
    );
});

it('a private key is refused wherever it stands', async () => {
  const jwk = owner.privateKey.export({ format: 'jwk' });
  const publicKeyPem = owner.privateKey.export({ format: 'pem', type: 'pkcs8' });
  for (const did of [
    jwkKey(jwk),
    padded(jwk),
    `did:jwk:${encode({ ...jwk, x: `${jwk.x}=` })}`,
    `did:key:${multibase('8026', Buffer.from(jwk.d, 'base64url'))}`,
    publish({ publicKey: [method('#1', { jwk })], assertionMethod: ['#1'] }),
    ...[publicKeyPem, publicKeyPem.replaceAll('PRIVATE', 'PUBLIC')].map((publicKeyPem) =>
      publish({ assertionMethod: [{ id: '#1', type: 'RsaVerificationKey2018', publicKeyPem }] }),
    ),
  ])
    expectRefused(await tw.verify(token(did, 'x')), 'INVALID_DID', 'INVALID_DID_DOCUMENT');
});

it('a did:key whose JWK is for encryption does not sign', async () => {
  expectRefused(await tw.verify(token(jwkKey({ ...canonical(owner), use: 'enc' }), 'x')), 'INVALID_PROOF');
});

describe('a token that jose signed with an elliptic or RSA key', () => {
  const signed = (alg, { privateKey }, members) => {
    const did = publish({ assertionMethod: [{ id: '#1', type: 'JsonWebKey2020', ...members }] });
    return new SignJWT(payloadOf(token(did))).setProtectedHeader({ alg, kid: '#1' }).sign(privateKey);
  };

  it('verifies with a coordinate that has lost a zero or gained one', async () => {
    let pair = keyPair('ec', { namedCurve: 'P-521' });
    const bytes = () => Buffer.from(pair.publicJwk.x, 'base64url');
    while (bytes()[0] !== 0) pair = keyPair('ec', { namedCurve: 'P-521' });
    for (const x of [bytes().subarray(1), Buffer.concat([Buffer.of(0), bytes()])]) {
      const jwt = await signed('ES512', pair, { publicKeyJwk: { ...pair.publicJwk, x: x.toString('base64') } });
      await expectAllowed((options) => tw.verify(jwt, options), /RFC 7518/);
    }
  });

  it.each(['spki', 'pkcs1'])('verifies with a PEM of %s', async (type) => {
    const pair = keyPair('rsa', { modulusLength: 2048 });
    const publicKeyPem = pair.publicKey.export({ format: 'pem', type });
    expectValid(
      await tw.verify(await signed('PS256', pair, { type: 'RsaVerificationKey2018', publicKeyPem }), { strict: true }),
    );
  });
});

describe('a holder', () => {
  const asked = { challenge: 'c', domain: 'd' };
  const answer = { iat: NOW, nonce: 'c', aud: 'd' };
  function shown(cnf, signer = owner) {
    const credential = TOKENS['dc+sd-jwt'](other, { claims: { cnf } });
    return credential + signer.jwt({ typ: 'kb+jwt', kid: undefined }, { ...answer, sd_hash: digest(credential) });
  }

  it.each([
    [{ kid: padded(owner.jwk) }, /padding/],
    [{ kid: `${owner.did}#key-1` }, /key id/],
    [{ kid: `${publish({ authentication: [mine] })}#${THUMBPRINT}` }, /key id/],
    [{ jwk: { ...owner.jwk, x: `${owner.jwk.x}=` } }, /RFC 7518/],
  ])('gets the same allowances in "cnf" (%#)', async (cnf, message) => {
    await expectAllowed((options) => tw.verifyPresentation(shown(cnf), { ...asked, ...options }), message);
    expectRefused(await tw.verifyPresentation(shown(cnf, other), asked), 'HOLDER_MISMATCH');
  });

  it('cannot show with its next key what was bound to the one before', async () => {
    const kid = `${publish({ authentication: [mine] })}#earlier`;
    expectRefused(await tw.verifyPresentation(shown({ kid }), asked), 'HOLDER_MISMATCH');
  });

  it('signs a presentation under a padded did:jwk', async () => {
    const holder = padded(owner.jwk);
    const verifiableCredential = [TOKENS['jwt 1.1'](other, { properties: { credentialSubject: { id: holder } } })];
    const vp = { '@context': [V1], type: ['VerifiablePresentation'], holder, verifiableCredential };
    const jwt = owner.jwt({ kid: `${holder}#0` }, { iss: holder, vp, ...answer });
    await expectAllowed((options) => tw.verifyPresentation(jwt, { ...asked, ...options }), /padding/);
  });

  it('with a key of an unknown curve is left open', async () => {
    const result = await tw.verifyPresentation(shown({ jwk: { ...owner.jwk, crv: 'Ed448' } }), asked);
    expect(result.outcome).toBe('indeterminate');
  });
});

const asserting = (members) => publish({ assertionMethod: [{ id: '#1', type: 'JsonWebKey2020', ...members }] });
const ed448 = keyPair('ed448');
it.each([
  ['multicodec', token(`did:key:${multibase('8324', Buffer.alloc(57))}`), /multicodec 0x1203/],
  ['multicodec in a did:peer', token(`did:peer:2.A${multibase('8324', Buffer.alloc(57))}`), /multicodec 0x1203/],
  ['multibase', token(`did:key:u${encode(Buffer.alloc(34))}`), /base "u"/],
  ['curve', token(`did:jwk:${encode({ kty: 'EC', crv: 'BP-256', x: 'A', y: 'A' })}`), /BP-256/],
  ['type of JWK', token(asserting({ publicKeyJwk: { kty: 'AKP', pub: 'A' } }), '#1'), /AKP/],
  [
    'curve in PEM',
    token(asserting({ publicKeyPem: ed448.publicKey.export({ format: 'pem', type: 'spki' }) })),
    /Ed448/,
  ],
  ['type of method', token(asserting({ type: 'Sr25519VerificationKey2020', publicKeyBase58: '2' })), /Sr25519/],
  ['algorithm', TOKENS['jwt 1.1'](owner, { header: { alg: 'ML-DSA-44' } }), /ML-DSA-44/],
  ['curve of EdDSA', token(owner.did).replace(/[\w-]+$/, encode(Buffer.alloc(114))), /Ed448/],
])('an unknown %s leaves the question open, and is named', async (_name, jwt, message) => {
  expect(await tw.verify(jwt)).toMatchObject({
    outcome: 'indeterminate',
    errors: [{ code: 'UNSUPPORTED_SUITE', message: expect.stringMatching(message) }],
  });
});

it('an algorithm that does not fit the key is named', async () => {
  expect((await tw.verify(TOKENS['jwt 1.1'](owner, { header: { alg: 'ES256K' } }))).errors).toMatchObject([
    { code: 'INVALID_PROOF', message: expect.stringMatching(/"ES256K".*Ed25519/) },
  ]);
});

it('the allowances are for verifying alone', async () => {
  expect((await tw.resolveDid(padded(owner.jwk))).error.code).toBe('INVALID_DID');
  const request = {
    issuer: (await tw.createDid({ method: 'key' }).getOrThrow()).did,
    type: 'T',
    subject: { a: 1 },
    format: 'sd-jwt-vc',
  };
  await tw.issue({ ...request, holderKey: `${owner.did}#0` }).getOrThrow();
  expect((await tw.issue({ ...request, holderKey: `${owner.did}#key-1` })).error.code).toBe('KEY_NOT_FOUND');
});

it('quickStart has did:web and did:peer, and another instance says how to add them', async () => {
  const [quick, bare] = [await TrustWeave.quickStart(), await TrustWeave.build((b) => b)];
  const jwt = token(...CONFORMING['did:peer:0']);
  expectValid(await quick.verify(jwt));
  // Refused by the method itself, before any request.
  expect((await quick.resolveDid('did:web:a:%2e%2e')).error.code).toBe('INVALID_DID');
  expect((await quick.createDid().getOrThrow()).did).toMatch(/^did:key:/);
  expect((await bare.verify(jwt)).errors[0].message).toContain(".did('peer')");
  await Promise.all([quick.close(), bare.close()]);
});
