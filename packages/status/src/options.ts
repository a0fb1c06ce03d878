import { nonEmptyText, parseInput } from '@trustweave/core';
import * as v from 'valibot';

export interface StatusOptions {
  /** A list is published at `baseUrl/ID`. Without it, status is known only to instances that share the database. */
  readonly baseUrl?: string;
  /** Seconds for which a verifier may use a list before it asks again. Default: 300. */
  readonly ttl?: number;
  /** Seconds after which a signed copy of a list expires. Default: 86,400, or twice `ttl` if that is more. */
  readonly validFor?: number;
  /** Credentials in one list, after which another is opened. Default: 65,536. */
  readonly capacity?: number;
}

export interface StatusListRequest {
  /** A DID of this instance. */
  readonly issuer: string;
  /** Default: `revocation`. A list for `sd-jwt-vc` or `mdoc` serves both. */
  readonly purpose?: 'revocation' | 'suspension';
  /** The format of the credentials that it is for. Default: `vc-ld`. */
  readonly format?: 'vc-ld' | 'vc-jwt' | 'sd-jwt-vc' | 'mdoc';
  /** The chain that its credentials will be issued under, if any. */
  readonly certificates?: string;
  /** Default: the instance's. */
  readonly capacity?: number;
}

export interface StatusList {
  readonly id: string;
  readonly url: string;
  readonly issuer: string;
}

/** A signed list, with all that an HTTP response needs. */
export interface PublishedStatusList extends StatusList {
  readonly mediaType: string;
  /** Of a CWT, it is base64url: serve `bytes`. */
  readonly body: string;
  /** Only for a CWT, which is binary. */
  readonly bytes?: Uint8Array;
  /** A strong ETag of `body`, with its quotes. */
  readonly etag: string;
  /** Seconds, for `Cache-Control: max-age`. */
  readonly ttl: number;
  /** A copy that is hosted as a file must be replaced before this. */
  readonly validUntil: Date;
}

export type Settings = Required<Omit<StatusOptions, 'baseUrl'>> & { readonly baseUrl: string | undefined };

const between = (min: number, max: number) =>
  v.optional(v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max)));
// A list of this capacity still inflates within a verifier's default `maxBytes`.
const capacity = between(1, 4_194_304);
const YEAR = 365 * 86_400;

function isBaseUrl(text: string): boolean {
  const url = /^https?:\/\/[^?#\s]+$/.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  return url?.username === '' && url.password === '';
}

const optionsSchema = v.pipe(
  v.strictObject({
    baseUrl: v.optional(
      v.pipe(v.string(), v.check(isBaseUrl, 'must be an HTTP(S) URL with no user, query or fragment')),
    ),
    ttl: between(1, YEAR),
    validFor: between(2, 10 * YEAR),
    capacity,
  }),
  v.check(({ ttl = 300, validFor = Infinity }) => validFor >= 2 * ttl, '"validFor" must be at least twice "ttl"'),
);

const requestSchema = v.strictObject({
  issuer: nonEmptyText,
  purpose: v.optional(v.picklist(['revocation', 'suspension'])),
  format: v.optional(v.picklist(['vc-ld', 'vc-jwt', 'sd-jwt-vc', 'mdoc'])),
  certificates: v.optional(nonEmptyText),
  capacity,
});

export function parseSettings(options: unknown): Settings {
  const { baseUrl, ttl = 300, validFor, capacity = 65_536 } = parseInput(optionsSchema, options, 'The status options');
  return {
    baseUrl: baseUrl && new URL(baseUrl).href.replace(/\/+$/, ''),
    ttl,
    validFor: validFor ?? Math.max(86_400, 2 * ttl),
    capacity,
  };
}

export function parseListRequest(request: unknown): StatusListRequest {
  return parseInput(requestSchema, request, 'The request for a status list');
}
