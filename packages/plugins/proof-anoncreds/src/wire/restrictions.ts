// AnonCreds v1.0, "Restrictions": conditions on the credential that may answer a part of a request.
import { isJsonArray, isJsonObject, quote, TrustWeaveError } from '@trustweave/core';
import { canonicalName, encode } from './attributes.js';
import type { Schema } from './objects.js';

/** What a verifier knows of a credential. */
export interface Facts {
  readonly definitionId: string;
  readonly schemaId: string;
  readonly issuerId: string;
  readonly schema: Schema;
  readonly revealed: ReadonlyMap<string, bigint>;
}

/** `undefined` where it turns on a hidden value: negating that must not make it true. */
export type Restriction = (facts: Facts) => boolean | undefined;

const PROPERTIES = new Map<string, (facts: Facts) => string>([
  ['schema_id', ({ schemaId }) => schemaId],
  ['schema_issuer_did', ({ schema }) => schema.issuerId],
  ['schema_issuer_id', ({ schema }) => schema.issuerId],
  ['schema_name', ({ schema }) => schema.name],
  ['schema_version', ({ schema }) => schema.version],
  ['issuer_did', ({ issuerId }) => issuerId],
  ['issuer_id', ({ issuerId }) => issuerId],
  ['cred_def_id', ({ definitionId }) => definitionId],
]);

export type Role = 'holder' | 'verifier';

/**
 * A holder passes over a blank query and an empty list, as other agents do. A verifier refuses them: they are what is
 * left of `{ cred_def_id: undefined }`, and of a list of trusted definitions that came out empty.
 */
export function readRestrictions(json: unknown, role: Role): Restriction {
  if (json == null) return () => true;
  const given = isJsonArray(json) ? json.map(withoutNulls) : [json];
  const queries = role === 'holder' ? given.filter((query) => !isBlank(query)) : given;
  if (queries.length > 0) return some(queries.map(readQuery));
  if (role === 'holder') return () => true;
  throw unreadable('the list is empty. Leave "restrictions" out to allow any credential');
}

/** Older agents write a list of queries that have every property, with null for those that they do not use. */
function withoutNulls(query: unknown): unknown {
  if (!isJsonObject(query)) return query;
  return Object.fromEntries(Object.entries(query).filter(([, operand]) => operand !== null));
}

function isBlank(query: unknown): boolean {
  return isJsonObject(query) && Object.keys(query).length === 0;
}

function readQuery(query: unknown): Restriction {
  if (!isJsonObject(query)) throw unreadable('each must be an object');
  if (isBlank(query)) throw unreadable('one has no condition. Leave "restrictions" out to allow any credential');
  return every(Object.entries(query).map(([name, operand]) => readClause(name, operand)));
}

function readClause(name: string, operand: unknown): Restriction {
  if (name === '$not') return not(readQuery(operand));
  if (name === '$and') return every(listOf(name, operand).map(readQuery));
  if (name === '$or') return some(listOf(name, operand).map(readQuery));
  if (isJsonObject(operand) && Object.keys(operand).length === 1) {
    if ('$neq' in operand) return not(equals(name, operand.$neq));
    if ('$in' in operand) return some(listOf('$in', operand.$in).map((value) => equals(name, value)));
  }
  return equals(name, operand);
}

function equals(name: string, value: unknown): Restriction {
  if (typeof value !== 'string') throw unreadable(`${quote(name)} must have text, "$neq" or "$in"`);
  const property = PROPERTIES.get(name);
  if (property) return (facts) => property(facts) === value;
  const [, written = '', kind] = /^attr::(.+)::(marker|value)$/.exec(name) ?? [];
  const attribute = canonicalName(written);
  if (kind === 'value')
    return ({ revealed }) => (revealed.has(attribute) ? revealed.get(attribute) === encode(value) : undefined);
  if (kind === 'marker' && value === '1')
    return ({ schema }) => schema.attrNames.map(canonicalName).includes(attribute);
  throw unreadable(`${quote(name)} is not known`);
}

function not(restriction: Restriction): Restriction {
  return (facts) => {
    const holds = restriction(facts);
    return holds === undefined ? undefined : !holds;
  };
}

function some(restrictions: readonly Restriction[]): Restriction {
  return (facts) => {
    const results = restrictions.map((restriction) => restriction(facts));
    return results.includes(true) || (results.includes(undefined) ? undefined : false);
  };
}

function every(restrictions: readonly Restriction[]): Restriction {
  return not(some(restrictions.map(not)));
}

function listOf(operator: string, operand: unknown): readonly unknown[] {
  if (!isJsonArray(operand) || operand.length === 0)
    throw unreadable(`"${operator}" must have a list that is not empty`);
  return operand;
}

function unreadable(reason: string): TrustWeaveError {
  return new TrustWeaveError('INVALID_INPUT', `The restrictions of the presentation request: ${reason}.`);
}
