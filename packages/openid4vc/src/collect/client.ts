import {
  attempt,
  type HttpResponse,
  isJsonObject,
  type JsonObject,
  quote,
  sha256Base64Url,
  TrustWeaveError,
  toEpochSeconds,
} from '@trustweave/core';
import { readJsonBody } from '@trustweave/core/internal';
import { type Signer, signJwt } from '@trustweave/kms';
import type { Flows } from '../flows/flows.js';
import { randomToken } from '../flows/tokens.js';

export interface Post {
  readonly url: string;
  readonly form?: Readonly<Record<string, string | undefined>>;
  readonly json?: object;
  readonly accessToken?: string;
  /** The key to prove by DPoP. */
  readonly dpop?: Signer | undefined;
}

/** A server's refusal, with its OAuth error. */
export class Refusal extends TrustWeaveError {
  readonly error: unknown;

  constructor(status: number, { error, error_description: description }: JsonObject) {
    const reason = [error, description].flatMap((text) => (typeof text === 'string' ? quote(text) : [])).join(', ');
    super('REMOTE_ERROR', `The issuer refused with ${status}${reason && `: ${reason}`}.`);
    this.error = error;
  }
}

export const toQuery = (form: NonNullable<Post['form']>): URLSearchParams =>
  new URLSearchParams(Object.entries(form).filter((entry): entry is [string, string] => entry[1] !== undefined));

async function send(flows: Flows, { url, form, json, accessToken, dpop }: Post, nonce?: string): Promise<HttpResponse> {
  const headers: Record<string, string> = { accept: 'application/json' };
  if (form || json) headers['content-type'] = form ? 'application/x-www-form-urlencoded' : 'application/json';
  if (accessToken) headers.authorization = `${dpop ? 'DPoP' : 'Bearer'} ${accessToken}`;
  if (dpop) {
    const { origin, pathname } = new URL(url);
    headers.dpop = await signJwt(
      dpop,
      { typ: 'dpop+jwt', jwk: { ...dpop.publicKey } },
      {
        jti: randomToken(),
        htm: 'POST',
        htu: origin + pathname,
        iat: toEpochSeconds(flows.credentials.clock()),
        ...(accessToken && { ath: sha256Base64Url(accessToken) }),
        ...(nonce && { nonce }),
      },
    );
  }
  const body = form ? toQuery(form).toString() : json && JSON.stringify(json);
  return flows.credentials.http.request(url, { method: 'POST', headers, body });
}

/** One OAuth request, repeated once if the server asks for a DPoP nonce (RFC 9449, sections 8 and 9). */
export async function post(flows: Flows, request: Post, nonce?: string): Promise<JsonObject> {
  const response = await send(flows, request, nonce);
  const read = await attempt(async () => readJsonBody(response, flows.credentials.limits));
  const body = read.ok && isJsonObject(read.value) ? read.value : {};
  if (response.status >= 200 && response.status < 300) {
    if (!read.ok) throw read.error;
    return body;
  }
  const wanted = response.headers.get('dpop-nonce');
  const asksForNonce =
    body.error === 'use_dpop_nonce' || response.headers.get('www-authenticate')?.includes('use_dpop_nonce');
  if (wanted && asksForNonce && !nonce) return post(flows, request, wanted);
  throw new Refusal(response.status, body);
}
