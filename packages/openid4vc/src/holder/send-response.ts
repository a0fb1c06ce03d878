import { attempt, isJsonObject, type JsonObject, quote, TrustWeaveError } from '@trustweave/core';
import { readJsonBody } from '@trustweave/core/internal';
import { parsePublicJwk } from '@trustweave/kms';
import { CompactEncrypt, importJWK, type JWK } from 'jose';
import type { Flows } from '../flows/flows.js';
import { ENCRYPTIONS } from '../verifier/encryption.js';
import type { SignedRequest } from './read-request.js';

export interface SentResponse {
  /** Where the verifier wants the user's browser to go next. */
  readonly redirectUri: string | undefined;
}

async function toForm({ encryption, state }: SignedRequest, answer: JsonObject): Promise<Record<string, string>> {
  const withState: Record<string, string> = state === undefined ? {} : { state };
  if (typeof answer.error === 'string') return { ...withState, error: answer.error };
  if (!encryption) return { ...withState, vp_token: JSON.stringify(answer.vp_token) };
  const key = encryption.keys
    .filter(isJsonObject)
    .find(
      ({ alg = 'ECDH-ES', use = 'enc', crv }) =>
        alg === 'ECDH-ES' && use === 'enc' && /^(P-256|P-384|X25519)$/.test(String(crv)),
    );
  const enc = ENCRYPTIONS.find((one) => encryption.methods.includes(one));
  if (!key || !enc)
    throw new TrustWeaveError(
      'UNSUPPORTED_OPERATION',
      `The verifier must offer an ECDH-ES key and one of ${ENCRYPTIONS.join(', ')}.`,
    );
  const response = await new CompactEncrypt(Buffer.from(JSON.stringify({ ...withState, ...answer })))
    .setProtectedHeader({ alg: 'ECDH-ES', enc, ...(typeof key.kid === 'string' && { kid: key.kid }) })
    .encrypt(await importJWK(parsePublicJwk(key, "The verifier's key") as JWK, 'ECDH-ES'));
  return { response };
}

/** Posts to the address in the signed request, and nowhere else. */
export async function sendResponse(flows: Flows, request: SignedRequest, answer: JsonObject): Promise<SentResponse> {
  const { http, limits } = flows.credentials;
  const response = await http.request(request.responseUri, {
    method: 'POST',
    headers: { 'content-type': 'application/x-www-form-urlencoded' },
    body: new URLSearchParams(await toForm(request, answer)).toString(),
    maxBytes: 65_536,
  });
  const body = (await attempt(async () => readJsonBody(response, limits))).getOrNull();
  const { redirect_uri: next, error, error_description }: JsonObject = isJsonObject(body) ? body : {};
  if (response.status < 200 || response.status > 299)
    throw new TrustWeaveError(
      'REMOTE_ERROR',
      `The verifier answered ${response.status}: ${quote(error_description ?? error)}.`,
    );
  // An application opens this, so a scheme such as "javascript:" is dropped.
  const isWeb = typeof next === 'string' && /^https?:\/\//.test(next) && URL.canParse(next);
  return { redirectUri: isWeb ? new URL(next).href : undefined };
}
