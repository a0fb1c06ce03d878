// An RDF suite signs statements, not JSON. So the JSON that the caller gets is written anew from those statements.
import { isJsonArray, isJsonObject, type Json, type JsonObject, quote, toList } from '@trustweave/core';
import type { Warning } from '@trustweave/credentials';
import { END_FIELDS, malformed, START_FIELDS } from '@trustweave/credentials/internal';
import type { Quad } from 'rdf-canonize';
import type { Conversion } from './conversion.js';
import { embed } from './embed.js';
import { findRoot, toGraphs } from './graph.js';
import { unwrapNatives } from './literal.js';
import { CRED, RDF } from './vocabulary.js';

/** The properties that the checks read, besides the dates. */
const CHECKED = ['issuer', 'credentialSubject', 'credentialStatus', 'credentialSchema'];

/** The credential as its signed statements give it, compacted with trusted contexts alone. */
export async function signedCredential(document: JsonObject, conversion: Conversion): Promise<JsonObject> {
  const { quads, view } = await conversion.read(document);
  const types = toList(view?.type);
  if (view && types.includes('VerifiableCredential'))
    return { '@context': [...toList(document['@context'])], ...view, type: types };
  return compactedCredential(document, quads, conversion);
}

export async function compactedCredential(
  document: JsonObject,
  quads: readonly Quad[],
  { processor, budget }: Conversion,
): Promise<JsonObject> {
  const graphs = toGraphs(quads);
  const { id, statements } = findRoot(graphs, `${CRED}VerifiableCredential`, 'credential');
  const { urls, contexts, findContested, isNamed } = await processor.contexts.namingContexts(
    document['@context'],
    vocabularyOf(quads),
  );
  const view = {
    ...(unwrapNatives(await processor.compact(embed(graphs, id, isNamed, budget), contexts, budget)) as JsonObject),
  };
  view['@context'] = urls;
  view.type = toList(view.type);

  // Each base context lacks the other's date terms, and a presenter may have swapped one for the other.
  for (const name of [...START_FIELDS, ...END_FIELDS]) {
    const [date, rival] = statements.get(CRED + name) ?? [];
    if (!date) continue;
    if (rival || (view[name] !== undefined && view[name] !== date.value))
      throw malformed(`"${name}" is signed with two values`);
    view[name] = date.value;
    delete view[CRED + name];
  }
  const hidden =
    CHECKED.find((name) => (statements.get(CRED + name)?.length ?? 0) !== toList(view[name]).length) ??
    (await findContested(unnamedTerms(view)));
  if (hidden) throw malformed(`The credential's contexts hide ${quote(hidden)} from the name that it was signed under`);
  return view;
}

export function meaningWarnings(view: JsonObject, isSubjectExact: boolean): Warning[] {
  const warnings: Warning[] = [];
  const [term] = unnamedTerms(view);
  if (term) {
    warnings.push({
      code: 'UNPINNED_TERMS',
      message:
        `Terms that no trusted context defines are given as full IRIs, such as ${quote(term)}. To get their short names, ` +
        "review the credential's inline context and pin it: .contexts({ 'urn:any:name': { '@context': inline } }).",
    });
  }
  if (!isSubjectExact && hasSet(view.credentialSubject)) {
    warnings.push({
      code: 'UNSIGNED_ORDER',
      message: "The subject's arrays are signed as sets. Do not rely on the order of their values.",
    });
  }
  return warnings;
}

function vocabularyOf(quads: readonly Quad[]): Set<string> {
  const iris = quads.map(({ predicate, object }) =>
    predicate.value === `${RDF}type` ? object.value : predicate.value,
  );
  return new Set(iris.filter((iri) => !iri.startsWith(RDF)));
}

/** The properties and types that compaction left as IRIs. */
function unnamedTerms(value: Json | undefined): string[] {
  if (isJsonArray(value)) return value.flatMap(unnamedTerms);
  if (!isJsonObject(value) || '@value' in value) return [];
  const names = [...Object.keys(value), ...toList(value.type)];
  return [
    ...names.filter((name): name is string => typeof name === 'string' && name.includes(':')),
    ...Object.values(value).flatMap(unnamedTerms),
  ];
}

function hasSet(value: Json | undefined): boolean {
  if (isJsonArray(value)) return value.length > 1 || value.some(hasSet);
  return isJsonObject(value) && Object.entries(value).some(([name, member]) => name !== 'type' && hasSet(member));
}
