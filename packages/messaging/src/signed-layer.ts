// https://identity.foundation/didcomm-messaging/spec/v2.1/#didcomm-signed-messages
import { type JsonObject, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import { didOf } from '@trustweave/did';
import { type Jwt, parseJwt, signJwt } from '@trustweave/kms';
import * as v from 'valibot';
import { checkMediaType, type Message, mediaTypeOf } from './message.js';
import { type MessagingServices, senderKey } from './party-keys.js';

const WHAT = 'The signed message';
const signatureSchema = v.object({
  protected: v.string(),
  signature: v.string(),
  header: v.optional(v.object({ kid: v.optional(v.string()) })),
});
const jwsSchema = v.object({
  payload: v.string(),
  signatures: v.optional(v.pipe(v.array(v.unknown()), v.length(1, 'must hold one signature'))),
});

const time = v.optional(v.number());
/** Strict, because a credential or an ID token also has an "iss" and a "sub", and its holder is not its issuer's heir. */
const handOverSchema = v.strictObject({
  iss: v.string(),
  sub: v.string(),
  ...v.entriesFromList(['iat', 'nbf', 'exp'], time),
  ...v.entriesFromList(['aud', 'jti'], v.optional(v.unknown())),
});

export const isSigned = (value: JsonObject): boolean =>
  'payload' in value && ('signatures' in value || 'signature' in value);

export async function addSignature(message: Message, { didKeys }: MessagingServices): Promise<JsonObject> {
  if (message.from === undefined) throw new TrustWeaveError('INVALID_INPUT', 'A signed message needs "from".');
  const did = didOf(message.from);
  const signer = await didKeys.signer(did, 'authentication');
  if (didOf(signer.id) !== did) {
    throw new TrustWeaveError('KEY_NOT_FOUND', `${quote(did)} authenticates with a key of another DID.`);
  }
  const token = await signJwt(signer, { typ: mediaTypeOf('signed') }, message);
  const [header, payload, signature] = token.split('.') as [string, string, string];
  return { payload, signatures: [{ protected: header, signature, header: { kid: signer.id } }] };
}

/** Reads the general or the flattened form. */
export async function openSigned(
  value: JsonObject,
  services: MessagingServices,
): Promise<{ content: JsonObject; keyId: string }> {
  const { payload, signatures = [value] } = parseInput(jwsSchema, value, WHAT);
  const entry = parseInput(signatureSchema, signatures[0], WHAT);
  const jws = parseJwt(`${entry.protected}.${payload}.${entry.signature}`, WHAT, services.limits);
  // Some writers put the type of the payload here.
  if (jws.type !== 'jwm') checkMediaType(jws.type, 'signed', 'plain');
  const keyId = jws.keyId ?? entry.header?.kid;
  if (keyId === undefined || (entry.header?.kid ?? keyId) !== keyId) {
    throw new TrustWeaveError('INVALID_INPUT', `${WHAT} must name one key, in "kid".`);
  }
  await checkSignature(jws, keyId, services);
  return { content: jws.payload, keyId };
}

/** The DID that handed over to the sender: https://identity.foundation/didcomm-messaging/spec/v2.1/#did-rotation */
export async function priorSenderOf(
  message: Message,
  now: number,
  services: MessagingServices,
): Promise<string | undefined> {
  if (message.from_prior === undefined) return undefined;
  const jwt = parseJwt(message.from_prior, '"from_prior"', services.limits);
  if (jwt.type !== undefined && jwt.type !== 'jwt') {
    throw new TrustWeaveError('INVALID_INPUT', `A token of the type ${quote(jwt.type)} is no "from_prior".`);
  }
  const { iss, sub, exp, nbf } = parseInput(handOverSchema, jwt.payload, '"from_prior"');
  if (sub !== message.from || sub === iss || jwt.keyId === undefined || didOf(jwt.keyId) !== iss) {
    throw new TrustWeaveError('SENDER_MISMATCH', '"from_prior" must be signed by the earlier DID and name the sender.');
  }
  await checkSignature(jwt, jwt.keyId, services);
  if (exp !== undefined && exp <= now) throw new TrustWeaveError('EXPIRED', '"from_prior" has expired.');
  if (nbf !== undefined && nbf > now) throw new TrustWeaveError('NOT_YET_VALID', '"from_prior" is not valid yet.');
  return iss;
}

async function checkSignature(jws: Jwt, keyId: string, services: MessagingServices): Promise<void> {
  if (!jws.verify(await senderKey(keyId, 'authentication', services))) {
    throw new TrustWeaveError('INVALID_PROOF', `The signature of ${quote(keyId)} does not match the message.`);
  }
}
