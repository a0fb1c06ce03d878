import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deflateSync, gzipSync } from 'node:zlib';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { TrustWeave } from '../dist/index.js';
import { AUTHORITY, certify, signUnder as jwt } from './openssl.js';

const folder = mkdtempSync(join(tmpdir(), 'x509-'));
afterAll(() => rmSync(folder, { recursive: true }));

const ISSUER = 'https://issuer.example';
const NAMED = 'subjectAltName=DNS:issuer.example';
const make = (...rest) => certify(folder, ...rest);
const root = make('Root', undefined, AUTHORITY);
const middle = make('Middle', root, AUTHORITY);
const leaf = make('Leaf', middle, [NAMED, 'keyUsage=critical,digitalSignature']);
const stranger = make('Leaf', undefined, [NAMED]);

async function build(x509, { routes = {}, configure = (builder) => builder } = {}) {
  const fetch = async (url, init) => routes[url]?.(init) ?? new Response('', { status: 404 });
  const inTwoDays = () => new Date(Date.now() + 2 * 86_400_000);
  const tw = await TrustWeave.build((b) => configure(b.trust({ x509 }).http({ fetch }).clock(inTwoDays)));
  onTestFinished(() => tw.close());
  return tw;
}

const token = (chain, claims = { iss: ISSUER }, signer = chain[0]) =>
  `${jwt('dc+sd-jwt', chain, { vct: 'Pid', ...claims }, signer)}~`;

describe('an SD-JWT VC with an x5c chain', () => {
  const verify = async (encoded, anchor = root, options = {}) =>
    (await build({ roots: [anchor.pem] })).verify(encoded, options);

  it('is valid under a configured root, whether or not the chain includes it', async () => {
    for (const chain of [
      [leaf, middle],
      [leaf, middle, root],
    ]) {
      expect(await verify(token(chain), root, { trustedIssuers: [ISSUER] })).toMatchObject({ valid: true, errors: [] });
    }
  });

  it.each(['rsa', 'ed25519'])('is valid under an %s root', async (type) => {
    const other = make('Other', undefined, AUTHORITY, { type });
    expect((await verify(token([make('Leaf', other, [`subjectAltName=URI:${ISSUER}`])]), other)).errors).toEqual([]);
  });

  it("has the leaf's subject as its issuer when it has no iss, and still faces the policy", async () => {
    expect((await verify(token([leaf, middle], {}))).credential.issuer).toBe('CN=Leaf,O=Example');
    expect((await verify(token([leaf, middle], {}), root, { trustedIssuers: [ISSUER] })).valid).toBe(false);
  });

  it('may have its certificates in PEM, unless the verifier is strict', async () => {
    const armoured = token([leaf, middle].map((certificate) => ({ ...certificate, der: certificate.pem })));
    const { valid, warnings } = await verify(armoured);
    expect(valid).toBe(true);
    expect(warnings).toContainEqual({ code: 'NONCONFORMING', message: expect.stringContaining('PEM') });
    expect((await verify(armoured, root, { strict: true })).errors).toMatchObject([{ code: 'NONCONFORMING' }]);
    expect((await verify(armoured, make('Other', undefined, AUTHORITY))).valid).toBe(false);
  });

  it('is never valid without roots', async () => {
    const tw = await build(undefined);
    for (const claims of [{}, { iss: ISSUER }])
      expect((await tw.verify(token([leaf, middle, root], claims))).valid).toBe(false);
  });

  it.each([
    'https://other.example',
    'https://issuer.example.other.example',
    'https://other.example@issuer.example',
    'http://issuer.example',
    'CN=Other',
  ])('cannot speak for %s, and is from its subject with a warning', async (iss) => {
    const encoded = token([leaf, middle], { iss });
    const { credential, warnings } = await verify(encoded, root, { trustedIssuers: ['CN=Leaf,O=Example'] });
    expect(credential).toMatchObject({ issuer: 'CN=Leaf,O=Example', keyId: 'CN=Leaf,O=Example' });
    expect(warnings).toMatchObject([{ code: 'NONCONFORMING', message: expect.stringContaining(iss) }]);
    expect((await verify(encoded, root, { strict: true })).errors).toEqual(warnings);
    for (const options of [{ trustedIssuers: [iss] }, { expectedKeys: [iss] }])
      expect((await verify(encoded, root, options)).errors).toMatchObject([{ code: 'UNTRUSTED_ISSUER' }]);
    const tw = await build({ roots: [root.pem] });
    await tw.trust.addAnchor({ issuer: iss });
    expect((await tw.verify(encoded)).errors).toMatchObject([{ code: 'UNTRUSTED_ISSUER' }]);
  });

  it('names no issuer with an empty subject, unless it bears the iss', async () => {
    const chain = [make('', root, ['subjectAltName=critical,DNS:issuer.example'], { subject: '/' })];
    expect((await verify(token(chain))).errors).toEqual([]);
    for (const claims of [{}, { iss: 'https://other.example' }])
      expect(await verify(token(chain, claims))).toMatchObject({
        outcome: 'invalid',
        errors: [{ message: expect.stringContaining('subject') }],
      });
  });

  it.each([
    ['critical,1.0.18013.5.1.2', true],
    ['critical,serverAuth,1.3.130.2.0.0.1.2', true],
    ['critical,1.3.6.1.5.5.7.3.36', true],
    ['critical,anyExtendedKeyUsage', true],
    ['serverAuth', true],
    ['critical,serverAuth,clientAuth', false],
    ['critical,codeSigning,timeStamping,OCSPSigning,emailProtection', false],
    ['critical,1.0.18013.5.1.6', false],
    ['critical,1.2.3.4', false],
  ])('with the extended key usage %s in the leaf or above it is valid: %s', async (usage, isValid) => {
    const extension = `extendedKeyUsage=${usage}`;
    const errors = isValid
      ? []
      : [{ code: 'UNTRUSTED_ISSUER', message: expect.stringContaining('extended key usage') }];
    for (const chain of [under(AUTHORITY, [NAMED, extension]), under([...AUTHORITY, extension])])
      expect((await verify(token(chain))).errors).toMatchObject(errors);
  });

  it("takes the key usage of the EU's authorities in an authority alone", async () => {
    const extension = 'extendedKeyUsage=critical,1.3.130.2.0.0.1.7';
    expect((await verify(token(under([...AUTHORITY, extension])))).valid).toBe(true);
    expect((await verify(token(under(AUTHORITY, [NAMED, extension])))).valid).toBe(false);
  });

  it('cannot speak for a DID or a pinned issuer, even one that it names', async () => {
    const configure = (builder) => builder.issuerKeys({ [ISSUER]: { keys: [stranger.jwk] } });
    const tw = await build({ roots: [root.pem] }, { configure });
    const { did } = await tw.createDid().getOrThrow();
    const named = make('Leaf', root, [`${NAMED},URI:${did}`]);
    for (const iss of [did, ISSUER]) expect((await tw.verify(token([named], { iss }))).outcome).toBe('invalid');
  });

  it('must be signed by the first certificate', async () => {
    expect((await verify(token([leaf, middle], undefined, middle))).errors).toMatchObject([{ code: 'INVALID_PROOF' }]);
  });

  const under = (extensions, own = [NAMED], options = {}) => {
    const authority = make('Between', root, extensions, options);
    return [make('Leaf', authority, own), authority];
  };
  function withChangedSignature(certificate) {
    const der = Buffer.from(certificate.der, 'base64');
    der[der.length - 1] ^= 1;
    return { ...certificate, der: der.toString('base64') };
  }
  const permitting = (names) => [...AUTHORITY, `nameConstraints=critical,${names}`];

  it.each([
    ['a stranger in front of a good chain', () => [stranger, leaf, middle], 'does not lead'],
    ['a root of the same name', () => [make('Leaf', make('Root', undefined, AUTHORITY), [NAMED])], 'does not lead'],
    ['a certificate whose signature was changed', () => [withChangedSignature(leaf), middle], 'does not lead'],
    ['an issuer that is no authority', () => under(['basicConstraints=CA:FALSE']), 'not an authority'],
    ['an issuer without constraints', () => under(['subjectKeyIdentifier=hash']), 'not an authority'],
    [
      'an issuer that may not sign certificates',
      () => under([AUTHORITY[0], 'keyUsage=digitalSignature']),
      'does not lead',
    ],
    ['an expired issuer', () => under(AUTHORITY, [NAMED], { days: 1 }), 'expired'],
    ['an expired leaf', () => [make('Leaf', root, [NAMED], { days: 1 })], 'expired'],
    ['a leaf that may not sign', () => under(AUTHORITY, [NAMED, 'keyUsage=keyAgreement']), 'not meant for signing'],
    [
      'an unknown critical extension in the leaf',
      () => under(AUTHORITY, [NAMED, '1.2.3.4=critical,ASN1:NULL']),
      'unknown critical',
    ],
    [
      'an unknown critical extension above it',
      () => under([...AUTHORITY, '1.2.3.4=critical,ASN1:NULL']),
      'unknown critical',
    ],
    ['a SHA-1 signature', () => [make('Leaf', root, [NAMED], { digest: 'sha1' })], 'weak'],
    ['an excluded name', () => under(permitting('excluded;DNS:issuer.example')), 'these names'],
    [
      'one permitted name beside another',
      () => under(permitting('permitted;DNS:ok.example'), [`${NAMED},DNS:ok.example`]),
      'these names',
    ],
    [
      'a URI outside the permitted hosts',
      () => under(permitting('permitted;DNS:ok.example'), [`subjectAltName=URI:${ISSUER}`]),
      'these names',
    ],
  ])('is invalid with %s', async (_name, chain, reason) => {
    const errors = [{ code: 'UNTRUSTED_ISSUER', message: expect.stringContaining(reason) }];
    expect(await verify(token(chain()))).toMatchObject({ outcome: 'invalid', errors });
  });

  it("obeys the root's own path length and name constraints", async () => {
    const strict = make('Strict', undefined, [
      'basicConstraints=CA:TRUE,pathlen:0',
      'nameConstraints=permitted;DNS:issuer.example',
    ]);
    const between = make('Between', strict, AUTHORITY);
    const message = async (chain) => (await verify(token(chain), strict)).errors[0]?.message;
    expect(await message([make('Leaf', strict, [NAMED])])).toBeUndefined();
    expect(await message([make('Leaf', between, [NAMED]), between])).toContain('no path this long');
    expect(await message([make('Leaf', strict, [`${NAMED},DNS:other.example`])])).toContain('these names');
  });
});

describe('a name that the certificate does not bear', () => {
  const LIST = `${ISSUER}/list`;
  const [named, unnamed, another] = [[leaf, middle], [make('Desk', root, [])], [make('Other desk', root, [])]];
  const w3c = (chain, type, credentialSubject, more = {}) =>
    jwt('vc+jwt', chain, {
      '@context': ['https://www.w3.org/ns/credentials/v2'],
      type: ['VerifiableCredential', type],
      issuer: ISSUER,
      credentialSubject,
      ...more,
    });
  const lst = deflateSync(Buffer.alloc(1)).toString('base64url');
  const encodedList = gzipSync(Buffer.alloc(1)).toString('base64url');

  it.each([
    [
      'token list',
      { status: { status_list: { idx: 0, uri: LIST } } },
      (chain) => jwt('statuslist+jwt', chain, { iss: ISSUER, sub: LIST, iat: 1, status_list: { bits: 1, lst } }),
    ],
    [
      'bitstring list',
      {
        credentialStatus: {
          type: 'BitstringStatusListEntry',
          statusPurpose: 'revocation',
          statusListIndex: '0',
          statusListCredential: LIST,
        },
      },
      (chain) =>
        w3c(
          chain,
          'BitstringStatusListCredential',
          { type: 'BitstringStatusList', statusPurpose: 'revocation', encodedList },
          { id: LIST },
        ),
    ],
  ])('binds no %s: the subjects must be the same', async (_, status, list) => {
    async function outcome(ofCredential, ofList) {
      const tw = await build({ roots: [root.pem] }, { routes: { [LIST]: () => new Response(list(ofList)) } });
      return (await tw.verify(token(ofCredential, { iss: ISSUER, ...status }))).outcome;
    }
    expect([await outcome(named, named), await outcome(unnamed, unnamed)]).toEqual(['valid', 'valid']);
    for (const pair of [
      [named, unnamed],
      [unnamed, named],
      [unnamed, another],
    ])
      expect(await outcome(...pair)).toBe('indeterminate');
  });

  it('delegates nothing in that name', async () => {
    const tw = await build({ roots: [root.pem] });
    const [delegate, capabilities] = ['did:example:device', ['join']];
    const check = (chain) =>
      tw.trust.verifyDelegation({
        delegator: ISSUER,
        delegate,
        capabilities,
        chain: [w3c(chain, 'DelegationCredential', { id: delegate, capabilities })],
      });
    expect([(await check(named)).outcome, (await check(unnamed)).outcome]).toEqual(['valid', 'invalid']);
  });

  it('accredits as the subject alone, and strict refuses a path through it', async () => {
    const tw = await build({ roots: [root.pem] });
    await tw.trust.addAccreditation(
      w3c(unnamed, 'AccreditationCredential', { id: 'https://school.example', credentialTypes: ['Pid'] }),
    );
    const encoded = token([make('School', root, ['subjectAltName=DNS:school.example'])], {
      iss: 'https://school.example',
    });
    await tw.trust.addAnchor({ issuer: ISSUER, canAccredit: true });
    expect((await tw.verify(encoded)).errors).toMatchObject([{ code: 'UNTRUSTED_ISSUER' }]);
    await tw.trust.addAnchor({ issuer: 'CN=Desk,O=Example', canAccredit: true });
    const warnings = [{ code: 'NONCONFORMING', message: expect.stringContaining('The accreditation of') }];
    expect(await tw.verify(encoded)).toMatchObject({ valid: true, warnings });
    expect((await tw.verify(encoded, { strict: true })).errors).toMatchObject(warnings);
  });
});

describe('the X.509 check of a DID', () => {
  const DID = 'did:test:a';
  const CHAIN = 'https://issuer.example/chain.pem';
  const REGISTRY = 'https://registry.example/api/trustAnchor/chain';
  const good = { ...leaf.jwk, x5u: CHAIN };

  async function check(jwks, { x509 = { roots: [root.pem] }, registry = undefined, options = {}, did = DID } = {}) {
    const verificationMethod = jwks.map((publicKeyJwk, index) => ({
      id: `${DID}#${index}`,
      type: 'JsonWebKey2020',
      controller: DID,
      publicKeyJwk,
    }));
    const method = {
      kind: 'did',
      name: 'test',
      create: () => ({ resolve: async () => ({ document: { id: DID, verificationMethod } }) }),
    };
    const routes = { [CHAIN]: () => new Response(leaf.pem + middle.pem), [REGISTRY]: registry };
    const tw = await build(x509, { routes, configure: (builder) => builder.use(method).did('test') });
    const { valid, errors } = await tw.trust.checkX509(did, options);
    return [valid, ...errors.map(({ code }) => code)];
  }

  it('passes keys with an x5u or an x5c', async () => {
    expect(await check([good, { ...leaf.jwk, x5c: [leaf.der, middle.der] }])).toEqual([true]);
  });

  it.each([
    ['did_resolution_error', [good], { did: 'did:unknown:a' }],
    ['missing_verification_method', [], {}],
    ['missing_verification_method', [good], { options: { verificationMethod: '#other' } }],
    ['missing_public_key', [undefined], {}],
    ['missing_certificate_chain', [leaf.jwk], {}],
    ['missing_certificate_chain', [{ ...good, x5u: `${CHAIN}.gone` }], {}],
    ['public_key_check_error', [{ ...leaf.jwk, x5c: ['AAAA'] }], {}],
    ['public_key_mismatch', [{ ...middle.jwk, x5u: CHAIN }], {}],
    ['no_trust_anchor', [{ ...stranger.jwk, x5c: [stranger.der] }], {}],
  ])('reports %s', async (code, jwks, settings) => expect(await check(jwks, settings)).toEqual([false, code]));

  it('needs all methods, at least one, or those named', async () => {
    const jwks = [good, stranger.jwk];
    expect(await check(jwks)).toEqual([false, 'missing_certificate_chain']);
    expect(await check(jwks, { options: { require: 'atLeastOne' } })).toEqual([true, 'missing_certificate_chain']);
    expect(await check(jwks, { options: { verificationMethod: '#0' } })).toEqual([true]);
  });

  it('asks a registry about a sound chain, and tells its refusal from its failure', async () => {
    const bodies = [];
    const ask = (status, body = {}, jwk = good) =>
      check([jwk], {
        x509: { registryUrl: REGISTRY },
        registry: async (init) => {
          bodies.push(await new Response(init.body).json());
          return body instanceof Response ? body : Response.json(body, { status });
        },
      });
    expect(await ask(200, {}, { ...stranger.jwk, x5c: [stranger.der, middle.der] })).toEqual([
      false,
      'no_trust_anchor',
    ]);
    expect(await ask(200)).toEqual([true]);
    expect(bodies).toEqual([{ certs: leaf.pem + middle.pem }]);
    expect(await ask(200, { result: true })).toEqual([true]);
    for (const body of [{ result: false }, { result: 'false' }, { result: null }, false])
      expect(await ask(200, body)).toEqual([false, 'no_trust_anchor']);
    const page = new Response('<p>Welcome', { headers: { 'content-type': 'text/html' } });
    expect(await ask(200, page)).toEqual([false, 'trust_anchor_check_failed']);
    for (const text of ['{"result":false', '{"result":false,"result":false}', 'Welcome'])
      expect(await ask(200, new Response(text))).toEqual([false, 'trust_anchor_check_failed']);
    expect(await ask(409)).toEqual([false, 'no_trust_anchor']);
    expect(await ask(503)).toEqual([false, 'trust_anchor_check_failed']);
  });

  it('refuses to run with nothing to trust, or with a root that is no certificate', async () => {
    await expect(check([good], { x509: {} })).rejects.toMatchObject({ code: 'INVALID_INPUT' });
    await expect(build({ roots: ['./root.pem'] })).rejects.toMatchObject({ code: 'INVALID_INPUT' });
  });
});
