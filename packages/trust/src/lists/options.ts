import { type Duration, nonEmptyText, parseInput } from '@trustweave/core';
import * as v from 'valibot';
import { ROOT_PURPOSES, type RootPurpose } from '../x509/root-source.js';
import type { TrustListFormat } from './format.js';

/** What the entries of one service type are trusted for. */
export interface TrustListService {
  /** Default: `['credential']`. */
  readonly purposes?: readonly RootPurpose[];
  /** The credential types, `vct`s or mdoc document types. Default: all that the entry allows. */
  readonly types?: readonly string[];
  /** The statuses that mean approval. Default: ETSI's `granted`, `recognisedatnationallevel` and `notified`. */
  readonly statuses?: readonly string[];
  /** The critical extensions that you accept. An entry with any other is not trusted. */
  readonly criticalExtensions?: readonly string[];
}

type Content = Uint8Array | string;

export interface TrustListOptions {
  /** An ISO 18013-5 VICAL, an ETSI TS 119 602 list as a JWS, or the format of a plugin. */
  readonly format: 'vical' | 'lote' | TrustListFormat;
  /** Where the list is published. Give this or `content`. */
  readonly url?: string;
  /** The signed list, or a function that is asked for it at each refresh. */
  readonly content?: Content | (() => Content | Promise<Content>);
  /** The certificates that sign the list, or their roots, as PEM. */
  readonly signers: readonly string[];
  /** By service type, in place of the defaults. Entries of any other type are not trusted. */
  readonly services?: Readonly<Record<string, TrustListService>>;
  /** How long a list is used before it is read again. Default: one hour. */
  readonly refreshAfter?: Duration;
  /** A list issued longer ago is stale. Default: 30 days for a list that names no next update. */
  readonly maxAge?: Duration;
}

const UNITS = ['years', 'months', 'weeks', 'days', 'hours', 'minutes', 'seconds'] as const;
const duration = v.pipe(
  v.strictObject(v.entriesFromList(UNITS, v.optional(v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(1e5))))),
  v.check((units) => Object.values(units).some(Boolean), 'must be longer than zero'),
);
const names = v.optional(v.array(nonEmptyText));
const isFormat = (value: unknown) => value === 'vical' || value === 'lote' || typeof Object(value).open === 'function';
const isContent = (value: unknown) => value instanceof Uint8Array || ['string', 'function'].includes(typeof value);

const optionsSchema = v.pipe(
  v.strictObject({
    format: v.custom<TrustListOptions['format']>(isFormat, 'must be "vical", "lote" or the format of a plugin'),
    url: v.optional(v.pipe(v.string(), v.url())),
    content: v.optional(v.custom<TrustListOptions['content']>(isContent, 'must be bytes, text or a function')),
    signers: v.pipe(v.array(v.string()), v.minLength(1, 'must hold a certificate')),
    services: v.optional(
      v.record(
        nonEmptyText,
        v.strictObject({
          purposes: v.optional(v.array(v.picklist(ROOT_PURPOSES))),
          types: names,
          statuses: names,
          criticalExtensions: names,
        }),
      ),
    ),
    refreshAfter: v.optional(duration),
    maxAge: v.optional(duration),
  }),
  v.check(
    ({ url, content }) => (url === undefined) !== (content === undefined),
    'must have "url" or "content", not both',
  ),
);

export function parseTrustListOptions(options: unknown): TrustListOptions {
  return parseInput(optionsSchema, options, 'The options of the trust list');
}
