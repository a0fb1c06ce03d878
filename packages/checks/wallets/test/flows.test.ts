import { execFileSync } from 'node:child_process';
import { createPrivateKey, X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { TrustWeave } from 'trustweave';
import { afterAll, expect, test } from 'vitest';
import { startCredoServer } from '../src/credo-server.js';
import { startCredoWallet } from '../src/credo-wallet.js';

const server = createServer(async (incoming, outgoing) => {
  const { method, headers, url } = incoming;
  const body = method === 'POST' ? await buffer(incoming) : undefined;
  const response = await tw.openid4vc.handle(
    new Request(origin + url, { method, headers: headers as Record<string, string>, body }),
  );
  outgoing.writeHead(response.status, Object.fromEntries(response.headers)).end(await response.text());
}).listen(0, '127.0.0.1');
await once(server, 'listening');
const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
const tw = await TrustWeave.build((b) =>
  b.http({ allowHosts: ['127.0.0.1'] }).openid4vc({ baseUrl: `${origin}/oid`, issuer: { requireDpop: true } }),
);
const [credo, wallet] = await Promise.all([startCredoServer(), startCredoWallet()]);
afterAll(async () => {
  server.closeAllConnections();
  server.close();
  await Promise.all([credo.close(), tw.close()]);
});

test.each(['sd-jwt-vc', 'vc-jwt'] as const)('Credo collects %s from our issuer with a PIN and DPoP', async (format) => {
  const { did: issuer } = await tw.createDid().getOrThrow();
  const described = { claims: [{ path: 'level', display: [{ name: 'Level' }] }], display: [{ name: 'KYC' }] };
  await tw.openid4vc.issuer
    .saveTemplate({ id: format, issuer, format, type: 'KYCCredential', ...described })
    .getOrThrow();
  const { url, pin, requestId } = await tw.openid4vc.issuer
    .createOffer({ template: format, claims: { level: 2 }, pin: true })
    .getOrThrow();
  await expect(wallet.collect(url, { pin: 'wrong' })).rejects.toThrow(/invalid_grant/);
  const [encoded] = await wallet.collect(url, { pin });
  expect(await tw.verify(String(encoded), { trustedIssuers: [issuer] })).toMatchObject({
    valid: true,
    credential: { format, subject: { id: wallet.did, level: 2 } },
  });
  expect((await tw.openid4vc.getStatus(requestId).getOrThrow()).state).toBe('succeeded');
});

test.each(['dc+sd-jwt', 'jwt_vc_json'] as const)(
  "our holder collects %s from Credo's issuer with a PIN and DPoP",
  async (format) => {
    const { did: holder } = await tw.createDid().getOrThrow();
    const offer = await credo.offer({ format, claims: { level: 2 }, pin: true, dpop: true });
    await tw.openid4vc.holder.acceptOffer({ ...offer, holder, trustedIssuers: [credo.did] }).getOrThrow();
    const stored = await (await tw.wallet({ holder }).getOrThrow()).query();
    expect([...stored]).toMatchObject([{ issuer: credo.did, subject: { level: 2 } }]);
  },
);

const { did } = await tw.createDid().getOrThrow();
const QUERIES = {
  'dc+sd-jwt': { meta: { vct_values: ['KYCCredential'] }, claims: [{ path: ['level'], values: [2] }] },
  jwt_vc_json: {
    meta: { type_values: [['VerifiableCredential']] },
    claims: [{ path: ['credentialSubject', 'level'], values: [2] }],
  },
};
const queryFor = (format) => ({ credentials: [{ id: 'kyc', format, ...QUERIES[format] }] });
const CASES = [
  ['dc+sd-jwt', 'direct_post'],
  ['dc+sd-jwt', 'direct_post.jwt'],
  ['jwt_vc_json', 'direct_post.jwt'],
];
const claims = { name: 'Test Holder', level: 2 };

test.each(CASES)('Credo collects %s with a PIN and presents it to our verifier by %s', async (format, responseMode) => {
  const wallet = await startCredoWallet();
  const template = {
    id: 'kyc',
    issuer: did,
    format: format === 'dc+sd-jwt' ? 'sd-jwt-vc' : 'vc-jwt',
    type: 'KYCCredential',
  };
  await tw.openid4vc.issuer.saveTemplate(template).getOrThrow();
  const offer = await tw.openid4vc.issuer.createOffer({ template: 'kyc', claims, pin: true }).getOrThrow();
  await wallet.collect(offer.url, offer);
  const options = { verifier: did, query: queryFor(format), responseMode, trustedIssuers: [did] };
  const { url, requestId } = await tw.openid4vc.verifier.createRequest(options).getOrThrow();
  expect(await wallet.present(url)).toEqual({ status: 200, body: {} });
  const { credentials } = await tw.openid4vc.verifier.getResult({ requestId }).getOrThrow();
  expect(credentials.kyc).toMatchObject([{ holder: wallet.did, issuer: did, subject: { level: 2 } }]);
});

test.each(CASES)('our holder collects %s from Credo and presents it by %s', async (format, responseMode) => {
  const { did: holder } = await tw.createDid().getOrThrow();
  const offer = await credo.offer({ format, claims, pin: true });
  await tw.openid4vc.holder.acceptOffer({ ...offer, holder, trustedIssuers: [credo.did] }).getOrThrow();
  const { url, id } = await credo.request(queryFor(format), responseMode);
  const review = await tw.openid4vc.holder.reviewRequest({ url, holder }).getOrThrow();
  expect(review.verifier.clientId).toBe(`decentralized_identifier:${credo.did}`);
  await review.send();
  const [shown] = (await credo.verifier.getVerifiedAuthorizationResponse(id)).dcql.presentations.kyc;
  if (format === 'dc+sd-jwt') expect(shown.prettyClaims).toEqual(review.candidates.kyc[0].disclosed);
  else expect(shown.holderId).toBe(holder);
});

test('Credo answers our verifier that is named by the hash of its certificate', async () => {
  const options = '-x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout - -subj /CN=Verifier';
  const pem = execFileSync('openssl', ['req', ...options.split(' ')], { encoding: 'utf8', stdio: 'pipe' });
  const certificates = String(new X509Certificate(pem));
  await tw.createDid({ privateKey: createPrivateKey(pem).export({ format: 'jwk' }) }).getOrThrow();
  const wallet = await startCredoWallet();
  await wallet.collect((await credo.offer({ claims })).url);
  const { url, requestId } = await tw.openid4vc.verifier
    .createRequest({ verifier: { certificates }, query: queryFor('dc+sd-jwt'), trustedIssuers: [credo.did] })
    .getOrThrow();
  await wallet.present(url, { trustedCertificates: [certificates] });
  expect((await tw.openid4vc.getStatus(requestId).getOrThrow()).state).toBe('succeeded');
});
