import {
  attempt,
  fromUtf8,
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
import { decryptJson, encryptJson, type Recipient } from '../jwe.js';

const STALE = ['use_dpop_nonce', 'use_attestation_challenge', 'invalid_nonce'];

export interface Post {
  readonly url: string;
  readonly form?: Readonly<Record<string, string | undefined>>;
  /** Called for each try, so that no key proof is sent twice. */
  readonly json?: () => object | Promise<object>;
  readonly encryptTo?: Recipient | undefined;
  /** The private key that the answer must be encrypted to. */
  readonly responseKey?: JsonObject | undefined;
  /** Gives the headers of a wallet attestation, with the server's last challenge if there was one. */
  readonly attest?: ((challenge: string | undefined) => Promise<Record<string, string>>) | undefined;
  readonly accessToken?: string;
  /** The key to prove by DPoP. */
  readonly dpop?: Signer | undefined;
}

/** A server's refusal, with its OAuth error. */
export class Refusal extends TrustWeaveError {
  readonly status: number;
  readonly error: unknown;

  constructor(status: number, { error, error_description: description }: JsonObject) {
    const reason = [error, description].flatMap((text) => (typeof text === 'string' ? quote(text) : [])).join(', ');
    super('REMOTE_ERROR', `The issuer refused with ${status}${reason && `: ${reason}`}.`);
    this.status = status;
    this.error = error;
  }
}

export const toQuery = (form: NonNullable<Post['form']>): URLSearchParams =>
  new URLSearchParams(Object.entries(form).filter((entry): entry is [string, string] => entry[1] !== undefined));

/** A wallet's requests for one offer. It keeps what each server says is to go in the next proof. */
export class Client {
  readonly #flows: Flows;
  /** By origin. Any answer may bring one, also that of the nonce endpoint (RFC 9449, section 8.2). */
  readonly #nonces = new Map<string, string>();
  #challenge: string | undefined;

  constructor(flows: Flows) {
    this.#flows = flows;
  }

  /** One request, made anew at most once for each thing that the server wants fresh. */
  async post(request: Post, refusedFor: readonly string[] = []): Promise<JsonObject> {
    const { limits } = this.#flows.credentials;
    const response = await this.#send(request);
    const isOk = response.status >= 200 && response.status < 300;
    if (response.status === 204) return {};
    if (isOk && request.responseKey)
      return decryptJson(fromUtf8(response.body, 'The response'), request.responseKey, 'The response', limits);
    const read = await attempt(async () => readJsonBody(response, limits));
    const body = read.ok && isJsonObject(read.value) ? read.value : {};
    if (isOk && !read.ok) throw read.error;
    if (isOk) return body;
    const error = response.headers.get('www-authenticate')?.includes('use_dpop_nonce') ? 'use_dpop_nonce' : body.error;
    const stale = STALE.find((one) => one === error && !refusedFor.includes(one));
    if (stale) return this.post(request, [...refusedFor, stale]);
    throw new Refusal(response.status, body);
  }

  async #send({ url, form, json, encryptTo, accessToken, dpop, attest }: Post): Promise<HttpResponse> {
    const { http, clock } = this.#flows.credentials;
    const headers: Record<string, string> = { accept: 'application/json', ...(await attest?.(this.#challenge)) };
    const message = await json?.();
    let body = form && toQuery(form).toString();
    if (form) headers['content-type'] = 'application/x-www-form-urlencoded';
    if (message) {
      body = encryptTo ? await encryptJson(message, encryptTo) : JSON.stringify(message);
      headers['content-type'] = encryptTo ? 'application/jwt' : 'application/json';
      if (encryptTo) headers.accept = 'application/jwt, application/json';
    }
    if (accessToken) headers.authorization = `${dpop ? 'DPoP' : 'Bearer'} ${accessToken}`;
    const { origin, pathname } = new URL(url);
    if (dpop) {
      const ath = accessToken && sha256Base64Url(accessToken);
      const claims = { jti: randomToken(), htm: 'POST', htu: origin + pathname, iat: toEpochSeconds(clock()), ath };
      const header = { typ: 'dpop+jwt', jwk: { ...dpop.publicKey } };
      headers.dpop = await signJwt(dpop, header, { ...claims, nonce: this.#nonces.get(origin) });
    }
    const response = await http.request(url, { method: 'POST', headers, body });
    const nonce = response.headers.get('dpop-nonce');
    if (nonce) this.#nonces.set(origin, nonce);
    if (attest) this.#challenge = response.headers.get('oauth-client-attestation-challenge') ?? undefined;
    return response;
  }
}
