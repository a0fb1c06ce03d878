// W3C lists are gzip and count from the high bit of a byte. Token lists are zlib and count from the low bit.
import { deflateSync, gunzipSync, gzipSync, inflateSync, unzipSync } from 'node:zlib';
import { type Limits, limitExceeded, toBase64Url, toTrustWeaveError } from '@trustweave/core';
import { type ListKind, unavailable } from './pointer.js';

/** RevocationList2020 prescribes zlib and has gzip in its example. Issuers of it and its successor use either. */
const INFLATE = {
  token: inflateSync,
  BitstringStatusList: gunzipSync,
  StatusList2021: gunzipSync,
  RevocationList2021: unzipSync,
  RevocationList2020: unzipSync,
};

export function decodeList(kind: Exclude<ListKind, 'identifiers'>, text: string, limits: Limits): Uint8Array {
  // In base64, gzip starts with "H", so a "u" before it can only be the multibase prefix.
  const compressed = Buffer.from(kind === 'token' ? text : text.replace(/^u/, ''), 'base64url');
  try {
    return INFLATE[kind](compressed, { maxOutputLength: limits.maxBytes });
  } catch (error) {
    if ((error as { code?: string }).code === 'ERR_BUFFER_TOO_LARGE')
      throw limitExceeded('The inflated status list', 'maxBytes', limits);
    throw unavailable(toTrustWeaveError(error, 'STATUS_UNAVAILABLE', 'Its entries cannot be inflated').message);
  }
}

/** Gives `undefined` past the end of the list. */
export function readValue(kind: ListKind, bytes: Uint8Array, index: number, bits: number): number | undefined {
  const start = index * bits;
  if (start + bits > bytes.length * 8) return undefined;
  const byteAt = (bit: number) => bytes[Math.floor(bit / 8)] as number;
  if (kind === 'token') return (byteAt(start) >> (start % 8)) & (2 ** bits - 1);
  let value = 0;
  for (let bit = start; bit < start + bits; bit++) value = value * 2 + ((byteAt(bit) >> (7 - (bit % 8))) & 1);
  return value;
}

/**
 * The two older kinds never said from which end a byte is counted. Microsoft's wallets count from the low bit, as
 * Digital Bazaar's library did until 2023, and others from the high. Reading one way only would pass revoked ones.
 */
export function isSetFromLowBit(kind: ListKind, bytes: Uint8Array, index: number): boolean {
  return (kind === 'RevocationList2020' || kind === 'RevocationList2021') && readValue('token', bytes, index, 1) === 1;
}

type Values = Iterable<readonly [index: number, value: number]>;

export function packBitstring(size: number, values: Values): Uint8Array {
  const bytes = new Uint8Array(size / 8);
  for (const [index, value] of values) bytes[index >> 3] = (bytes[index >> 3] as number) | (value << (7 - (index % 8)));
  return bytes;
}

export function packTokenList(size: number, values: Values, bits: number): Uint8Array {
  const bytes = new Uint8Array((size * bits) / 8);
  for (const [index, value] of values) {
    const start = index * bits;
    bytes[start >> 3] = (bytes[start >> 3] as number) | (value << (start % 8));
  }
  return bytes;
}

export function encodeBitstring(size: number, values: Values): string {
  return `u${toBase64Url(gzipSync(packBitstring(size, values)))}`;
}

export function encodeTokenList(size: number, values: Values, bits: number): { bits: number; lst: string } {
  return { bits, lst: toBase64Url(deflateSync(packTokenList(size, values, bits))) };
}
