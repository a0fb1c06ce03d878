import {
  checkSize,
  copyJsonObject,
  fromUtf8,
  isJsonObject,
  type JsonObject,
  type Limits,
  limitExceeded,
  parseJson,
  quote,
  TrustWeaveError,
  toBase64Url,
  toList,
} from '@trustweave/core';
import { decodeTextFile } from '@trustweave/core/internal';
import { imageKindOf } from './baking/image-kind.js';
import type { Encoded } from './credential.js';

const WHAT = 'The input';
/** A file may hold JSON text of a view of an envelope of a token; nothing honest goes deeper. */
const MAX_WRAPPERS = 5;
const ENVELOPE_TYPES: readonly unknown[] = ['EnvelopedVerifiableCredential', 'EnvelopedVerifiablePresentation'];

/** Takes the wire form out of whatever it arrived in. Of a wrapper, nothing else is kept. */
export function toEncoded(input: unknown, limits: Limits): Encoded {
  if (imageKindOf(input))
    throw new TrustWeaveError('INVALID_INPUT', 'This is an image or markup. A baked badge can only be verified alone.');
  let value = input instanceof ArrayBuffer ? new Uint8Array(input) : input;
  if (value instanceof Uint8Array) {
    // UTF-16 takes two bytes for each one that the limit counts.
    if (value.length > 2 * limits.maxBytes + 2) throw limitExceeded(WHAT, 'maxBytes', limits);
    value = isCbor(value) ? toBase64Url(value) : decodeTextFile(value, WHAT);
  }
  let isOwnCopy = false;
  for (let wrappers = 0; wrappers < MAX_WRAPPERS; wrappers++) {
    if (typeof value === 'string') {
      checkSize(value, WHAT, limits);
      const text = withoutFence(value.trim());
      if (text === '') throw new TrustWeaveError('INVALID_INPUT', 'The input is empty.');
      // JSON that was serialised twice starts with a quote and then a brace.
      if (!/^(?:"?\{|\[)/.test(text)) return toToken(text);
      value = parseJson(text, WHAT, limits);
      isOwnCopy = true;
    } else if (isJsonObject(value)) {
      const inner = unwrap(value);
      if (inner === undefined) return isOwnCopy ? value : copyJsonObject(value, WHAT, limits);
      value = inner;
    } else {
      throw new TrustWeaveError(
        'INVALID_INPUT',
        `The input must be one credential, as an object, text or bytes, not ${quote(value)}.`,
      );
    }
  }
  throw new TrustWeaveError('INVALID_INPUT', 'The input is wrapped too many times.');
}

/** A map, or a COSE_Sign1 with or without its tag. No credential in text starts with such a byte. */
function isCbor([first = 0]: Uint8Array): boolean {
  return (first >= 0xa0 && first <= 0xbf) || first === 0x84 || first === 0xd2;
}

/** Text copied from a chat or a README may still stand in its Markdown code fence. */
export function withoutFence(text: string): string {
  const opening = /^```\w*\r?\n/.exec(text)?.[0];
  return opening && text.endsWith('```') ? text.slice(opening.length, -3).trim() : text;
}

/** A token has no quotes or white space, so any that it picked up in a file or a mail can go. */
function toToken(text: string): string {
  if (text.includes('{'))
    throw new TrustWeaveError('INVALID_INPUT', 'The input has a comment or other text before its JSON. Remove that.');
  const isQuoted = /^["']/.test(text) && text.at(-1) === text[0];
  return (isQuoted ? text.slice(1, -1) : text).replace(/\s+/g, '');
}

/** What a wrapper holds, or nothing for a document that stands for itself. */
export function unwrap(value: JsonObject): unknown {
  if (value['@context'] === undefined && value.encoded !== undefined) return value.encoded;
  // The VC API's answer. Any other member, such as `options`, would be dropped unseen, so it must stand alone.
  const sole = Object.keys(value).length === 1 && (value.verifiableCredential ?? value.verifiablePresentation);
  if (typeof sole === 'string' || isJsonObject(sole)) return sole;
  // did-jwt-vc and Veramo hand out a JWT with unsigned copies of its fields beside it.
  if (isJsonObject(value.proof) && typeof value.proof.jwt === 'string') return value.proof.jwt;
  return isEnvelope(value) ? readDataUrl(value.id) : undefined;
}

export function isEnvelope(document: JsonObject): boolean {
  return toList(document.type).some((type) => ENVELOPE_TYPES.includes(type));
}

function readDataUrl(url: unknown): string {
  const header = typeof url === 'string' ? /^data:[^,]{0,200},/.exec(url)?.[0] : undefined;
  if (header === undefined) throw new TrustWeaveError('INVALID_INPUT', 'The id of an envelope must be a "data:" URL.');
  const data = (url as string).slice(header.length);
  // COSE is binary, so it stays in base64.
  if (/;base64(url)?,$/.test(header) && !/[/+]cose;/.test(header) && !data.includes('.'))
    return fromUtf8(Buffer.from(data, 'base64'), 'The enveloped data');
  return data.replace(/%7E/gi, '~');
}
