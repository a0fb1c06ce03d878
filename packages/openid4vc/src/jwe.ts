// Encrypted credential requests and responses: OpenID4VCI 1.0, section 10.
import { fromUtf8, type JsonObject, type Limits, parseJsonObject, toTrustWeaveError } from '@trustweave/core';
import { parsePublicJwk, thumbprint } from '@trustweave/kms';
import { generatePrivateJwk } from '@trustweave/kms/internal';
import { CompactEncrypt, compactDecrypt, errors, type JWK } from 'jose';
import * as v from 'valibot';

export const KEY_AGREEMENT = 'ECDH-ES';
/** The strongest first. */
export const CONTENT_ENCRYPTIONS: string[] = ['A256GCM', 'A128GCM', 'A128CBC-HS256'];

export interface Recipient {
  readonly jwk: { readonly kid?: string | undefined };
  readonly enc: string;
}

export const recipientKey: v.GenericSchema<Recipient['jwk']> = v.looseObject({
  alg: v.literal(KEY_AGREEMENT),
  crv: v.picklist(['P-256', 'P-384', 'P-521']),
  use: v.optional(v.literal('enc')),
  kid: v.optional(v.string()),
});

export async function createDecryptionKey(): Promise<JsonObject> {
  const { d, ...point } = await generatePrivateJwk('P-256');
  const publicKey = parsePublicJwk(point, 'The key');
  return { ...publicKey, d, kid: thumbprint(publicKey), use: 'enc', alg: KEY_AGREEMENT };
}

export const publicPartOf = ({ d: _, ...rest }: JsonObject): JsonObject => rest;

/** jose answers a malformed key with a TypeError, and the platform with a DataError. */
const isBadInput = (cause: unknown) =>
  cause instanceof errors.JOSEError || cause instanceof TypeError || (cause as Error).name === 'DataError';

export async function encryptJson(message: object, { jwk, enc }: Recipient): Promise<string> {
  try {
    return await new CompactEncrypt(Buffer.from(JSON.stringify(message)))
      .setProtectedHeader({ alg: KEY_AGREEMENT, enc, ...(jwk.kid && { kid: jwk.kid }) })
      .encrypt({ ...parsePublicJwk(jwk, 'The key for encryption') } as JWK);
  } catch (cause) {
    throw toTrustWeaveError(cause, isBadInput(cause) ? 'INVALID_INPUT' : 'INTERNAL_ERROR', 'The key cannot encrypt');
  }
}

export async function decryptJson(jwe: string, key: JsonObject, what: string, limits: Limits): Promise<JsonObject> {
  const only = { keyManagementAlgorithms: [KEY_AGREEMENT], contentEncryptionAlgorithms: CONTENT_ENCRYPTIONS };
  const { plaintext } = await compactDecrypt(jwe.trim(), { ...key } as JWK, {
    ...only,
    maxDecompressedLength: 0,
  }).catch((cause: unknown) => {
    const code = isBadInput(cause) ? 'DECRYPTION_FAILED' : 'INTERNAL_ERROR';
    throw toTrustWeaveError(cause, code, `${what} cannot be decrypted`);
  });
  return parseJsonObject(fromUtf8(plaintext, what), what, limits);
}
