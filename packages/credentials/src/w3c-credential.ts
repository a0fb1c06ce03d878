import { isJsonObject, type Json, type JsonObject, parseDateTime, toList } from '@trustweave/core';
import type { CredentialContent, Subject } from './credential.js';
import {
  dataModelOf,
  malformed,
  readOptionalUri,
  readParty,
  readTypedObjects,
  readTypes,
  readUri,
} from './data-model.js';

/** The date fields of both data models are enforced in either. */
export const START_FIELDS: readonly string[] = ['validFrom', 'issuanceDate'];
export const END_FIELDS: readonly string[] = ['validUntil', 'expirationDate'];

/** Checks a W3C credential against its data model and says what it states. */
export function readW3cCredential(document: JsonObject): CredentialContent {
  const dataModel = dataModelOf(document);
  const types = readTypes(document.type, 'type', 'VerifiableCredential');
  if (types.includes('VerifiablePresentation')) throw malformed('A credential cannot also be a presentation');
  const schemas = readTypedObjects(document, 'credentialSchema');
  for (const schema of schemas) readUri(schema.id, 'credentialSchema.id');
  if (dataModel === '2.0') checkDescriptiveProperties(document);
  return {
    id: readOptionalUri(document.id, 'id'),
    types,
    issuer: readParty(document.issuer, 'issuer'),
    subjects: readSubjects(document.credentialSubject),
    ...readPeriod(document),
    status: readTypedObjects(document, 'credentialStatus').map((entry) => ({ kind: 'w3c', entry })),
    schemas,
    document,
  };
}

function readSubjects(value: Json | undefined): readonly Subject[] {
  const subjects = toList(value);
  if (subjects.length === 0) throw malformed('"credentialSubject" is missing');
  return subjects.map((subject) => {
    // JSON-LD writes a subject that has only an id as that id.
    if (typeof subject === 'string') return { id: readUri(subject, 'credentialSubject') };
    if (!isJsonObject(subject) || Object.keys(subject).length === 0) {
      throw malformed('Each "credentialSubject" must be an object with an id or a claim');
    }
    readOptionalUri(subject.id, 'credentialSubject.id');
    return subject;
  });
}

function checkDescriptiveProperties(document: JsonObject): void {
  for (const name of ['evidence', 'termsOfUse', 'refreshService']) readTypedObjects(document, name);
  for (const owner of [document, document.issuer].filter(isJsonObject)) {
    for (const name of ['name', 'description']) {
      if (!toList(owner[name]).every(isText)) throw malformed(`"${name}" must be text, or text with a language`);
    }
  }
}

function isText(value: Json): boolean {
  if (!isJsonObject(value)) return typeof value === 'string';
  return (
    typeof value['@value'] === 'string' && Object.keys(value).every((key) => /^@(value|language|direction)$/.test(key))
  );
}

export function readPeriod(document: JsonObject): Pick<CredentialContent, 'validFrom' | 'validUntil'> {
  return {
    validFrom: latest(readDates(document, START_FIELDS)),
    validUntil: earliest(readDates(document, END_FIELDS)),
  };
}

/** Narrows a credential's period by the date fields of another object. */
export function withDates(content: CredentialContent, fields: JsonObject): CredentialContent {
  const { validFrom, validUntil } = readPeriod(fields);
  return {
    ...content,
    validFrom: latest([content.validFrom, validFrom]),
    validUntil: earliest([content.validUntil, validUntil]),
  };
}

function readDates(document: JsonObject, fields: readonly string[]): Date[] {
  return fields
    .filter((field) => document[field] !== undefined)
    .map((field) => parseDateTime(document[field], `"${field}"`));
}

export function latest(dates: readonly (Date | undefined)[]): Date | undefined {
  return dates.reduce((best, date) => (date && (!best || date > best) ? date : best), undefined);
}

export function earliest(dates: readonly (Date | undefined)[]): Date | undefined {
  return dates.reduce((best, date) => (date && (!best || date < best) ? date : best), undefined);
}
