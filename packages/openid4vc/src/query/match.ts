import { isJsonArray, isJsonObject, type Json, toList } from '@trustweave/core';
import type { Credential } from '@trustweave/credentials';
import { UNDEFINED_TERMS_CONTEXT } from '@trustweave/credentials/internal';
import { type DcqlCredential, DcqlQuery } from 'dcql';
import type { ClaimQuery, CredentialQuery } from './query.js';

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

/** The names as written, and their IRIs where the contexts leave no doubt about them. */
function typeNames({ types, document }: Credential): string[] {
  const [, ...contexts] = toList(document['@context']);
  const isUndefined = contexts.length === 1 && contexts[0] === UNDEFINED_TERMS_CONTEXT;
  return types.flatMap((type) => {
    if (type === 'VerifiableCredential') return [type, `https://www.w3.org/2018/credentials#${type}`];
    return isUndefined ? [type, `https://www.w3.org/ns/credentials/undefined-term#${type}`] : [type];
  });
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

function describe(credential: Credential) {
  const { format, document, types } = credential;
  if (format === 'vc-ld') return { credential_format: 'ldp_vc', type: typeNames(credential) };
  if (format === 'vc-jwt') return { credential_format: 'jwt_vc_json', type: typeNames(credential) };
  const vct = types.find((type) => type === document.vct);
  return format === 'sd-jwt-vc' && vct ? { credential_format: 'dc+sd-jwt', vct } : undefined;
}

/**
 * Where the asked claims stand, by the first claim set that the credential has; `undefined` if it does not fit.
 * `authorities` are the key identifiers in its certificate chain. Holder binding is the caller's to check.
 */
export function matchCredential(
  { claims = [], claim_sets, ...query }: CredentialQuery,
  credential: Credential,
  authorities: readonly string[],
): Location[] | undefined {
  const kind = describe(credential);
  if (!kind) return undefined;
  const authority = authorities.length > 0 ? { type: 'aki', values: authorities } : undefined;
  const described = { ...kind, authority, claims: {}, cryptographic_holder_binding: true } as DcqlCredential;
  if (!DcqlQuery.query({ credentials: [query] } as DcqlQuery, [described]).can_be_satisfied) return undefined;

  const found = claims.map((claim) => ({ id: claim.id, locations: locate(claimsOf(credential), claim) }));
  const sets = claim_sets?.map((ids) => found.filter(({ id }) => id !== undefined && ids.includes(id))) ?? [found];
  return sets.find((set) => set.every(({ locations }) => locations.length > 0))?.flatMap(({ locations }) => locations);
}
