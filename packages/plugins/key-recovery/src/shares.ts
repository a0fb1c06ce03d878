import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { attempt, parseInput, type ResultPromise, TrustWeaveError } from '@trustweave/core';
import { combine, split } from 'shamir-secret-sharing';
import * as v from 'valibot';
import {
  decodePhrase,
  decodeShare,
  encodePhrase,
  encodeShare,
  type Header,
  ROLES,
  type Role,
  SEED_BYTES,
  type Share,
  wrongShare,
} from './share-format.js';

/** Any two restore the seed. Keep each in a different place. */
export interface Shares {
  readonly device: string;
  readonly server: string;
  /** The recovery share, as 24 English BIP-39 words. */
  readonly phrase: string;
}

/** A seed with all the shares of one split. */
export interface Split extends Shares {
  readonly seed: Uint8Array;
}

const seedSchema = v.pipe(v.instance(Uint8Array), v.length(SEED_BYTES, `must be ${SEED_BYTES} random bytes`));
const text = v.optional(v.string());
const sharesSchema = v.strictObject({ device: text, server: text, phrase: text });

/**
 * Splits 32 random bytes. Each call gives new shares, which do not combine with those of another call.
 *
 * @example
 * const { device, server, phrase } = await splitSeed(randomBytes(32)).getOrThrow();
 */
export function splitSeed(seed: Uint8Array): ResultPromise<Shares> {
  return attempt(async () => {
    // The library refuses a Buffer.
    const secret = Uint8Array.from(parseInput(seedSchema, seed, 'The seed'));
    const points = await split(secret, ROLES.length, 2);
    const coordinates = Uint8Array.from(points, (point) => point[SEED_BYTES] as number);
    const salted = { coordinates, salt: randomBytes(16) };
    const values = points.map((point) => point.subarray(0, SEED_BYTES));
    return encode(values, { ...salted, check: checkOf(secret, salted) });
  });
}

/**
 * Gives the seed from any two shares. One that is damaged or of another split fails with `WRONG_SHARE`.
 *
 * @example
 * const seed = await restoreSeed({ server, phrase }).getOrThrow();
 */
export function restoreSeed(shares: Partial<Shares>): ResultPromise<Uint8Array> {
  return attempt(async () => (await restoreSplit(shares)).seed);
}

/** Also works out the missing share, so that work can resume without two shares ever being stored together. */
export async function restoreSplit(input: Partial<Shares>): Promise<Split> {
  const { device, server, phrase } = parseInput(sharesSchema, input, 'The shares');
  const shares: Share[] = [];
  if (device !== undefined) shares.push(decodeShare('device', device));
  if (server !== undefined) shares.push(decodeShare('server', server));
  if (phrase !== undefined) shares.push(decodePhrase(phrase));
  const header = shares[0]?.header;
  if (!header || shares.length < 2)
    throw new TrustWeaveError('INVALID_INPUT', 'Give two of "device", "server" and "phrase".');

  const xOf = (role: Role) => header.coordinates[ROLES.indexOf(role)] as number;
  // `combine` evaluates at 0. Subtracting x from each coordinate, an XOR in GF(2^8), makes it evaluate at x.
  const valueAt = (x: number) => combine(shares.map(({ role, value }) => Uint8Array.of(...value, xOf(role) ^ x)));
  const seed = await valueAt(0);
  if (!passesCheck(seed, header) || shares.some((share) => share.header && !isDeepStrictEqual(share.header, header)))
    throw wrongShare("The shares do not belong together: one is damaged, has been replaced or is someone else's.");
  return { seed, ...encode(await Promise.all(ROLES.map((role) => valueAt(xOf(role)))), header) };
}

/** Whether a server share comes from any split of this seed. */
export function isShareOf(seed: Uint8Array, serverShare: string): boolean {
  return passesCheck(seed, decodeShare('server', serverShare).header);
}

/** What the server asks for before it replaces a share that is in force. Its own share does not lead to it. */
export function writeKeyOf(seed: Uint8Array, accountKey: string): string {
  return createHmac('sha256', seed).update(`trustweave:key-recovery:write:1:${accountKey}`).digest('base64url');
}

function encode(values: readonly Uint8Array[], header: Header): Shares {
  const [device, server, recovery] = values as [Uint8Array, Uint8Array, Uint8Array];
  return {
    device: encodeShare('device', device, header),
    server: encodeShare('server', server, header),
    phrase: encodePhrase(recovery),
  };
}

function checkOf(seed: Uint8Array, { coordinates, salt }: Omit<Header, 'check'>): Uint8Array {
  return createHmac('sha256', seed).update('trustweave:key-recovery:1').update(coordinates).update(salt).digest();
}

function passesCheck(seed: Uint8Array, header: Header): boolean {
  return timingSafeEqual(checkOf(seed, header), header.check);
}
