// General JSON JWE (RFC 7516) with ECDH-ES+A256KW (RFC 7518) and ECDH-1PU+A256KW (draft-madden-jose-ecdh-1pu-04).
// jose cannot agree through a key store and has neither ECDH-1PU nor XC20P, so this goes to node:crypto.
import { createCipheriv, createDecipheriv, createHash, randomBytes } from 'node:crypto';
import {
  fromBase64Url,
  type JsonObject,
  type Limits,
  limitExceeded,
  parseInput,
  TrustWeaveError,
  toBase64Url,
  toTrustWeaveError,
} from '@trustweave/core';
import * as v from 'valibot';
import {
  CONTENT_CIPHERS,
  CONTENT_ENCRYPTIONS,
  type ContentEncryption,
  isCipherMismatch,
  runCipher,
} from './content-encryption.js';
import { decodeSegment } from './jws.js';
import { type AgreementKey, ephemeralKeyFor } from './key-agreement.js';
import { type PublicJwk, parsePublicJwk } from './public-key.js';

const ANONYMOUS = 'ECDH-ES+A256KW';
const AUTHENTICATED = 'ECDH-1PU+A256KW';
const KEY_WRAP_IV = Buffer.alloc(8, 0xa6);

const absent = v.optional(v.never('is not supported'));
const text = v.optional(v.string());
const headerSchema = v.object({
  alg: v.picklist([ANONYMOUS, AUTHENTICATED]),
  enc: v.picklist(CONTENT_ENCRYPTIONS),
  epk: v.unknown(),
  typ: text,
  skid: text,
  apu: text,
  apv: text,
  crit: absent,
  zip: absent,
});
const jweSchema = v.object({
  protected: v.string(),
  recipients: v.pipe(
    v.array(v.object({ header: v.object({ kid: v.string() }), encrypted_key: v.string() })),
    v.nonEmpty(),
  ),
  aad: text,
  iv: v.string(),
  ciphertext: v.string(),
  tag: v.string(),
});

type JweHeader = { readonly [Name in 'typ' | 'skid' | 'apu' | 'apv']?: string | undefined };

/** A JWE that has been read but not opened. */
export interface Jwe {
  /** Of the protected header. No unprotected member but a recipient's `kid` is used. */
  readonly header: JweHeader;
  /** True for ECDH-1PU, which opens only with the sender's public key. */
  readonly hasSender: boolean;
  readonly keyIds: readonly string[];
  decrypt(keyId: string, key: AgreementKey, sender: PublicJwk | undefined): Promise<Uint8Array>;
}

interface JweRequest {
  readonly header: JweHeader;
  readonly enc: ContentEncryption;
  /** All on one curve. */
  readonly recipients: readonly { readonly id: string; readonly publicKey: PublicJwk }[];
  /** Makes it ECDH-1PU. */
  readonly sender: AgreementKey | undefined;
}

export async function encryptJwe(plaintext: Uint8Array, request: JweRequest): Promise<JsonObject> {
  const { enc, recipients, sender } = request;
  if (!recipients[0]) throw new TrustWeaveError('INVALID_INPUT', 'A JWE needs a recipient.');
  const ephemeral = await ephemeralKeyFor(recipients[0].publicKey);
  const header = { ...request.header, alg: sender ? AUTHENTICATED : ANONYMOUS, enc, epk: ephemeral.publicKey };
  checkAlgorithms(header);
  const encodedHeader = toBase64Url(JSON.stringify(header));
  const { bytes, seal } = CONTENT_CIPHERS[enc];
  const [key, iv] = [randomBytes(bytes.key), randomBytes(bytes.iv)];
  const { ciphertext, tag } = await seal({ key, iv, aad: Buffer.from(encodedHeader) }, plaintext);
  const wrapped = recipients.map(async ({ id, publicKey }) => {
    const secrets = [await ephemeral.agree(publicKey), ...(sender ? [await sender.agree(publicKey)] : [])];
    const wrap = createCipheriv('id-aes256-wrap', wrappingKey(secrets, header, tag), KEY_WRAP_IV);
    return { header: { kid: id }, encrypted_key: toBase64Url(runCipher(wrap, key)) };
  });
  return {
    protected: encodedHeader,
    recipients: await Promise.all(wrapped),
    iv: toBase64Url(iv),
    ciphertext: toBase64Url(ciphertext),
    tag: toBase64Url(tag),
  };
}

export function parseJwe(value: JsonObject, what: string, limits: Limits): Jwe {
  const jwe = parseInput(jweSchema, value, what);
  if (jwe.recipients.length > limits.maxItems) throw limitExceeded(`${what}'s list of recipients`, 'maxItems', limits);
  const header = parseInput(headerSchema, decodeSegment(jwe.protected, `${what}'s header`, limits), `${what}'s header`);
  checkAlgorithms(header);
  const ephemeral = parsePublicJwk(header.epk, `${what}'s "epk"`);
  const decode = (name: 'iv' | 'tag' | 'ciphertext') => fromBase64Url(jwe[name], `${what}'s "${name}"`);
  const [iv, tag, ciphertext] = [decode('iv'), decode('tag'), decode('ciphertext')];
  const { bytes, open } = CONTENT_CIPHERS[header.enc];
  if (iv.length !== bytes.iv || tag.length !== bytes.tag) {
    throw new TrustWeaveError(
      'INVALID_INPUT',
      `${what} needs an "iv" of ${bytes.iv} bytes and a "tag" of ${bytes.tag}.`,
    );
  }
  const hasSender = header.alg === AUTHENTICATED;
  return {
    header,
    hasSender,
    keyIds: jwe.recipients.map((recipient) => recipient.header.kid),
    async decrypt(keyId, own, sender) {
      const entry = jwe.recipients.find((recipient) => recipient.header.kid === keyId);
      if (!entry || hasSender !== (sender !== undefined)) {
        throw new TrustWeaveError('INVALID_INPUT', `${what} was not made for these keys.`);
      }
      const wrapped = fromBase64Url(entry.encrypted_key, `${what}'s "encrypted_key"`);
      const secrets = [await own.agree(ephemeral), ...(sender ? [await own.agree(sender)] : [])];
      const unwrap = createDecipheriv('id-aes256-wrap', wrappingKey(secrets, header, tag), KEY_WRAP_IV);
      const aad = Buffer.from(jwe.aad === undefined ? jwe.protected : `${jwe.protected}.${jwe.aad}`);
      try {
        const key = runCipher(unwrap, wrapped);
        if (key.length === bytes.key) return await open({ key, iv, aad }, { ciphertext, tag });
      } catch (error) {
        // Every mismatch must look the same, so its cause is not kept.
        if (!isCipherMismatch(error)) throw toTrustWeaveError(error, 'INTERNAL_ERROR', `${what} could not be opened`);
      }
      throw new TrustWeaveError('DECRYPTION_FAILED', `${what} was changed, or made with other keys than it names.`);
    },
  };
}

/** With a tag that does not commit to the content, one recipient could forge a message to another. */
function checkAlgorithms({ alg, enc }: { alg: string; enc: ContentEncryption }): void {
  if (alg === AUTHENTICATED && enc !== 'A256CBC-HS512') {
    throw new TrustWeaveError('INVALID_INPUT', `Authenticated encryption (${alg}) needs A256CBC-HS512, not ${enc}.`);
  }
}

/** The Concat KDF. One round of SHA-256 gives all 256 bits. */
function wrappingKey(secrets: readonly Uint8Array[], header: JweHeader & { alg: string }, tag: Uint8Array): Uint8Array {
  const sized = (data: Uint8Array) => [uint32(data.length), data];
  const input = [
    uint32(1),
    ...secrets,
    ...sized(Buffer.from(header.alg)),
    ...sized(fromBase64Url(header.apu ?? '', 'The "apu" header')),
    ...sized(fromBase64Url(header.apv ?? '', 'The "apv" header')),
    uint32(256),
    ...(header.alg === AUTHENTICATED ? sized(tag) : []),
  ];
  return createHash('sha256').update(Buffer.concat(input)).digest();
}

function uint32(value: number): Uint8Array {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}
