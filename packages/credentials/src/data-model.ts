// The rules that W3C credentials and presentations share: https://www.w3.org/TR/vc-data-model-2.0/
import { isJsonObject, type Json, type JsonObject, quote, TrustWeaveError, toList } from '@trustweave/core';
import { type Allow, refuse } from './allow.js';

export type DataModel = '1.1' | '2.0';

export const BASE_CONTEXTS: Readonly<Record<DataModel, string>> = {
  '1.1': 'https://www.w3.org/2018/credentials/v1',
  '2.0': 'https://www.w3.org/ns/credentials/v2',
};

export const UNDEFINED_TERMS_CONTEXT = 'https://www.w3.org/ns/credentials/undefined-terms/v2';

export function malformed(reason: string): TrustWeaveError {
  return new TrustWeaveError('INVALID_INPUT', `${reason}.`);
}

export function isUri(value: unknown): value is string {
  return typeof value === 'string' && /^[a-z][a-z0-9+.-]*:[^\s<>"\p{Cc}]+$/iu.test(value);
}

/** The contexts in the order that the data model demands, for checking its rules. Never convert a document by these. */
export function withBaseFirst(contexts: Json | undefined, allow: Allow): readonly Json[] {
  const listed = toList(contexts);
  const bases = Object.values(BASE_CONTEXTS).filter((url) => listed.includes(url));
  const [base] = bases;
  if (base === undefined || bases.length > 1 || listed[0] === base) return listed;
  allow(`"@context" must start with "${base}"`);
  return [base, ...listed.filter((context) => context !== base)];
}

export function dataModelOf(document: JsonObject, allow: Allow = refuse): DataModel {
  const [base, ...others] = withBaseFirst(document['@context'], allow);
  for (const context of others) {
    if (isUri(context) || isJsonObject(context)) continue;
    (typeof context === 'string' ? allow : refuse)(`Each "@context" must be a URL or an object, not ${quote(context)}`);
  }
  if (base === BASE_CONTEXTS['2.0']) return '2.0';
  if (base === BASE_CONTEXTS['1.1']) return '1.1';
  throw malformed(`"@context" must start with "${BASE_CONTEXTS['2.0']}" or "${BASE_CONTEXTS['1.1']}"`);
}

/** Ids are compared as text, so any text will do where departures are allowed. */
export function readUri(value: Json | undefined, name: string, allow: Allow = refuse): string {
  if (isUri(value)) return value;
  const departure = `"${name}" must be a URI such as "did:…", "https://…" or "urn:uuid:…", not ${quote(value)}`;
  if (typeof value !== 'string') throw malformed(departure);
  allow(departure);
  return value;
}

/** Some serializers write `null` for a member that is not set. */
export function readOptional(owner: JsonObject, name: string, allow: Allow): Json | undefined {
  if (owner[name] !== null) return owner[name];
  allow(`"${name}" must be left out, not null`);
  return undefined;
}

export function readId(owner: JsonObject, name: string, allow: Allow): string | undefined {
  const id = readOptional(owner, 'id', allow);
  return id === undefined ? undefined : readUri(id, name, allow);
}

/** An issuer or holder is an id, or an object that has one. */
export function readParty(value: Json | undefined, name: string, allow: Allow = refuse): string {
  return isJsonObject(value) ? readUri(value.id, `${name}.id`, allow) : readUri(value, name, allow);
}

export function readTypes(value: Json | undefined, name: string, required?: string): readonly string[] {
  const types = toList(value);
  if (types.length === 0 || !types.every((type): type is string => typeof type === 'string' && type !== '')) {
    throw malformed(`"${name}" must be a name or a list of names`);
  }
  if (required !== undefined && !types.includes(required)) throw malformed(`"${name}" must include "${required}"`);
  return types;
}

/** Reads a property whose values are objects with a type, such as `credentialStatus`. */
export function readTypedObjects(document: JsonObject, name: string, allow: Allow = refuse): readonly JsonObject[] {
  return toList(readOptional(document, name, allow)).map((entry) => {
    if (!isJsonObject(entry)) throw malformed(`Each "${name}" must be an object with a type`);
    readTypes(entry.type, `${name}.type`);
    readId(entry, `${name}.id`, allow);
    return entry;
  });
}
