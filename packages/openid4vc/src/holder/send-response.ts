import { attempt, isJsonObject, type JsonObject, quote, TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import { readJsonBody } from '@trustweave/core/internal';
import { parsePublicJwk } from '@trustweave/kms';
import { CompactEncrypt, errors, importJWK, type JWK } from 'jose';
import type { Flows } from '../flows/flows.js';
import { encryptionsOf } from '../verifier/encryption.js';
import type { SentResponse } from './wallet-request.js';

/** What a verifier offers, where the answer must be encrypted. */
interface Encryption {
  readonly keys: readonly unknown[];
  readonly methods: readonly string[];
}

const CURVES: readonly unknown[] = ['P-256', 'P-384', 'X25519'];

function chooseRecipient({ settings }: Flows, { keys, methods }: Encryption) {
  const key = keys
    .filter(isJsonObject)
    .find(({ alg, use = 'enc', crv }) => alg === 'ECDH-ES' && use === 'enc' && CURVES.includes(crv));
  const enc = encryptionsOf(settings.profile).find((one) => methods.includes(one));
  return key && enc ? { key, enc } : undefined;
}

export function recipientOf(flows: Flows, encryption: Encryption): { key: JsonObject; enc: string } {
  const recipient = chooseRecipient(flows, encryption);
  if (!recipient)
    throw new TrustWeaveError(
      'UNSUPPORTED_OPERATION',
      `The verifier must offer a key whose "alg" is ECDH-ES, and one of ${encryptionsOf(flows.settings.profile).join(', ')}.`,
    );
  parsePublicJwk(recipient.key, "The verifier's key");
  return recipient;
}

export async function toParameters(
  flows: Flows,
  encryption: Encryption | undefined,
  answer: JsonObject,
): Promise<JsonObject> {
  // Section 8.3.1: only a wallet that cannot encrypt declines in the clear.
  if (!encryption || (answer.error && !chooseRecipient(flows, encryption))) return answer;
  const { key, enc } = recipientOf(flows, encryption);
  const publicKey = await importJWK(parsePublicJwk(key, "The verifier's key") as JWK, 'ECDH-ES').catch((cause) => {
    // Web Crypto's name for a key that it finds malformed.
    const isRefused = cause instanceof errors.JOSEError || cause?.name === 'DataError';
    throw toTrustWeaveError(cause, isRefused ? 'INVALID_INPUT' : 'INTERNAL_ERROR', "The verifier's key cannot be used");
  });
  const response = await new CompactEncrypt(Buffer.from(JSON.stringify(answer)))
    .setProtectedHeader({ alg: 'ECDH-ES', enc, ...(typeof key.kid === 'string' && { kid: key.kid }) })
    .encrypt(publicKey);
  return { response };
}

/** Posts to the address in the signed request, and nowhere else. */
export async function postResponse(flows: Flows, responseUri: string, parameters: JsonObject): Promise<SentResponse> {
  const { http, limits } = flows.credentials;
  const form = Object.entries(parameters).flatMap(([name, value]): [string, string][] =>
    value === undefined ? [] : [[name, typeof value === 'string' ? value : JSON.stringify(value)]],
  );
  const response = await http.request(responseUri, {
    method: 'POST',
    headers: { 'content-type': 'application/x-www-form-urlencoded' },
    body: new URLSearchParams(form).toString(),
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
