import { attempt, isJsonObject, type JsonObject, quote, TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import { readJsonBody } from '@trustweave/core/internal';
import { parsePublicJwk } from '@trustweave/kms';
import { CompactEncrypt, errors, importJWK, type JWK } from 'jose';
import type { Flows } from '../flows/flows.js';
import { ENCRYPTIONS } from '../verifier/encryption.js';
import type { SignedRequest } from './read-request.js';

export interface SentResponse {
  /** Where the verifier wants the user's browser to go next. */
  readonly redirectUri: string | undefined;
}

const CURVES: readonly unknown[] = ['P-256', 'P-384', 'X25519'];

async function toForm({ encryption, state }: SignedRequest, answer: JsonObject): Promise<Record<string, string>> {
  const withState: Record<string, string> = state === undefined ? {} : { state };
  const refusal = typeof answer.error === 'string' ? { ...withState, error: answer.error } : undefined;
  if (!encryption) return refusal ?? { ...withState, vp_token: JSON.stringify(answer.vp_token) };
  const key = encryption.keys
    .filter(isJsonObject)
    .find(({ alg = 'ECDH-ES', use = 'enc', crv }) => alg === 'ECDH-ES' && use === 'enc' && CURVES.includes(crv));
  const enc = ENCRYPTIONS.find((one) => encryption.methods.includes(one));
  // Section 8.3.1: only a wallet that cannot encrypt declines in the clear.
  if (refusal && !(key && enc)) return refusal;
  if (!key || !enc)
    throw new TrustWeaveError(
      'UNSUPPORTED_OPERATION',
      `The verifier must offer an ECDH-ES key and one of ${ENCRYPTIONS.join(', ')}.`,
    );
  const publicKey = await importJWK(parsePublicJwk(key, "The verifier's key") as JWK, 'ECDH-ES').catch((cause) => {
    // Web Crypto's name for a key that it finds malformed.
    const isRefused = cause instanceof errors.JOSEError || cause?.name === 'DataError';
    throw toTrustWeaveError(cause, isRefused ? 'INVALID_INPUT' : 'INTERNAL_ERROR', "The verifier's key cannot be used");
  });
  const response = await new CompactEncrypt(Buffer.from(JSON.stringify({ ...withState, ...answer })))
    .setProtectedHeader({ alg: 'ECDH-ES', enc, ...(typeof key.kid === 'string' && { kid: key.kid }) })
    .encrypt(publicKey);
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
