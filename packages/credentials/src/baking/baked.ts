// Taking a credential out of an image, and putting one in. This loads on first use.
import { type Limits, parseInput, parseJsonObject, TrustWeaveError } from '@trustweave/core';
import * as v from 'valibot';
import type { Credential, Encoded } from '../credential.js';
import { toEncoded, unwrap } from '../read-input.js';
import { nonconforming, type Warning } from '../report.js';
import { ambiguousImage, type Image } from './image.js';
import { asBuffer, IMAGE_MULTIPLE, imageKindOf, maxImageBytes } from './image-kind.js';
import { olderBadgeError } from './older-badge.js';
import { readPng } from './png.js';

export interface Unbaked {
  readonly encoded: Encoded;
  readonly warnings: readonly Warning[];
}

export interface Baker {
  readonly engines: { decode(input: unknown): Promise<Credential> };
  readonly limits: Limits;
}

type ImageInput = string | Uint8Array | ArrayBuffer;

const BADGE_TYPES = ['OpenBadgeCredential', 'AchievementCredential'];
const isImage = (value: unknown) => imageKindOf(value) !== undefined;
const requestSchema = v.strictObject({
  credential: v.unknown(),
  image: v.custom<ImageInput>(isImage, 'must be the content of a PNG or SVG image'),
  replace: v.optional(v.boolean(), false),
});

/** The one credential that an image holds. Nothing is verified. */
export async function unbake(input: unknown, limits: Limits): Promise<Unbaked> {
  const { badges } = await readImage(input as ImageInput, limits);
  const texts = [...new Set(badges.map(({ text }) => text.trim()))].filter(Boolean);
  const [text, rival] = texts;
  if (text === undefined) {
    throw new TrustWeaveError(
      'INVALID_INPUT',
      'The image holds no credential. Editing or sharing a badge often strips it, so ask for the file as it was issued.',
    );
  }
  if (rival !== undefined) {
    // A hosted badge of 2.0 has both its URL and its JSON.
    const older = await Promise.all(texts.map((each) => olderBadgeError(toEncoded(each, limits), limits)));
    throw (older.every(Boolean) && older.at(-1)) || ambiguousImage('holds different badges');
  }
  // Other readers would show the unsigned wrapper, where we check what it holds.
  if (text.startsWith('{') && unwrap(parseJsonObject(text, 'The credential in the image', limits)) !== undefined)
    throw ambiguousImage('holds a wrapper around a credential');
  const departures = new Set(badges.flatMap((badge) => badge.departures));
  if (badges.length > 1) departures.add('The image holds its credential more than once');
  return { encoded: toEncoded(text, limits), warnings: [...departures].map(nonconforming) };
}

export async function bake(request: unknown, { engines, limits }: Baker): Promise<Uint8Array> {
  const { credential, image, replace } = parseInput(requestSchema, request, 'The request to bake');
  const picture = await readImage(image, limits);
  if (picture.badges.length > 0 && !replace)
    throw new TrustWeaveError('ALREADY_EXISTS', 'The image already holds a badge. Set "replace" to overwrite it.');
  const { format, types, keyId, encoded } = await engines.decode(credential);
  const isSigned = typeof encoded === 'string' ? /^[\w-]+\.[\w-]+\.[\w-]+$/.test(encoded) : keyId !== undefined;
  if (!['vc-ld', 'vc-jwt'].includes(format) || !isSigned || !types.some((type) => BADGE_TYPES.includes(type)))
    throw new TrustWeaveError('INVALID_INPUT', 'Only a signed OpenBadgeCredential, as vc-ld or vc-jwt, can be baked.');
  const baked = picture.withBadge(encoded);
  // With its credential, an image may be past a limit that it was within.
  await unbake(baked, limits);
  return baked;
}

async function readImage(input: ImageInput, limits: Limits): Promise<Image> {
  const size = typeof input === 'string' ? Buffer.byteLength(input) : input.byteLength;
  if (size > maxImageBytes(limits)) {
    throw new TrustWeaveError(
      'LIMIT_EXCEEDED',
      `The image is past ${IMAGE_MULTIPLE} times the limit maxBytes (${limits.maxBytes}). If it is expected, raise it with .limits({ maxBytes }).`,
    );
  }
  const kind = imageKindOf(input);
  if (kind === 'data URL') return readImage(fromDataUrl(input), limits);
  if (kind === 'SVG') {
    const [{ readSvg }, { decodeXml }] = await Promise.all([import('./svg.js'), import('./xml.js')]);
    return readSvg(typeof input === 'string' ? input : decodeXml(asBuffer(input)), limits);
  }
  if (kind !== 'PNG')
    throw new TrustWeaveError('UNSUPPORTED_FORMAT', `A badge is a PNG or SVG image, and this is ${kind ?? 'neither'}.`);
  if (typeof input === 'string')
    throw new TrustWeaveError('INVALID_INPUT', 'The PNG was read as text, which damages it. Give its bytes.');
  return readPng(asBuffer(input), limits);
}

/** As a browser's FileReader gives a dropped file. */
function fromDataUrl(input: ImageInput): Buffer {
  const url = (typeof input === 'string' ? input : asBuffer(input).toString('latin1')).trim();
  const header = /^data:[^,]{0,200};base64,/.exec(url)?.[0];
  const data = url.slice(header?.length);
  // Decoders differ on what follows a stray sign or padding.
  const bytes = header && !/[^A-Za-z\d+/\s]/.test(data.replace(/==?$/, '')) && Buffer.from(data, 'base64');
  if (bytes && imageKindOf(bytes) !== 'data URL') return bytes;
  throw new TrustWeaveError('INVALID_INPUT', 'The "data:" URL of an image must hold the image in base64.');
}
