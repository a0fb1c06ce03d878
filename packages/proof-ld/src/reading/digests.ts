// RDF has no arrays: it forgets their order and repeats, and cannot tell ["a"] from "a" or [] from nothing. So our
// proofs carry digests of the JSON, which every verifier signs over and others then ignore.
import {
  canonicalJson,
  isJsonArray,
  isJsonObject,
  type Json,
  type JsonObject,
  quote,
  sha256Base64Url,
  TrustWeaveError,
  toList,
} from '@trustweave/core';
import { cloneJson } from '@trustweave/core/internal';
import { firstDifference, readW3cCredential } from '@trustweave/credentials/internal';
import type { Conversion } from '../conversion.js';
import type { Reading } from './statements.js';

const SUBJECT_PREFIX = 'subject-sha256:';
const DOCUMENT_PREFIX = 'urn:trustweave:json-sha256:';

/** The members of a proof that hold them. */
export interface Digests {
  /** Of the subject. Some issuers sign a nonce that the holder chose, so it cannot vouch for a name or a value. */
  readonly nonce?: string | undefined;
  /** Of the whole document, where the statements and the nonce would not give it back. Only its issuer sets an id. */
  readonly id?: string | undefined;
}

export const subjectDigest = ({ credentialSubject = null }: JsonObject): string =>
  SUBJECT_PREFIX + sha256Base64Url(canonicalJson(credentialSubject));

export const documentDigest = (document: JsonObject): string =>
  DOCUMENT_PREFIX + sha256Base64Url(canonicalJson({ ...document, '@context': undefined }));

const changed = (what: string) =>
  new TrustWeaveError('INVALID_PROOF', `The ${what} is not the one that was signed: the document was changed.`);

/** Whether the issuer signed this very JSON. */
export function isSignedAsJson(presented: JsonObject, { id }: Digests): boolean {
  if (!id?.startsWith(DOCUMENT_PREFIX)) return false;
  if (id === documentDigest(presented)) return true;
  throw changed('JSON');
}

/** Refuses JSON that we would not have issued with a digest, in case its issuer let the holder choose the proof's id. */
export async function checkAsJson(presented: JsonObject, { document }: Reading, conversion: Conversion): Promise<void> {
  const isNamedByTrusted = await conversion.needsNoInlineContext(presented);
  if (!isNamedByTrusted || hiddenTerm(presented, document) !== undefined) throw changed('JSON');
}

/** A type, an end or a status may be signed under a name that the JSON hides. Gives the first that is. */
export function hiddenTerm(document: JsonObject, read: JsonObject): string | undefined {
  const termsOf = (credential: JsonObject) => {
    const { types, issuer, validFrom, validUntil, status, schemas } = readW3cCredential(credential, () => undefined);
    return {
      type: new Set(types).size,
      issuer,
      validFrom: Number(validFrom ?? 0),
      validUntil: Number(validUntil ?? 0),
      credentialStatus: status.length,
      credentialSchema: schemas.length,
    };
  };
  return firstDifference(termsOf(document), termsOf(read));
}

/** The reading with the subject as its issuer wrote it, as far as the statements bear that out. */
export async function withSubject(
  reading: Reading,
  presented: JsonObject,
  digests: Digests,
  conversion: Conversion,
): Promise<Reading> {
  const { nonce } = digests;
  if (!nonce?.startsWith(SUBJECT_PREFIX)) return reading;
  const { document, warnings } = reading;
  const unordered = reading.unordered.filter((path) => !/^credentialSubject(\.|$)/.test(path));
  if (subjectDigest(document) === nonce) return { ...reading, unordered };
  if (subjectDigest(presented) !== nonce || !(await conversion.needsNoInlineContext(presented)))
    throw changed('subject');

  const restored = { ...document, credentialSubject: cloneJson(presented.credentialSubject) };
  const path = firstDifference(asSets(restored), asSets(document));
  if (path === undefined) return { ...reading, document: restored, unordered };
  if (asStatements(restored) !== asStatements(document)) return reading;
  const message = `Only the proof's nonce says that ${quote(path.replace(/\b\d+\.|\.\d+$/g, ''))} is written so, and a holder may have chosen that.`;
  const doubts = isSignedAsJson(presented, digests) ? [] : [{ code: 'AMBIGUOUS_CLAIM', message } as const];
  return { ...reading, document: restored, warnings: [...warnings, ...doubts], unordered };
}

const flat = (value: Json | undefined): Json[] => (isJsonArray(value) ? value.flatMap(flat) : [...toList<Json>(value)]);

/** Without the order and repeats of arrays. A falsy value stays apart from an array of it, which is truthy. */
function asSets(value: Json | undefined): Json {
  if (!value) return value ?? null;
  const items = toList<Json>(value).map((item) => {
    if (!isJsonObject(item)) return isJsonArray(item) ? asSets(item) : item;
    return Object.fromEntries(Object.entries(item).map(([name, member]) => [name, asSets(member)]));
  });
  if (items.length < 2) return items;
  const byText = new Map(items.map((item) => [canonicalJson(item), item]));
  return [...byText.keys()].sort().map((text) => byText.get(text) as Json);
}

/** Also without nested and empty arrays, the JSON type and 17th digit of a value, and the place where a node is written out. */
function asStatements(document: JsonObject): string {
  const ofNamed = new Set<string>();
  function spell(value: Json): string {
    if (!isJsonObject(value))
      return JSON.stringify(String(typeof value === 'number' ? Number(value.toPrecision(16)) : value));
    const { id, ...members } = value;
    const own = Object.entries(members).flatMap(([name, member]) => {
      const key = JSON.stringify('@value' in value && name === 'type' ? '@type' : name.toLowerCase());
      return flat(name === '@language' ? String(member).toLowerCase() : member).map((item) => key + spell(item));
    });
    if (id === undefined) return sha256Base64Url([...new Set(own)].sort().join());
    for (const statement of own) ofNamed.add(sha256Base64Url(id + statement));
    return spell(id);
  }
  return spell(document) + [...ofNamed].sort().join();
}
