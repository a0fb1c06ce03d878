// Telling an image from other input. This much is always loaded; the code that reads one is not.
import type { Limits } from '@trustweave/core';

export type ImageKind = 'PNG' | 'SVG' | 'JPEG' | 'GIF' | 'WebP' | 'data URL';

/** An image may be this many times `maxBytes`. */
export const IMAGE_MULTIPLE = 4;
export const maxImageBytes = (limits: Limits): number => IMAGE_MULTIPLE * limits.maxBytes;

const SNIFFED = 1024;
// Bytes are matched as Latin-1, in which UTF-16 has zero bytes and a byte-order mark is two or three letters.
const OPENINGS: readonly (readonly [ImageKind, RegExp])[] = [
  ['SVG', /^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?[\s\0]*</],
  ['PNG', /^[\x89\ufffd]PNG[\r\n]/],
  ['JPEG', /^\xff\xd8\xff/],
  ['GIF', /^GIF8[79]a/],
  ['WebP', /^RIFF.{4}WEBP/s],
  ['data URL', /^\s*data:image\//],
];

export function imageKindOf(input: unknown): ImageKind | undefined {
  const opening = openingOf(input);
  return opening ? OPENINGS.find(([, pattern]) => pattern.test(opening))?.[0] : undefined;
}

function openingOf(input: unknown): string | undefined {
  if (typeof input === 'string') return input.slice(0, SNIFFED);
  return input instanceof Uint8Array || input instanceof ArrayBuffer
    ? asBuffer(input).toString('latin1', 0, SNIFFED)
    : undefined;
}

export function asBuffer(bytes: Uint8Array | ArrayBuffer): Buffer {
  return bytes instanceof Uint8Array ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length) : Buffer.from(bytes);
}
