// Secrets at rest are compact JWEs (dir, A256GCM). The protected `kid` ties each to its row.
import { hkdfSync, randomBytes, scrypt } from 'node:crypto';
import { parseInput, toBase64Url, toTrustWeaveError } from '@trustweave/core';
import * as v from 'valibot';

export async function seal(secret: Uint8Array, key: Uint8Array, label: string): Promise<string> {
  const { CompactEncrypt } = await import('jose/jwe/compact/encrypt');
  return new CompactEncrypt(secret).setProtectedHeader({ alg: 'dir', enc: 'A256GCM', kid: label }).encrypt(key);
}

/** Gives `undefined` when the key is wrong, the text was changed, or it was sealed under another label. */
export async function unseal(sealed: string, key: Uint8Array, label: string): Promise<Uint8Array | undefined> {
  const { compactDecrypt } = await import('jose/jwe/compact/decrypt');
  const allowed = { keyManagementAlgorithms: ['dir'], contentEncryptionAlgorithms: ['A256GCM'] };
  const opened = await compactDecrypt(sealed, key, allowed).catch((error: { code?: unknown }) => {
    if (!/^ERR_(JOSE|JWE)_/.test(String(error.code))) throw toTrustWeaveError(error);
  });
  return opened?.protectedHeader.kid === label ? opened.plaintext : undefined;
}

export function subkey(key: Uint8Array, purpose: string): Uint8Array {
  return new Uint8Array(hkdfSync('sha256', key, '', purpose, 32));
}

/** How a passphrase becomes a key. It is stored beside what it seals, so that the cost can rise later. */
export interface Derivation {
  readonly kdf: 'scrypt';
  readonly salt: string;
  readonly N: number;
  readonly r: number;
  readonly p: number;
}

const upTo = (max: number) => v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(max));
const derivationSchema = v.object({
  kdf: v.literal('scrypt'),
  salt: v.string(),
  N: upTo(2 ** 20),
  r: upTo(8),
  p: upTo(16),
});

/** One of the equal-strength settings in OWASP's password storage advice: 32 MiB, three passes. */
export function newDerivation(): Derivation {
  return { kdf: 'scrypt', salt: toBase64Url(randomBytes(16)), N: 2 ** 15, r: 8, p: 3 };
}

export function deriveKey(passphrase: string, derivation: unknown): Promise<Uint8Array> {
  const { salt, N, r, p } = parseInput(derivationSchema, derivation, 'The stored key derivation', 'STORAGE_ERROR');
  return new Promise((resolve, reject) => {
    // One passphrase can be typed as different code points on different systems.
    scrypt(
      passphrase.normalize('NFC'),
      Buffer.from(salt, 'base64url'),
      32,
      { N, r, p, maxmem: 256 * N * r },
      (error, key) => (error ? reject(error) : resolve(key)),
    );
  });
}
