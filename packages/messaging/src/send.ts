import {
  checkSize,
  type JsonObject,
  limitExceeded,
  mapConcurrently,
  parseInput,
  quote,
  TrustWeaveError,
} from '@trustweave/core';
import { didOf, type VerificationKey } from '@trustweave/did';
import { keyTypeOf } from '@trustweave/kms';
import { CONTENT_ENCRYPTIONS, type ContentEncryption } from '@trustweave/kms/internal';
import * as v from 'valibot';
import { addEncryption } from './encrypted-layer.js';
import { completeDraft, type MessageDraft, mediaTypeOf } from './message.js';
import { agreementKeys, type HeldKey, heldKeys, type MessagingServices } from './party-keys.js';
import { addSignature } from './signed-layer.js';

export interface PackedMessage {
  /** The message's `id`, which a reply names as its `thid`. */
  readonly id: string;
  /** The JSON text to send. */
  readonly encoded: string;
  readonly mediaType: string;
}

export interface EncryptMessageOptions {
  /** Default: `authcrypt` for a message with `from`, else `anoncrypt`. */
  readonly mode?: 'authcrypt' | 'anoncrypt';
  /** Sign first, so that the recipient can prove to others who wrote it. */
  readonly sign?: boolean;
  /** Wrap authcrypt in anoncrypt, so that only recipients see who sent it. */
  readonly protectSender?: boolean;
  /** Of an anoncrypt layer. Authcrypt always has the default, `A256CBC-HS512`. */
  readonly encryption?: ContentEncryption;
}

const optionsSchema = v.strictObject({
  mode: v.optional(v.picklist(['authcrypt', 'anoncrypt'])),
  sign: v.optional(v.boolean()),
  protectSender: v.optional(v.boolean()),
  encryption: v.optional(v.picklist(CONTENT_ENCRYPTIONS), 'A256CBC-HS512'),
});

export async function signMessage(draft: MessageDraft, services: MessagingServices): Promise<PackedMessage> {
  const message = completeDraft(draft, services);
  return pack(message.id, await addSignature(message, services), mediaTypeOf('signed'), services);
}

export async function encryptMessage(
  draft: MessageDraft,
  options: EncryptMessageOptions,
  services: MessagingServices,
): Promise<PackedMessage> {
  const { mode, sign, protectSender, encryption } = parseInput(optionsSchema, options, 'encrypt');
  const message = completeDraft(draft, services);
  if (!message.to?.length) throw new TrustWeaveError('INVALID_INPUT', 'An encrypted message needs "to".');
  const from = mode === 'anoncrypt' ? undefined : message.from;
  if (from === undefined && (mode === 'authcrypt' || protectSender)) {
    throw new TrustWeaveError('INVALID_INPUT', 'Authcrypt needs "from", and "protectSender" needs authcrypt.');
  }
  const { recipients, sender } = await chooseKeys([...new Set(message.to.map(didOf))], from, services);
  let content = sign ? await addSignature(message, services) : message;
  if (sender) content = await addEncryption(content, recipients, protectSender ? 'A256CBC-HS512' : encryption, sender);
  if (!sender || protectSender) content = await addEncryption(content, recipients, encryption);
  return pack(message.id, content, mediaTypeOf('encrypted'), services);
}

/** The first curve that all parties share, and every key of the recipients on it, so that each device can read. */
async function chooseKeys(
  to: readonly string[],
  from: string | undefined,
  services: MessagingServices,
): Promise<{ recipients: VerificationKey[]; sender: HeldKey | undefined }> {
  const { resolver, limits } = services;
  const senders =
    from === undefined ? undefined : await heldKeys((await resolver.resolve(didOf(from))).document, services);
  if (senders?.length === 0) {
    throw new TrustWeaveError('KEY_NOT_FOUND', `This key store holds no keyAgreement key of ${quote(from)}.`);
  }
  const lists = await mapConcurrently(to, async (did) => {
    const keys = await agreementKeys((await resolver.resolve(did)).document, services);
    if (keys.length > 0) return keys;
    throw new TrustWeaveError('KEY_NOT_FOUND', `${quote(did)} lists no X25519 or NIST key for keyAgreement.`);
  });
  for (const [index, { publicKey }] of (senders ?? lists[0] ?? []).entries()) {
    const matching = lists.map((keys) => keys.filter((key) => keyTypeOf(key.publicKey) === keyTypeOf(publicKey)));
    if (matching.some((keys) => keys.length === 0)) continue;
    const recipients = matching.flat();
    if (recipients.length > limits.maxItems) throw limitExceeded("The recipients' keys", 'maxItems', limits);
    return { recipients, sender: senders?.[index] };
  }
  throw new TrustWeaveError(
    'KEY_NOT_FOUND',
    "The parties' keyAgreement keys share no curve. Send to each alone, with { mode: 'anoncrypt', sign: true }.",
  );
}

function pack(id: string, content: JsonObject, mediaType: string, { limits }: MessagingServices): PackedMessage {
  const encoded = JSON.stringify(content);
  checkSize(encoded, 'The packed message', limits);
  return { id, encoded, mediaType };
}
