import { sign } from 'node:crypto';
import { compactDecrypt } from 'jose';
import { describe, expect, it } from 'vitest';
import { certifiedParties, folder, ISO, MDL, only, payloadOf, reader, SHOP } from './openid4vp-certified.js';
import { KYC } from './openid4vp-parties.js';
import { certify } from './openssl.js';

const OTHER = 'https://other.example';
const UNSIGNED = { verifier: undefined };
const ISO_MDOC = { ...only(MDL), protocols: ['org-iso-mdoc'] };

async function holding(options?) {
  const parties = await certifiedParties(options);
  await parties.issueKyc();
  await parties.issueMdl();
  return parties;
}

describe('a request through the browser', () => {
  it.each([
    ['openid4vp-v1-signed', 'dc_api.jwt', {}],
    ['openid4vp-v1-signed', 'dc_api', {}],
    ['openid4vp-v1-unsigned', 'dc_api.jwt', UNSIGNED],
    ['openid4vp-v1-unsigned', 'dc_api', UNSIGNED],
  ])('is answered once, in %s by %s', async (protocol, responseMode, more) => {
    const { askBrowser, posted } = await holding();
    const request = await askBrowser({ ...only(KYC, MDL), responseMode, ...more });
    const [{ data }] = request.digital.requests;
    const parameters = data.request ? payloadOf(data.request) : data;
    expect(parameters.expected_origins).toEqual(data.request && [SHOP]);
    expect(JSON.stringify(parameters)).not.toContain(request.handle);
    const response = await request.respond();
    expect(response.protocol).toBe(protocol);
    expect(Object.keys(response.data)).toEqual([responseMode === 'dc_api' ? 'vp_token' : 'response']);
    if (responseMode === 'dc_api')
      expect(payloadOf(response.data.vp_token.kyc[0].split('~').at(-1)).aud).toBe(`origin:${SHOP}`);
    await request.submit(response).getOrThrow();
    const { credentials, origin } = await request.result().getOrThrow();
    expect([origin, credentials.kyc[0].subject.level]).toEqual([SHOP, 2]);
    expect(credentials.mdl[0].subject).toEqual({ [ISO]: { age_over_18: true } });
    expect((await request.submit(response)).error.code).toBe('NOT_FOUND');
    expect(posted).toEqual([]);
  });

  it.each([
    ['an SD-JWT', only(KYC), 'DOMAIN_MISMATCH'],
    ['an mdoc', only(MDL), 'HOLDER_MISMATCH'],
    ['org-iso-mdoc', ISO_MDOC, 'DECRYPTION_FAILED'],
  ])('refuses %s that was given to another origin or request, and stays open', async (_, asked, code) => {
    const { askBrowser } = await holding();
    const [request, second] = [
      await askBrowser({ ...asked, ...UNSIGNED }),
      await askBrowser({ ...asked, ...UNSIGNED }),
    ];
    const relayed = await request.respond({ origin: OTHER });
    expect((await request.submit({ ...relayed, origin: OTHER })).error.code).toBe(code);
    expect(await request.status()).toMatchObject({ state: 'created', lastRefusal: { code } });
    expect((await request.submit(await second.respond())).error.code).toBe('DECRYPTION_FAILED');
    await request.submit(await request.respond()).getOrThrow();
  });

  it.each([
    [only(KYC), 'DOMAIN_MISMATCH'],
    [ISO_MDOC, 'INVALID_PROOF'],
  ])('that is signed is refused by a wallet at another origin', async (asked, code) => {
    const request = await (await holding()).askBrowser(asked);
    expect((await request.review().getOrThrow()).verifier).toMatchObject({ name: 'Shop', responseUri: SHOP });
    expect((await request.review({ origin: OTHER })).error.code).toBe(code);
  });

  it('takes no clear answer where it asked for encryption, and no protocol that it did not offer', async () => {
    const request = await (await holding()).askBrowser(UNSIGNED);
    const [{ protocol, data }] = request.digital.requests;
    const clear = await request.respond({ request: { protocol, data: { ...data, response_mode: 'dc_api' } } });
    expect((await request.submit(clear)).error.message).toContain('must be encrypted');
    const good = await request.respond();
    for (const bad of [{ ...good, protocol: 'org-iso-mdoc' }, null, 'text', { protocol }, { protocol, data: '{' }])
      expect((await request.submit(bad)).error.code).toBe('INVALID_INPUT');
    await request.submit({ protocol, data: JSON.stringify(good.data) }).getOrThrow();
  });

  it('refuses an mdoc that was encrypted to another key on its way', async () => {
    const { askBrowser } = await holding();
    const clear = await askBrowser({ ...only(MDL), ...UNSIGNED, responseMode: 'dc_api' });
    const [{ protocol, data }] = clear.digital.requests;
    const { jwks } = (await askBrowser(UNSIGNED)).digital.requests[0].data.client_metadata;
    const { privateKey, jwk } = reader;
    const client_metadata = { jwks: { keys: [{ ...jwks.keys[0], ...jwk }] } };
    const sealed = await clear.respond({
      request: { protocol, data: { ...data, response_mode: 'dc_api.jwt', client_metadata } },
    });
    const opened = Buffer.from((await compactDecrypt(sealed.data.response, privateKey)).plaintext).toString();
    expect((await clear.submit({ protocol, data: opened })).error.code).toBe('HOLDER_MISMATCH');
  });

  it('has a link too, whose answer names no origin, unless it is unsigned or told not to', async () => {
    const { tw, askBrowser, holder } = await holding();
    const request = await askBrowser();
    await (await tw.openid4vc.holder.reviewRequest({ url: request.url, holder }).getOrThrow()).send();
    expect(await request.result().getOrThrow()).not.toHaveProperty('origin');
    expect(await tw.openid4vc.getPublicStatus(request.handle).getOrThrow()).not.toHaveProperty('digital');
    for (const more of [UNSIGNED, { link: false }]) {
      const bare = await askBrowser(more);
      expect(bare).toMatchObject({ url: '', qrCode: '' });
      expect((await bare.post({ error: 'access_denied', state: '' })).status).toBe(400);
      expect((await bare.status()).state).toBe('created');
    }
  });

  it.each([[{}], [ISO_MDOC]])('can be declined', async (asked) => {
    const request = await (await holding()).askBrowser(asked);
    await request.submit((await (await request.review().getOrThrow()).decline()).response).getOrThrow();
    expect(await request.status()).toMatchObject({ state: 'failed', error: { code: 'DECLINED' } });
  });

  it('with several signatures is read by the one that the wallet can check', async () => {
    const request = await (await holding()).askBrowser();
    const { client_id, ...parameters } = payloadOf(request.digital.requests[0].data.request);
    const encode = (part) => Buffer.from(JSON.stringify(part)).toString('base64url');
    const payload = encode(parameters);
    const by = ({ der, privateKey }) => {
      const header = encode({ alg: 'ES256', x5c: [der], client_id });
      const signature = sign('sha256', Buffer.from(`${header}.${payload}`), {
        key: privateKey,
        dsaEncoding: 'ieee-p1363',
      });
      return { protected: header, signature: signature.toString('base64url') };
    };
    const stranger = certify(folder, 'Stranger', undefined, []);
    const review = (...signers) =>
      request.review({
        request: { protocol: 'openid4vp-v1-multisigned', data: { payload, signatures: signers.map(by) } },
      });
    expect((await review(stranger, reader).getOrThrow()).verifier.clientId).toBe(client_id);
    expect((await review(stranger)).error.code).toBe('UNTRUSTED_ISSUER');
    expect((await review({ ...stranger, der: reader.der })).error.code).toBe('INVALID_PROOF');
    expect((await review()).error.code).toBe('INVALID_PROOF');
    expect((await review(...Array(11).fill(reader))).error.code).toBe('INVALID_INPUT');
  });

  it.each([
    ['no origin', { origin: undefined }],
    ['a path in the origin', { origin: `${SHOP}/` }],
    ['an origin without TLS', { origin: 'http://shop.example' }],
    ['an origin but no browser', { responseMode: 'direct_post.jwt' }],
    ['a link but no signer', { ...UNSIGNED, link: true }],
    ['org-iso-mdoc for an SD-JWT', { protocols: ['org-iso-mdoc'] }],
    ['org-iso-mdoc for one type twice', { ...ISO_MDOC, ...only(MDL, { ...MDL, id: 'more' }) }],
    ['org-iso-mdoc and a transaction', { ...ISO_MDOC, transactionData: [{ type: 'pay', credential_ids: ['mdl'] }] }],
  ])('is not made with %s', async (_, more) => {
    await expect((await certifiedParties()).askBrowser(more)).rejects.toMatchObject({ code: 'INVALID_INPUT' });
  });
});

describe('org-iso-mdoc', () => {
  it('carries several documents, beside OpenID4VP', async () => {
    const { askBrowser, issueMdl, holder } = await holding();
    const club = {
      id: 'club',
      format: 'mso_mdoc',
      meta: { doctype_value: 'club' },
      claims: [{ path: ['club', 'tier'] }],
    };
    await issueMdl({ type: 'club', subject: { id: holder, club: { tier: 'gold', name: 'Test' } } });
    const request = await askBrowser({ ...only(MDL, club), protocols: ['org-iso-mdoc', 'openid4vp'] });
    expect(request.digital.requests.map(({ protocol }) => protocol)).toEqual(['org-iso-mdoc', 'openid4vp-v1-signed']);
    await request.submit(await request.respond()).getOrThrow();
    const { credentials } = await request.result().getOrThrow();
    expect(credentials.club[0].subject).toEqual({ club: { tier: 'gold' } });
    expect(credentials.mdl[0].holder).toMatch(/^did:jwk:/);
  });

  it('holds the answer to the values of the query, which the wallet is not told', async () => {
    const { askBrowser } = await holding();
    const request = await askBrowser({
      ...ISO_MDOC,
      ...only({ ...MDL, claims: [{ ...MDL.claims[0], values: [false] }] }),
    });
    expect((await request.submit(await request.respond())).error.code).toBe('QUERY_NOT_SATISFIED');
    expect((await request.status()).state).toBe('failed');
  });
});
