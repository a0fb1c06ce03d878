import * as v from 'valibot';

/** Schemas for the options that the providers of chains have in common. */
export const chainOptions: {
  /** Paths are added to it, so it has no query. */
  readonly url: v.GenericSchema<string>;
  /** Fit for a header. */
  readonly token: v.GenericSchema<string>;
  /** A whole number, up to the milliseconds of a day. */
  readonly positive: v.GenericSchema<number>;
} = {
  url: v.pipe(
    v.string(),
    v.check((text) => /^https?:\/\/[^?#]+$/.test(text) && URL.canParse(text), 'must be an HTTP(S) URL with no query'),
  ),
  token: v.pipe(v.string(), v.regex(/^[!-~]+$/, 'must be printable ASCII')),
  positive: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(86_400_000)),
};
