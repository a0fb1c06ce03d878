import { isJsonArray, isJsonObject, type Json } from '@trustweave/core';
import type { Credential } from '@trustweave/credentials';
import type { ChainCheck } from '@trustweave/trust/internal';
import { type DcqlCredential, DcqlQuery } from 'dcql';
import type { Flows } from '../flows/flows.js';
import { authoritiesOf } from './authorities.js';
import type { ClaimQuery, CredentialQuery } from './query.js';
import { typesOf } from './types.js';

/** Where a value stands in a credential's document. */
export type Location = readonly (string | number)[];

/** Section 7.1. `dcql` tells no locations, and takes an inherited name such as `constructor` for a claim. */
function locate(value: Json | undefined, claim: ClaimQuery, at: Location = []): Location[] {
  if (value === undefined || value === null) return [];
  const step = claim.path[at.length];
  if (step === undefined) return !claim.values || claim.values.some((one) => one === value) ? [at] : [];
  if (typeof step === 'string')
    return isJsonObject(value) && Object.hasOwn(value, step) ? locate(value[step], claim, [...at, step]) : [];
  if (!isJsonArray(value)) return [];
  return (step === null ? [...value.keys()] : [step]).flatMap((index) => locate(value[index], claim, [...at, index]));
}

/** A query may ask for an issuer by value, and a token can name one that its certificate does not bear. */
function claimsOf({ document, issuer }: Credential): Json {
  const isOther = (named: Json | undefined) =>
    named !== undefined && (isJsonObject(named) ? named.id : named) !== issuer;
  const names = ['iss', ...(document.credentialSubject === undefined ? [] : ['issuer'])];
  return {
    ...document,
    ...Object.fromEntries(names.filter((name) => isOther(document[name])).map((name) => [name, issuer])),
  };
}

/** What `dcql` is told of a credential. It knows one `vct` for each, so an SD-JWT VC is one for each of its types. */
function describe({ format, document }: Credential, types: readonly string[]): object[] {
  if (format === 'vc-ld') return [{ credential_format: 'ldp_vc', type: types }];
  if (format === 'vc-jwt') return [{ credential_format: 'jwt_vc_json', type: types }];
  if (format === 'mdoc') return [{ credential_format: 'mso_mdoc', doctype: document.docType, namespaces: {} }];
  return format === 'sd-jwt-vc' ? types.map((vct) => ({ credential_format: 'dc+sd-jwt', vct })) : [];
}

/** An mdoc's paths start at its namespaces, so they reach only what its issuer signed. */
function locateIn(credential: Credential, claim: ClaimQuery): Location[] {
  if (credential.format !== 'mdoc') return locate(claimsOf(credential), claim);
  return locate(credential.document.nameSpaces, claim).map((location) => ['nameSpaces', ...location]);
}

/**
 * Where the asked claims stand, by the first claim set that the credential has; `undefined` if it does not fit.
 * `authorities` are the key identifiers in its certificate chain. Holder binding is the caller's to check.
 */
export function matchCredential(
  { claims = [], claim_sets, ...query }: CredentialQuery,
  credential: Credential,
  authorities: readonly string[],
  types: readonly string[] = credential.types,
): Location[] | undefined {
  const authority = authorities.length > 0 ? { type: 'aki', values: authorities } : undefined;
  const described = describe(credential, types).map(
    (kind) => ({ ...kind, authority, claims: {}, cryptographic_holder_binding: true }) as DcqlCredential,
  );
  if (described.length === 0 || !DcqlQuery.query({ credentials: [query] } as DcqlQuery, described).can_be_satisfied)
    return undefined;

  const found = claims.map((claim) => ({ id: claim.id, locations: locateIn(credential, claim) }));
  const sets = claim_sets?.map((ids) => found.filter(({ id }) => id !== undefined && ids.includes(id))) ?? [found];
  return sets.find((set) => set.every(({ locations }) => locations.length > 0))?.flatMap(({ locations }) => locations);
}

/** As `matchCredential`, with the credential's authorities and all the names of its types looked up. */
export async function fitCredential(
  flows: Flows,
  asked: CredentialQuery,
  credential: Credential,
  check: ChainCheck,
): Promise<Location[] | undefined> {
  const authorities = await authoritiesOf(flows, asked, credential, check);
  return matchCredential(asked, credential, authorities, await typesOf(flows, asked, credential));
}
