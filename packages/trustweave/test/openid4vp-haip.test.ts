import { describe, expect, it } from 'vitest';
import { certifiedParties, folder, MDL, only, reader, root, SHOP, sealed, signer } from './openid4vp-certified.js';
import { KYC } from './openid4vp-parties.js';
import { certify, signUnder } from './openssl.js';

const HAIP = { profile: 'haip' };
const W3C = { id: 'w3c', format: 'ldp_vc', meta: { type_values: [['KYC']] } };

describe('under the profile', () => {
  it('a request names all that it lacks', async () => {
    const { ask, takeIn, verifier } = await certifiedParties(HAIP);
    await expect(ask({ verifier, responseMode: 'direct_post', ...only(W3C) })).rejects.toThrow(
      /encrypted response.*x509_hash.*dc\+sd-jwt and mso_mdoc/,
    );
    await expect(ask({ verifier: { certificates: reader.pem, prefix: 'x509_san_dns' } })).rejects.toThrow('x509_hash');
    await expect(ask({ verifier: { certificates: reader.pem + root.pem } })).rejects.toThrow('without its root');
    const own = certify(folder, 'Own', undefined, ['keyUsage=critical,digitalSignature']);
    await takeIn(own);
    await expect(ask({ verifier: { certificates: own.pem } })).rejects.toThrow('not self-signed');
    const { client_metadata } = (await ask({ name: 'Shop' })).object;
    expect(client_metadata.encrypted_response_enc_values_supported).toEqual(['A256GCM', 'A128GCM']);
    expect(client_metadata).not.toHaveProperty('client_name');
  });

  it('a wallet holds a request to it', async () => {
    const [{ tw, holder }, { ask }] = [await certifiedParties(HAIP), await certifiedParties()];
    const messageOf = async (more) => {
      const { url } = await (await ask(more)).review();
      return (await tw.openid4vc.holder.reviewRequest({ url, holder })).error?.message;
    };
    expect(await messageOf({})).toBeUndefined();
    expect(await messageOf({ verifier: { certificates: reader.pem + root.pem }, responseMode: 'direct_post' })).toMatch(
      /encrypted response.*without its root/,
    );
  });

  it('an SD-JWT must carry its certificate', async () => {
    const { issue, issuer, ask } = await certifiedParties(HAIP);
    await issue();
    const request = await ask({ trustedRoots: undefined, trustedIssuers: [issuer] });
    await expect((await request.review()).send()).rejects.toThrow('x5c');
    expect((await request.status()).error.message).toContain('x5c');
  });

  it.each([
    ['a self-signed signer', certify(folder, 'Own', undefined, []), {}, 'not self-signed'],
    ['a key by reference', signer, { byReference: true }, 'cnf.jwk'],
    ['an envelope', signer, { format: 'vc-jwt' }, 'key-binding JWT'],
  ])('an SD-JWT with %s is refused', async (_, own, { byReference, format }, missing) => {
    const { tw, ask, issueKyc, holder } = await certifiedParties(HAIP);
    const { document } = await issueKyc();
    const [{ id: kid }] = (await tw.resolveDid(holder).getOrThrow()).document.verificationMethod;
    const claims = { vct: 'KYC', level: 2, sub: holder, cnf: byReference ? { kid } : document.cnf };
    const request = await ask({ trustedRoots: [root.pem, own.pem] });
    const shown = await request.show(`${signUnder('dc+sd-jwt', [own], claims)}~`, { format });
    expect((await request.post(await sealed(request, { kyc: [shown] }))).error_description).toContain(missing);
  });

  it.each([KYC, MDL])('a $format counts only once the browser has come back', async (asked) => {
    const { tw, issueKyc, issueMdl, ask } = await certifiedParties(HAIP);
    await issueKyc();
    await issueMdl();
    const identity = { issuer: 'crm', identifier: '7' };
    const request = await ask({ ...only(asked), identity, redirectUri: `${SHOP}/done` });
    const review = await request.review();
    const code = new URL((await review.send()).redirectUri).searchParams.get('response_code');
    const stands = async () => [
      (await request.status()).state,
      (await tw.openid4vc.identities.presentations(identity).getOrThrow()).length,
    ];
    for (const guess of [undefined, 'guess'])
      expect((await request.result(guess)).error.code).toBe('CHALLENGE_MISMATCH');
    await expect(review.send()).rejects.toThrow('answered');
    await expect(review.decline()).rejects.toThrow('answered');
    expect(await stands()).toEqual(['retrieved', 0]);
    for (const result of await Promise.all([request.result(code), request.result(code)]))
      expect(result.value.credentials[asked.id]).toHaveLength(1);
    expect(await stands()).toEqual(['succeeded', 1]);
    expect((await request.result('guess')).error.code).toBe('CHALLENGE_MISMATCH');
  });

  it.each([1, 60])('a request of %i minutes expires if the browser does not come back in time', async (minutes) => {
    const { issueKyc, ask, time } = await certifiedParties(HAIP);
    await issueKyc();
    const request = await ask({ redirectUri: `${SHOP}/done`, expiresIn: { minutes } });
    const { redirectUri } = await (await request.review()).send();
    time.ahead = Math.min(minutes, 5) * 60_000 + 1000;
    expect((await request.result(redirectUri.slice(-32))).error.message).toContain('EXPIRED');
  });
});
