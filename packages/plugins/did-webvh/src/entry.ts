// One line of a log: https://identity.foundation/didwebvh/v1.0/#the-did-log-file
import { createHash } from 'node:crypto';
import { canonicalJson, isJsonObject, type Json, type JsonObject, TrustWeaveError } from '@trustweave/core';
import { toBase58 } from '@trustweave/kms';
import * as v from 'valibot';

export const METHOD = 'did:webvh:1.0';
export const SCID_PLACEHOLDER = '{SCID}';
/** How far an entry's time may be ahead of the reader's clock. */
export const MAX_SKEW_MS: number = 5 * 60_000;

export const DEFAULT_TTL = 3600;

export interface Witnesses {
  readonly threshold: number;
  readonly witnesses: readonly { readonly id: string }[];
}

export interface Parameters {
  readonly method?: string;
  readonly scid?: string;
  readonly updateKeys?: readonly string[];
  readonly nextKeyHashes?: readonly string[];
  readonly witness?: Partial<Witnesses>;
  readonly watchers?: readonly string[];
  readonly portable?: boolean;
  readonly deactivated?: boolean;
  readonly ttl?: number;
}

export interface Entry {
  readonly versionId: string;
  readonly versionTime: string;
  readonly parameters: Parameters;
  readonly state: JsonObject;
  readonly proof: readonly JsonObject[];
}

// Valibot's own objects let an array through, and `"witness": []` must not read as no witnesses.
const object = v.custom<JsonObject>(isJsonObject, 'must be an object');
export const jsonObjects: v.GenericSchema<JsonObject[]> = v.pipe(v.array(object), v.maxLength(64));

// Early writers turned a parameter off with null, which the specification asks resolvers to take as its default.
const orDefault = <Schema extends v.GenericSchema>(schema: Schema, value: v.InferInput<Schema> & {}) =>
  v.optional(v.nullable(schema, value));
const texts = orDefault(v.pipe(v.array(v.string()), v.maxLength(64)), []);

export const entrySchema: v.GenericSchema<unknown, Entry> = v.strictObject({
  versionId: v.string(),
  versionTime: v.pipe(v.string(), v.regex(/(Z|\+00:00)$/, 'must be in UTC')),
  parameters: v.pipe(
    object,
    v.strictObject({
      method: v.optional(v.literal(METHOD)),
      scid: v.optional(v.string()),
      updateKeys: texts,
      nextKeyHashes: texts,
      witness: orDefault(
        v.union([
          v.strictObject({
            threshold: v.pipe(v.number(), v.integer(), v.minValue(1)),
            witnesses: v.pipe(v.array(v.object({ id: v.string() })), v.maxLength(64)),
          }),
          v.pipe(object, v.strictObject({})),
        ]),
        {},
      ),
      watchers: texts,
      portable: orDefault(v.boolean(), false),
      deactivated: orDefault(v.boolean(), false),
      ttl: orDefault(v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(2 ** 31)), DEFAULT_TTL),
    }),
  ),
  state: object,
  proof: v.pipe(jsonObjects, v.nonEmpty()),
});

export const sha256 = (text: string): Buffer => createHash('sha256').update(text).digest();
/** A SHA-256 multihash in base58. */
export const hashText = (text: string): string => toBase58(Buffer.concat([Uint8Array.of(0x12, 0x20), sha256(text)]));
export const hashJson = (value: Json): string => hashText(canonicalJson(value));

export const invalidLog = (reason: string): TrustWeaveError =>
  new TrustWeaveError('INVALID_DID_DOCUMENT', `The did:webvh log is not valid: ${reason}.`);
