// Issue only what verifies: a credential is read back before it is signed.
import { randomUUID } from 'node:crypto';
import {
  isJsonArray,
  isJsonObject,
  type Json,
  type JsonObject,
  quote,
  TrustWeaveError,
  toList,
} from '@trustweave/core';
import { cloneJson } from '@trustweave/core/internal';
import { firstDifference, malformed } from '@trustweave/credentials/internal';
import { Conversion } from './conversion.js';
import { checkNothingVanishes, findPath } from './dropped-values.js';
import { DEFAULT_GRAPH, idOf } from './graph.js';
import { type Digests, documentDigest, hiddenTerm, subjectDigest, withSubject } from './reading/digests.js';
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
  const reading = await readStatements(document, suite, conversion).catch((error: unknown) => {
    // What leaves a verifier in doubt is the request's fault here.
    if (!(error instanceof TrustWeaveError) || error.code !== 'AMBIGUOUS_CLAIM') throw error;
    throw new TrustWeaveError('INVALID_INPUT', error.message);
  });
  // The plain path takes no node that is described twice.
  if (!isPlain) await checkNoMerge(document, reading.document, new Conversion(conversion.processor));
  for (const [name, value] of reading.dates.flatMap((date) => Object.entries(date)))
    if (document[name] !== value) throw signedOtherwise(name);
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
  // Another verifier reads the statements.
  const hidden = hiddenTerm(document, reading.document);
  if (hidden !== undefined) throw signedOtherwise(hidden);
  return { digests: { nonce, id: documentDigest(document) }, read: cloneJson(asked) };
}

/**
 * Nested data that repeats the id of the credential or of a subject, however spelt, would be signed as claims of that
 * one. It shows when they are given other ids, since it is then all that is left under the old ones.
 */
async function checkNoMerge(document: JsonObject, read: JsonObject, conversion: Conversion): Promise<void> {
  const elsewhere = `urn:uuid:${randomUUID()}:`;
  const moved = (node: Json) =>
    isJsonObject(node) && node.id !== undefined ? { ...node, id: elsewhere + node.id } : node;
  const { credentialSubject: subject = null } = document;
  const apart = moved({
    ...document,
    issuer: elsewhere,
    credentialSubject: isJsonArray(subject) ? subject.map(moved) : moved(subject),
  }) as JsonObject;
  const nodes = (await conversion.read(apart)).graphs.get(DEFAULT_GRAPH)?.nodes;
  const statementsOf = (id: string) =>
    [...(nodes?.get(id) ?? [])].flatMap(([predicate, terms]) =>
      terms.map((term) => `${predicate} ${term.datatype?.value} ${idOf(term)}`),
    );
  for (const { id } of [read, ...toList(read.credentialSubject)].filter(isJsonObject)) {
    const own = new Set(statementsOf(elsewhere + id));
    if (typeof id !== 'string' || statementsOf(id).every((statement) => own.has(statement))) continue;
    const path = findPath(apart, (_key, value) => isJsonObject(value) && Object.values(value).includes(id));
    throw malformed(
      `The object at ${quote(path ?? id)} has the id of the credential or of its subject, so RDF would make its members theirs. Leave that id out, or use a JCS suite or vc-jwt`,
    );
  }
}

const signedOtherwise = (name: string) =>
  malformed(`"${name}" would be signed with another value than it shows. Write it under that name alone`);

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
