import { expect, it } from 'vitest';
import { certifiedParties, ISO, MDL, only, root } from './openid4vp-certified.js';
import { parties } from './openid4vp-parties.js';

const refused = (code) => ({ status: 400, error_description: expect.stringContaining(code) });
const CLEAR = { responseMode: 'direct_post' };

/** What our holder would post, which the verifier has not yet seen. */
async function tokenOf({ network, posted }, request, selection?) {
  network.swallows = true;
  await (await request.review()).send(selection);
  return JSON.parse(new URLSearchParams(posted.at(-1)).get('vp_token'));
}

it.each(['direct_post', 'direct_post.jwt'])(
  'an mdoc answers by %s with the asked elements alone',
  async (responseMode) => {
    const { issueMdl, ask } = await certifiedParties();
    await issueMdl();
    const request = await ask({
      ...only({ ...MDL, trusted_authorities: [{ type: 'aki', values: ['AQID'] }] }),
      responseMode,
    });
    expect(request.object.dcql_query.credentials[0].claims).toEqual(MDL.claims);
    const review = await request.review();
    const [{ disclosed, alwaysDisclosed }] = review.candidates.mdl;
    expect(disclosed.nameSpaces).toEqual({ [ISO]: { age_over_18: true } });
    expect(alwaysDisclosed.flat()).toEqual(['docType', 'validityInfo', 'deviceKeyInfo']);
    await review.send();
    expect((await request.result().getOrThrow()).credentials.mdl).toMatchObject([
      { format: 'mdoc', issuer: 'CN=Signer,C=DE', subject: disclosed.nameSpaces },
    ]);
  },
);

it('refuses an mdoc that is a copy, or from another session, or an SD-JWT in its place, and stays open', async () => {
  const all = await certifiedParties();
  const mdl = await all.issueMdl();
  const [request, other] = [await all.ask({ ...only(MDL), ...CLEAR }), await all.ask({ ...only(MDL), ...CLEAR })];
  expect(await request.answer(await tokenOf(all, other))).toMatchObject(refused('HOLDER_MISMATCH'));
  expect(await request.answer({ mdl: [mdl.encoded] })).toMatchObject(refused('HOLDER_MISMATCH'));
  expect(await request.answer({ mdl: [await request.show(await all.issueKyc())] })).toMatchObject(
    refused('UNSUPPORTED_FORMAT'),
  );
  expect(await request.answer(await tokenOf(all, request))).toEqual({ status: 200 });
});

it("looks for an authority under the request's own roots", async () => {
  const [wallet, { ask }] = [await certifiedParties(), await parties()];
  await wallet.issueMdl();
  const query = { credentials: [{ ...MDL, trusted_authorities: [{ type: 'aki', values: ['AQID'] }] }] };
  const request = await ask({ query, trustedIssuers: undefined, trustedRoots: [root.pem] });
  const { url } = await request.review();
  const review = () => wallet.tw.openid4vc.holder.reviewRequest({ url, holder: wallet.holder }).getOrThrow();
  expect(await request.answer(await tokenOf(wallet, { review }))).toEqual({ status: 200 });
});

it('counts an mdoc once', async () => {
  const all = await certifiedParties();
  await all.issueMdl();
  await all.issueMdl();
  const statusOf = async (...places) => {
    const request = await all.ask({ ...only({ ...MDL, multiple: true }), ...CLEAR });
    const { mdl } = (await request.review()).candidates;
    return (await request.answer(await tokenOf(all, request, { mdl: places.map((at) => mdl[at].recordId) }))).status;
  };
  expect([await statusOf(0, 0), await statusOf(0, 1)]).toEqual([400, 200]);
});

it.each([
  ['another type', { meta: { doctype_value: 'other' } }],
  ['another value', { claims: [{ path: [ISO, 'age_over_18'], values: [false] }] }],
  ['a member that is no element', { claims: [{ path: ['validityInfo', 'signed'] }] }],
  ['another authority', { trusted_authorities: [{ type: 'aki', values: ['AAAA'] }] }],
])('an mdoc does not fit a query for %s', async (_, changes) => {
  const { issueMdl, ask } = await certifiedParties();
  await issueMdl();
  expect((await (await ask(only({ ...MDL, ...changes }))).review()).candidates.mdl).toEqual([]);
});

it.each([[[ISO]], [[ISO, 'a', 'b']], [[ISO, null]]])('makes no request for the path %j', async (path) => {
  const { ask } = await certifiedParties();
  await expect(ask(only({ ...MDL, claims: [{ path }] }))).rejects.toMatchObject({ code: 'INVALID_INPUT' });
});
