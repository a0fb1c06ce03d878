import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { certifiedParties, MDL, only, payloadOf } from './openid4vp-certified.js';
import { KYC } from './openid4vp-parties.js';

const payment = (id, more = {}) => ({ type: 'example.payment', credential_ids: [id], amount: '12.50', ...more });
const SHOWN = { transactionTypes: ['example.payment'] };
const AUTHORISED = { proof: { keyAuthorizations: { nameSpaces: ['example.payment'] } } };
const CLEAR = { verifier: undefined, responseMode: 'dc_api' };
const encode = (data) => Buffer.from(JSON.stringify(data)).toString('base64url');

async function holding(mdoc = AUTHORISED) {
  const parties = await certifiedParties();
  await parties.issueKyc();
  await parties.issueMdl(mdoc);
  return parties;
}

it.each([KYC, MDL])('the holder of a $format signs a payment that it was shown', async (asked) => {
  const verifierInfo = [{ format: 'registration_cert', data: 'a.b.c' }];
  const request = await (await holding()).ask({ ...only(asked), transactionData: [payment(asked.id)], verifierInfo });
  await expect(request.review()).rejects.toMatchObject({ code: 'INVALID_INPUT' });
  const review = await request.review(SHOWN);
  expect([review.transactionData, review.verifier.info]).toEqual([[payment(asked.id)], verifierInfo]);
  await review.send();
  const { credentials, warnings } = await request.result().getOrThrow();
  expect(credentials[asked.id][0].transactionData).toEqual([payment(asked.id)]);
  expect(warnings.map(({ code }) => code)).not.toContain('NONCONFORMING');
});

it('hashes the text of the request, and signs with one credential alone', async () => {
  const transactionData = [payment('kyc', { credential_ids: ['kyc', 'mdl'] })];
  const request = await (await holding()).askBrowser({ ...CLEAR, ...only(KYC, MDL), transactionData });
  const response = await request.respond(SHOWN);
  const [text] = request.digital.requests[0].data.transaction_data;
  expect(payloadOf(response.data.vp_token.kyc[0].split('~').at(-1)).transaction_data_hashes).toEqual([
    createHash('sha256').update(text).digest('base64url'),
  ]);
  await request.submit(response).getOrThrow();
  expect((await request.result().getOrThrow()).credentials.mdl[0]).not.toHaveProperty('transactionData');
});

it.each([
  ['nothing', KYC, undefined],
  ['nothing', MDL, undefined],
  ['another amount', KYC, [encode(payment('kyc', { amount: '1.00' }))]],
  ['another amount', MDL, [encode(payment('mdl', { amount: '1.00' }))]],
])('refuses an answer that signs %s', async (_, asked, transaction_data) => {
  const request = await (await holding()).askBrowser({
    ...CLEAR,
    ...only(asked),
    transactionData: [payment(asked.id)],
  });
  const [{ protocol, data }] = request.digital.requests;
  const response = await request.respond({ ...SHOWN, request: { protocol, data: { ...data, transaction_data } } });
  expect((await request.submit(response)).error.message).toContain('did not sign');
  expect((await request.result()).ok).toBe(false);
});

it('refuses a payment that another credential signed than the one named', async () => {
  const { askBrowser } = await holding();
  const request = await askBrowser({
    ...CLEAR,
    ...only(KYC, { ...KYC, id: 'card' }),
    transactionData: [payment('card')],
  });
  const { protocol, data } = await request.respond(SHOWN);
  const { kyc, card } = data.vp_token;
  const swapped = await request.submit({ protocol, data: { vp_token: { kyc: card, card: kyc } } });
  expect(swapped.error.message).toContain('did not sign');
});

it('an mdoc signs only what its issuer authorised', async () => {
  const request = await (await holding({})).ask({ ...only(MDL), transactionData: [payment('mdl')] });
  expect(await request.review(SHOWN)).toMatchObject({ candidates: { mdl: [] }, selection: undefined });
});

it('a wallet adds the optional credential that a payment needs, and sends nothing without it', async () => {
  const credential_sets = [{ options: [['kyc']] }, { options: [['mdl']], required: false }];
  const query = { credentials: [KYC, MDL], credential_sets };
  const review = await (await (await holding()).ask({ query, transactionData: [payment('mdl')] })).review(SHOWN);
  expect(Object.keys(review.selection)).toEqual(['kyc', 'mdl']);
  await expect(review.send({ kyc: review.selection.kyc })).rejects.toMatchObject({ code: 'QUERY_NOT_SATISFIED' });
});

it.each([
  ['transaction data that is undefined', { transactionData: undefined }],
  ['an amount that is undefined', { transactionData: [payment('kyc', { amount: undefined })] }],
  ['an unknown id', { transactionData: [payment('other')] }],
  ['no type', { transactionData: [{ credential_ids: ['kyc'] }] }],
  ['another hash', { transactionData: [payment('kyc', { transaction_data_hashes_alg: ['sha-256', 'sha-512'] })] }],
  ['one payment twice', { transactionData: [payment('kyc'), payment('kyc')] }],
  ['two for one mdoc', { ...only(MDL), transactionData: [payment('mdl'), payment('mdl', { amount: '1' })] }],
  ['information for an unknown id', { verifierInfo: [{ format: 'jwt', data: 'a', credential_ids: ['other'] }] }],
  ['too much', { verifierInfo: [{ format: 'jwt', data: 'a'.repeat(33_000) }] }, 'LIMIT_EXCEEDED'],
])('makes no request with %s', async (_, more, code = 'INVALID_INPUT') => {
  await expect((await certifiedParties()).ask(more)).rejects.toMatchObject({ code });
});
