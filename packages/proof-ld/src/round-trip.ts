// Issue only what verifies: a credential is read back before it is signed.
import { isJsonArray, isJsonObject, type Json, type JsonObject, quote, toList } from '@trustweave/core';
import { cloneJson } from '@trustweave/core/internal';
import { firstDifference, malformed, readW3cCredential } from '@trustweave/credentials/internal';
import type { Conversion } from './conversion.js';
import { checkNothingVanishes, findPath } from './dropped-values.js';
import { type Digests, documentDigest, subjectDigest, withSubject } from './reading/digests.js';
import { readStatements } from './reading/statements.js';
import type { Suite } from './suites/suite.js';

/** The digests that make a document verify to itself, and what verifying will give. Refuses one that would not. */
export async function planReading(
  document: JsonObject,
  suite: Suite,
  wantsDigests: boolean,
  conversion: Conversion,
): Promise<{ digests: Digests; read: JsonObject }> {
  const { quads, contexts, hasInlineContext, isPlain } = await conversion.read(document);
  checkNothingVanishes(document, quads);
  // The plain path takes no node that is described twice.
  if (!isPlain) checkNoMerge(document);
  const reading = await readStatements(document, suite, conversion);
  const { '@context': named } = reading.document;
  const asked = { ...document, '@context': named };

  // A digest would give away withheld claims. With an inline context, a verifier cannot trust the names.
  if (!wantsDigests || suite.selective || hasInlineContext) {
    const own = hasInlineContext ? await readStatements(document, suite, conversion, contexts) : reading;
    const path = firstDifference(comparable(document), comparable(own.document));
    if (path === undefined) return { digests: {}, read: reading.document };
    throw malformed(
      `The value at ${quote(path)} would not come back from RDF as it is written, since this proof has no digest of the JSON. ` +
        'RDF has no empty, nested or one-value array unless a context declares it, no repeats, and one spelling for each name and value. ' +
        'Write it so, or use a JCS suite or sd-jwt-vc',
    );
  }

  const nonce = subjectDigest(document);
  const isAsRead = firstDifference(document.credentialSubject, reading.document.credentialSubject) === undefined;
  const restored =
    isAsRead && reading.unordered.length === 0 ? reading : await withSubject(reading, document, { nonce }, conversion);
  const isExact =
    firstDifference(asked, restored.document) === undefined &&
    restored.unordered.length === 0 &&
    restored.warnings.every(({ code }) => code !== 'AMBIGUOUS_CLAIM');
  if (isExact) return { digests: { nonce }, read: restored.document };
  checkSameTerms(document, reading.document);
  return { digests: { nonce, id: documentDigest(document) }, read: cloneJson(asked) };
}

/** Nested data that repeats the id of the credential or of a subject would be signed as claims of that one. */
function checkNoMerge(document: JsonObject): void {
  const homes = [document, ...toList(document.credentialSubject)]
    .filter(isJsonObject)
    .filter(({ id }) => id !== undefined);
  const firstWithId = new Map(homes.toReversed().map((home) => [home.id, home]));
  const path = findPath(document, (_key, value) => {
    const home = isJsonObject(value) && value !== document.issuer ? firstWithId.get(value.id) : undefined;
    return (
      home !== undefined &&
      Object.entries(value as JsonObject).some(([name, member]) => firstDifference(member, home[name]) !== undefined)
    );
  });
  if (path === undefined) return;
  throw malformed(
    `The object at ${quote(path)} has the id of the credential or of its subject, so RDF would make its members theirs. Leave that id out, or use a JCS suite or vc-jwt`,
  );
}

/** Another verifier reads the statements, where an end or a status may stand under a name that the JSON hides. */
function checkSameTerms(document: JsonObject, read: JsonObject): void {
  const termsOf = (credential: JsonObject) => {
    const { issuer, validFrom, validUntil, status, schemas } = readW3cCredential(credential);
    return {
      issuer,
      validFrom: Number(validFrom ?? 0),
      validUntil: Number(validUntil ?? 0),
      credentialStatus: status.length,
      credentialSchema: schemas.length,
    };
  };
  const name = firstDifference(termsOf(document), termsOf(read));
  if (name !== undefined)
    throw malformed(`"${name}" would be signed with another value than it shows. Write it under that name alone`);
}

/** Without what is no claim: contexts, the order of types, and outside the subject a list of one or none. */
function comparable(value: Json | undefined, isInSubject = false): Json | undefined {
  if (isJsonArray(value)) {
    const items = value.map((item) => comparable(item, isInSubject) as Json);
    return isInSubject || items.length > 1 ? items : items[0];
  }
  if (!isJsonObject(value)) return value;
  const { '@context': _, type, credentialSubject, ...members } = value;
  if (!isInSubject && Object.keys(value).join() === 'id') return value.id;
  const subjects = toList(credentialSubject).map(
    (subject) => comparable(typeof subject === 'string' ? { id: subject } : subject, true) as Json,
  );
  const rest = Object.entries(members).map(([name, member]) => [name, comparable(member, isInSubject)]);
  return {
    ...Object.fromEntries(rest),
    type: toList(type).toSorted(),
    credentialSubject: subjects.length > 1 ? subjects : subjects[0],
  };
}
