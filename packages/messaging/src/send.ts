import { checkSize, type JsonObject, limitExceeded, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import { didOf, type VerificationKey } from '@trustweave/did';
import { keyTypeOf } from '@trustweave/kms';
import { CONTENT_ENCRYPTIONS, type ContentEncryption } from '@trustweave/kms/internal';
import * as v from 'valibot';
import { addEncryption } from './encrypted-layer.js';
import { completeDraft, type Message, type MessageDraft, mediaTypeOf } from './message.js';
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
  /** The one of `to` that this envelope is for. Needed when `to` names several. */
  readonly recipient?: string;
  /** Default: `authcrypt` for a message with `from` that is not signed, else `anoncrypt`. */
  readonly mode?: 'authcrypt' | 'anoncrypt';
  /** Sign first, so that the recipient can prove to others who wrote it. */
  readonly sign?: boolean;
  /** Wrap authcrypt in anoncrypt, so that only the recipient sees who sent it. */
  readonly protectSender?: boolean;
  /** Of an anoncrypt layer. Authcrypt always has the default, `A256CBC-HS512`. */
  readonly encryption?: ContentEncryption;
}

const optionsSchema = v.strictObject({
  recipient: v.optional(v.string()),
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
  const { recipient, mode, sign, protectSender, encryption } = parseInput(optionsSchema, options, 'encrypt');
  const message = completeDraft(draft, services);
  if ((mode === 'authcrypt' || protectSender) && message.from === undefined) {
    throw new TrustWeaveError('INVALID_INPUT', 'Authcrypt and "protectSender" need "from".');
  }
  // The specification forbids all three layers: anoncrypt around a signature both proves and hides the sender.
  const isAuthcrypt = sign ? mode === 'authcrypt' && !protectSender : mode !== 'anoncrypt';
  if (protectSender && !sign && !isAuthcrypt) {
    throw new TrustWeaveError('INVALID_INPUT', '"protectSender" needs authcrypt or "sign".');
  }
  const from = isAuthcrypt ? message.from : undefined;
  const { recipients, sender } = await chooseKeys(chooseRecipient(message, recipient), from, services);
  let content = sign ? await addSignature(message, services) : message;
  if (sender) content = await addEncryption(content, recipients, protectSender ? 'A256CBC-HS512' : encryption, sender);
  if (!sender || protectSender) content = await addEncryption(content, recipients, encryption);
  return pack(message.id, content, mediaTypeOf('encrypted'), services);
}

/** The specification has a message encrypted for each DID by itself. */
function chooseRecipient({ to = [] }: Message, named: string | undefined): string {
  const [did, ...others] = new Set(to.map(didOf).filter((did) => did === (named ?? did)));
  if (did !== undefined && others.length === 0) return did;
  throw new TrustWeaveError(
    'INVALID_INPUT',
    'An envelope is for one DID of "to". Where "to" names several, encrypt for each with { recipient }.',
  );
}

/** The first curve that both parties have, and every key of the recipient on it, so that each device can read. */
async function chooseKeys(
  to: string,
  from: string | undefined,
  services: MessagingServices,
): Promise<{ recipients: VerificationKey[]; sender: HeldKey | undefined }> {
  const { resolver, limits } = services;
  const senders =
    from === undefined ? undefined : await heldKeys((await resolver.resolve(didOf(from))).document, services);
  if (senders?.length === 0) {
    throw new TrustWeaveError('KEY_NOT_FOUND', `This key store holds no keyAgreement key of ${quote(from)}.`);
  }
  const keys = await agreementKeys((await resolver.resolve(to)).document, services);
  if (keys.length === 0) {
    throw new TrustWeaveError('KEY_NOT_FOUND', `${quote(to)} lists no X25519 or NIST key for keyAgreement.`);
  }
  for (const [index, { publicKey }] of (senders ?? keys).entries()) {
    const recipients = keys.filter((key) => keyTypeOf(key.publicKey) === keyTypeOf(publicKey));
    if (recipients.length > limits.maxItems) throw limitExceeded("The recipient's keys", 'maxItems', limits);
    if (recipients.length > 0) return { recipients, sender: senders?.[index] };
  }
  throw new TrustWeaveError(
    'KEY_NOT_FOUND',
    "The parties' keyAgreement keys share no curve. Send with { sign: true }.",
  );
}

function pack(id: string, content: JsonObject, mediaType: string, { limits }: MessagingServices): PackedMessage {
  const encoded = JSON.stringify(content);
  checkSize(encoded, 'The packed message', limits);
  return { id, encoded, mediaType };
}
