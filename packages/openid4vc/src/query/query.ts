// The Digital Credentials Query Language: OpenID4VP 1.0, section 6.
import { copyJson, type Limits, limitExceeded, TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import { DcqlQuery } from 'dcql';

export interface ClaimQuery {
  readonly id?: string | undefined;
  /** From the top of the credential: a name, an index, or `null` for every element of a list. */
  readonly path: readonly (string | number | null)[];
  readonly values?: readonly (string | number | boolean)[];
  /** For `mso_mdoc`: whether the verifier will keep the element. */
  readonly intent_to_retain?: boolean | undefined;
}

export interface CredentialQuery {
  readonly id: string;
  readonly format: 'dc+sd-jwt' | 'mso_mdoc' | 'jwt_vc_json' | 'ldp_vc';
  readonly meta:
    | { readonly vct_values: readonly string[] }
    | { readonly doctype_value: string }
    | { readonly type_values: readonly (readonly string[])[] };
  readonly multiple?: boolean | undefined;
  readonly claims?: readonly ClaimQuery[];
  readonly claim_sets?: readonly (readonly string[])[] | undefined;
  readonly trusted_authorities?: readonly { readonly type: string; readonly values: readonly string[] }[];
  readonly require_cryptographic_holder_binding?: boolean | undefined;
}

/** A DCQL query, in the specification's own spelling. */
export interface PresentationQuery {
  readonly credentials: readonly CredentialQuery[];
  readonly credential_sets?:
    | readonly { readonly options: readonly (readonly string[])[]; readonly required?: boolean | undefined }[]
    | undefined;
}

/** Reads any verifier's query. Unknown members are dropped. */
export function readQuery(input: unknown, limits: Limits): PresentationQuery {
  let query: DcqlQuery;
  try {
    query = DcqlQuery.parse(copyJson(input, 'The query', limits) as DcqlQuery.Input);
    DcqlQuery.validate(query);
  } catch (cause) {
    throw toTrustWeaveError(cause, 'INVALID_INPUT', 'The query is not valid DCQL');
  }
  // `dcql` also reads a draft's `namespace` and `claim_name`.
  if (query.credentials.some(({ claims }) => claims?.some((claim) => !('path' in claim))))
    throw new TrustWeaveError('INVALID_INPUT', 'The query is not valid DCQL: each claim needs a "path".');
  if (sizeOf(query as PresentationQuery) > limits.maxItems)
    throw limitExceeded("The number of the query's credentials and claims, or of its alternatives", 'maxItems', limits);
  return query as PresentationQuery;
}

/** Each of these is tried on every credential of a wallet. */
function sizeOf({ credentials }: PresentationQuery): number {
  let [asked, alternatives] = [0, 0];
  for (const { claims = [], claim_sets = [], trusted_authorities = [], meta } of credentials) {
    asked += 1 + claims.length;
    alternatives += claim_sets.length + trusted_authorities.length;
    if (meta && 'type_values' in meta) alternatives += meta.type_values.length;
  }
  return Math.max(asked, alternatives);
}

/**
 * The ids to answer: of each required set, its first option that is on hand. `undefined` if a set has none.
 * Each list in `oneOf` must have an id among them too.
 */
export function chooseQueries(
  query: PresentationQuery,
  has: (id: string) => boolean,
  oneOf: readonly (readonly string[])[] = [],
): string[] | undefined {
  const sets = query.credential_sets ?? [{ options: [query.credentials.map(({ id }) => id)] }];
  const chosen = sets
    .filter(({ required }) => required !== false)
    .map(({ options }) => options.find((option) => option.every(has)));
  for (const ids of oneOf) {
    if (ids.some((id) => chosen.flat().includes(id))) continue;
    const options = sets.flatMap((set) => set.options);
    chosen.push(options.find((option) => option.every(has) && option.some((id) => ids.includes(id))));
  }
  return chosen.every((option) => option !== undefined) ? [...new Set(chosen.flat())] : undefined;
}

export const unsatisfied = (reason: string): TrustWeaveError => new TrustWeaveError('QUERY_NOT_SATISFIED', reason);

/** Holds an answer's shape to the query, given how many credentials it has for each id. */
export function checkCoverage(query: PresentationQuery, counts: ReadonlyMap<string, number>): void {
  for (const [id, count] of counts) {
    const asked = query.credentials.find((one) => one.id === id);
    if (!asked) throw unsatisfied('The answer has an id that the query does not.');
    if (count === 0 || (count > 1 && !asked.multiple))
      throw unsatisfied(`The answer has ${count} credentials for "${id}".`);
  }
  // Where every set is optional, an empty answer would succeed with no proof at all.
  if (counts.size === 0 || !chooseQueries(query, (id) => counts.has(id)))
    throw unsatisfied('The answer lacks a credential that the query requires.');
}
