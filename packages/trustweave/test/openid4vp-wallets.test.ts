// Where wallets and verifiers differ from ours, in ways that the specification allows or forbids.
import { decodeProtectedHeader } from 'jose';
import { describe, expect, it } from 'vitest';
import { certifiedParties, only, sealed } from './openid4vp-certified.js';
import { KYC, parties } from './openid4vp-parties.js';

it.each([
  [undefined, 200],
  ['haip', 400],
])(
  'a presentation that is in no list, or an older encryption, under the profile %s gets %i',
  async (profile, status) => {
    const { ask, issueKyc } = await certifiedParties({ profile });
    const [credential, bare, older] = [await issueKyc(), await ask(), await ask()];
    expect((await bare.post(await sealed(bare, { kyc: await bare.show(credential) }))).status).toBe(status);
    expect(
      (await older.post(await sealed(older, { kyc: [await older.show(credential)] }, 'A128CBC-HS256'))).status,
    ).toBe(status);
  },
);

it("a refused answer leaves its reason in the back end's status alone, bounded and with no claim", async () => {
  const { tw, ask, time } = await parties();
  const request = await ask();
  const { state } = request.object;
  for (const [form, message] of [
    [{ vp_token: '{}' }, 'The state is not'],
    [{ state, vp_token: `{"Test Holder${'x'.repeat(5000)}":1,"Test Holder${'x'.repeat(5000)}":1}` }, 'not well-formed'],
    [{ state, vp_token: '["Test Holder"]' }, 'must be an object'],
    [{ state, vp_token: '{"kyc":7}' }, 'must be a list'],
    [{ state, vp_token: '{"Test Holder":[]}' }, 'an id that the query does not'],
    [{ state, vp_token: '{"kyc":["Test Holder"]}' }, 'UNSUPPORTED_FORMAT'],
  ]) {
    expect((await request.post(form)).status).toBe(400);
    const status = await request.status();
    expect(status).toMatchObject({ state: 'retrieved', lastRefusal: { message: expect.stringContaining(message) } });
    expect(status.result.errors[0].message.length).toBeLessThanOrEqual(500);
    expect(status.lastRefusal.message).not.toContain('Test Holder');
  }
  expect(JSON.stringify(await tw.openid4vc.getPublicStatus(request.handle).getOrThrow())).not.toContain('UNSUPPORTED');
  time.ahead = 601_000;
  const expired = await request.status();
  expect(expired).toMatchObject({ error: { code: 'EXPIRED' }, lastRefusal: { code: 'UNSUPPORTED_FORMAT' } });
  expect(expired).not.toHaveProperty('result');
});

describe('our holder', () => {
  it('prefers A256GCM, and uses no key without "alg"', async () => {
    const { askBrowser, issueKyc } = await certifiedParties();
    await issueKyc();
    const request = await askBrowser({ verifier: undefined });
    const [{ protocol, data }] = request.digital.requests;
    const { alg, ...key } = data.client_metadata.jwks.keys[0];
    const respond = (...keys) => {
      const client_metadata = { jwks: { keys }, encrypted_response_enc_values_supported: ['A128GCM', 'A256GCM'] };
      return request.respond({ request: { protocol, data: { ...data, client_metadata } } });
    };
    await expect(respond(key)).rejects.toMatchObject({ code: 'UNSUPPORTED_OPERATION' });
    const { response } = (await respond(key, { ...key, alg, kid: 'second' })).data;
    expect(decodeProtectedHeader(response)).toMatchObject({ enc: 'A256GCM', kid: 'second' });
  });

  it("shows no name on a verifier's own word, and is asked for fully specified algorithms", async () => {
    const request = await (await parties()).ask({ name: 'Example Bank' });
    expect((await request.review()).verifier.name).toBeUndefined();
    expect(JSON.stringify(request.object.client_metadata.vp_formats_supported)).not.toContain('EdDSA');
  });
});

describe('a type', () => {
  async function fits({ ask }, credential, asked, more = {}) {
    const request = await ask({ ...only(asked), ...more });
    const offered = (await request.review()).candidates.kyc.length === 1;
    const { status } = await request.answer({ kyc: [await request.show(credential)] });
    return [offered, status === 200];
  }
  const vct = (type) => ({ ...KYC, meta: { vct_values: [type] } });

  it('is inherited by aka_vcts and by Type Metadata, upwards only', async () => {
    const typeMetadata = [
      { vct: 'PID', extends: 'Person' },
      { vct: 'Person', extends: 'Thing' },
      { vct: 'Thing', extends: 'Person' },
      { vct: 'Pilot', extends: 'PID' },
    ];
    const all = await parties(undefined, { typeMetadata });
    const credential = await all.issue({ type: ['GermanPID', 'PID'] });
    for (const type of ['GermanPID', 'PID', 'Thing'])
      expect(await fits(all, credential, vct(type))).toEqual([true, true]);
    for (const type of ['Pilot', 'VerifiableCredential'])
      expect(await fits(all, credential, vct(type))).toEqual([false, false]);
  });

  it('is not gained by an issuer that is trusted for another', async () => {
    const all = await parties();
    await all.tw.trust.addAnchor({ issuer: all.issuer, types: ['Club'] });
    const credential = await all.issue({ type: ['Club', 'PID'] });
    expect(await fits(all, credential, vct('PID'), { trustedIssuers: undefined })).toEqual([true, false]);
  });

  it.each([
    ['vc-ld', 'ldp_vc'],
    ['vc-jwt', 'jwt_vc_json'],
  ])('of a %s is matched by the IRI that its context gives', async (own, format) => {
    const context = 'https://vocabulary.example/v1';
    const terms = {
      KYC: 'https://vocabulary.example/#Customer',
      level: 'https://vocabulary.example/#level',
      name: 'https://schema.org/name',
    };
    const all = await parties((b) => b.contexts({ [context]: { '@context': terms } }));
    const credential = await all.issue({ format: own, contexts: [context] });
    const asked = (type) => ({ id: 'kyc', format, meta: { type_values: [[type]] } });
    expect(await fits(all, credential, asked(terms.KYC))).toEqual([true, true]);
    expect(await fits(all, credential, asked('https://vocabulary.example/#KYC'))).toEqual([false, false]);
  });
});
