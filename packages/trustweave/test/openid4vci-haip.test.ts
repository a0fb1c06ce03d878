// Batches, deferral, notifications, encryption, signed metadata and attestations. Certificates come from OpenSSL.
import { createHash, randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { installedDatabases, startDatabase } from '@trustweave/real-components';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { TrustWeave } from '../src/index.js';
import { partsOf } from '../src/internal.js';
import { BASE, GRANT, rig, testKey } from './openid4vci-rig.js';
import { AUTHORITY, certify, signUnder } from './openssl.js';

const folder = mkdtempSync(join(tmpdir(), 'tw-haip-'));
afterAll(() => rmSync(folder, { recursive: true }));
const SIGNING = ['keyUsage=critical,digitalSignature'];
const [root, walletRoot] = ['Root', 'Wallet Root'].map((name) => certify(folder, name, undefined, AUTHORITY));
const [signer, provider] = [certify(folder, 'Signer', root, SIGNING), certify(folder, 'Provider', walletRoot, SIGNING)];
const selfSigned = certify(folder, 'Self', undefined, SIGNING);
const [MDL, NAMESPACE, CLIENT] = ['org.iso.18013.5.1.mDL', 'org.iso.18013.5.1', 'https://wallet.example'];
const DAY = 86_400_000;
const ATTESTED = { trustedRoots: [walletRoot.pem] };
const pemOf = ({ privateKey }) => privateKey.export({ type: 'pkcs8', format: 'pem' });
const didOf = async (tw, key) =>
  (await tw.createDid({ algorithm: 'P-256', privateKey: key && pemOf(key) }).getOrThrow()).did;
const partOf = (jwt, index) => JSON.parse(Buffer.from(jwt.split('.')[index], 'base64url').toString());

async function parties(issuerOptions = {}, { profile, databaseUrl } = {}) {
  const all = await rig({ issuer: issuerOptions, ...(profile && { profile }) }, databaseUrl);
  const { tw, phone, time, send, dpop, offer } = all;
  time.now += 2 * DAY;
  const shared = {
    issuer: await didOf(tw, signer),
    certificates: signer.pem,
    revocable: true,
    expiresIn: { days: 10 },
  };
  const save = (template) => tw.openid4vc.issuer.saveTemplate({ ...shared, id: 'kyc', type: 'Pid', ...template });
  await save().getOrThrow();
  const now = () => Math.floor(time.now / 1000);
  const dpopKey = testKey();
  const redeem = (code, form = {}, headers = {}) =>
    send('/token', new URLSearchParams({ grant_type: GRANT, 'pre-authorized_code': code, ...form }), {
      dpop: dpop(dpopKey, '/token'),
      ...headers,
    });
  /** A wallet that has redeemed a new offer. */
  async function begin(request, form) {
    const made = await offer(request);
    const { access_token: token } = await redeem(made.code, form);
    const ath = createHash('sha256').update(token).digest('base64url');
    const post = (path, body, { key = dpopKey, type = 'application/json' } = {}) =>
      send(path, typeof body === 'string' ? body : JSON.stringify(body), {
        'content-type': type,
        authorization: `DPoP ${token}`,
        dpop: dpop(key, path, { ath }),
      });
    return { ...made, post, ask: (body) => post('/credential', { credential_configuration_id: 'kyc', ...body }) };
  }
  const nonce = async () => (await send('/nonce')).c_nonce;
  const prove = (key, c_nonce, header = {}, claims = {}) =>
    key.jwt(
      { typ: 'openid4vci-proof+jwt', jwk: key.jwk, ...header },
      { aud: BASE, iat: now(), nonce: c_nonce, ...claims },
    );
  const accept = async (url, more) =>
    phone.openid4vc.holder.acceptOffer({ url, holder: all.holder, trustedRoots: [root.pem], ...more }).getOrThrow();
  const metadata = (headers) =>
    tw.openid4vc.handle(new Request(`${BASE}/.well-known/openid-credential-issuer`, { headers }));
  return { ...all, save, now, redeem, begin, nonce, prove, accept, metadata };
}

describe('a batch', () => {
  test.each(['sd-jwt-vc', 'mdoc', 'vc-jwt', 'vc-ld'])(
    'of %s shares nothing that links it, but its fate',
    async (format) => {
      const { tw, phone, save, offer, accept, status } = await parties({ batchSize: 4 });
      const isW3c = format.startsWith('vc-');
      await save({ format, ...(isW3c && { certificates: undefined }) }).getOrThrow();
      const holder = await Promise.all([1, 2, 3, 4, 5].map(() => didOf(phone)));
      const identity = { issuer: 'staff', identifier: '7' };
      const claims = format === 'mdoc' ? { [NAMESPACE]: { age_over_18: true } } : { adult: true };
      const { url, requestId } = await offer({ claims, identity });
      const policy = isW3c ? { trustedRoots: undefined } : { trustedRoots: [root.pem] };
      const { credentials } = await accept(url, { holder, ...policy });
      expect(credentials.map((one) => one.holder)).toEqual(holder.slice(0, 4));
      const traits = [
        ({ validFrom }) => +validFrom,
        ({ validUntil }) => +validUntil,
        ({ document, encoded }) => document.validityInfo?.signed ?? encoded.proof?.created ?? partOf(encoded, 1).iat,
        ({ document }) => JSON.stringify(document.status ?? document.credentialStatus),
        ...(format === 'mdoc' ? [] : [({ id }) => id]),
        ...(format === 'sd-jwt-vc' ? [({ encoded }) => encoded.split('~')[1]] : []),
      ];
      for (const trait of traits) expect(new Set(credentials.map(trait)).size, String(trait)).toBe(4);

      const verdicts = async () =>
        Promise.all(credentials.map(async (one) => (await tw.verify(one.encoded, policy)).errors[0]?.code));
      const { credentialIds, notification } = (await status(requestId)).result;
      expect(notification).toEqual({ event: 'credential_accepted' });
      await tw.suspend(credentials[3]);
      expect(await verdicts()).toEqual(Array(4).fill('SUSPENDED'));
      await tw.reinstate(credentialIds[1]);
      expect(await verdicts()).toEqual(Array(4).fill(undefined));
      await tw.revoke(credentialIds[2]);
      expect(await verdicts()).toEqual(Array(4).fill('REVOKED'));
      expect((await tw.openid4vc.identities.revokeAll(identity)).revoked).toEqual(credentialIds);
    },
  );

  test('is revoked whole where one of it was revoked before the rest were signed', async () => {
    const { tw, begin, nonce, prove } = await parties({ batchSize: 2 });
    const { keyStore } = partsOf(tw).credentials;
    const [sign, { ask }, fresh] = [keyStore.sign.bind(keyStore), await begin(), await nonce()];
    let first: string | undefined;
    tw.on('issued', ({ credentialId }) => {
      first ??= credentialId;
    });
    vi.spyOn(keyStore, 'sign').mockImplementation(async (...values) => {
      if (first) await tw.revoke(first);
      return sign(...values);
    });
    const { credentials } = await ask({ proofs: { jwt: [prove(testKey(), fresh), prove(testKey(), fresh)] } });
    expect((await tw.verify(credentials[1].credential, { trustedRoots: [root.pem] })).errors[0]?.code).toBe('REVOKED');
  });

  test('takes one nonce or one for each proof, and no key twice or too many', async () => {
    const { begin, nonce, prove } = await parties({ batchSize: 2 });
    const [a, b, c] = [testKey(), testKey(), testKey()];
    const under = async (keys, given) => {
      const one = given ?? (await nonce());
      return { proofs: { jwt: keys.map((key) => prove(key, one)) } };
    };
    const { ask } = await begin();
    for (const keys of [[], [a, a], [a, b, c]]) expect((await ask(await under(keys))).error).toBe('invalid_proof');
    const used = await nonce();
    expect((await ask(await under([a, b], used))).credentials).toHaveLength(2);
    const next = await begin();
    const mixed = async (second) => next.ask({ proofs: { jwt: [prove(a, await nonce()), prove(b, second)] } });
    expect((await mixed(used)).error).toBe('invalid_nonce');
    expect((await mixed(await nonce())).credentials).toHaveLength(2);
  });
});

test('an mdoc template lists elements, and names the types of its own', async () => {
  const { tw, save, offer, accept } = await parties();
  const claims = [
    { path: ['org.example', 'joined'], type: 'full-date' },
    { path: ['org.example', 'photo'], type: 'bytes' },
  ];
  const keyAuthorizations = { nameSpaces: ['org.example.payment'] };
  const template = { format: 'mdoc', type: MDL, claims, keyAuthorizations };
  for (const fault of [{ certificates: undefined }, { claims: [{ path: 'a.b' }] }, { format: 'sd-jwt-vc' }])
    expect((await save({ ...template, ...fault })).error?.code).toBe('INVALID_INPUT');
  await save({ ...template, certificates: signer.pem + pemOf(signer) }).getOrThrow();
  expect((await tw.openid4vc.issuer.getTemplate('kyc').getOrThrow()).certificates).toBe(signer.pem);
  for (const bad of [{ joined: 'soon' }, { other: 1 }])
    await expect(offer({ claims: { 'org.example': bad } })).rejects.toMatchObject({ code: 'INVALID_INPUT' });
  const subject = { 'org.example': { joined: '2020-01-31' } };
  expect((await accept((await offer({ claims: subject })).url)).credentials).toMatchObject([
    { types: [MDL], subject, document: { deviceKeyInfo: { keyAuthorizations } } },
  ]);
});

describe('a deferred offer', () => {
  const deferred = { days: 2 };

  test.each(installedDatabases())(
    'outlasts its link, and is completed once, on %s',
    async (kind) => {
      const server = await startDatabase(kind);
      onTestFinished(() => server.stop());
      const { tw, other, phone, time, save, offer, accept } = await parties(
        {},
        { databaseUrl: await server.createDatabase() },
      );
      await save({ claims: [{ path: 'name' }, { path: 'level', mandatory: true }] }).getOrThrow();
      const { url, requestId } = await offer({ deferred });
      const { credentials, pending } = await accept(url);
      expect([credentials, pending.interval]).toEqual([[], 60]);
      time.now += DAY;
      await other.openid4vc.sweep();
      const resume = () => phone.openid4vc.holder.resumeOffer({ id: pending.id }).getOrThrow();
      expect((await resume()).pending).toEqual(pending);

      const complete = (claims) => tw.openid4vc.issuer.completeOffer({ requestId, claims });
      for (const bad of [{}, { level: 2, name: 'Other' }, { level: 2, stray: 1 }])
        await expect(complete(bad)).rejects.toMatchObject({ code: 'INVALID_INPUT' });
      const raced = await Promise.allSettled([complete({ level: 2 }), complete({ level: 2 })]);
      expect(raced.map((one) => one.reason?.code).sort()).toEqual(['INVALID_TRANSITION', undefined]);
      expect((await resume()).credentials).toMatchObject([{ subject: { name: 'Test Holder', level: 2 } }]);
      await expect(resume()).rejects.toMatchObject({ code: 'NOT_FOUND' });
    },
    120_000,
  );

  test('that is completed before the wallet comes is issued at once', async () => {
    const { tw, offer, accept } = await parties();
    const { url, requestId } = await offer({ deferred });
    await tw.openid4vc.issuer.completeOffer({ requestId });
    expect((await accept(url)).credentials).toHaveLength(1);
  });

  test('is for the wallet that asked, until it is collected, refused or over', async () => {
    const { tw, time, send, offer, begin, proof, status } = await parties();
    const waiting = async () => {
      const wallet = await begin({ deferred });
      const { status, transaction_id } = await wallet.ask({ proofs: { jwt: [await proof()] } });
      expect(status).toBe(202);
      return { ...wallet, transaction_id, poll: (how) => wallet.post('/deferred', { transaction_id }, how) };
    };
    const [done, refused, late] = [await waiting(), await waiting(), await waiting()];
    await tw.openid4vc.issuer.completeOffer({ requestId: done.requestId });
    expect((await refused.post('/deferred', { transaction_id: done.transaction_id })).error).toBe(
      'invalid_transaction_id',
    );
    expect((await done.ask({ proofs: { jwt: [await proof()] } })).error).toBe('credential_request_denied');
    expect((await done.poll({ key: testKey() })).status).toBe(401);
    expect((await done.poll()).credentials).toHaveLength(1);
    expect((await done.poll()).error).toBe('invalid_transaction_id');
    await tw.openid4vc.cancel(refused.requestId);
    expect((await refused.poll()).error).toBe('credential_request_denied');
    time.now += 2 * DAY + 1000;
    expect((await late.poll()).error).toBe('credential_request_denied');
    expect((await status(late.requestId)).error.code).toBe('EXPIRED');

    const bearer = new URLSearchParams({ grant_type: GRANT, 'pre-authorized_code': (await offer({ deferred })).code });
    expect((await send('/token', bearer)).error).toBe('invalid_dpop_proof');
    await expect(offer({ deferred: { days: 31 } })).rejects.toMatchObject({ code: 'INVALID_INPUT' });
  });
});

test('a notification counts only from the wallet that collected', async () => {
  const { begin, proof, status } = await parties();
  const [wallet, stranger] = [await begin(), await begin()];
  const { notification_id } = await wallet.ask({ proofs: { jwt: [await proof()] } });
  const sent = { notification_id, event: 'credential_failure', event_description: 'Full\n' };
  expect((await stranger.post('/notification', sent)).error).toBe('invalid_notification_id');
  expect((await wallet.post('/notification', sent, { key: testKey() })).status).toBe(401);
  expect((await wallet.post('/notification', { ...sent, event: 'x' })).error).toBe('invalid_notification_request');
  expect((await status(wallet.requestId)).result.notification).toBeUndefined();
  for (const _ of [1, 2]) expect((await wallet.post('/notification', sent)).status).toBe(204);
  expect((await status(wallet.requestId)).result.notification).toEqual({ event: sent.event, description: 'Full?' });
});

test('an issuer that requires encryption sees and shows nothing in the clear', async () => {
  const { other, hosts, offer, accept, begin, proof } = await parties({ requireEncryption: true });
  const [serve, seen] = [hosts['issuer.example'], []];
  hosts['issuer.example'] = async (request) => {
    if (!request.url.endsWith('/credential')) return serve(request);
    seen.push(await request.clone().text());
    const response = await serve(request);
    seen.push(await response.clone().text());
    return response;
  };
  expect((await accept((await offer()).url)).credentials).toHaveLength(1);
  expect(seen.map((jwe) => partOf(jwe, 0))).toMatchObject(Array(2).fill({ alg: 'ECDH-ES', enc: 'A256GCM' }));
  const elsewhere = await other.openid4vc.handle(new Request(`${BASE}/.well-known/openid-credential-issuer`));
  expect((await elsewhere.json()).credential_request_encryption.jwks.keys).toEqual([
    {
      kty: 'EC',
      crv: 'P-256',
      x: expect.any(String),
      y: expect.any(String),
      kid: partOf(seen[0], 0).kid,
      use: 'enc',
      alg: 'ECDH-ES',
    },
  ]);

  const { ask, post } = await begin();
  const proofs = { jwt: [await proof()] };
  const credential_response_encryption = { jwk: { ...testKey().jwk, alg: 'ECDH-ES' }, enc: 'A128GCM' };
  const altered = `${seen[0].slice(0, -8)}AAAAAAAA`;
  for (const answer of [
    ask({ proofs }),
    ask({ proofs, credential_response_encryption }),
    post('/credential', altered, { type: 'application/jwt' }),
  ])
    expect((await answer).error).toBe('invalid_encryption_parameters');
});

test('signed metadata goes to a wallet that asks, which holds it to its roots', async () => {
  const { phone, hosts, offer, metadata, now } = await parties({ metadataCertificates: signer.pem + root.pem });
  const typeFor = async (accept) => (await metadata({ accept })).headers.get('content-type');
  for (const accept of ['*/*', 'application/json, application/jwt;q=0.5'])
    expect(await typeFor(accept)).toBe('application/json');
  const signed = await (await metadata({ accept: 'application/jwt' })).text();
  expect(partOf(signed, 0)).toEqual({ alg: 'ES256', typ: 'openidvci-issuer-metadata+jwt', x5c: [signer.der] });
  const { url } = await offer();
  const preview = (one = root) => phone.openid4vc.holder.previewOffer({ url, metadataRoots: [one.pem] });
  expect((await preview().getOrThrow()).signedBy).toBe('CN=Signer,O=Example');
  expect((await preview(walletRoot)).error?.code).toBe('UNTRUSTED_ISSUER');

  const claims = partOf(signed, 1);
  const jwt = (more, by) => signUnder('openidvci-issuer-metadata+jwt', [signer], { ...claims, ...more }, by);
  for (const [body, code, type = 'application/jwt'] of [
    [JSON.stringify(claims), 'UNTRUSTED_ISSUER', 'application/json'],
    [jwt({ sub: 'https://other.example' }), 'ISSUER_MISMATCH'],
    [jwt({ iat: now() - 900, exp: now() - 600 }), 'EXPIRED'],
    [jwt({}, provider), 'INVALID_PROOF'],
  ]) {
    hosts['issuer.example'] = () => new Response(body, { headers: { 'content-type': type } });
    expect((await preview()).error?.code).toBe(code);
  }
});

describe('a wallet attestation', () => {
  const instance = testKey();
  const headersOf = (now, { claims, proof, chain = [provider], by, key = instance, typ } = {}) => ({
    'oauth-client-attestation': signUnder(
      typ ?? 'oauth-client-attestation+jwt',
      chain,
      { sub: CLIENT, exp: now + 60, cnf: { jwk: instance.jwk }, ...claims },
      by,
    ),
    'oauth-client-attestation-pop': key.jwt(
      { typ: 'oauth-client-attestation-pop+jwt' },
      { aud: BASE, iat: now, jti: randomUUID(), ...proof },
    ),
  });

  test('must be current, under the roots, and proven once for this issuer', async () => {
    const { offer, redeem, now } = await parties({ walletAttestation: ATTESTED }, { profile: 'haip' });
    const { code } = await offer();
    const refused = { status: 401, error: 'invalid_client' };
    for (const fault of [
      { chain: [signer] },
      { chain: [provider, walletRoot] },
      { by: signer },
      { chain: [{ ...provider, der: 'junk' }] },
      { claims: { exp: 1e30 } },
      { claims: { cnf: { jwk: { ...instance.jwk, y: instance.jwk.x } } } },
      { claims: { cnf: { jwk: null } } },
      { claims: { status: 'none' } },
      { typ: 'key-attestation+jwt' },
      { claims: { exp: now() - 600 } },
      { claims: { exp: undefined } },
      { claims: { nbf: now() + 600, exp: now() + 900 } },
      { key: testKey() },
      { proof: { aud: 'https://other.example' } },
      { proof: { iat: now() - 600 } },
      { proof: { jti: undefined } },
    ])
      expect(await redeem(code, {}, headersOf(now(), fault)), Object.keys(fault)[0]).toMatchObject(refused);
    const good = headersOf(now());
    expect(await redeem(code)).toMatchObject(refused);
    expect(await redeem(code, {}, { 'oauth-client-attestation': good['oauth-client-attestation'] })).toMatchObject(
      refused,
    );
    expect(await redeem(code, { client_id: 'other' }, headersOf(now()))).toMatchObject(refused);
    expect((await redeem(code, { client_id: CLIENT }, good)).status).toBe(200);
    expect(await redeem((await offer()).code, {}, good)).toMatchObject(refused);
  });

  test('that is revoked, or whose status cannot be read, is refused', async () => {
    const { hosts, offer, redeem, now } = await parties({ walletAttestation: ATTESTED });
    const lst = deflateSync(Buffer.from([0b10])).toString('base64url');
    hosts['wallet.example'] = ({ url }) =>
      new Response(
        signUnder('statuslist+jwt', [url.endsWith('/own') ? provider : signer], {
          sub: url,
          iat: now(),
          status_list: { bits: 1, lst },
        }),
      );
    const answerTo = async (status) =>
      (await redeem((await offer()).code, {}, headersOf(now(), { claims: { status } }))).error_description;
    const at = (uri, idx) => answerTo({ status_list: { uri, idx } });
    expect(await at(`${CLIENT}/own`, 0)).toBeUndefined();
    expect(await at(`${CLIENT}/own`, 1)).toContain('revoked');
    for (const uri of [`${CLIENT}/foreign`, 'https://gone.example/list'])
      expect(await at(uri, 0)).toContain('cannot be checked');
    for (const status of [{}, { other: 1 }]) expect(await answerTo(status)).toContain('cannot be checked');
  });

  test('is refused where there are no roots, and may be left out where it is not required', async () => {
    const bare = await parties();
    expect((await bare.redeem((await bare.offer()).code, {}, headersOf(bare.now()))).error).toBe('invalid_client');
    const { offer, redeem, now } = await parties({ walletAttestation: { ...ATTESTED, required: false } });
    const { code } = await offer();
    expect((await redeem(code, {}, headersOf(now(), { chain: [signer] }))).error).toBe('invalid_client');
    expect((await redeem(code)).status).toBe(200);
  });
});

test('a key attestation must be fresh, under the roots, of the level, and for the key that signs', async () => {
  const levels = { keyStorage: ['iso_18045_high'], userAuthentication: ['iso_18045_moderate'] };
  const { tw, begin, nonce, prove, now, offer, accept, phone } = await parties({
    batchSize: 2,
    keyAttestation: { ...ATTESTED, ...levels },
  });
  const keys = [testKey(), testKey(), testKey()];
  const attest = (c_nonce, claims, chain = [provider]) =>
    signUnder('key-attestation+jwt', chain, {
      ...{ iat: now(), exp: now() + 60, nonce: c_nonce, attested_keys: keys.map(({ jwk }) => jwk) },
      ...{ key_storage: levels.keyStorage, user_authentication: levels.userAuthentication, ...claims },
    });
  const { ask } = await begin();
  const askWith = async ({ claims, chain, key = keys[1], header }) => {
    const fresh = await nonce();
    return ask({ proofs: { jwt: [prove(key, fresh, { key_attestation: attest(fresh, claims, chain), ...header })] } });
  };
  for (const fault of [
    { header: { key_attestation: undefined } },
    { header: { key_attestation: 'junk' } },
    { header: { jwk: undefined, kid: '0' } },
    { chain: [signer] },
    { key: testKey() },
    ...[
      { exp: undefined },
      { nonce: undefined },
      { key_storage: ['iso_18045_basic'] },
      { user_authentication: undefined },
    ].map((claims) => ({ claims })),
  ])
    expect((await askWith(fault)).error, Object.keys(fault.claims ?? fault)[0]).toBe('invalid_proof');
  expect((await askWith({ claims: { nonce: 'old' } })).error).toBe('invalid_nonce');
  expect((await ask({ proofs: { attestation: [attest('old')] } })).error).toBe('invalid_nonce');
  const { credentials } = await askWith({ header: { jwk: undefined, kid: '1' } });
  expect(credentials.map(({ credential }) => partOf(credential, 1).cnf.jwk)).toEqual([keys[1].jwk, keys[0].jwk]);

  const { url, requestId } = await offer();
  await expect(accept(url)).rejects.toMatchObject({ code: 'INVALID_INPUT' });
  await didOf(phone, provider);
  await accept(url, { provider: { certificates: provider.pem, clientId: CLIENT, ...levels } });
  expect((await tw.openid4vc.getStatus(requestId).getOrThrow()).state).toBe('succeeded');
});

describe('the profile', () => {
  const build = (options, warn = () => {}) =>
    TrustWeave.build((b) =>
      b.logger({ debug() {}, info() {}, warn, error() {} }).openid4vc({ profile: 'haip', ...options }),
    );

  test('names at start-up all that contradicts it, and warns of what a full issuer lacks', async () => {
    const issuer = {
      requireDpop: false,
      walletAttestation: { ...ATTESTED, required: false },
      metadataCertificates: selfSigned.pem,
    };
    await expect(build({ issuer })).rejects.toThrow(/baseUrl.*requireDpop.*walletAttestation.*metadataCertificates/);
    for (const keyAttestation of [{}, { trustedRoots: [] }, { trustedRoots: ['no such source'] }])
      await expect(build({ baseUrl: BASE, issuer: { keyAttestation } })).rejects.toMatchObject({
        code: 'INVALID_INPUT',
      });
    const warn = vi.fn();
    await (await build({ baseUrl: BASE }, warn)).close();
    expect(warn).not.toHaveBeenCalled();
    await (await build({ baseUrl: BASE, issuer: { batchSize: 10 } }, warn)).close();
    expect(warn.mock.calls).toMatchObject([
      [{ missing: ['issuer.authorizationServer', 'issuer.walletAttestation'] }, {}],
    ]);
  });

  test('holds templates and wallets to it', async () => {
    const { tw, save, send, offer, begin, proof, nonce, prove, key } = await parties({}, { profile: 'haip' });
    const own = { issuer: await didOf(tw, selfSigned), certificates: selfSigned.pem };
    for (const fault of [{ certificates: undefined }, { format: 'vc-jwt', certificates: undefined }, own])
      expect((await save(fault)).error?.message).toContain('haip');
    const bearer = new URLSearchParams({ grant_type: GRANT, 'pre-authorized_code': (await offer()).code });
    expect((await send('/token', bearer)).error).toBe('invalid_dpop_proof');
    const { ask } = await begin();
    expect((await ask({ proof: { proof_type: 'jwt', jwt: await proof() } })).error).toBe('invalid_proof');
    const kid = `did:jwk:${Buffer.from(JSON.stringify(key.jwk)).toString('base64url')}#0`;
    const { credentials } = await ask({ proofs: { jwt: [prove(key, await nonce(), { jwk: undefined, kid })] } });
    expect(partOf(credentials[0].credential, 1).cnf).toEqual({ jwk: key.jwk });
  });
});

test('without the profile, the singular proof of the drafts is taken', async () => {
  const { begin, proof } = await parties();
  const { ask } = await begin();
  const single = { proof_type: 'jwt', jwt: await proof() };
  expect((await ask({ proof: single, proofs: { jwt: [single.jwt] } })).error).toBe('invalid_proof');
  expect((await ask({ proof: single })).credentials).toHaveLength(1);
});

test('a request is held to the client, the details and the identifier of its token', async () => {
  const { tw, begin, proof, offer, redeem } = await parties();
  const askAs = async (wallet, claims, header) => wallet.ask({ proofs: { jwt: [await proof(claims, header)] } });
  const [anonymous, named] = [await begin(), await begin({}, { client_id: CLIENT })];
  for (const iss of [CLIENT, null]) expect((await askAs(anonymous, { iss })).error).toBe('invalid_proof');
  expect((await askAs(anonymous, {}, { key_attestation: 'junk' })).error).toBe('invalid_proof');
  expect((await askAs(named, { iss: 'other' })).error).toBe('invalid_proof');
  expect((await askAs(named, { iss: CLIENT })).status).toBe(200);
  const byIdentifier = { credential_identifier: 'kyc', proofs: { jwt: [await proof()] } };
  expect((await anonymous.post('/credential', byIdentifier)).error).toBe('unknown_credential_identifier');

  const { code } = await offer();
  const details = (more) =>
    JSON.stringify([{ type: 'openid_credential', credential_configuration_id: 'kyc', ...more }]);
  for (const authorization_details of [
    'not json',
    '[]',
    ...[{ type: 'x' }, { credential_configuration_id: 'x' }, { locations: [CLIENT] }].map(details),
  ])
    expect((await redeem(code, { authorization_details })).error).toBe('invalid_authorization_details');
  expect((await redeem(code, { authorization_details: details({ locations: [BASE] }) })).status).toBe(200);

  const { status, headers } = await tw.openid4vc.handle(new Request(`${BASE}/credential`, { method: 'POST' }));
  expect([status, headers.get('www-authenticate')]).toEqual([
    401,
    expect.stringMatching(/^Bearer, DPoP algs="[\w ]+"$/),
  ]);
});

test('a holder keeps a DPoP nonce from any answer, and never repeats a key proof', async () => {
  const { hosts, offer, accept } = await parties();
  const [serve, seen] = [hosts['issuer.example'], []];
  hosts['issuer.example'] = async (request) => {
    if (request.url.endsWith('/credential')) {
      const { proofs } = await request.clone().json();
      if (seen.push([partOf(request.headers.get('dpop'), 1).nonce, partOf(proofs.jwt[0], 1).nonce]) === 1)
        return Response.json({ error: 'use_dpop_nonce' }, { status: 401, headers: { 'dpop-nonce': 'second' } });
    }
    const response = await serve(request);
    if (request.url.endsWith('/nonce') && seen.length === 0) response.headers.set('dpop-nonce', 'first');
    return response;
  };
  await accept((await offer()).url);
  expect(seen.map(([dpopNonce]) => dpopNonce)).toEqual(['first', 'second']);
  expect(seen[0][1]).not.toBe(seen[1][1]);
});
