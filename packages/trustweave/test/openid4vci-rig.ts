import { randomUUID, sign } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { keyPair } from '@trustweave/real-components';
import { onTestFinished } from 'vitest';
import { type OpenId4VcOptions, TrustWeave } from '../src/index.js';

export const BASE = 'https://issuer.example/oid';
export const GRANT = 'urn:ietf:params:oauth:grant-type:pre-authorized_code';
export const SECRET = 'a secret of thirty-two characters';

const encode = (value: object) => Buffer.from(JSON.stringify(value)).toString('base64url');

/** A P-256 key that signs JWTs with none of the product's code. */
export function testKey() {
  const { publicKey, privateKey } = keyPair('ec', { namedCurve: 'P-256' });
  const jwt = (header: object, payload: object) => {
    const text = `${encode({ alg: 'ES256', ...header })}.${encode(payload)}`;
    return `${text}.${sign('sha256', Buffer.from(text), { key: privateKey, dsaEncoding: 'ieee-p1363' }).toString('base64url')}`;
  };
  return { jwk: publicKey.export({ format: 'jwk' }), jwt };
}

/** An issuer, a second instance on its database and a holder, joined by a `fetch` that never leaves the process. */
export async function rig(options: OpenId4VcOptions = {}, databaseUrl?: string) {
  const folder = mkdtempSync(join(tmpdir(), 'tw-vci-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const url = databaseUrl ?? `sqlite:${join(folder, 'issuer.db')}`;
  const time = { now: Date.now() };
  const clock = () => new Date(time.now);
  const hosts: Record<string, (request: Request) => Response | Promise<Response>> = {
    'issuer.example': async (request) => {
      if (!request.url.includes('/status/')) return tw.openid4vc.handle(request);
      const list = await tw.getStatusList(request.url).getOrThrow();
      return new Response(list.bytes ?? list.body, { headers: { 'content-type': list.mediaType } });
    },
  };
  const fetch = async (to: string, init?: RequestInit) =>
    hosts[new URL(to).host]?.(new Request(to, init)) ?? new Response(null, { status: 404 });
  const build = async (configure: Parameters<typeof TrustWeave.build>[0]) => {
    const built = await TrustWeave.build((b) => configure(b.http({ fetch }).clock(clock)));
    onTestFinished(() => built.close());
    return built;
  };
  const instance = () =>
    build((b) =>
      b
        .storage({ url })
        .status({ baseUrl: 'https://issuer.example/status' })
        .openid4vc({ baseUrl: BASE, webhookSecret: SECRET, ...options }),
    );
  const [tw, other, phone] = [await instance(), await instance(), await build((b) => b)];
  const issuer = (await tw.createDid().getOrThrow()).did;
  const holder = (await phone.createDid().getOrThrow()).did;
  if (!options.profile)
    await tw.openid4vc.issuer.saveTemplate({ id: 'kyc', issuer, type: 'KYCCredential', revocable: true }).getOrThrow();

  const send = async (path: string, body?: URLSearchParams | string, headers = {}, to = tw) => {
    const response = await to.openid4vc.handle(new Request(BASE + path, { method: 'POST', body, headers }));
    return { status: response.status, ...(response.body && (await response.json())) };
  };
  const key = testKey();
  const iat = () => Math.floor(time.now / 1000);
  const offer = async (request: object = {}) => {
    const claims = { name: 'Test Holder' };
    const made = await tw.openid4vc.issuer
      .createOffer({ template: 'kyc', claims, byValue: true, ...request })
      .getOrThrow();
    const { grants } = JSON.parse(new URL(made.url).searchParams.get('credential_offer') ?? '{}');
    return {
      ...made,
      code: grants?.[GRANT]?.['pre-authorized_code'],
      issuerState: grants?.authorization_code?.issuer_state,
    };
  };
  const redeem = (code: string, pin?: string, headers = {}, to = tw) =>
    send(
      '/token',
      new URLSearchParams({ grant_type: GRANT, 'pre-authorized_code': code, ...(pin && { tx_code: pin }) }),
      headers,
      to,
    );
  const proof = async (payload = {}, header = {}) =>
    key.jwt(
      { typ: 'openid4vci-proof+jwt', jwk: key.jwk, ...header },
      { aud: BASE, iat: iat(), nonce: (await send('/nonce', undefined, {}, other)).c_nonce, ...payload },
    );
  const collect = async (token: string, jwt?: string, headers = {}) =>
    send(
      '/credential',
      JSON.stringify({ credential_configuration_id: 'kyc', proofs: { jwt: [jwt ?? (await proof())] } }),
      {
        'content-type': 'application/json',
        authorization: `Bearer ${token}`,
        ...headers,
      },
    );
  const dpop = (signer: typeof key, path: string, payload = {}) =>
    signer.jwt(
      { typ: 'dpop+jwt', jwk: signer.jwk },
      { jti: randomUUID(), htm: 'POST', htu: BASE + path, iat: iat(), ...payload },
    );
  const status = (requestId: string) => other.openid4vc.getStatus(requestId).getOrThrow();
  return { tw, other, phone, issuer, holder, time, hosts, url, key, send, offer, redeem, proof, collect, dpop, status };
}
