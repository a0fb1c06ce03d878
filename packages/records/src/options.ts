import { parseInput } from '@trustweave/core';
import { toDate } from '@trustweave/core/internal';
import * as v from 'valibot';

export interface IssuedOptions {
  /** The claims that a credential can be found by, as dotted paths. At most 20. */
  readonly index?: readonly string[] | undefined;
}

export interface AuditOptions {
  /** Who is named where a call does not say. Default: `application`. */
  readonly actor?: string | undefined;
}

/** Who makes a change, and why. */
export interface Attribution {
  /** A label of your own, of at most 200 characters. It is kept for good. */
  readonly actor?: string | undefined;
  /** At most 1,000 characters. It is sealed, and can be erased. */
  readonly reason?: string | undefined;
}

export interface Period {
  /** From this time on. A day means its start in UTC. */
  readonly from?: Date | string | undefined;
  /** Before this time. */
  readonly until?: Date | string | undefined;
}

export interface PageRequest {
  /** Default: 100; at most 1,000. */
  readonly limit?: number | undefined;
  /** The `nextCursor` of the page before. */
  readonly cursor?: string | null | undefined;
}

/** The newest first. The last page has no `nextCursor`. */
export interface RecordPage<Item> {
  readonly items: Item[];
  readonly nextCursor: string | undefined;
}

/** A part is on where it has options. */
export interface Settings {
  readonly issued: { readonly index: readonly string[] } | undefined;
  readonly audit: { readonly actor: string } | undefined;
}

type Optional<In, Out = In> = v.OptionalSchema<v.GenericSchema<In, Out>, undefined>;

export const upTo = (length: number): v.GenericSchema<string> =>
  v.pipe(v.string(), v.nonEmpty('must not be empty'), v.maxLength(length));

export const optionalText: Optional<string> = v.optional(upTo(32_768));

export const optionalTime: Optional<Date | string, number> = v.optional(
  v.pipe(
    v.union([v.date(), v.string()]),
    v.transform((time) => toDate(time, 'The time').getTime()),
  ),
);

/** One DID or several. An empty list matches nothing. */
export const optionalIssuers: Optional<string | readonly string[], string[]> = v.optional(
  v.pipe(
    v.union([upTo(32_768), v.pipe(v.array(upTo(32_768)), v.maxLength(1000))]),
    v.transform((issuers) => [issuers].flat()),
  ),
);

const pageSchema = v.looseObject({
  limit: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(1000)), 100),
  cursor: v.nullish(v.pipe(v.string(), v.regex(/^[1-9]\d{0,14}$/, 'must be a "nextCursor"'))),
});

/** Parts a request into its page and the rest. */
export function takePage(request: unknown): { limit: number; before: number; query: object } {
  const { limit, cursor, ...query } = parseInput(pageSchema, request ?? {}, 'The query');
  return { limit, before: cursor ? Number(cursor) : Number.MAX_SAFE_INTEGER, query };
}

export function parseAttribution(given: unknown): Attribution {
  const schema = v.object({ actor: v.optional(upTo(200)), reason: v.optional(upTo(1000)) });
  return parseInput(schema, given ?? {}, 'The options');
}

const settingsSchema = v.object({
  issued: v.optional(v.strictObject({ index: v.optional(v.pipe(v.array(upTo(200)), v.maxLength(20)), []) })),
  audit: v.optional(v.strictObject({ actor: v.optional(upTo(200), 'application') })),
});

export function parseSettings(options: { issued?: IssuedOptions; audit?: AuditOptions }): Settings {
  const { issued, audit } = parseInput(settingsSchema, options, 'The builder');
  return { issued, audit };
}
