// The issuer under HAIP, with `@openid4vc/*` as the wallet and oidc-provider as the authorization server.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { resourceRequest, setGlobalConfig } from '@openid4vc/oauth2';
import { CompactEncrypt, compactDecrypt, SignJWT } from 'jose';
import { TrustWeave } from 'trustweave';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { createAuthority, createDeviceKey, MDL, NAMESPACE } from '../src/mdoc-authority.js';
import { createAuthorizationServer } from './authorization-server.mjs';
import { CLIENT_ID, REDIRECT, startWallet } from './issuing-wallet.js';

setGlobalConfig({ allowInsecureUrls: true });
const BASE = 'https://issuer.example/oid';
const [authority, provider, stranger] = await Promise.all([createAuthority(), createAuthority(), createAuthority()]);
const CLAIMS = { pid: { age_over_18: true }, mdl: { [NAMESPACE]: { age_over_18: true } } };

const server = createServer().listen(0, '127.0.0.1');
await once(server, 'listening');
afterAll(() => void server.close().closeAllConnections());
const LOGIN = `http://127.0.0.1:${server.address().port}`;
const jwks = { keys: [(await createDeviceKey()).privateKey] };
const wallets = [{ client_id: CLIENT_ID, redirect_uris: [REDIRECT] }];
const settings = { url: LOGIN, baseUrl: BASE, scope: 'pid mdl', walletRoot: provider.root, wallets, jwks };
server.on('request', createAuthorizationServer(settings).callback());

/** A browser that fills in the sign-in and consent forms that oidc-provider has for development. */
const signInAs = (login) => async (start) => {
  const cookies = new Map();
  let [url, body] = [start, undefined];
  while (url.startsWith(`${LOGIN}/`)) {
    const headers = { cookie: [...cookies.values()].join('; ') };
    const response = await fetch(url, { method: body ? 'POST' : 'GET', body, headers, redirect: 'manual' });
    for (const cookie of response.headers.getSetCookie()) cookies.set(cookie.split('=')[0], cookie.split(';')[0]);
    const page = await response.text();
    const prompt = /name="prompt" value="(\w+)"/.exec(page)?.[1];
    if (response.status >= 400) throw new Error(page);
    body = prompt && new URLSearchParams({ prompt, login, password: 'any' });
    url = new URL(response.headers.get('location') ?? url, url).href;
  }
  return url;
};

const FULL = {
  batchSize: 10,
  authorizationServer: { issuer: LOGIN },
  metadataCertificates: authority.signer,
  walletAttestation: { trustedRoots: [provider.root] },
  keyAttestation: { trustedRoots: [provider.root], keyStorage: ['iso_18045_high'] },
};

async function startIssuer(issuerOptions = FULL) {
  const expired = new Set();
  let lastToken: string | null = null;
  async function reach(to, init) {
    const url = String(to);
    if (url.startsWith(`${LOGIN}/`)) return fetch(url, init);
    lastToken = new Headers(init?.headers).get('authorization') ?? lastToken;
    if (expired.has(lastToken) && url.endsWith('/deferred')) return new Response(null, { status: 401 });
    if (!url.includes('/status/')) return tw.openid4vc.handle(new Request(url, init));
    const list = await tw.getStatusList(url).getOrThrow();
    return new Response(list.bytes ?? list.body);
  }
  const build = async (configure) => {
    const built = await TrustWeave.build((b) => configure(b.http({ fetch: reach, allowHosts: [new URL(LOGIN).host] })));
    onTestFinished(() => built.close());
    return built;
  };
  const tw = await build((b) =>
    b
      .status({ baseUrl: 'https://issuer.example/status' })
      .openid4vc({ baseUrl: BASE, profile: 'haip', issuer: issuerOptions }),
  );
  const { did: issuer } = await tw.createDid({ algorithm: 'P-256', privateKey: authority.signerKey }).getOrThrow();
  const shared = { issuer, certificates: authority.signer, revocable: true, expiresIn: { days: 30 } };
  await tw.openid4vc.issuer.saveTemplate({ ...shared, id: 'pid', type: 'urn:eudi:pid:1' }).getOrThrow();
  await tw.openid4vc.issuer.saveTemplate({ ...shared, id: 'mdl', format: 'mdoc', type: MDL }).getOrThrow();
  const offer = (template, more) =>
    tw.openid4vc.issuer.createOffer({ template, claims: CLAIMS[template], ...more }).getOrThrow();
  const other = await build((b) => b.trust({ trustedRoots: [authority.root] }));

  async function expectBatch(template, { credentials, attestedKeys }) {
    const results = await Promise.all(credentials.map(({ credential }) => other.verify(credential)));
    expect(results).toMatchObject(attestedKeys.map(() => ({ valid: true, credential: { subject: CLAIMS[template] } })));
    const keys = results.map(({ credential: { document } }) => document.cnf?.jwk ?? document.deviceKeyInfo.deviceKey);
    expect(keys).toEqual(attestedKeys);
  }
  return { tw, other, reach, offer, expectBatch, expireToken: () => expired.add(lastToken) };
}

describe.each(['pid', 'mdl'])('@openid4vc collects a batch of %s', (template) => {
  test('from an issuer with nothing but the profile and a batch size', async () => {
    const { reach, offer, expectBatch } = await startIssuer({ batchSize: 10 });
    const { url, pin } = await offer(template, { pin: true });
    await expectBatch(template, await (await startWallet(reach)).collect(url, { txCode: pin }));
  });

  test('by signing in, with attestations, and says that it has stored them', async () => {
    const { tw, reach, offer, expectBatch } = await startIssuer();
    const wallet = await startWallet(reach, provider);
    const { url, requestId } = await offer(template, { authorization: { subject: 'ann' } });
    await expect(wallet.collect(url, { signIn: signInAs('bob') })).rejects.toThrow('credential_request_denied');
    const answer = await wallet.collect(url, { signIn: signInAs('ann') });
    await expectBatch(template, answer);
    const notification = { notificationId: answer.notification_id, event: 'credential_accepted' };
    await wallet.client.sendNotification({ ...answer.access, notification });
    const { result } = await tw.openid4vc.getStatus(requestId).getOrThrow();
    expect(result.notification).toEqual({ event: 'credential_accepted' });
  });

  test('deferred, with an attestation as its only proof', async () => {
    const { tw, reach, offer, expectBatch } = await startIssuer();
    const wallet = await startWallet(reach, provider);
    const { url, requestId } = await offer(template, { deferred: { days: 2 } });
    const {
      transaction_id: transactionId,
      access,
      attestedKeys,
    } = await wallet.collect(url, { proofType: 'attestation' });
    const poll = async () =>
      (await wallet.client.retrieveDeferredCredentials({ ...access, transactionId })).deferredCredentialResponse;
    expect(await poll()).toEqual({ transaction_id: transactionId, interval: 60 });
    await tw.openid4vc.issuer.completeOffer({ requestId });
    await expectBatch(template, { ...(await poll()), attestedKeys });
  });
});

test('neither token endpoint serves the wallet of another provider', async () => {
  const { reach, offer } = await startIssuer();
  const wallet = await startWallet(reach, stranger);
  await expect(wallet.collect((await offer('pid')).url)).rejects.toThrow('invalid_client');
  const { url } = await offer('pid', { authorization: { subject: 'ann' } });
  await expect(wallet.collect(url, { signIn: signInAs('ann') })).rejects.toThrow('invalid_client');
});

test('our holder signs in at oidc-provider, and refreshes its token for a deferred batch', async () => {
  const { tw, other: phone, offer, expireToken } = await startIssuer({ ...FULL, requireEncryption: true });
  await phone.createDid({ algorithm: 'P-256', privateKey: provider.signerKey }).getOrThrow();
  const holder = await Promise.all(
    [1, 2].map(async () => (await phone.createDid({ algorithm: 'P-256' }).getOrThrow()).did),
  );
  const { url, requestId } = await offer('mdl', { authorization: { subject: 'ann' }, deferred: { days: 2 } });
  const { pending } = await phone.openid4vc.holder
    .acceptOffer({
      url,
      holder,
      metadataRoots: [authority.root],
      provider: { certificates: provider.signer, clientId: CLIENT_ID, keyStorage: ['iso_18045_high'] },
      authorization: { clientId: CLIENT_ID, redirectUri: REDIRECT, signIn: signInAs('ann') },
    })
    .getOrThrow();
  await tw.openid4vc.issuer.completeOffer({ requestId });
  expireToken();
  const { credentials } = await phone.openid4vc.holder.resumeOffer({ id: pending.id }).getOrThrow();
  expect(credentials).toMatchObject(holder.map((did) => ({ format: 'mdoc', holder: did })));
});

// `@openid4vc` 0.7 cannot encrypt a request, so this wallet is written out with jose.
test('an encrypted request gets an encrypted response, and a key that is of no use spends nothing', async () => {
  const { reach, offer, expectBatch } = await startIssuer({ requireEncryption: true });
  const { client, dpop } = await startWallet(reach);
  const credentialOffer = await client.resolveCredentialOffer((await offer('pid')).url);
  const issuerMetadata = await client.resolveIssuerMetadata(BASE);
  const token = await client.retrievePreAuthorizedCodeAccessTokenFromOffer({ credentialOffer, issuerMetadata, dpop });
  const [device, own] = await Promise.all([createDeviceKey(), createDeviceKey()]);
  const proof = await new SignJWT({ aud: BASE, nonce: (await client.requestNonce({ issuerMetadata })).c_nonce })
    .setProtectedHeader({ alg: 'ES256', typ: 'openid4vci-proof+jwt', jwk: device.publicKey })
    .setIssuedAt()
    .sign(device.privateKey);
  const [key] = issuerMetadata.credentialIssuer.credential_request_encryption.jwks.keys;
  const jwk = { ...own.publicKey, alg: 'ECDH-ES', kid: 'mine' };
  async function ask(change) {
    const credential_response_encryption = { jwk, enc: 'A128GCM', ...change };
    const request = { credential_configuration_id: 'pid', proofs: { jwt: [proof] }, credential_response_encryption };
    const body = await new CompactEncrypt(Buffer.from(JSON.stringify(request)))
      .setProtectedHeader({ alg: 'ECDH-ES', enc: 'A128GCM', kid: key.kid })
      .encrypt(key);
    const { response } = await resourceRequest({
      url: `${BASE}/credential`,
      accessToken: token.accessTokenResponse.access_token,
      dpop,
      callbacks: client.options.callbacks,
      requestOptions: { method: 'POST', headers: { 'content-type': 'application/jwt' }, body },
    });
    return response;
  }
  const badKeys = [
    { y: jwk.x },
    { alg: undefined },
    { x: 1 },
    { d: own.privateKey.d },
    { kty: 'OKP', crv: 'X25519', x: 'A'.repeat(43), y: undefined },
  ];
  for (const change of [{ zip: 'DEF' }, { enc: 'A192GCM' }, ...badKeys.map((bad) => ({ jwk: { ...jwk, ...bad } }))])
    expect((await (await ask(change)).json()).error, JSON.stringify(change)).toBe('invalid_encryption_parameters');
  const { plaintext, protectedHeader } = await compactDecrypt(await (await ask()).text(), own.privateKey);
  expect(protectedHeader).toMatchObject({ kid: 'mine', enc: 'A128GCM' });
  await expectBatch('pid', { ...JSON.parse(Buffer.from(plaintext)), attestedKeys: [device.publicKey] });
});

test('the manual has the configuration that is tested here', () => {
  const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
  expect(read('../../../../docs/openid4vci.md')).toContain(read('./authorization-server.mjs'));
});
