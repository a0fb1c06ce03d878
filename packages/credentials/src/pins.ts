// What the user has told the builder to take as given.
import { parseInput, quote, toList } from '@trustweave/core';
import { absoluteId, type VerificationKey } from '@trustweave/did';
import type { PublishedKey } from '@trustweave/kms';
import { readSigningKey } from '@trustweave/kms/internal';
import * as v from 'valibot';

const keySetSchema = v.object({ keys: v.array(v.unknown()) });

export function parsePinnedKeys(
  keySets: Readonly<Record<string, unknown>>,
): ReadonlyMap<string, readonly VerificationKey[]> {
  return new Map(
    Object.entries(keySets).map(([issuer, keySet]) => {
      const what = `The pinned keys of ${quote(issuer)}`;
      const keys = parseInput(keySetSchema, keySet, what).keys.flatMap((jwk) =>
        toList(readSigningKey(jwk, `A key of ${quote(issuer)}`)),
      );
      return [issuer, keys.map((key) => toVerificationKey(key, issuer))];
    }),
  );
}

/** A key of a JWK set. One with no `kid` gets the issuer's own id. */
export function toVerificationKey({ kid, publicKey }: PublishedKey, issuer: string): VerificationKey {
  return { id: kid === undefined ? issuer : absoluteId(kid, issuer), publicKey };
}
