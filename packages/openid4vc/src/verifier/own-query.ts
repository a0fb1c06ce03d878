import { type Limits, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import * as v from 'valibot';
import { type CredentialQuery, type PresentationQuery, readQuery } from '../query/query.js';
import { isDistinct } from '../schemas.js';

const filled = <Item extends v.GenericSchema>(item: Item) => v.pipe(v.array(item), v.nonEmpty('must not be empty'));
const names = filled(v.string());

/** It may be left out, but `undefined` is a demand that went missing on its way. */
const demand = v.exactOptional;

const nameOrEvery = v.nullable(
  v.string('cannot be an index, since a holder can shift a list in this format. Use null'),
);

function entries(path: v.GenericSchema, more: v.ObjectEntries = {}) {
  const claim = v.strictObject({
    ...more,
    id: v.optional(v.string()),
    path,
    values: demand(filled(v.unknown())),
  });
  const authority = v.strictObject({ type: v.literal('aki', 'can be enforced for "aki" only'), values: names });
  return {
    id: v.string(),
    multiple: v.optional(v.boolean()),
    claims: demand(filled(claim)),
    claim_sets: v.optional(filled(names)),
    trusted_authorities: demand(filled(authority)),
    require_cryptographic_holder_binding: v.optional(
      v.literal(true, 'must be true, or anybody could replay an answer'),
    ),
  };
}

const elementPath = v.pipe(v.array(v.string()), v.length(2, 'must be a namespace and an element'));
const w3cMeta = v.strictObject({ type_values: filled(names) });

/** Strict, unlike DCQL: a misspelt `values` that was ignored would accept any value. */
const schema = v.strictObject({
  credentials: filled(
    v.variant('format', [
      v.strictObject({
        ...entries(filled(nameOrEvery)),
        format: v.literal('dc+sd-jwt'),
        meta: v.strictObject({ vct_values: names }),
      }),
      v.strictObject({
        ...entries(elementPath, { intent_to_retain: v.optional(v.boolean()) }),
        format: v.literal('mso_mdoc'),
        meta: v.strictObject({ doctype_value: v.string() }),
      }),
      v.strictObject({ ...entries(filled(v.unknown())), format: v.literal('jwt_vc_json'), meta: w3cMeta }),
      v.strictObject({
        ...entries(filled(nameOrEvery)),
        format: v.literal('ldp_vc'),
        meta: w3cMeta,
        trusted_authorities: v.optional(v.never('cannot be enforced for ldp_vc. Use "trustedIssuers"')),
      }),
    ]),
  ),
  credential_sets: v.optional(filled(v.strictObject({ options: filled(names), required: v.optional(v.boolean()) }))),
});

/** Reads the back end's query, and refuses whatever could not be enforced on an answer. */
export function readOwnQuery(input: unknown, limits: Limits): PresentationQuery {
  const query = readQuery(parseInput(schema, input, 'The query'), limits);
  const inSets = query.credential_sets?.flatMap(({ options }) => options.flat());
  for (const credential of query.credentials) {
    if (inSets && !inSets.includes(credential.id))
      throw refuse(credential, 'is in none of "credential_sets", so it would never be required');
    checkClaims(credential);
  }
  return query;
}

function checkClaims(credential: CredentialQuery): void {
  const { claims = [], claim_sets } = credential;
  const inSets = claim_sets?.flat();
  if (inSets && claims.some(({ id }) => id === undefined || !inSets.includes(id)))
    throw refuse(credential, 'has a claim in none of "claim_sets", which would never be required. Add its id to each');
  if (!isDistinct(claims.flatMap(({ id }) => id ?? [])) || !isDistinct(claims.map(({ path }) => path)))
    throw refuse(credential, 'has two claims with one id or path');
}

function refuse({ id }: CredentialQuery, reason: string): TrustWeaveError {
  return new TrustWeaveError('INVALID_INPUT', `The query: ${quote(id)} ${reason}.`);
}
