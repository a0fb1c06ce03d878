import {
  canonicalJson,
  copyJson,
  isJsonObject,
  type Json,
  type JsonObject,
  type Limits,
  parseInput,
} from '@trustweave/core';
import { signedFormOf } from '@trustweave/core/internal';
import * as v from 'valibot';
import type { Receipt } from './client.js';
import { type InclusionProof, leafHash } from './merkle.js';

/** All that a third party needs, with the data and a node, to check an anchor. It is plain JSON. */
export interface AnchorRef extends Receipt {
  readonly chainId: string;
  /** The data's leaf hash, in hex. For a single anchor it is what is on the chain. */
  readonly digest: string;
  /** Whoever has the salt can test guesses at the data, so give a ref only to those who may see the data. */
  readonly salt?: string | undefined;
  /** Where the data is one of a batch. */
  readonly proof?: InclusionProof | undefined;
}

const hash = v.pipe(v.string(), v.regex(/^[0-9a-f]{64}$/, 'must be 32 bytes in hex'));
const count = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(2 ** 30));
const refSchema = v.object({
  chainId: v.string(),
  txHash: v.pipe(v.string(), v.regex(/^\w{1,128}$/, 'must be a transaction id')),
  location: v.optional(v.custom<JsonObject>(isJsonObject, 'must be an object')),
  digest: hash,
  salt: v.optional(hash),
  proof: v.optional(v.object({ index: count, size: count, path: v.pipe(v.array(hash), v.maxLength(30)) })),
});

export function parseRef(ref: unknown, limits: Limits): AnchorRef {
  return parseInput(refSchema, copyJson(ref, 'The ref', limits), 'The ref');
}

/** The salt stands in the JSON, so that no byte of the data can be passed off as salt. */
export function digestOf(data: Json, salt: string | undefined): string {
  return leafHash(canonicalJson({ data, salt }));
}

/** The JSON to anchor. Of a credential or a published status list, that is its signed form. */
export function payloadOf(data: unknown, limits: Limits): Json {
  return copyJson(signedFormOf(data), 'The data', limits);
}
