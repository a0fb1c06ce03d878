import { hash } from 'node:crypto';
import { canonicalJson } from './canonical-json.js';
import { copyJson } from './copy-json.js';
import { DEFAULT_LIMITS } from './limits.js';
import { signedFormOf } from './signed-form.js';

/** SHA-256 as 43 characters of base64url. */
export function sha256Base64Url(data: string | Uint8Array): string {
  return hash('sha256', data, 'base64url');
}

const SHA_256_MULTIHASH = Uint8Array.of(0x12, 0x20);

/**
 * A SHA-256 multihash in base64url multibase, as W3C's `digestMultibase` has it. Bytes and text are hashed as they are,
 * a credential or presentation as its wire form, and any other JSON in canonical form (RFC 8785).
 *
 * @example
 * const record = { customer, credentialDigest: sha256DigestMultibase(credential) };
 */
export function sha256DigestMultibase(data: unknown): string {
  const digest = hash('sha256', contentOf(signedFormOf(data)), 'buffer');
  return `u${Buffer.concat([SHA_256_MULTIHASH, digest]).toString('base64url')}`;
}

function contentOf(value: unknown): string | Uint8Array {
  if (value instanceof Uint8Array) return value;
  const json = copyJson(value, 'The data', DEFAULT_LIMITS);
  return typeof json === 'string' ? json : canonicalJson(json);
}
