// JWK sets: RFC 7517, section 5.

import { type Environment, parseInput, quote } from '@trustweave/core';
import { refusalOrThrow } from '@trustweave/core/internal';
import * as v from 'valibot';
import { type PublicJwk, parsePublicJwk } from './public-key.js';

export interface PublishedKey {
  readonly kid: string | undefined;
  readonly publicKey: PublicJwk;
}

const MAX_BYTES = 256 * 1024;
const keySetSchema = v.object({ keys: v.pipe(v.array(v.unknown()), v.maxLength(256)) });
const signingKeySchema = v.object({
  kid: v.optional(v.union([v.string(), v.pipe(v.number(), v.transform(String))])),
  use: v.optional(v.literal('sig')),
  key_ops: v.optional(v.pipe(v.array(v.string()), v.includes('verify'))),
});

/** Gives nothing for a key whose `use` or `key_ops` rules out verifying, and throws for one that cannot be read. */
export function readSigningKey(jwk: unknown, what: string): PublishedKey | undefined {
  const publicKey = parsePublicJwk(jwk, what);
  const parsed = v.safeParse(signingKeySchema, jwk);
  return parsed.success ? { kid: parsed.output.kid, publicKey } : undefined;
}

export function readSigningKeys(keySet: unknown, what: string): PublishedKey[] {
  return parseInput(keySetSchema, keySet, what, 'BAD_RESPONSE').keys.flatMap((jwk) => {
    try {
      return readSigningKey(jwk, 'A key') ?? [];
    } catch (error) {
      // A key that cannot be read does not spoil its set.
      refusalOrThrow(error);
      return [];
    }
  });
}

/**
 * The keys of the JWK set at `url` that may verify signatures. It passes by the HTTP cache, whose lifetimes the server
 * chooses, so that the caller decides how soon a withdrawn key stops working.
 */
export async function fetchSigningKeys(url: string, { http, limits }: Environment): Promise<PublishedKey[]> {
  const keySet = await http.json(url, {
    headers: { accept: 'application/jwk-set+json, application/json' },
    maxAgeMs: 0,
    maxBytes: Math.min(MAX_BYTES, limits.maxBytes),
  });
  return readSigningKeys(keySet, `The key set at ${quote(url)}`);
}
