// Our holder against an authorization server that is a stand-in, written from RFC 9126, 9207 and 9449.
import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { BASE, GRANT, rig, testKey } from './openid4vci-rig.js';

const LOGIN = 'https://login.example';
const digest = (text: string) => createHash('sha256').update(text).digest('base64url');
const partOf = (jwt: string, index: number) => JSON.parse(Buffer.from(jwt.split('.')[index], 'base64url').toString());

async function signingIn({ metadata = {}, token = {}, nonceFor = (_count: number) => 'login-nonce' } = {}) {
  const parties = await rig(
    { issuer: { authorizationServer: { issuer: LOGIN }, requireDpop: true } },
    'sqlite::memory:',
  );
  const key = testKey();
  const seen = { pushed: new URLSearchParams(), visited: [] as string[], nonces: [] as unknown[] };
  parties.hosts['login.example'] = async (request) => {
    if (request.url.endsWith('/jwks')) return Response.json({ keys: [key.jwk] });
    if (request.method === 'GET')
      return Response.json({
        issuer: LOGIN,
        jwks_uri: `${LOGIN}/jwks`,
        token_endpoint: `${LOGIN}/token`,
        authorization_endpoint: `${LOGIN}/auth`,
        pushed_authorization_request_endpoint: `${LOGIN}/par`,
        dpop_signing_alg_values_supported: ['EdDSA'],
        authorization_response_iss_parameter_supported: true,
        ...metadata,
      });
    const form = new URLSearchParams(await request.text());
    if (request.url.endsWith('/par')) {
      seen.pushed = form;
      return Response.json({ request_uri: 'urn:example:pushed', expires_in: 60 }, { status: 201 });
    }
    const proof = request.headers.get('dpop') ?? '';
    const nonce = nonceFor(seen.nonces.push(partOf(proof, 1).nonce));
    if (seen.nonces.at(-1) !== nonce)
      return Response.json({ error: 'use_dpop_nonce' }, { status: 400, headers: { 'dpop-nonce': nonce } });
    if (digest(form.get('code_verifier') ?? '') !== seen.pushed.get('code_challenge'))
      return Response.json({ error: 'invalid_grant' }, { status: 400 });
    const { crv, kty, x } = partOf(proof, 0).jwk;
    const cnf = { jkt: digest(JSON.stringify({ crv, kty, x })) };
    const claims = { iss: LOGIN, sub: 'ann', aud: BASE, scope: 'kyc', exp: parties.time.now / 1000 + 60, cnf };
    return Response.json({ access_token: key.jwt({ typ: 'at+jwt' }, claims), token_type: 'DPoP', ...token });
  };
  const { url, issuerState } = await parties.offer({ authorization: { subject: 'ann' } });
  const accept = (back = {}) => {
    const signIn = async (at: string) => {
      seen.visited.push(at);
      return `app://back?${new URLSearchParams({ code: 'c', iss: LOGIN, state: seen.pushed.get('state'), ...back })}`;
    };
    const authorization = { clientId: 'wallet', redirectUri: 'app://back', signIn };
    return parties.phone.openid4vc.holder.acceptOffer({ url, holder: parties.holder, authorization });
  };
  return { ...parties, seen, issuerState, accept };
}

test('a holder pushes its request, and answers each server that asks for a DPoP nonce', async () => {
  const { tw, hosts, seen, issuerState, accept } = await signingIn();
  hosts['issuer.example'] = async (request) => {
    if (request.url.includes('/status/')) return new Response((await tw.getStatusList(request.url).getOrThrow()).body);
    const proof = request.headers.get('dpop');
    if (!proof || partOf(proof, 1).nonce === 'issuer-nonce') return tw.openid4vc.handle(request);
    const headers = { 'www-authenticate': 'DPoP error="use_dpop_nonce"', 'dpop-nonce': 'issuer-nonce' };
    return new Response(null, { status: 401, headers });
  };
  expect((await accept().getOrThrow()).credentials).toHaveLength(1);
  expect(Object.fromEntries(seen.pushed)).toMatchObject({
    client_id: 'wallet',
    response_type: 'code',
    scope: 'kyc',
    issuer_state: issuerState,
    code_challenge_method: 'S256',
  });
  expect(seen.visited).toEqual([`${LOGIN}/auth?client_id=wallet&request_uri=urn%3Aexample%3Apushed`]);
  expect(seen.nonces).toEqual([undefined, 'login-nonce']);
});

test('a holder gives up on a server that asks for a new nonce each time', async () => {
  const { seen, accept } = await signingIn({ nonceFor: (count) => `nonce-${count}` });
  expect((await accept()).error?.code).toBe('REMOTE_ERROR');
  expect(seen.nonces).toEqual([undefined, 'nonce-1']);
});

test('a holder redeems no code from another sign-in or another server', async () => {
  const { seen, accept } = await signingIn();
  expect((await accept({ state: 'other' })).error?.code).toBe('CHALLENGE_MISMATCH');
  expect((await accept({ iss: 'https://other.example' })).error?.code).toBe('ISSUER_MISMATCH');
  expect(seen.nonces).toEqual([]);
});

test('a holder sends nobody to sign in over plain HTTP', async () => {
  const { seen, accept } = await signingIn({ metadata: { authorization_endpoint: 'http://login.example/auth' } });
  expect((await accept()).error?.code).toBe('BAD_RESPONSE');
  expect(seen.visited).toEqual([]);
});

test('a holder does not use a token of a kind that it does not know', async () => {
  const { accept } = await signingIn({ token: { token_type: 'MAC' } });
  expect((await accept()).error?.code).toBe('BAD_RESPONSE');
});

test("a holder shows no issuer whose name reads as another's", async () => {
  const { phone, hosts } = await rig();
  const codeOf = async (credential_issuer: string) => {
    const metadata = { credential_issuer, credential_endpoint: `${BASE}/credential` };
    const answer = () => Response.json({ ...metadata, credential_configurations_supported: { a: { format: 'f' } } });
    hosts['other.example'] = hosts['bank.example.other.example'] = answer;
    const grants = { [GRANT]: { 'pre-authorized_code': 'c' } };
    const credential_offer = JSON.stringify({ credential_issuer, credential_configuration_ids: ['a'], grants });
    const url = `openid-credential-offer://?${new URLSearchParams({ credential_offer })}`;
    return (await phone.openid4vc.holder.previewOffer({ url })).error?.code;
  };
  expect(await codeOf('https://other.example')).toBeUndefined();
  for (const issuer of [
    'https://bank.example@other.example',
    'https://bank.example\n.other.example',
    'https://other.example#https://bank.example',
  ])
    expect(await codeOf(issuer), issuer).toBe('INVALID_INPUT');
});
