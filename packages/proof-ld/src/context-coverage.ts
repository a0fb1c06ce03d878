import { canonicalJson, isJsonObject, type Json, type JsonObject, toList } from '@trustweave/core';

interface DefinedTerm {
  readonly term: string;
  readonly iri: string;
  readonly definition: Json | undefined;
}

/** The IRIs to which a context gives a short name, in any scope. */
export interface Coverage {
  readonly iris: ReadonlySet<string>;
  readonly vocabularies: readonly string[];
  /** The terms that hold outside any scope, with their IRIs and definitions. */
  readonly terms: readonly DefinedTerm[];
  /** Spells out a compact IRI whose prefix the context defines. */
  expand(name: string): string;
}

const coverages = new WeakMap<JsonObject, Coverage>();

export function coverageOf(document: JsonObject): Coverage {
  let coverage = coverages.get(document);
  if (!coverage) {
    const definitions = [...definitionsIn(document['@context'])];
    const prefixes = new Map(definitions);
    const expand = (id: string) => id.replace(/^([^:/]+):(?!\/\/)/, (whole, prefix) => prefixes.get(prefix) ?? whole);
    coverage = {
      expand,
      iris: new Set(definitions.map(([, id]) => expand(id))),
      vocabularies: definitions.filter(([term]) => term === '@vocab').map(([, id]) => expand(id)),
      terms: toList(document['@context'])
        .filter(isJsonObject)
        .flatMap((entry) => Object.entries(entry))
        .filter(([term]) => !term.startsWith('@'))
        .map(([term, definition]) => ({ term, definition, iri: expand(idIn(definition) ?? '') })),
    };
    coverages.set(document, coverage);
  }
  return coverage;
}

export function covers({ iris, vocabularies }: Coverage, iri: string): boolean {
  return iris.has(iri) || vocabularies.some((vocabulary) => iri.startsWith(vocabulary));
}

/** The IRIs that lose their short name because a later context defines it in another way. */
export function shadowedIris(inOrder: readonly Coverage[]): ReadonlySet<string> {
  const terms = inOrder.flatMap((coverage) => coverage.terms);
  const inForce = new Map(terms.map((entry) => [entry.term, entry]));
  const meaning = (entry: DefinedTerm | undefined) => canonicalJson([entry?.iri ?? null, entry?.definition ?? null]);
  const isShadowed = (entry: DefinedTerm) =>
    inForce.get(entry.term) !== entry && meaning(inForce.get(entry.term)) !== meaning(entry);
  return new Set(terms.filter(isShadowed).map(({ iri }) => iri));
}

function idIn(definition: Json | undefined): string | undefined {
  const id = isJsonObject(definition) ? definition['@id'] : definition;
  return typeof id === 'string' ? id : undefined;
}

function* definitionsIn(context: Json | undefined): Generator<[term: string, id: string]> {
  for (const entry of toList(context).filter(isJsonObject)) {
    for (const [term, definition] of Object.entries(entry)) {
      const id = idIn(definition);
      if (id !== undefined) yield [term, id];
      if (isJsonObject(definition)) yield* definitionsIn(definition['@context']);
    }
  }
}
