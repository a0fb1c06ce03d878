import { describe, expect, it } from 'vitest';
import { KYC, parties } from './openid4vp-parties.js';

const refused = (code) => ({ status: 400, error_description: expect.stringContaining(code) });
const w3c = (format) => ({
  id: 'kyc',
  format,
  meta: { type_values: [['KYC']] },
  claims: [{ path: ['credentialSubject', 'level'], values: [2] }],
});
const NAME = { id: 'name', path: ['name'] };
const only = (credential) => ({ query: { credentials: [credential] } });

describe('a wallet that answers a request', () => {
  it.each([
    ['sd-jwt-vc', 'direct_post', KYC, undefined],
    ['sd-jwt-vc', 'direct_post.jwt', KYC, undefined],
    ['vc-jwt', 'direct_post.jwt', w3c('jwt_vc_json'), 'Test Holder'],
    ['vc-ld', 'direct_post', w3c('ldp_vc'), 'Test Holder'],
  ])('sends what it showed, in %s by %s', async (format, responseMode, asked, name) => {
    const { issue, ask, holder, posted } = await parties();
    await issue({ format });
    const request = await ask({ ...only(asked), responseMode });
    const review = await request.review();
    const [{ disclosed, alwaysDisclosed }] = review.candidates.kyc;
    expect(alwaysDisclosed).toContainEqual(name ? ['credentialSubject', 'name'] : ['cnf']);
    expect(posted).toEqual([]);
    await review.send();
    const [shown] = (await request.result().getOrThrow()).credentials.kyc;
    expect(shown).toMatchObject({ holder, subject: { level: 2 } });
    expect(shown.subject.name).toBe(name);
    expect(shown.document).toEqual(disclosed);
  });

  it('hides claims of a JSON-LD credential with a selective suite', async () => {
    const { tw, issue, ask } = await parties();
    const { did } = await tw.createDid({ algorithm: 'P-256' }).getOrThrow();
    await issue({ format: 'vc-ld', issuer: did, proof: { suite: 'ecdsa-sd-2023' } });
    const request = await ask({ ...only(w3c('ldp_vc')), trustedIssuers: [did] });
    await (await request.review()).send();
    expect(Object.keys((await request.result().getOrThrow()).credentials.kyc[0].subject).sort()).toEqual([
      'id',
      'level',
    ]);
  });

  it('takes the first claim set and option that it has, the matching elements alone, and nothing optional', async () => {
    const { issue, ask } = await parties();
    await issue({}, { countries: ['US', 'DE'] });
    const claims = [
      { id: 'a', path: ['age'] },
      { id: 'b', path: ['countries', null], values: ['DE'] },
      { id: 'c', path: ['name'] },
    ];
    const credentials = [
      { ...KYC, id: 'passport', meta: { vct_values: ['Passport'] } },
      { ...KYC, claims, claim_sets: [['a'], ['b'], ['c']] },
      { ...KYC, id: 'extra' },
    ];
    const credential_sets = [{ options: [['passport'], ['kyc']] }, { options: [['extra']], required: false }];
    const request = await ask({ query: { credentials, credential_sets } });
    await (await request.review()).send();
    const result = await request.result().getOrThrow();
    expect(Object.keys(result.credentials)).toEqual(['kyc']);
    expect(result.credentials.kyc[0].subject).toEqual({ id: expect.any(String), countries: ['DE'] });
  });

  it('sends nothing when it has no fit, and can decline', async () => {
    const { issue, ask, posted } = await parties();
    await issue({}, { level: 1 });
    const request = await ask();
    const review = await request.review();
    await expect(review.send()).rejects.toMatchObject({ code: 'QUERY_NOT_SATISFIED' });
    expect(posted).toEqual([]);
    await review.decline();
    expect(await request.status()).toMatchObject({ state: 'failed', error: { code: 'DECLINED' } });
  });

  it('declines in the mode that was asked for, and is sent back with a code that opens nothing', async () => {
    const { ask, posted } = await parties();
    const request = await ask({ responseMode: 'direct_post.jwt', redirectUri: 'https://shop.example/done' });
    const { redirectUri } = await (await request.review()).decline();
    expect([...new URLSearchParams(posted[0]).keys()]).toEqual(['response']);
    expect(redirectUri).toMatch(/^https:\/\/shop.example\/done\?response_code=[\w-]{32}$/);
    expect((await request.result(redirectUri.slice(-32))).error.message).toContain('DECLINED');
  });

  it('refuses a request that was changed, is unsigned, or is not from the client in the link', async () => {
    const { tw, ask, holder } = await parties();
    const { jwt, object } = await ask();
    const [header, , signature] = jwt.split('.');
    const changed = Buffer.from(JSON.stringify({ ...object, response_uri: 'https://other.example/' })).toString(
      'base64url',
    );
    const codeOf = async (parameters) =>
      (
        await tw.openid4vc.holder.reviewRequest({
          holder,
          url: `openid4vp://?${new URLSearchParams({ client_id: object.client_id, ...parameters })}`,
        })
      ).error?.code;
    expect(await codeOf({ request: jwt })).toBeUndefined();
    expect(await codeOf({ request: `${header}.${changed}.${signature}` })).toBe('INVALID_PROOF');
    expect(await codeOf({ request: jwt, client_id: `decentralized_identifier:${holder}` })).toBe('INVALID_PROOF');
    expect(await codeOf({ nonce: 'n' })).toBe('INVALID_INPUT');
  });
});

describe('the verifier', () => {
  it('takes one of two racing copies of a response, and refuses it replayed to another request', async () => {
    const { issue, ask } = await parties();
    const [first, second] = [await ask(), await ask()];
    const token = { kyc: [await first.show(await issue())] };
    const raced = await Promise.all([first.answer(token), first.answer(token)]);
    expect(raced.map(({ status }) => status).sort()).toEqual([200, 400]);
    expect(await first.answer(token)).toMatchObject({ status: 400 });
    expect(await second.answer(token)).toMatchObject(refused('CHALLENGE_MISMATCH'));
  });

  it("refuses junk, a wrong audience, an untrusted issuer and another's credential, and stays open", async () => {
    const { issue, ask, newDid } = await parties();
    const [credential, stranger, request] = [await issue(), await newDid(), await ask()];
    expect(await request.post({ error: 'access_denied', state: 'guess' })).toMatchObject(refused('state'));
    expect(await request.answer({ kyc: ['junk'] })).toMatchObject(refused('UNSUPPORTED_FORMAT'));
    expect(await request.answer({})).toMatchObject(refused('QUERY_NOT_SATISFIED'));
    for (const [shown, code] of [
      [await request.show(credential, { domain: 'x509_san_dns:other.example' }), 'DOMAIN_MISMATCH'],
      [await request.show(await issue({ issuer: stranger })), 'UNTRUSTED_ISSUER'],
      [await request.show(credential, { holder: stranger }), 'HOLDER_MISMATCH'],
      [await request.show(credential, { credentials: [] }), 'UNTRUSTED_ISSUER'],
    ])
      expect(await request.answer({ kyc: [shown] })).toMatchObject(refused(code));
    expect(await request.answer({ kyc: [await request.show(credential)] })).toEqual({ status: 200 });
  });

  it.each([
    ['a withheld claim', KYC, { reveal: ['name'] }],
    ['another value', { ...KYC, claims: [{ path: ['level'], values: ['2', 3] }] }],
    ['another type', { ...KYC, meta: { vct_values: ['Passport'] } }],
    ['another format', w3c('jwt_vc_json')],
    ['an inherited name', { ...KYC, claims: [{ path: ['constructor'] }] }],
    [
      'half a claim set',
      {
        ...KYC,
        claims: [
          { id: 'a', path: ['level'] },
          { id: 'b', path: ['age'] },
        ],
        claim_sets: [['a', 'b']],
      },
    ],
    ['no certified issuer', { ...KYC, trusted_authorities: [{ type: 'aki', values: ['AAAA'] }] }],
  ])('fails a request that is answered with %s', async (_, asked, options = {}) => {
    const { issue, ask } = await parties();
    const request = await ask(only(asked));
    expect(await request.answer({ kyc: [await request.show(await issue(), options)] })).toMatchObject(
      refused('QUERY_NOT_SATISFIED'),
    );
    expect(await request.status()).toMatchObject({ state: 'failed', error: { code: 'QUERY_NOT_SATISFIED' } });
    expect((await request.result()).ok).toBe(false);
  });

  it('wants every required credential, and several only with multiple, each once', async () => {
    const { issue, ask } = await parties();
    const [one, two] = [await issue(), await issue()];
    const statusOf = async (credentials, ...shown) => {
      const request = await ask({ query: { credentials } });
      return (await request.answer({ kyc: await Promise.all(shown.map((each) => request.show(each))) })).status;
    };
    expect(await statusOf([KYC, { ...KYC, id: 'more' }], one)).toBe(400);
    expect(await statusOf([KYC], one, two)).toBe(400);
    expect(await statusOf([{ ...KYC, multiple: true }], one, one)).toBe(400);
    expect(await statusOf([{ ...KYC, multiple: true }], one, two)).toBe(200);
  });

  it('counts a credential once, whatever each showing of it discloses', async () => {
    const { tw, issue, ask } = await parties();
    const { did } = await tw.createDid({ algorithm: 'P-256' }).getOrThrow();
    const { id, proof, ...unnamed } = (await issue({ format: 'vc-ld', issuer: did })).document;
    const credential = await tw.sign(unnamed, { proof: { suite: 'ecdsa-sd-2023' } }).getOrThrow();
    const request = await ask({ ...only({ ...w3c('ldp_vc'), multiple: true }), trustedIssuers: [did] });
    const showings = [['level'], ['level', 'name']].map((reveal) => request.show(credential, { reveal }));
    expect(await request.answer({ kyc: await Promise.all(showings) })).toMatchObject(refused('QUERY_NOT_SATISFIED'));
  });

  it('fails on a revoked credential, and refuses a clear answer where it asked for encryption', async () => {
    const { tw, issue, ask } = await parties();
    const credential = await issue({ revocable: true });
    const [encrypted, request] = [await ask({ responseMode: undefined }), await ask()];
    expect(await encrypted.answer({ kyc: [await encrypted.show(credential)] })).toMatchObject(refused('encrypted'));
    await tw.revoke(credential);
    await request.answer({ kyc: [await request.show(credential)] });
    expect(await request.status()).toMatchObject({ state: 'failed', error: { code: 'REVOKED' } });
  });

  it.each([
    ['a misspelt member', only({ ...KYC, claims: [{ path: ['level'], value: [2] }] })],
    ['a trusted list', only({ ...KYC, trusted_authorities: [{ type: 'etsi_tl', values: ['https://list.example'] }] })],
    ['an index that a holder can shift', only({ ...KYC, claims: [{ path: ['countries', 0] }] })],
    ['no holder binding', only({ ...KYC, require_cryptographic_holder_binding: false })],
    ['no trust policy', { trustedIssuers: undefined }],
    ['values that are undefined', only({ ...KYC, claims: [{ path: ['level'], values: undefined }] })],
    ['claims that are undefined', only({ ...KYC, claims: undefined })],
    ['a claim with no id beside claim sets', only({ ...KYC, claims: [...KYC.claims, NAME], claim_sets: [['name']] })],
    ['a claim that is in no set', only({ ...KYC, claims: [{ id: 'a', path: ['a'] }, NAME], claim_sets: [['name']] })],
    ['a claim id twice', only({ ...KYC, claims: [NAME, { ...NAME, path: ['level'] }] })],
    ['a claim twice', only({ ...KYC, claims: [...KYC.claims, { path: ['level'] }] })],
    [
      'a credential that is in no set',
      { query: { credentials: [KYC, { ...KYC, id: 'other' }], credential_sets: [{ options: [['other']] }] } },
    ],
  ])('makes no request with %s', async (_, options) => {
    await expect((await parties()).ask(options)).rejects.toMatchObject({ code: 'INVALID_INPUT' });
  });

  it('keeps claims from the page, the status and links, and erases them on expiry', async () => {
    const { tw, issue, ask, time } = await parties();
    const identity = { issuer: 'crm', identifier: '7' };
    const request = await ask({ identity });
    await request.answer({ kyc: [await request.show(await issue())] });
    const status = await request.status();
    const links = await tw.openid4vc.identities.presentations(identity).getOrThrow();
    expect(JSON.stringify(await request.result().getOrThrow())).toContain('Test Holder');
    expect(links).toHaveLength(1);
    expect(
      JSON.stringify([status, links, await tw.openid4vc.getPublicStatus(request.handle).getOrThrow()]),
    ).not.toContain('Test Holder');
    expect((await tw.openid4vc.verifier.getResult({ requestId: request.handle })).error.code).toBe('NOT_FOUND');
    time.ahead = 601_000;
    await tw.openid4vc.sweep();
    time.ahead = 0;
    expect((await request.result()).error.code).toBe('GONE');
  });

  it('releases a same-device result only for its response code', async () => {
    const { issue, ask } = await parties();
    await issue();
    const request = await ask({ redirectUri: 'https://shop.example/done' });
    const { redirectUri } = await (await request.review()).send();
    expect(JSON.stringify(await request.status())).not.toContain('level');
    for (const code of [undefined, 'guess']) expect((await request.result(code)).error.code).toBe('CHALLENGE_MISMATCH');
    const result = await request.result(new URL(redirectUri).searchParams.get('response_code')).getOrThrow();
    expect(result.credentials.kyc[0].subject.level).toBe(2);
  });
});
