// The issuer's side of OpenID4VCI 1.0, section 10.
import { attempt, type JsonObject, parseInput } from '@trustweave/core';
import * as v from 'valibot';
import { jsonResponse, OAuthError, readJson, readText, refusingAs } from '../flows/endpoint.js';
import { type Flows, pack, unpack } from '../flows/flows.js';
import {
  CONTENT_ENCRYPTIONS,
  createDecryptionKey,
  decryptJson,
  encryptJson,
  KEY_AGREEMENT,
  publicPartOf,
  recipientKey,
} from '../jwe.js';
import { openIssuerTables } from './tables.js';

const KEY_ID = 'request-key';

const recipientSchema = v.object({
  jwk: recipientKey,
  enc: v.picklist(CONTENT_ENCRYPTIONS),
  zip: v.optional(v.never('is not supported')),
});

/** One key for every instance of the database. One that other keys sealed is replaced, since nothing rests on it. */
async function requestKey(flows: Flows): Promise<JsonObject> {
  const db = await openIssuerTables(flows);
  const row = await db.selectFrom('tw_vci_sealed').select('sealed').where('id', '=', KEY_ID).executeTakeFirst();
  if (row) {
    const key = await attempt(() => unpack<JsonObject>(flows, KEY_ID, row.sealed));
    if (key.ok || key.error.code !== 'DECRYPTION_FAILED') return key.getOrThrow();
    await db.deleteFrom('tw_vci_sealed').where('id', '=', KEY_ID).where('sealed', '=', row.sealed).execute();
  }
  const key = await createDecryptionKey();
  const insert = db.insertInto('tw_vci_sealed').values({ id: KEY_ID, sealed: await pack(flows, KEY_ID, key) });
  return (await flows.storage.insertIfAbsent(insert)) ? key : requestKey(flows);
}

export async function encryptionMetadata(flows: Flows): Promise<object> {
  const shared = {
    enc_values_supported: CONTENT_ENCRYPTIONS,
    encryption_required: flows.settings.issuer?.requireEncryption ?? false,
  };
  return {
    credential_request_encryption: { jwks: { keys: [publicPartOf(await requestKey(flows))] }, ...shared },
    credential_response_encryption: { alg_values_supported: [KEY_AGREEMENT], ...shared },
  };
}

export const jwtResponse = (jwt: string, status = 200): Response =>
  new Response(jwt, { status, headers: { 'content-type': 'application/jwt', 'cache-control': 'no-store' } });

/** For an endpoint that has an error of its own in place of `invalid_request`. */
export function malformedAs<T>(name: string, reading: Promise<T>): Promise<T> {
  return reading.catch((error: unknown) => {
    throw error instanceof OAuthError ? new OAuthError(name, error.message, error.status) : error;
  });
}

export interface Exchange {
  readonly body: JsonObject;
  /** Answers in the way that the wallet asked for. */
  reply(answer: object, status?: number): Promise<Response>;
}

export async function openExchange(flows: Flows, request: Request): Promise<Exchange> {
  const invalid = 'invalid_encryption_parameters';
  const isEncrypted = /^application\/jwt\b/i.test(request.headers.get('content-type') ?? '');
  const decrypt = async () => {
    const jwe = await malformedAs('invalid_credential_request', readText(flows, request, 'application/jwt'));
    const key = await requestKey(flows);
    return refusingAs(invalid, () => decryptJson(jwe, key, 'The request', flows.credentials.limits));
  };
  const body = await (isEncrypted ? decrypt() : malformedAs('invalid_credential_request', readJson(flows, request)));
  const asked = body.credential_response_encryption;
  if (asked === undefined) {
    if (flows.settings.issuer?.requireEncryption)
      throw new OAuthError(invalid, 'Encrypt the request, and give credential_response_encryption.');
    return { body, reply: async (answer, status) => jsonResponse(answer, status) };
  }
  // Section 8.2: whoever can read a plain request could also put in a key of their own.
  if (!isEncrypted) throw new OAuthError(invalid, 'A request for an encrypted response must itself be encrypted.');
  const recipient = await refusingAs(invalid, () =>
    parseInput(recipientSchema, asked, 'credential_response_encryption'),
  );
  // A key that is of no use must show before the offer is spent.
  await refusingAs(invalid, () => encryptJson({}, recipient));
  return { body, reply: async (answer, status) => jwtResponse(await encryptJson(answer, recipient), status) };
}
