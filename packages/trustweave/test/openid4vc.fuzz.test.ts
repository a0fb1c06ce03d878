import fc from 'fast-check';
import { expect, it } from 'vitest';
import { BASE, GRANT, rig, testKey } from './openid4vci-rig.js';
import { KYC, parties } from './openid4vp-parties.js';

const inMemory = () => rig({}, 'sqlite::memory:');
const oneIn = (share: number) => ({ numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / share) });
/** `String` and `Number` throw on the first. */
const ODD = [{ toString: 1, valueOf: 1 }, undefined, null, '', 0, [], {}, 'A'.repeat(43)];
const junk = fc.oneof({ weight: 3, arbitrary: fc.constantFrom(...ODD) }, { weight: 1, arbitrary: fc.jsonValue() });

function pathsIn(value, at = []) {
  const members = typeof value === 'object' && value !== null ? Object.entries(value) : [];
  return members.flatMap(([name, member]) => [[...at, name], ...pathsIn(member, [...at, name])]);
}

/** Gives a copy of a message with one member replaced or left out, and that member's path. */
const fault = fc.tuple(fc.nat(), junk).map(([pick, value]) =>
  Object.assign(
    (message) => {
      const [copy, paths] = [structuredClone(message), pathsIn(message)];
      const path = paths[pick % paths.length];
      path.slice(0, -1).reduce((parent, name) => parent[name], copy)[path.at(-1)] = value;
      return { changed: copy, at: path.join('.'), isSame: JSON.stringify(copy) === JSON.stringify(message) };
    },
    { [fc.toStringMethod]: () => fc.stringify([pick, value]) },
  ),
);

function expectRefusal(answer) {
  expect([400, 401]).toContain(answer.status);
  expect(answer.error).toMatch(/^[a-z_]+$/);
  expect(answer.error_description).toMatch(/^[ !#-[\]-~]+$/);
}

function expectCoded({ error }) {
  expect(error.code).toMatch(/^(?!INTERNAL_ERROR)[A-Z_]+$/);
}

it('gives a token only for a form with the grant, the code and the PIN, each once', async () => {
  const { offer, send } = await inMemory();
  const text = fc.string({ unit: 'binary', maxLength: 4 });
  const entry = fc.tuple(fc.oneof(fc.constantFrom('grant_type', 'tx_code', '__proto__'), text), text);
  let made = await offer({ pin: true });
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 0, max: 5 }), fc.array(entry, { maxLength: 2 }), async (dropped, added) => {
      const right = Object.entries({ grant_type: GRANT, 'pre-authorized_code': made.code, tx_code: made.pin });
      const entries = [...right.filter((_, index) => index !== dropped), ...added];
      const answer = await send('/token', new URLSearchParams(entries));
      if (dropped > 2 && new Map(entries).size === entries.length) expect(answer.token_type).toBe('Bearer');
      else expectRefusal(answer);
      if (answer.error !== 'invalid_request') made = await offer({ pin: true });
    }),
    oneIn(10),
  );
});

it('issues for no request, key proof or DPoP proof with a fault in what counts', async () => {
  const { offer, redeem, send, key, time } = await inMemory();
  const open = async () => [(await redeem((await offer()).code)).access_token, (await offer()).code];
  let [token, code] = await open();
  const iat = Math.floor(time.now / 1000);
  const header = (typ) => ({ alg: 'ES256', typ, jwk: key.jwk });
  await fc.assert(
    fc.asyncProperty(fault, fc.constantFrom('proof', 'body', 'dpop'), async (spoil, part) => {
      const { c_nonce: nonce } = await send('/nonce');
      const proof = [header('openid4vci-proof+jwt'), { aud: BASE, iat, exp: iat + 60, nonce }];
      const body = { credential_configuration_id: 'kyc', proofs: { jwt: [key.jwt(...proof)] } };
      const dpop = [header('dpop+jwt'), { jti: nonce, htm: 'POST', htu: `${BASE}/token`, iat }];
      const { changed, at, isSame } = spoil({ proof, body, dpop }[part]);
      fc.pre(!isSame && !['0', '1', '0.alg'].includes(changed[at] === undefined ? at : ''));
      const headers = { 'content-type': 'application/json', authorization: `Bearer ${token}` };
      const sent = part === 'body' ? changed : { ...body, proofs: { jwt: [key.jwt(...changed)] } };
      const answer = await (part === 'dpop'
        ? redeem(code, undefined, { dpop: key.jwt(...changed) })
        : send('/credential', JSON.stringify(sent), headers));
      if (answer.status !== 200) return expectRefusal(answer);
      expect(at).toMatch(/^1\.(exp|jti)$/);
      [token, code] = await open();
    }),
    oneIn(4),
  );
});

it('reads an offer as it is written, or refuses it or its issuer with a code', async () => {
  const { tw, phone, holder, offer, hosts } = await inMemory();
  const written = JSON.parse(new URL((await offer({ pin: true })).url).searchParams.get('credential_offer'));
  const read = async (name) => (await tw.openid4vc.handle(new Request(`${BASE}/.well-known/${name}`))).json();
  const honest = {
    offer: written,
    'openid-credential-issuer': await read('openid-credential-issuer'),
    'oauth-authorization-server': await read('oauth-authorization-server'),
    refusal: { error: 'invalid_grant', error_description: 'No.' },
  };
  await fc.assert(
    fc.asyncProperty(fault, fc.constantFrom(...Object.keys(honest)), fc.boolean(), async (spoil, part, byValue) => {
      const served = { ...honest, [part]: spoil(honest[part]).changed };
      hosts['issuer.example'] = ({ url, method }) =>
        method === 'POST'
          ? Response.json(served.refusal, { status: 400 })
          : Response.json(served[Object.keys(served).find((name) => url.includes(name))] ?? {});
      const query = byValue
        ? { credential_offer: JSON.stringify(served.offer) }
        : { credential_offer_uri: `${BASE}/offer` };
      const url = `openid-credential-offer://?${new URLSearchParams(query)}`;
      const preview = await phone.openid4vc.holder.previewOffer({ url });
      if (!preview.ok) return expectCoded(preview);
      const grant = served.offer.grants?.[GRANT];
      expect(preview.value).toMatchObject({ issuer: BASE, credentials: [{ id: 'kyc' }], needsAuthorization: !grant });
      expect(await phone.openid4vc.holder.previewOffer({ url: preview.value.url }).getOrThrow()).toEqual(preview.value);
      expectCoded(await phone.openid4vc.holder.acceptOffer({ url, holder, pin: '1234' }));
    }),
    oneIn(4),
  );
});

it('refuses a link that is no offer and no request with a code', async () => {
  const { phone, holder } = await inMemory();
  const name = fc.constantFrom('credential_offer', 'credential_offer_uri', 'request', 'request_uri', 'client_id');
  const value = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.json(),
    fc.webPath().map((path) => BASE + path),
  );
  const scheme = fc.constantFrom('openid4vp://?', 'openid-credential-offer://?', 'https://[', '?');
  await fc.assert(
    fc.asyncProperty(scheme, fc.array(fc.tuple(name, value), { maxLength: 2 }), async (start, entries) => {
      const url = start + new URLSearchParams(entries);
      expectCoded(await phone.openid4vc.holder.previewOffer({ url }));
      expectCoded(await phone.openid4vc.holder.reviewRequest({ url, holder }));
    }),
    oneIn(4),
  );
});

it('shows a request as it was signed and discloses no more than it asks, or refuses it with a code', async () => {
  const { tw, ask, issue, holder } = await parties();
  await issue();
  const key = testKey();
  const did = `did:jwk:${Buffer.from(JSON.stringify(key.jwk)).toString('base64url')}`;
  const client_id = `decentralized_identifier:${did}`;
  const { object } = await ask({ responseMode: 'direct_post.jwt' });
  const { vp_formats_supported, ...client_metadata } = object.client_metadata;
  const honest = { ...object, client_id, client_metadata, response_uri: 'https://verifier.example/none' };
  await fc.assert(
    fc.asyncProperty(fault, async (spoil) => {
      const { changed } = spoil(honest);
      const request = key.jwt({ typ: 'oauth-authz-req+jwt', kid: `${did}#0` }, changed);
      const url = `openid4vp://?${new URLSearchParams({ client_id, request })}`;
      const review = await tw.openid4vc.holder.reviewRequest({ url, holder });
      if (!review.ok) return expectCoded(review);
      expect(review.value.verifier).toMatchObject({ clientId: changed.client_id, responseUri: changed.response_uri });
      expect(JSON.stringify(review.value.candidates)).not.toContain('Test Holder');
      expectCoded({ error: await review.value.send().catch((error) => error) });
    }),
    oneIn(4),
  );
});

it('takes no answer with a fault in it, and still takes the right one after them all', async () => {
  const { ask, issue } = await parties();
  const [request, encrypted] = [await ask(), await ask({ responseMode: 'direct_post.jwt' })];
  const shown = await request.show(await issue());
  const honest = { state: request.object.state, vp_token: { [KYC.id]: [shown] } };
  const epk = testKey().jwk;
  await fc.assert(
    fc.asyncProperty(fault, fc.nat(shown.length - 1), fc.constantFrom('', '~', '.', '"'), async (spoil, at, text) => {
      const { state, vp_token } = spoil(honest).changed;
      expectRefusal(await request.post({ state: JSON.stringify(state), vp_token: JSON.stringify(vp_token) }));
      if (state === honest.state) expectRefusal(await request.answer(vp_token));
      const cut = shown.slice(0, at) + text + shown.slice(at + 1);
      if (cut !== shown) expectRefusal(await request.answer({ [KYC.id]: [cut] }));
      const header = Buffer.from(JSON.stringify(spoil({ alg: 'ECDH-ES', enc: 'A128GCM', epk }).changed));
      const response = `${header.toString('base64url')}..${'A'.repeat(16)}.AAAA.${'A'.repeat(22)}`;
      expectRefusal(await encrypted.post({ response }));
    }),
    oneIn(10),
  );
  expect(await request.answer(honest.vp_token)).toEqual({ status: 200 });
});
