// AnonCreds v1.0, "Create Presentation Request". An unknown member is refused: it may be a demand, misspelt.
import { type Limits, limitExceeded, parseInput, TrustWeaveError } from '@trustweave/core';
import * as v from 'valibot';
import type { Predicate } from '../cl/predicate.js';
import { canonicalName } from './attributes.js';
import { dictionary, int32, MAX_ATTRIBUTES, nonce, refuseRevocation, shortText } from './fields.js';
import { type Restriction, type Role, readRestrictions } from './restrictions.js';

export interface AskedAttributes {
  /** As the verifier spelt them. */
  readonly names: readonly string[];
  readonly isGroup: boolean;
  /** Whether the verifier is content with a proof that the holder has them. */
  readonly mayHide: boolean;
  readonly restriction: Restriction;
}

export interface AskedPredicate {
  readonly predicate: Predicate;
  readonly restriction: Restriction;
}

/** The maps are by referent: the verifier's own name for each part of its request. */
export interface Asked {
  readonly nonce: bigint;
  readonly attributes: ReadonlyMap<string, AskedAttributes>;
  readonly predicates: ReadonlyMap<string, AskedPredicate>;
}

const TYPES = { '>=': 'GE', '>': 'GT', '<=': 'LE', '<': 'LT' } as const;

const conditions = { restrictions: v.optional(v.unknown()), non_revoked: v.optional(v.unknown()) };
const attributes = v.pipe(
  v.strictObject({
    name: v.nullish(shortText),
    names: v.nullish(v.pipe(v.array(shortText), v.minLength(1), v.maxLength(MAX_ATTRIBUTES))),
    // Our own member. The specification lets a holder hide any attribute, which few verifiers mean to allow.
    may_hide: v.optional(v.boolean(), false),
    ...conditions,
  }),
  v.check(({ name, names }) => !name !== !names, 'must have either "name" or "names"'),
);
const predicate = v.strictObject({
  name: shortText,
  p_type: v.picklist(['>=', '>', '<=', '<']),
  p_value: int32,
  ...conditions,
});
const request = v.strictObject({
  name: v.optional(v.string()),
  version: v.optional(v.string()),
  ver: v.nullish(v.picklist(['1.0', '2.0'])),
  nonce,
  requested_attributes: v.optional(dictionary(attributes, Number.MAX_SAFE_INTEGER), {}),
  requested_predicates: v.optional(dictionary(predicate, Number.MAX_SAFE_INTEGER), {}),
  non_revoked: conditions.non_revoked,
});

export function readPresentationRequest(json: unknown, limits: Limits, role: Role): Asked {
  const read = parseInput(request, json, 'The presentation request');
  const parts = [...read.requested_attributes.values(), ...read.requested_predicates.values()];
  if (parts.length === 0) throw new TrustWeaveError('INVALID_INPUT', 'The presentation request asks for nothing.');
  if (parts.length > limits.maxItems)
    throw limitExceeded('The number of attributes and predicates', 'maxItems', limits);
  if ([read, ...parts].some(({ non_revoked }) => non_revoked != null))
    refuseRevocation('The request demands proof of non-revocation');
  return {
    nonce: read.nonce,
    attributes: new Map(
      Array.from(read.requested_attributes, ([referent, { name, names, may_hide, restrictions }]) => [
        referent,
        {
          names: name ? [name] : (names ?? []),
          isGroup: !name,
          mayHide: may_hide,
          restriction: readRestrictions(restrictions, role),
        },
      ]),
    ),
    predicates: new Map(
      Array.from(read.requested_predicates, ([referent, { name, p_type, p_value, restrictions }]) => [
        referent,
        {
          predicate: { attr_name: canonicalName(name), p_type: TYPES[p_type], value: p_value },
          restriction: readRestrictions(restrictions, role),
        },
      ]),
    ),
  };
}
