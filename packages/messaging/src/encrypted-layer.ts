// https://identity.foundation/didcomm-messaging/spec/v2.1/#message-encryption
import {
  fromBase64Url,
  fromUtf8,
  type JsonObject,
  type Limits,
  parseJsonObject,
  quote,
  sha256Base64Url,
  TrustWeaveError,
  toBase64Url,
} from '@trustweave/core';
import { type DidDocument, didOf, type VerificationKey } from '@trustweave/did';
import { encryptJwe, parseJwe } from '@trustweave/kms';
import type { ContentEncryption, Jwe } from '@trustweave/kms/internal';
import { checkMediaType, mediaTypeOf } from './message.js';
import { agreementKeys, type HeldKey, heldKeys, type MessagingServices, senderKey } from './party-keys.js';

interface OpenedLayer {
  readonly content: JsonObject;
  readonly recipientKeyId: string;
  /** Only for authcrypt. */
  readonly senderKeyId: string | undefined;
}

export const isEncrypted = (value: JsonObject): boolean => 'ciphertext' in value && 'protected' in value;

const apvOf = (keyIds: readonly string[]) => sha256Base64Url([...keyIds].sort().join('.'));

export function addEncryption(
  content: JsonObject,
  recipients: readonly VerificationKey[],
  enc: ContentEncryption,
  sender?: HeldKey,
): Promise<JsonObject> {
  const header = {
    typ: mediaTypeOf('encrypted'),
    apv: apvOf(recipients.map(({ id }) => id)),
    ...(sender && { skid: sender.id, apu: toBase64Url(sender.id) }),
  };
  return encryptJwe(Buffer.from(JSON.stringify(content)), { header, enc, recipients, sender });
}

function readEncrypted(value: JsonObject, limits: Limits): { jwe: Jwe; senderKeyId: string | undefined } {
  const jwe = parseJwe(value, 'The encrypted message', limits);
  checkMediaType(jwe.header.typ, 'encrypted', 'plain');
  if (jwe.header.apv !== apvOf(jwe.keyIds)) {
    throw new TrustWeaveError('RECIPIENT_MISMATCH', 'The "apv" header is not the digest of the recipients\' key ids.');
  }
  return { jwe, senderKeyId: senderKeyIdOf(jwe) };
}

/** What a carrier can check without a key: the envelope is whole, and names only present keys of this one DID. */
export async function checkEncryptedTo(value: JsonObject, did: string, services: MessagingServices): Promise<void> {
  if (!isEncrypted(value)) throw new TrustWeaveError('UNSUPPORTED_FORMAT', 'This is not an encrypted message.');
  const { keyIds } = readEncrypted(value, services.limits).jwe;
  if (keyIds.some((id) => didOf(id) !== did)) {
    throw new TrustWeaveError('RECIPIENT_MISMATCH', `The message is not encrypted to ${quote(did)} alone.`);
  }
  const listed = await agreementKeys((await services.resolver.resolve(did)).document, services);
  const unknown = keyIds.find((id) => !listed.some((key) => key.id === id));
  if (unknown !== undefined) {
    throw new TrustWeaveError('KEY_NOT_FOUND', `The recipient does not list ${quote(unknown)} for keyAgreement.`);
  }
}

export async function openEncrypted(
  value: JsonObject,
  recipient: DidDocument,
  services: MessagingServices,
): Promise<OpenedLayer> {
  const { jwe, senderKeyId } = readEncrypted(value, services.limits);
  if (!jwe.keyIds.some((id) => didOf(id) === recipient.id)) {
    throw new TrustWeaveError('RECIPIENT_MISMATCH', `The message is not encrypted to ${quote(recipient.id)}.`);
  }
  const own = (await heldKeys(recipient, services)).find(({ id }) => jwe.keyIds.includes(id));
  if (!own) {
    throw new TrustWeaveError(
      'KEY_NOT_FOUND',
      `The message is encrypted to no key that ${quote(recipient.id)} lists for keyAgreement and this key store ` +
        'holds. For a key that was rotated out, give "recipientVersionId".',
    );
  }
  const sender = senderKeyId === undefined ? undefined : await senderKey(senderKeyId, 'keyAgreement', services);
  const what = 'The decrypted message';
  const content = parseJsonObject(fromUtf8(await jwe.decrypt(own.id, own, sender), what), what, services.limits);
  return { content, recipientKeyId: own.id, senderKeyId };
}

function senderKeyIdOf({ hasSender, header: { skid, apu } }: Jwe): string | undefined {
  if (!hasSender && skid === undefined) return undefined;
  const named = hasSender && apu ? fromUtf8(fromBase64Url(apu, '"apu"'), '"apu"') : undefined;
  if (named === undefined || (skid ?? named) !== named) {
    throw new TrustWeaveError(
      'SENDER_MISMATCH',
      'Only authcrypt names a sender, and its "apu" must encode its "skid".',
    );
  }
  return named;
}
