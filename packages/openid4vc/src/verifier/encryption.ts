// Encrypted responses: OpenID4VP 1.0, section 8.3.

import { fromUtf8, type JsonObject, type Limits, parseJsonObject, toTrustWeaveError } from '@trustweave/core';
import { generatePrivateJwk } from '@trustweave/kms/internal';
import { compactDecrypt, errors, importJWK, type JWK } from 'jose';
import { randomToken } from '../flows/tokens.js';

/** In the holder's order of preference. */
export const encryptionsOf = (profile: 'haip' | undefined): string[] => [
  'A256GCM',
  'A128GCM',
  ...(profile ? [] : ['A128CBC-HS256']),
];

/** A key for one request, which is erased with it. */
export async function createResponseKey(
  profile: 'haip' | undefined,
): Promise<{ privateKey: JsonObject; metadata: JsonObject }> {
  const { d, ...point } = await generatePrivateJwk('P-256');
  const publicKey = { ...(point as JsonObject), kid: randomToken(), use: 'enc', alg: 'ECDH-ES' };
  return {
    privateKey: { ...publicKey, d },
    metadata: { jwks: { keys: [publicKey] }, encrypted_response_enc_values_supported: encryptionsOf(profile) },
  };
}

export async function decryptResponse(
  jwe: string,
  privateKey: JsonObject,
  limits: Limits,
  profile?: 'haip',
): Promise<JsonObject> {
  const key = await importJWK(privateKey as JWK);
  try {
    const { plaintext } = await compactDecrypt(jwe, key, {
      keyManagementAlgorithms: ['ECDH-ES'],
      contentEncryptionAlgorithms: encryptionsOf(profile),
      maxDecompressedLength: 0,
    });
    return parseJsonObject(fromUtf8(plaintext, 'The response'), 'The response', limits);
  } catch (cause) {
    // jose answers a malformed "epk" with a TypeError.
    const isRefused = cause instanceof errors.JOSEError || cause instanceof TypeError;
    throw toTrustWeaveError(
      cause,
      isRefused ? 'DECRYPTION_FAILED' : 'INTERNAL_ERROR',
      'The response cannot be decrypted',
    );
  }
}
