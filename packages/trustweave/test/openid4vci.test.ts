import { createHash } from 'node:crypto';
import { installedDatabases, startDatabase } from '@trustweave/real-components';
import { expect, onTestFinished, test } from 'vitest';
import { BASE, GRANT, rig, testKey } from './openid4vci-rig.js';

test.each(['sd-jwt-vc', 'vc-jwt', 'vc-ld'] as const)(
  'a wallet collects %s, and the identity is revoked',
  async (format) => {
    const { tw, phone, issuer, holder, offer, status } = await rig({ issuer: { requireDpop: true } });
    const template = { id: 'kyc', issuer, format, type: 'KYCCredential', revocable: true, display: [{ name: 'KYC' }] };
    await tw.openid4vc.issuer.saveTemplate(template).getOrThrow();
    const identity = { issuer: 'staff', identifier: '7' };
    const { url, pin, requestId, qrCode } = await offer({ pin: true, byValue: false, identity });
    expect(qrCode).toMatch(/^data:image\/gif;base64,/);

    const preview = await phone.openid4vc.holder.previewOffer({ url }).getOrThrow();
    expect(preview).toMatchObject({ issuer: BASE, pin: { length: 6 }, credentials: [{ name: 'KYC' }] });
    expect((await status(requestId)).state).toBe('retrieved');
    const { credentials } = await phone.openid4vc.holder.acceptOffer({ url: preview.url, holder, pin }).getOrThrow();
    expect(credentials).toMatchObject([{ format, issuer, subject: { id: holder, name: 'Test Holder' } }]);
    const [stored] = await (await phone.wallet({ holder }).getOrThrow()).query();
    expect(await status(requestId)).toMatchObject({ state: 'succeeded', result: { credentialId: stored?.id, holder } });

    const binding = { challenge: 'c', domain: 'd' };
    const shown = await phone.present({ credentials, holder, ...binding }).getOrThrow();
    expect(await tw.verifyPresentation(shown.encoded, binding)).toMatchObject({ valid: true, holder });

    const pending = await offer({ identity });
    expect(await tw.openid4vc.identities.revokeAll(identity)).toEqual({
      revoked: [stored?.id],
      notRevocable: [],
      cancelledOffers: 1,
    });
    expect((await tw.verify(stored?.encoded ?? '')).errors[0]?.code).toBe('REVOKED');
    expect((await status(pending.requestId)).error?.code).toBe('ABORTED');
  },
);

test.each(installedDatabases())(
  'races give one token, one credential and five PINs on %s',
  async (kind) => {
    const server = await startDatabase(kind);
    onTestFinished(() => server.stop());
    const { tw, other, offer, redeem, collect, status } = await rig({}, await server.createDatabase());
    const identity = { issuer: 'staff', identifier: '7' };
    const { code, pin } = await offer({ pin: true, identity });
    const tokens = await Promise.all([tw, other, tw, other].map((to) => redeem(code, pin, {}, to)));
    expect(tokens.map((one) => one.error).sort()).toEqual([...Array(3).fill('invalid_grant'), undefined]);
    const token = tokens.find((one) => one.access_token).access_token;
    const answers = await Promise.all([collect(token), collect(token), collect(token)]);
    expect(answers.filter((one) => one.credentials)).toHaveLength(1);
    expect(await other.openid4vc.identities.issuances(identity).getOrThrow()).toHaveLength(1);

    const guessed = await offer({ pin: '1234' });
    const guesses = await Promise.all(
      Array.from({ length: 12 }, (_, n) => redeem(guessed.code, `999${n}`, {}, n % 2 ? tw : other)),
    );
    expect(guesses.filter((one) => one.error_description.includes('wrong'))).toHaveLength(5);
    expect(await redeem(guessed.code, '1234')).toMatchObject({ error: 'invalid_grant' });
    expect((await status(guessed.requestId)).error?.code).toBe('LIMIT_EXCEEDED');
    await other.openid4vc.sweep();
  },
  120_000,
);

test('a key proof must be fresh, for this issuer, by its own key and with an unused nonce', async () => {
  const { offer, redeem, collect, proof, time, tw, key, holder } = await rig();
  const token = (await redeem((await offer()).code)).access_token;
  for (const bad of [
    proof({ aud: 'https://other.example' }),
    proof({ iat: time.now / 1000 - 600 }),
    proof({ nonce: undefined }),
    proof({}, { typ: 'JWT' }),
    proof({}, { alg: 'none' }),
    proof({}, { jwk: testKey().jwk }),
    proof({}, { kid: 'did:example:1#1' }),
    proof({}, { jwk: undefined, kid: `${holder}#${holder.slice('did:key:'.length)}` }),
  ])
    expect(await collect(token, await bad)).toMatchObject({ status: 400, error: 'invalid_proof' });
  const forged = `${time.now + 1000}.${'a'.repeat(32)}.${'a'.repeat(43)}`;
  expect(await collect(token, await proof({ nonce: forged }))).toMatchObject({ error: 'invalid_nonce' });

  const good = await proof();
  const { credentials } = await collect(token, good);
  expect((await tw.decode(credentials[0].credential).getOrThrow()).document.cnf).toEqual({ jwk: key.jwk });
  expect(await collect(token)).toMatchObject({ status: 401, error: 'invalid_token' });
  expect(await collect((await redeem((await offer()).code)).access_token, good)).toMatchObject({
    error: 'invalid_nonce',
  });
});

test('a token bound by DPoP is of no use without its key', async () => {
  const { offer, redeem, collect, dpop } = await rig({ issuer: { requireDpop: true } });
  const [key, { code }] = [testKey(), await offer()];
  expect(await redeem(code)).toMatchObject({ error: 'invalid_dpop_proof' });
  expect(await redeem(code, undefined, { dpop: dpop(key, '/nonce') })).toMatchObject({ error: 'invalid_dpop_proof' });
  const { access_token: token } = await redeem(code, undefined, { dpop: dpop(key, '/token') });
  const ath = createHash('sha256').update(token).digest('base64url');
  const withProof = (proof: string, jwt?: string) =>
    collect(token, jwt, { authorization: `DPoP ${token}`, dpop: proof });
  expect(await collect(token)).toMatchObject({ status: 401 });
  expect(await withProof(dpop(testKey(), '/credential', { ath }))).toMatchObject({ status: 401 });
  expect(await withProof(dpop({ ...testKey(), jwk: key.jwk }, '/credential', { ath }))).toMatchObject({ status: 401 });
  expect(await withProof(dpop(key, '/credential'))).toMatchObject({ status: 401 });
  const once = dpop(key, '/credential', { ath });
  expect(await withProof(once, 'no proof')).toMatchObject({ error: 'invalid_proof' });
  expect(await withProof(once)).toMatchObject({ status: 401 });
  expect(await withProof(dpop(key, '/credential', { ath }))).toMatchObject({ status: 200 });
});

test("only the named user of the issuer's authorization server collects an offer", async () => {
  const login = 'https://login.example';
  const { offer, collect, hosts, phone, holder, time } = await rig({
    issuer: { authorizationServer: { issuer: login } },
  });
  const key = testKey();
  const mint = (claims = {}, signer = key) =>
    signer.jwt(
      { typ: 'at+jwt' },
      { iss: login, sub: 'ann', aud: BASE, scope: 'openid kyc', exp: time.now / 1000 + 60, ...claims },
    );
  let challenge: string | null = null;
  hosts['login.example'] = async (request) => {
    if (request.url.endsWith('/jwks')) return Response.json({ keys: [key.jwk] });
    const endpoints = {
      token_endpoint: `${login}/token`,
      authorization_endpoint: `${login}/auth`,
      jwks_uri: `${login}/jwks`,
    };
    if (request.method === 'GET') return Response.json({ issuer: login, ...endpoints });
    const verifier = new URLSearchParams(await request.text()).get('code_verifier') ?? '';
    expect(createHash('sha256').update(verifier).digest('base64url')).toBe(challenge);
    return Response.json({ access_token: mint(), token_type: 'Bearer' });
  };
  const { url, issuerState } = await offer({ authorization: { subject: 'ann' } });
  for (const bad of [
    mint({ aud: 'other' }),
    mint({ exp: 1 }),
    mint({ iss: BASE }),
    mint({}, testKey()),
    mint({ cnf: { jkt: 'x' } }),
  ])
    expect(await collect(bad)).toMatchObject({ status: 401 });
  expect(await collect(mint({ scope: 'openid' }))).toMatchObject({ status: 403 });
  expect(await collect(mint({ sub: 'bob', issuer_state: issuerState }))).toMatchObject({
    error: 'credential_request_denied',
  });

  const signIn = async (at: string) => {
    challenge = new URL(at).searchParams.get('code_challenge');
    return `app://back?code=c&state=${new URL(at).searchParams.get('state')}`;
  };
  const authorization = { clientId: 'wallet', redirectUri: 'app://back', signIn };
  expect(
    (await phone.openid4vc.holder.acceptOffer({ url, holder, authorization }).getOrThrow()).credentials,
  ).toHaveLength(1);
  expect(await collect(mint())).toMatchObject({ error: 'credential_request_denied' });
});

test('a deferred credential needs the scope when it is collected too', async () => {
  const issuer = 'https://login.example';
  const introspection = { clientId: 'issuer', clientSecret: 'secret' };
  const { tw, offer, collect, send, hosts, time } = await rig({
    issuer: { authorizationServer: { issuer, introspection } },
  });
  hosts['login.example'] = async (request) => {
    if (request.method === 'GET') return Response.json({ issuer, introspection_endpoint: `${issuer}/introspect` });
    const scope = new URLSearchParams(await request.text()).get('token');
    return Response.json({ active: true, sub: 'ann', aud: BASE, scope, exp: time.now / 1000 + 60 });
  };
  const { requestId } = await offer({ authorization: { subject: 'ann' }, deferred: { days: 1 } });
  const body = JSON.stringify({ transaction_id: (await collect('kyc')).transaction_id });
  await tw.openid4vc.issuer.completeOffer({ requestId });
  const come = (token) =>
    send('/deferred', body, { authorization: `Bearer ${token}`, 'content-type': 'application/json' });
  expect([(await come('email')).status, (await come('kyc')).status]).toEqual([403, 200]);
});

test('an opaque token is judged by introspection', async () => {
  const issuer = 'https://login.example';
  const introspection = { clientId: 'issuer', clientSecret: 'secret' };
  const { offer, collect, hosts, time } = await rig({ issuer: { authorizationServer: { issuer, introspection } } });
  hosts['login.example'] = async (request) => {
    if (request.method === 'GET') return Response.json({ issuer, introspection_endpoint: `${issuer}/introspect` });
    expect(request.headers.get('authorization')).toBe(`Basic ${btoa('issuer:secret')}`);
    const active = (await request.text()).includes('token=good');
    return Response.json({ active, sub: 'ann', aud: BASE, scope: 'kyc', exp: time.now / 1000 + 60 });
  };
  await offer({ authorization: { subject: 'ann' } });
  expect(await collect('revoked')).toMatchObject({ status: 401 });
  expect(await collect('good')).toMatchObject({ status: 200 });
});

test('an offer that could not be issued is refused when it is made, and a claim source adds to one', async () => {
  const { tw, issuer, offer, phone, holder } = await rig({
    issuer: { claimSources: [({ identity }) => identity && { photo: `of ${identity.identifier}` }] },
  });
  const claims = [{ path: 'name', mandatory: true }, { path: 'iss' }, { path: 'id' }];
  await tw.openid4vc.issuer.saveTemplate({ id: 'kyc', issuer, type: 'KYCCredential', claims }).getOrThrow();
  for (const bad of [{}, { name: 'a', nmae: 'b' }, { name: 'a', iss: 'b' }, { name: 'a', id: holder }])
    await expect(offer({ claims: bad })).rejects.toMatchObject({ code: 'INVALID_INPUT' });
  await expect(offer({ template: 'other' })).rejects.toMatchObject({ code: 'NOT_FOUND' });
  const foreign = tw.openid4vc.issuer.saveTemplate({ id: 'x', issuer: holder, type: 'X' }).getOrThrow();
  await expect(foreign).rejects.toMatchObject({ code: 'KEY_NOT_FOUND' });

  const { url } = await offer({ identity: { issuer: 'staff', identifier: '7' } });
  const { credentials } = await phone.openid4vc.holder.acceptOffer({ url, holder }).getOrThrow();
  expect(credentials[0]?.subject.photo).toBe('of 7');
});

test('a holder stores nothing that is untrusted, of another type or bound to someone else', async () => {
  const { tw, phone, issuer, holder, offer, hosts } = await rig();
  const accept = async (policy = {}) =>
    phone.openid4vc.holder.acceptOffer({ url: (await offer()).url, holder, ...policy }).getOrThrow();
  await expect(accept({ trustedIssuers: [holder] })).rejects.toMatchObject({ code: 'UNTRUSTED_ISSUER' });
  for (const [type, id, code] of [
    ['KYCCredential', issuer, 'HOLDER_MISMATCH'],
    ['Other', holder, 'BAD_RESPONSE'],
  ]) {
    const { encoded } = await tw.issue({ format: 'sd-jwt-vc', issuer, type, subject: { id } }).getOrThrow();
    hosts['issuer.example'] = (request) =>
      request.url.endsWith('/credential')
        ? Response.json({ credentials: [{ credential: encoded }] })
        : tw.openid4vc.handle(request);
    await expect(accept()).rejects.toMatchObject({ code });
  }
  expect(await (await phone.wallet({ holder }).getOrThrow()).query()).toHaveLength(0);
});

test('the metadata names only DID methods that the issuer resolves', async () => {
  const { tw } = await rig();
  const metadata = await tw.openid4vc.handle(new Request(`${BASE}/.well-known/openid-credential-issuer`));
  const { kyc } = (await metadata.json()).credential_configurations_supported;
  expect(kyc.cryptographic_binding_methods_supported.sort()).toEqual(['did:jwk', 'did:key', 'jwk']);
});

test('a token that was asked for with authorization details names its credential', async () => {
  const { offer, send, proof } = await rig();
  const details = { type: 'openid_credential', credential_configuration_id: 'kyc' };
  const form = { grant_type: GRANT, 'pre-authorized_code': (await offer()).code };
  const token = await send(
    '/token',
    new URLSearchParams({ ...form, authorization_details: JSON.stringify([details]) }),
  );
  expect(token.authorization_details).toEqual([{ ...details, credential_identifiers: ['kyc'] }]);
  const body = JSON.stringify({ credential_identifier: 'kyc', proofs: { jwt: [await proof()] } });
  const headers = { 'content-type': 'application/json', authorization: `Bearer ${token.access_token}` };
  expect(await send('/credential', body, headers)).toMatchObject({ status: 200 });
});

test('a form of countless parameters is refused before it is split', async () => {
  const { offer, send } = await rig();
  const form = new URLSearchParams({ grant_type: GRANT, 'pre-authorized_code': (await offer()).code });
  for (let count = 0; count < 100; count++) form.set(`p${count}`, '');
  expect(await send('/token', form)).toMatchObject({ status: 400, error: 'invalid_request' });
});

test('a template that a wallet must reject is not saved', async () => {
  const { tw, issuer } = await rig();
  const twice = [{ name: 'A' }, { name: 'B' }];
  for (const fault of [
    { claims: [{ path: 'a.b' }, { path: ['a', 'b'] }] },
    { display: twice },
    { claims: [{ path: 'a', display: twice }] },
  ]) {
    const saved = await tw.openid4vc.issuer.saveTemplate({ id: 'x', issuer, type: 'X', ...fault });
    expect(saved.error?.code).toBe('INVALID_INPUT');
  }
});

test.each(['sd-jwt-vc', 'vc-jwt', 'vc-ld'])(
  "an offer sets its %s's end, in place of the template's",
  async (format) => {
    const { tw, phone, issuer, holder, time, offer } = await rig({}, 'sqlite::memory:');
    await tw.openid4vc.issuer
      .saveTemplate({ id: 'kyc', issuer, type: 'Pass', format, expiresIn: { days: 1 } })
      .getOrThrow();
    const validUntil = new Date((Math.floor(time.now / 1000) + 7 * 86_400) * 1000);
    const { url } = await offer({ validUntil });
    time.now += 120_000;
    await phone.openid4vc.holder.acceptOffer({ url, holder }).getOrThrow();
    const [stored] = await (await phone.wallet({ holder }).getOrThrow()).query();
    expect(stored.validUntil).toEqual(validUntil);

    for (const request of [
      { validUntil: 'soon' },
      { validUntil: new Date(time.now + 60_000) },
      { validUntil, expiresIn: { days: 8 } },
    ])
      await expect(offer(request)).rejects.toMatchObject({ code: 'INVALID_INPUT' });
  },
);
