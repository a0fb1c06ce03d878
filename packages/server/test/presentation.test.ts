import { expect, it } from 'vitest';
import { apiKeys } from '../src/index.js';
import { clientOf, instance, listen, serve } from './serve.js';

const query = {
  credentials: [{ id: 'kyc', format: 'dc+sd-jwt', meta: { vct_values: ['KYC'] }, claims: [{ path: ['name'] }] }],
};

async function verifierWithWallet() {
  const fetch = (url, { method, headers, body }) => tw.openid4vc.handle(new Request(url, { method, headers, body }));
  const tw = await instance((b) => b.openid4vc({ baseUrl: 'https://verifier.example/openid4vc' }).http({ fetch }));
  const { did } = await tw.createDid().getOrThrow();
  const credential = await tw
    .issue({ format: 'sd-jwt-vc', issuer: did, type: 'KYC', subject: { id: did, name: 'Test Holder' } })
    .getOrThrow();
  await (await tw.wallet({ holder: did }).getOrThrow()).store(credential);
  const answer = async ({ url }) => (await tw.openid4vc.holder.reviewRequest({ url, holder: did }).getOrThrow()).send();
  return { tw, did, answer, request: { verifier: did, query, trustedIssuers: [did] } };
}

it('takes a request from its making to its claims, which need a scope of their own', async () => {
  const { tw, did, request } = await verifierWithWallet();
  const { call, anonymous, server } = await serve({ tw });
  const { body: made } = await call('/presentation-requests', request);
  const path = `/presentation-requests/${made.requestId}`;
  expect((await call(`${path}/result`, {})).status).toBe(409);

  const { url, selection, candidates } = (await call('/holder/requests/review', { url: made.url, holder: did })).body;
  expect(candidates.kyc[0].disclosed.name).toBe('Test Holder');
  expect((await call('/holder/requests/answer', { url: made.url, holder: did, selection })).status).toBe(400);
  expect((await call('/holder/requests/answer', { url, holder: did, selection })).status).toBe(200);

  const reader = clientOf(server.url, (await apiKeys(tw).create({ scopes: ['requests:read'] })).key);
  const status = await reader(path);
  expect(status.body.state).toBe('succeeded');
  expect(status.text).not.toContain('Test Holder');
  expect((await reader(`${path}/result`, {})).status).toBe(403);
  expect((await anonymous(`${path}/result`, {})).status).toBe(401);
  expect((await call(`${path}/result`, {})).body.credentials.kyc[0].subject.name).toBe('Test Holder');
});

it.each(['keys', 'an auth hook'])('gives claims only to the caller that made the request, by %s', async (way) => {
  const { tw, request, answer } = await verifierWithWallet();
  const auth = ({ headers }) => ({ id: headers.get('authorization'), scopes: ['*'] });
  const options = way === 'keys' ? { tw } : { tw, auth };
  const newKey = async () => (await apiKeys(tw).create({ scopes: ['*'] })).key;
  const [maker, other] = [await newKey(), await newKey()];
  const [first, second] = [await listen(options), await listen(options)];
  const read = (key, { requestId }, body = {}) =>
    clientOf(second.url, key)(`/presentation-requests/${requestId}/result`, body);

  const { body: made } = await clientOf(first.url, maker)('/presentation-requests', request);
  expect((await read(other, made)).status).toBe(404);
  await answer(made);
  expect((await read(other, made)).status).toBe(404);
  expect((await read(other, made, { owner: 'someone' })).status).toBe(400);
  expect((await read(maker, made)).body.credentials.kyc[0].subject.name).toBe('Test Holder');
  expect((await tw.openid4vc.verifier.getResult({ requestId: made.requestId })).ok).toBe(true);

  const madeInCode = await tw.openid4vc.verifier.createRequest(request).getOrThrow();
  await answer(madeInCode);
  expect((await read(maker, madeInCode)).status).toBe(404);
  expect((await clientOf(first.url, other)('/presentation-requests', { ...request, owner: 'x' })).status).toBe(400);
});

it("takes a request through the browser's API as plain JSON, with a payment, and tells why an answer was refused", async () => {
  const { tw, did, request } = await verifierWithWallet();
  const { call, anonymous } = await serve({ tw });
  const origin = 'https://shop.example';
  const transactionData = [{ type: 'pay', credential_ids: ['kyc'], amount: '12.50' }];
  const unsigned = { ...request, verifier: undefined, responseMode: 'dc_api.jwt', origin, transactionData };
  const { body: made } = await call('/presentation-requests', unsigned);
  const path = `/presentation-requests/${made.requestId}`;
  const given = { request: made.digital.requests[0], holder: did, transactionTypes: ['pay'] };
  const { body: review } = await call('/holder/requests/review', { ...given, origin });
  expect(review.transactionData).toEqual(transactionData);
  const answerAt = async (at) =>
    (await call('/holder/requests/answer', { ...given, origin: at, selection: review.selection })).body.response;

  const relayed = await anonymous(`/wallet-link/${made.handle}/response`, await answerAt('https://other.example'));
  expect([relayed.status < 500, relayed.body.code]).toEqual([true, 'DOMAIN_MISMATCH']);
  expect((await call(path)).body).toMatchObject({ state: 'created', lastRefusal: { code: 'DOMAIN_MISMATCH' } });
  expect((await anonymous(`/wallet-link/${made.handle}/status`)).body).toEqual({ state: 'created' });
  expect((await anonymous(`${path}/response`, await answerAt(origin))).status).toBe(401);
  expect((await call(`${path}/response`, await answerAt(origin))).body).toEqual({});
  expect((await call(`${path}/result`, {})).body).toMatchObject({
    origin,
    credentials: { kyc: [{ transactionData }] },
  });
});
