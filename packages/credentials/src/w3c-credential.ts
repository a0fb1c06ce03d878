import { isJsonObject, type Json, type JsonObject, parseDateTime, toList } from '@trustweave/core';
import { withoutUndefined } from '@trustweave/core/internal';
import { type Allow, refuse } from './allow.js';
import type { CredentialContent, Subject } from './credential.js';
import {
  dataModelOf,
  malformed,
  readId,
  readOptional,
  readParty,
  readTypedObjects,
  readTypes,
  readUri,
} from './data-model.js';

/** The date fields of both data models are enforced in either. */
export const START_FIELDS: readonly string[] = ['validFrom', 'issuanceDate'];
export const END_FIELDS: readonly string[] = ['validUntil', 'expirationDate'];

/** Checks a W3C credential against its data model and says what it states. */
export function readW3cCredential(document: JsonObject, allow: Allow = refuse): CredentialContent {
  const dataModel = dataModelOf(document, allow);
  const types = readTypes(document.type, 'type', 'VerifiableCredential');
  if (types.includes('VerifiablePresentation')) throw malformed('A credential cannot also be a presentation');
  const schemas = readTypedObjects(document, 'credentialSchema', allow);
  for (const schema of schemas) readUri(schema.id, 'credentialSchema.id', allow);
  if (dataModel === '2.0') checkDescriptiveProperties(document, allow);
  return {
    id: readId(document, 'id', allow),
    types,
    issuer: readParty(document.issuer, 'issuer', allow),
    subjects: readSubjects(document.credentialSubject, allow),
    ...readPeriod(document, allow),
    status: readTypedObjects(document, 'credentialStatus', allow).map((entry) => ({ kind: 'w3c', entry })),
    schemas,
    document,
  };
}

function readSubjects(value: Json | undefined, allow: Allow): readonly Subject[] {
  const subjects = toList(value);
  if (subjects.length === 0) throw malformed('"credentialSubject" is missing');
  return subjects.map((subject) => {
    // JSON-LD writes a subject that has only an id as that id.
    if (typeof subject === 'string') return { id: readUri(subject, 'credentialSubject') };
    const departure = 'Each "credentialSubject" must be an object with an id or a claim';
    if (!isJsonObject(subject)) throw malformed(departure);
    if (Object.keys(subject).length === 0) allow(departure);
    readId(subject, 'credentialSubject.id', allow);
    return subject.id === null ? withoutUndefined({ ...subject, id: undefined }) : subject;
  });
}

/** No check reads these. */
function checkDescriptiveProperties(document: JsonObject, allow: Allow): void {
  for (const name of ['evidence', 'termsOfUse', 'refreshService']) {
    for (const entry of toList(readOptional(document, name, allow))) {
      if (!isJsonObject(entry) || entry.type === undefined) allow(`Each "${name}" must be an object with a type`);
      else readTypedObjects({ [name]: entry }, name, allow);
    }
  }
  for (const owner of [document, document.issuer].filter(isJsonObject)) {
    for (const name of ['name', 'description']) {
      if (!toList(owner[name]).every(isText)) allow(`"${name}" must be text, or text with a language`);
    }
  }
}

function isText(value: Json): boolean {
  if (!isJsonObject(value)) return typeof value === 'string';
  return (
    typeof value['@value'] === 'string' && Object.keys(value).every((key) => /^@(value|language|direction)$/.test(key))
  );
}

export function readPeriod(
  document: JsonObject,
  allow: Allow = refuse,
): Pick<CredentialContent, 'validFrom' | 'validUntil'> {
  return {
    validFrom: latest(readDates(document, START_FIELDS, allow)),
    validUntil: earliest(readDates(document, END_FIELDS, allow)),
  };
}

/** Narrows a credential's period by the date fields of another object. */
export function withDates(content: CredentialContent, fields: JsonObject): CredentialContent {
  const { validFrom, validUntil } = readPeriod(fields, () => undefined);
  return {
    ...content,
    validFrom: latest([content.validFrom, validFrom]),
    validUntil: earliest([content.validUntil, validUntil]),
  };
}

function readDates(document: JsonObject, fields: readonly string[], allow: Allow): Date[] {
  return fields
    .filter((field) => readOptional(document, field, allow) !== undefined)
    .map((field) => parseDateTime(document[field], `"${field}"`));
}

export function latest(dates: readonly (Date | undefined)[]): Date | undefined {
  return dates.reduce((best, date) => (date && (!best || date > best) ? date : best), undefined);
}

export function earliest(dates: readonly (Date | undefined)[]): Date | undefined {
  return dates.reduce((best, date) => (date && (!best || date < best) ? date : best), undefined);
}
