import { TrustWeave } from 'trustweave';
import { afterAll, expect, test } from 'vitest';
import { createAuthority, createDeviceKey, MDL, NAMESPACE } from '../dist/mdoc-authority.js';
import { owfMdoc } from '../dist/owf-mdoc.js';
import { owfPresenter } from './owf-presenter.js';

const [authority, device] = [await createAuthority(), await createDeviceKey()];
const tw = await TrustWeave.build((b) => b.openid4vc({ baseUrl: 'https://verifier.example/wallets', profile: 'haip' }));
afterAll(() => tw.close());

const { did: issuer } = await tw.createDid({ privateKey: authority.signerKey }).getOrThrow();
const certificates = authority.signer;
const subject = { given_name: 'Test', family_name: 'Holder' };
const pid = await tw
  .issue({ format: 'sd-jwt-vc', issuer, certificates, type: 'urn:eudi:pid:1', subject, holderKey: device.publicKey })
  .getOrThrow();
const mdoc = await owfMdoc(authority).issue({ age_over_18: true, family_name: 'Holder' }, device.publicKey);
const fetch = (url, init) => tw.openid4vc.handle(new Request(url, init));
const wallet = owfPresenter(authority, device.privateKey, { sdJwt: pid.encoded, mdoc }, fetch);

const origin = 'https://shop.example';
const PID = {
  id: 'pid',
  format: 'dc+sd-jwt',
  meta: { vct_values: ['urn:eudi:pid:1'] },
  claims: [{ path: ['given_name'] }],
};
const AGE = {
  id: 'age',
  format: 'mso_mdoc',
  meta: { doctype_value: MDL },
  claims: [{ path: [NAMESPACE, 'age_over_18'] }],
};
const transactionData = [{ type: 'example.payment', credential_ids: ['pid'], amount: '12.50' }];
const { verifier } = tw.openid4vc;
const ask = (more) =>
  verifier
    .createRequest({
      verifier: { certificates },
      query: { credentials: [PID, AGE] },
      trustedRoots: [authority.root],
      ...more,
    })
    .getOrThrow();

async function shownFor(requestId, responseCode?) {
  const { credentials } = await verifier.getResult({ requestId, responseCode }).getOrThrow();
  return Object.values(credentials)
    .flat()
    .map(({ subject, transactionData }) => ({ subject, transactionData }));
}
const OF_AGE = { subject: { [NAMESPACE]: { age_over_18: true } } };
const BOTH = [{ subject: { given_name: 'Test' }, transactionData }, OF_AGE];

test('a wallet on the same device shows an SD-JWT VC and an mdoc, and signs a payment', async () => {
  const verifierInfo = [{ format: 'registration_cert', data: 'a.b.c' }];
  const { requestId, url } = await ask({ redirectUri: `${origin}/done`, transactionData, verifierInfo });
  const { redirect_uri } = await wallet.answer(url);
  expect((await tw.openid4vc.getStatus(requestId).getOrThrow()).state).toBe('retrieved');
  expect(await shownFor(requestId, new URL(redirect_uri).searchParams.get('response_code'))).toEqual(BOTH);
});

test.each([
  ['signed', {}, 'expected_origins'],
  ['unsigned', { verifier: undefined }, 'DOMAIN_MISMATCH'],
])('a %s request through the browser is answered, and not by way of another origin', async (_, more, refusal) => {
  const { requestId, digital } = await ask({ responseMode: 'dc_api.jwt', origin, transactionData, ...more });
  const [{ protocol, data }] = digital.requests;
  const answerAt = async (at) =>
    verifier.submitResponse({ requestId, response: { protocol, data: await wallet.answer(data, at) } }).getOrThrow();
  await expect(answerAt('https://other.example')).rejects.toThrow(refusal);
  await answerAt(origin);
  expect(await shownFor(requestId)).toEqual(BOTH);
});

test('org-iso-mdoc is answered by a wallet that checks the reader', async () => {
  const query = { credentials: [AGE] };
  const { requestId, digital } = await ask({ query, responseMode: 'dc_api.jwt', origin, protocols: ['org-iso-mdoc'] });
  const [{ protocol, data }] = digital.requests;
  await expect(wallet.answerIsoMdoc(data, 'https://other.example')).rejects.toThrow(/reader auth/i);
  await verifier
    .submitResponse({ requestId, response: { protocol, data: await wallet.answerIsoMdoc(data, origin) } })
    .getOrThrow();
  expect(await shownFor(requestId)).toEqual([OF_AGE]);
});

test('an mdoc of ours signs a payment', async () => {
  const proof = { keyAuthorizations: { nameSpaces: ['example.payment'] } };
  const { encoded } = await tw
    .issue({ format: 'mdoc', issuer, certificates, type: MDL, ...OF_AGE, holderKey: device.publicKey, proof })
    .getOrThrow();
  const payment = [{ ...transactionData[0], credential_ids: ['age'] }];
  const { requestId, url } = await ask({ query: { credentials: [AGE] }, transactionData: payment });
  expect(await owfPresenter(authority, device.privateKey, { sdJwt: '', mdoc: encoded }, fetch).answer(url)).toEqual({});
  expect(await shownFor(requestId)).toEqual([{ ...OF_AGE, transactionData: payment }]);
});
