// A trusted context turned around: from an IRI to its short names. https://www.w3.org/TR/json-ld11/#the-context
import { isJsonObject, type Json, type JsonObject, toList } from '@trustweave/core';
import { OLDER_DATES } from '../vocabulary.js';

/** A term definition. `language` and `direction` are `null` where the term says that there is none. */
export interface Term {
  readonly name: string;
  readonly container: readonly Json[];
  readonly type?: string | undefined;
  readonly language?: string | null | undefined;
  readonly direction?: string | null | undefined;
  readonly index?: string | undefined;
  readonly nest?: string | undefined;
  readonly scoped?: Terms | undefined;
}

/** What a context, or a scoped context inside it, defines. A reverse term stands under `^` and its IRI. */
export interface Terms {
  readonly byIri: Map<string, Term[]>;
  readonly iriOf: Map<string, string | null>;
  readonly prefixes: [withColon: string, iri: string][];
  /** Whether a definition may build on the prefix or vocabulary of another context. */
  borrows?: boolean;
  vocabulary?: string | undefined;
  language?: string | undefined;
  direction?: string | undefined;
  propagates?: Json | undefined;
}

export interface Context {
  readonly terms: Terms;
  /** The properties, datatypes, types and older dates that it has in any scope. */
  readonly iris: ReadonlySet<string>;
}

/** Gives `undefined` for a context that is not trusted, which then defines nothing. */
type Load = (url: string) => Promise<JsonObject | undefined>;

/** Whether a word of a vocabulary can stand as a claim's name. */
export const isName = (word: string): boolean => /^(?!(id|type|__proto__)$)[^@:][^:]*$/.test(word);

/** Some contexts have one IRI for a property and a type, such as "image" and "Image". */
export const isTypeName = (name: string): boolean => name >= 'A' && name < '[';
export const asType = (iri: string): string => `${iri} type`;
export const asNamed = (iri: string, name: string): string => `${iri} as ${name}`;

const text = (value: Json | undefined) => (typeof value === 'string' ? value : value === null ? null : undefined);

export async function compileContext(context: Json, load: Load): Promise<Context> {
  const iris = new Set<string>();
  // A scoped context may name the document that it stands in.
  const compiled = new Map<Json, Terms>();

  async function flatten(local: Json | undefined, within: readonly string[]): Promise<JsonObject[]> {
    const parts: JsonObject[] = [];
    for (const entry of toList(local)) {
      if (isJsonObject(entry)) parts.push(...(await flatten(entry['@import'], within)), entry);
      else if (typeof entry === 'string' && !within.includes(entry))
        parts.push(...(await flatten((await load(entry))?.['@context'], [...within, entry])));
    }
    return parts;
  }

  async function compile(local: Json, outer: Terms | undefined, inherited: Terms['iriOf']): Promise<Terms> {
    const terms: Terms = { byIri: new Map(), iriOf: new Map(), prefixes: [] };
    compiled.set(local, terms);
    const known = new Map(inherited);
    const definitions = new Map<string, Term & { local: Json | undefined }>();
    for (const part of await flatten(local, [])) {
      const vocabulary = () => terms.vocabulary ?? outer?.vocabulary ?? '';
      const idOf = (name: string, definition = part[name]) =>
        isJsonObject(definition)
          ? text(definition['@reverse'] ?? ('@id' in definition ? definition['@id'] : name))
          : text(definition);
      const lookUp = (name: string, seen: readonly string[]) =>
        Object.hasOwn(part, name) && !seen.includes(name) ? expand(idOf(name), [...seen, name]) : known.get(name);
      function expand(id: string | null | undefined, seen: readonly string[] = []): string | null {
        if (!id || id.startsWith('@')) return id ?? null;
        const [, prefix, suffix] = /^([^:]+):(?!\/\/)(.*)$/s.exec(id) ?? [];
        if (prefix !== undefined) return (lookUp(prefix, seen) ?? `${prefix}:`) + suffix;
        return id.includes(':') ? id : (lookUp(id, seen) ?? vocabulary() + id);
      }
      if ('@vocab' in part) terms.vocabulary = expand(text(part['@vocab'])) ?? undefined;
      if ('@language' in part) terms.language = text(part['@language'])?.toLowerCase();
      if ('@direction' in part) terms.direction = text(part['@direction']) ?? undefined;
      terms.propagates ??= part['@propagate'];
      const names = Object.keys(part).filter((name) => !name.startsWith('@'));
      for (const name of names) {
        const given = isJsonObject(part[name]) ? part[name] : {};
        const iri = expand(idOf(name), [name]);
        terms.iriOf.set(name, iri && '@reverse' in given ? `^${iri}` : iri);
        definitions.set(name, {
          name,
          container: toList(given['@container'] ?? undefined),
          type: expand(text(given['@type'])) ?? undefined,
          language: given['@language'] === null ? null : text(given['@language'])?.toLowerCase(),
          direction: text(given['@direction']),
          index: text(given['@index']) ?? undefined,
          nest: text(given['@nest']) ?? undefined,
          local: given['@context'],
        });
      }
      for (const name of names) known.set(name, terms.iriOf.get(name) ?? null);
    }
    for (const [name, { local: inner, ...term }] of definitions) {
      const iri = terms.iriOf.get(name);
      if (!iri || iri.startsWith('@') || name === 'id' || name === 'type') continue;
      if (/[:/?#]$/.test(iri)) terms.prefixes.push([`${name}:`, iri]);
      terms.borrows ||= !iri.includes('://');
      const around = { ...terms, vocabulary: terms.vocabulary ?? outer?.vocabulary };
      const scoped = inner ? (compiled.get(inner) ?? (await compile(inner, around, known))) : undefined;
      // A term's own context is in force when its values are read, and may define it again.
      const again = scoped?.byIri.get(scoped.iriOf.get(name) ?? '')?.find((other) => other.name === name);
      const form = again && !isTypeName(name) && ![term.type, again.type].includes('@json') ? again : term;
      terms.byIri.set(iri, [...(terms.byIri.get(iri) ?? []), { ...form, scoped }]);
      iris.add(isTypeName(name) ? asType(iri) : iri);
      if (term.type) iris.add(term.type);
      if (OLDER_DATES.includes(name)) iris.add(asNamed(iri, name));
    }
    return terms;
  }

  return { terms: await compile(context, undefined, new Map()), iris };
}
