import { CompactEncrypt, importJWK } from 'jose';
import { expect } from 'vitest';
import { payloadOf } from '../../fixtures/tokens.js';
import { openVerifier } from './instance.js';

const tw = await openVerifier({ configure: (b) => b.openid4vc({ baseUrl: 'https://bank.example/wallets' }) });
const { did: verifier } = await tw.createDid().getOrThrow();
const { openid4vc } = tw;

async function ask(format, responseMode, policy) {
  const meta = format === 'dc+sd-jwt' ? { vct_values: ['Test'] } : { type_values: [['VerifiableCredential']] };
  const query = { credentials: [{ id: 'asked', format, meta, multiple: true }] };
  const { requestId, url } = await openid4vc.verifier
    .createRequest({ verifier, query, responseMode, ...policy })
    .getOrThrow();
  const response = await openid4vc.handle(new Request(new URL(url).searchParams.get('request_uri')));
  return { requestId, ...payloadOf(await response.text()) };
}

/** A request costs far more than an answer, so one is used until it ends. */
const stillOpen = new Map();

async function formOf({ state, client_metadata: { jwks } }, json) {
  const token = `{"asked":[${json}]}`;
  if (!jwks) return { state, vp_token: token };
  const [key] = jwks.keys;
  const jwe = new CompactEncrypt(Buffer.from(`{"state":"${state}","vp_token":${token}}`));
  jwe.setProtectedHeader({ alg: 'ECDH-ES', enc: 'A128GCM', kid: key.kid });
  return { response: await jwe.encrypt(await importJWK(key)) };
}

/** A wallet is told a code, or else why its JSON was not read. */
const codeOf = (description) =>
  /refused: (\w+)/.exec(description)?.[1] ?? (/twice|__proto__/.test(description) ? 'INVALID_INPUT' : description);

function answering(responseMode) {
  return {
    name: `OpenID4VP ${responseMode}`,
    takes: 'presentation',
    async answer(make, policy, { format, expected }) {
      const key = JSON.stringify([format.query, responseMode, policy]);
      const request = stillOpen.get(key) ?? (await ask(format.query, responseMode, policy));
      const { json } = await make({ challenge: request.nonce, domain: request.client_id });
      const body = new URLSearchParams(await formOf(request, json));
      const response = await openid4vc.handle(new Request(request.response_uri, { method: 'POST', body }));
      const { state } = await openid4vc.getStatus(request.requestId).getOrThrow();
      const result = (await openid4vc.verifier.getResult({ requestId: request.requestId })).getOrNull();
      stillOpen.set(key, state === 'retrieved' ? request : undefined);
      expect([response.status, state === 'succeeded']).toEqual(response.ok ? [200, true] : [400, false]);
      if (response.ok) return { valid: true, subject: result.credentials.asked[0].subject };
      // What could not be checked may be tried again.
      if (expected.outcome === 'indeterminate') expect(state).toBe('retrieved');
      return { valid: false, code: codeOf((await response.json()).error_description), subject: result?.credentials };
    },
  };
}

export const OPENID4VP = ['direct_post', 'direct_post.jwt'].map(answering);
