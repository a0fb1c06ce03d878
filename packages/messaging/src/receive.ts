// https://identity.foundation/didcomm-messaging/spec/v2.1/#message-layer-addressing-consistency
import {
  checkSize,
  copyJsonObject,
  type JsonObject,
  type Limits,
  nonEmptyText,
  parseInput,
  parseJsonObject,
  quote,
  TrustWeaveError,
} from '@trustweave/core';
import { decodeTextFile, toDate } from '@trustweave/core/internal';
import { didOf } from '@trustweave/did';
import * as v from 'valibot';
import { isEncrypted, openEncrypted } from './encrypted-layer.js';
import { type Message, parseMessage } from './message.js';
import type { MessagingServices } from './party-keys.js';
import { isSigned, openSigned, priorSenderOf } from './signed-layer.js';

export interface VerifyMessageOptions {
  /** Refuse the message unless this DID is proven to have sent it. */
  readonly sender?: string;
  /** Refuse the message unless its `to` names this DID. */
  readonly recipient?: string;
  /** The time at which expiry is judged. Default: now. */
  readonly at?: Date | string;
}

export interface DecryptMessageOptions extends VerifyMessageOptions {
  /** Your DID. It is never taken from the message: anyone can list your public key in a DID of theirs. */
  readonly recipient: string;
  /** An earlier version of your document, to read what was encrypted to a key that has been rotated out. */
  readonly recipientVersionId?: string;
}

/** A message whose sender is proven. */
export interface ReceivedMessage {
  readonly authenticated: true;
  readonly sender: string;
  readonly senderKeyId: string;
  /** Whether it was signed, which convinces others too. Authcrypt alone convinces only the recipient. */
  readonly signed: boolean;
  /** The DID that handed over to the sender with `from_prior`. */
  readonly priorSender?: string;
  readonly message: Message;
}

interface UnprovenMessage {
  readonly authenticated: false;
  readonly sender?: undefined;
  readonly signed: false;
  /** What `from` said. Anyone could have written it. */
  readonly claimedSender: string | undefined;
  /** Without `from` and `from_prior`, so that neither is taken as proven. */
  readonly message: Message;
}

export type DecryptedMessage = (ReceivedMessage | UnprovenMessage) & { readonly recipientKeyId: string };

const verifySchema = v.strictObject({
  sender: v.optional(nonEmptyText),
  recipient: v.optional(nonEmptyText),
  at: v.optional(v.union([v.date(), v.string()])),
});
const decryptSchema = v.strictObject({
  ...verifySchema.entries,
  recipient: nonEmptyText,
  recipientVersionId: v.optional(nonEmptyText),
});

export async function verifyMessage(
  input: unknown,
  options: VerifyMessageOptions,
  services: MessagingServices,
): Promise<ReceivedMessage> {
  const { sender, recipient, at } = parseInput(verifySchema, options, 'verify');
  const now = secondsOf(at, services);
  const value = readEnvelope(input, services.limits);
  if (!isSigned(value)) {
    throw new TrustWeaveError('UNSUPPORTED_FORMAT', 'This is not a signed message. For an encrypted one, use decrypt.');
  }
  const { content, keyId } = await openSigned(value, services);
  const message = readPlaintext(content, [keyId], now, services.limits);
  if (recipient !== undefined) checkRecipient(message, recipient);
  checkSender(keyId, sender);
  return proven(message, keyId, true, now, services);
}

export async function decryptMessage(
  input: unknown,
  options: DecryptMessageOptions,
  services: MessagingServices,
): Promise<DecryptedMessage> {
  const { sender, recipient, recipientVersionId, at } = parseInput(decryptSchema, options ?? {}, 'decrypt');
  const now = secondsOf(at, services);
  const value = readEnvelope(input, services.limits);
  if (!isEncrypted(value)) {
    throw new TrustWeaveError('UNSUPPORTED_FORMAT', 'This is not an encrypted message. For a signed one, use verify.');
  }
  const { document } = await services.resolver.resolve(recipient, { versionId: recipientVersionId });
  let layer = await openEncrypted(value, document, services);
  if (layer.senderKeyId === undefined && isEncrypted(layer.content)) {
    layer = await openEncrypted(layer.content, document, services);
    if (layer.senderKeyId === undefined) throw wrongLayers();
  }
  const signature = isSigned(layer.content) ? await openSigned(layer.content, services) : undefined;
  const message = readPlaintext(
    (signature ?? layer).content,
    [layer.senderKeyId, signature?.keyId],
    now,
    services.limits,
  );
  // Without "to", whoever got a signed message could pass it on as if it were written to the next reader.
  if (signature || message.to) checkRecipient(message, recipient);

  // Whoever holds the recipient's key can forge authcrypt to it, and a key may be rotated out because it was stolen.
  const keyId = signature?.keyId ?? (recipientVersionId === undefined ? layer.senderKeyId : undefined);
  checkSender(keyId, sender);
  const { recipientKeyId } = layer;
  if (keyId !== undefined) return { ...(await proven(message, keyId, !!signature, now, services)), recipientKeyId };
  const { from, from_prior, ...rest } = message;
  return { authenticated: false, signed: false, claimedSender: from, message: rest as Message, recipientKeyId };
}

function secondsOf(at: Date | string | undefined, { clock }: MessagingServices): number {
  return toDate(at ?? clock(), '"at"').getTime() / 1000;
}

function readEnvelope(input: unknown, limits: Limits): JsonObject {
  const what = 'The message';
  if (typeof input !== 'string' && !(input instanceof Uint8Array)) return copyJsonObject(input, what, limits);
  checkSize(input, what, limits);
  return parseJsonObject(typeof input === 'string' ? input : decodeTextFile(input, what), what, limits);
}

function wrongLayers(): TrustWeaveError {
  return new TrustWeaveError(
    'UNSUPPORTED_FORMAT',
    'From outside in, the layers may be anoncrypt, authcrypt and signed, each once.',
  );
}

function readPlaintext(
  content: JsonObject,
  senderKeyIds: (string | undefined)[],
  now: number,
  limits: Limits,
): Message {
  if (isEncrypted(content) || isSigned(content)) throw wrongLayers();
  const message = parseMessage(content, limits);
  for (const keyId of senderKeyIds) {
    if (keyId !== undefined && didOf(keyId) !== didOf(message.from ?? '')) {
      throw new TrustWeaveError(
        'SENDER_MISMATCH',
        `"from" is ${quote(message.from)}, but the key used is ${quote(keyId)}.`,
      );
    }
  }
  if (message.expires_time !== undefined && message.expires_time <= now) {
    throw new TrustWeaveError('EXPIRED', `The message expired ${Math.floor(now - message.expires_time)} seconds ago.`);
  }
  return message;
}

function checkRecipient({ to }: Message, recipient: string): void {
  if (!to?.map(didOf).includes(recipient)) {
    throw new TrustWeaveError('RECIPIENT_MISMATCH', `The message's "to" does not name ${quote(recipient)}.`);
  }
}

function checkSender(keyId: string | undefined, expected: string | undefined): void {
  if (expected !== undefined && (keyId === undefined || didOf(keyId) !== expected)) {
    throw new TrustWeaveError('SENDER_MISMATCH', `The message is not proven to come from ${quote(expected)}.`);
  }
}

async function proven(
  message: Message,
  senderKeyId: string,
  signed: boolean,
  now: number,
  services: MessagingServices,
): Promise<ReceivedMessage> {
  const priorSender = await priorSenderOf(message, now, services);
  const sender = didOf(senderKeyId);
  return { authenticated: true, sender, senderKeyId, signed, ...(priorSender && { priorSender }), message };
}
