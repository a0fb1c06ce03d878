import * as v from 'valibot';
import { TrustWeaveError } from './errors.js';
import { parseInput } from './parse-input.js';

/** Bounds on outside input. Raise one with the builder's `.limits({ … })`. */
export interface Limits {
  /** Size of one credential, presentation or document. */
  readonly maxBytes: number;
  /** Nesting of JSON objects and arrays. */
  readonly maxDepth: number;
  /** Credentials in one presentation, proofs on one document, and entries that each need a lookup. */
  readonly maxItems: number;
  /** Effort spent on turning one JSON-LD document into canonical RDF; about one unit for each JSON value. */
  readonly maxCanonicalizationWork: number;
}

export const DEFAULT_LIMITS: Limits = Object.freeze({
  maxBytes: 5 * 1024 * 1024,
  maxDepth: 64,
  maxItems: 100,
  maxCanonicalizationWork: 10_000,
});

const positive = v.pipe(v.number(), v.safeInteger(), v.minValue(1));
const limitsSchema = v.strictObject({
  maxBytes: v.optional(positive, DEFAULT_LIMITS.maxBytes),
  // Deeper input would overflow the stack of the code that walks it.
  maxDepth: v.optional(v.pipe(positive, v.maxValue(512)), DEFAULT_LIMITS.maxDepth),
  maxItems: v.optional(positive, DEFAULT_LIMITS.maxItems),
  maxCanonicalizationWork: v.optional(positive, DEFAULT_LIMITS.maxCanonicalizationWork),
});

export function parseLimits(overrides: Partial<Limits>): Limits {
  return Object.freeze(parseInput(limitsSchema, overrides, 'The limits'));
}

export function limitExceeded(what: string, name: keyof Limits, limits: Limits): TrustWeaveError {
  return new TrustWeaveError(
    'LIMIT_EXCEEDED',
    `${what} is past the limit ${name} (${limits[name]}). If it is expected, raise it with .limits({ ${name} }).`,
  );
}

/** Each costs some 60 bytes of memory in every copy, for as little as three of text. */
export function checkContainers(count: number, what: string, limits: Limits): void {
  if (count > 10_000 && count * 32 > limits.maxBytes)
    throw limitExceeded(`${what}, at 32 bytes for each object or array,`, 'maxBytes', limits);
}

export function checkSize(data: string | Uint8Array, what: string, limits: Limits): void {
  if (data.length > limits.maxBytes || Buffer.byteLength(data) > limits.maxBytes) {
    throw limitExceeded(what, 'maxBytes', limits);
  }
}
