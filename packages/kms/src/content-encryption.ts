// The "enc" algorithms of a JWE: RFC 7518 section 5, and draft-amringer-jose-chacha for XC20P.
import { createCipheriv, createDecipheriv, createHmac, timingSafeEqual } from 'node:crypto';

export const CONTENT_ENCRYPTIONS = ['A256CBC-HS512', 'A256GCM', 'XC20P'] as const;
export type ContentEncryption = (typeof CONTENT_ENCRYPTIONS)[number];

interface Parameters {
  readonly key: Uint8Array;
  readonly iv: Uint8Array;
  readonly aad: Uint8Array;
}

interface Sealed {
  readonly ciphertext: Uint8Array;
  readonly tag: Uint8Array;
}

interface ContentCipher {
  readonly bytes: { readonly key: number; readonly iv: number; readonly tag: number };
  seal(parameters: Parameters, plaintext: Uint8Array): Promise<Sealed>;
  /** Rejects when the tag is wrong. */
  open(parameters: Parameters, sealed: Sealed): Promise<Uint8Array>;
}

export function runCipher(cipher: { update(data: Uint8Array): Buffer; final(): Buffer }, data: Uint8Array): Buffer {
  return Buffer.concat([cipher.update(data), cipher.final()]);
}

/** How the ciphers say that a key, tag or padding is wrong. Most of these errors have no code. */
const MISMATCH = /invalid tag|unable to authenticate data|add data in unsupported state|bad decrypt|wrong final block/;

export function isCipherMismatch(error: unknown): boolean {
  return error instanceof Error && MISMATCH.test(error.message);
}

function cbcTag({ key, iv, aad }: Parameters, ciphertext: Uint8Array): Uint8Array {
  const aadBits = Buffer.alloc(8);
  aadBits.writeBigUInt64BE(BigInt(aad.length) * 8n);
  const mac = createHmac('sha512', key.subarray(0, 32));
  return mac.update(aad).update(iv).update(ciphertext).update(aadBits).digest().subarray(0, 32);
}

async function xchacha({ key, iv, aad }: Parameters) {
  return (await import('@noble/ciphers/chacha.js')).xchacha20poly1305(key, iv, aad);
}

export const CONTENT_CIPHERS: Readonly<Record<ContentEncryption, ContentCipher>> = {
  'A256CBC-HS512': {
    bytes: { key: 64, iv: 16, tag: 32 },
    async seal(parameters, plaintext) {
      const ciphertext = runCipher(
        createCipheriv('aes-256-cbc', parameters.key.subarray(32), parameters.iv),
        plaintext,
      );
      return { ciphertext, tag: cbcTag(parameters, ciphertext) };
    },
    async open(parameters, { ciphertext, tag }) {
      if (!timingSafeEqual(tag, cbcTag(parameters, ciphertext))) throw new Error('invalid tag');
      return runCipher(createDecipheriv('aes-256-cbc', parameters.key.subarray(32), parameters.iv), ciphertext);
    },
  },
  A256GCM: {
    bytes: { key: 32, iv: 12, tag: 16 },
    async seal({ key, iv, aad }, plaintext) {
      const cipher = createCipheriv('aes-256-gcm', key, iv).setAAD(aad);
      return { ciphertext: runCipher(cipher, plaintext), tag: cipher.getAuthTag() };
    },
    async open({ key, iv, aad }, { ciphertext, tag }) {
      const decipher = createDecipheriv('aes-256-gcm', key, iv, { authTagLength: 16 });
      return runCipher(decipher.setAAD(aad).setAuthTag(tag), ciphertext);
    },
  },
  XC20P: {
    bytes: { key: 32, iv: 24, tag: 16 },
    async seal(parameters, plaintext) {
      const sealed = (await xchacha(parameters)).encrypt(plaintext);
      return { ciphertext: sealed.subarray(0, -16), tag: sealed.subarray(-16) };
    },
    async open(parameters, { ciphertext, tag }) {
      return (await xchacha(parameters)).decrypt(Buffer.concat([ciphertext, tag]));
    },
  },
};
