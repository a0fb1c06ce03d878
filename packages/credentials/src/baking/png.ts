// Open Badges 3.0, "Baked Badge", in the chunks of https://www.w3.org/TR/png-3/. No pixel is decoded.
import { isUtf8 } from 'node:buffer';
import { crc32, inflateSync } from 'node:zlib';
import { fromUtf8, type Limits, limitExceeded, TrustWeaveError } from '@trustweave/core';
import { ambiguousImage, type Carried, type Image, MAX_BADGES } from './image.js';

const SIGNATURE = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
const KEYWORD = 'openbadgecredential';
/** The type of a text chunk and its keyword, which is that of 3.0 or that of the earlier versions. */
const BADGE_CHUNK = /^(iTXt|tEXt|zTXt)(openbadgecredential|openbadges)\0/;
/** What a reader finds that searches the bytes, or that does not stop at the end of the image. */
const MARKERS = [`${KEYWORD}\0`, 'Xtopenbadges\0'];
/** Length, type and CRC. */
const FRAME = 12;
const HEADER_END = SIGNATURE.length + FRAME + 13;
const WHAT = 'The credential in the image';

type Span = readonly [start: number, end: number];

export function readPng(png: Buffer, limits: Limits): Image {
  const spans = findBadgeChunks(png);
  const rest = [HEADER_END, ...spans.map(([, end]) => end)].map((from, index) => png.subarray(from, spans[index]?.[0]));
  if (rest.some((part) => MARKERS.some((marker) => part.includes(marker))))
    throw ambiguousImage('has a badge inside another chunk or after its end');
  return {
    badges: spans.map(([start, end]) => readBadgeChunk(png.subarray(start, end), limits)),
    withBadge(encoded) {
      const text = typeof encoded === 'string' ? encoded : JSON.stringify(encoded);
      // Not compressed, with no language and no translated keyword.
      const chunk = frame(Buffer.from(`iTXt${KEYWORD}\0\0\0\0\0${text}`));
      return Buffer.concat([png.subarray(0, HEADER_END), chunk, ...rest]);
    },
  };
}

function findBadgeChunks(png: Buffer): Span[] {
  if (!SIGNATURE.equals(png.subarray(0, 8)) || png.toString('latin1', 8, 16) !== '\0\0\0\rIHDR')
    throw damaged('its header is wrong, as when a file is copied as text');
  const spans: Span[] = [];
  for (let start = HEADER_END; start + FRAME <= png.length; ) {
    const end = start + FRAME + png.readUInt32BE(start);
    if (end > png.length) break;
    const opening = png.toString('latin1', start + 4, Math.min(start + 32, end - 4));
    if (opening.startsWith('IEND')) return spans;
    if (BADGE_CHUNK.test(opening) && spans.push([start, end]) > MAX_BADGES)
      throw ambiguousImage(`has more than ${MAX_BADGES} badges`);
    start = end;
  }
  throw damaged('it is cut short');
}

function readBadgeChunk(chunk: Buffer, limits: Limits): Carried {
  const content = chunk.subarray(4, -4);
  if (crc32(content) !== chunk.readUInt32BE(chunk.length - 4)) throw damaged('the checksum of its badge is wrong');
  const [opening = '', type, keyword] = BADGE_CHUNK.exec(content.toString('latin1', 0, 28)) ?? [];
  const { isCompressed, data } = readFields(type, content.subarray(opening.length));
  const bytes = isCompressed ? inflate(data, limits) : data;
  return {
    // The older chunks are meant to be Latin-1, but bakers write UTF-8 in them.
    text: type === 'iTXt' || isUtf8(bytes) ? fromUtf8(bytes, WHAT) : bytes.toString('latin1'),
    departures: [
      keyword !== KEYWORD && `The PNG has its credential under the keyword "${keyword}", not "${KEYWORD}"`,
      type !== 'iTXt' && `The PNG has its credential in a ${type} chunk, not in iTXt`,
      isCompressed && 'The credential in the PNG is compressed',
    ].filter((departure) => departure !== false),
  };
}

/** The fields of a text chunk that follow its keyword. */
function readFields(type: string | undefined, fields: Buffer): { isCompressed: boolean; data: Buffer } {
  if (type === 'tEXt') return { isCompressed: false, data: fields };
  if (type === 'zTXt') return { isCompressed: true, data: fields.subarray(1) };
  const languageEnd = fields.indexOf(0, 2);
  const translationEnd = fields.indexOf(0, languageEnd + 1);
  if (languageEnd < 0 || translationEnd < 0) throw damaged('the chunk of its badge lacks fields');
  // A reader that looks for the first brace or token would find one here.
  if (/[{.\0]/.test(fields.toString('latin1', 2, translationEnd).replace('\0', '')))
    throw ambiguousImage('has data in the language fields of its badge');
  return { isCompressed: fields[0] !== 0, data: fields.subarray(translationEnd + 1) };
}

function inflate(data: Buffer, limits: Limits): Buffer {
  try {
    return inflateSync(data, { maxOutputLength: limits.maxBytes });
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') throw limitExceeded(WHAT, 'maxBytes', limits);
    throw ['Z_DATA_ERROR', 'Z_BUF_ERROR', 'Z_NEED_DICT'].includes(code) ? damaged('its badge does not inflate') : error;
  }
}

/** Puts the length before a chunk's type and data, and the CRC after them. */
function frame(content: Buffer): Buffer {
  const chunk = Buffer.alloc(content.length + 8);
  chunk.writeUInt32BE(content.length - 4);
  content.copy(chunk, 4);
  chunk.writeUInt32BE(crc32(content), content.length + 4);
  return chunk;
}

function damaged(reason: string): TrustWeaveError {
  return new TrustWeaveError('INVALID_INPUT', `The PNG is damaged: ${reason}.`);
}
