// Straight from JSON to RDF for the shapes that real credentials have. Whatever it is not sure of, it leaves to jsonld,
// and a differential test holds the two to the same answers.
import { isJsonArray, type Json, type JsonObject, toList } from '@trustweave/core';
import type { TermDefinition } from 'jsonld/lib/context.js';
import type { Quad, Term } from 'rdf-canonize';
import { RDF, RDF_TYPE, XSD_BOOLEAN, XSD_DOUBLE, XSD_INTEGER, XSD_STRING } from '../vocabulary.js';
import type { Scope } from './scope.js';

/** Thrown for a document that is not plain. */
export const NOT_PLAIN: object = {};

const ABSOLUTE_IRI = /^[A-Za-z][A-Za-z0-9+.-]*:\S*$/;
const PLAIN_NAME = /^[^@:\s][^:\s]*$/;
const MAX_WORDS = 256;
const MAX_WORD_LENGTH = 64;
const DEFAULT_GRAPH: Term = { termType: 'DefaultGraph', value: '' };
const TYPE: Term = { termType: 'NamedNode', value: RDF_TYPE };

function ensure(condition: unknown): asserts condition {
  if (!condition) throw NOT_PLAIN;
}

export function walk(document: JsonObject, scope: Scope): Quad[] {
  const { '@context': _applied, ...root } = document;
  const walker = new Walk();
  walker.node(root, scope);
  ensure(walker.quads.length > 0);
  return walker.quads;
}

class Walk {
  readonly quads: Quad[] = [];
  readonly #described = new Set<string>();
  #blankNodes = 0;

  node(json: JsonObject, outer: Scope): Term {
    const keys = Object.keys(json);
    const types = toList(json.type);
    const scope = withTypes(types, outer);

    let term: Term = { termType: 'BlankNode', value: `b${this.#blankNodes++}` };
    if (json.id !== undefined) {
      ensure(isAlias(scope, 'id', '@id'));
      term = toIri(json.id, scope);
      // Two descriptions of one node would have to be merged.
      ensure(!this.#described.has(term.value) || keys.length === 1);
      if (keys.length > 1) this.#described.add(term.value);
    }
    if (json.type !== undefined) {
      ensure(types.length > 0 && isAlias(outer, 'type', '@type') && isAlias(scope, 'type', '@type'));
      this.#add(
        term,
        TYPE,
        types.map((type) => toWord(type as string, outer)),
      );
    }

    const predicates = new Set<string>();
    for (const key of keys) {
      const member = json[key];
      if (key === 'id' || key === 'type' || member === undefined) continue;
      const predicate = toWord(key, scope);
      ensure(!predicates.has(predicate.value) && !predicate.value.startsWith(RDF));
      predicates.add(predicate.value);
      const definition = scope.term(key);
      ensure(
        !definition?.reverse && !definition?.['@nest'] && isPlainSet(definition) && definition?.['@type'] !== '@json',
      );
      const inner = definition?.['@context'] === undefined ? scope : scope.with(definition['@context'], 'property');
      this.#add(
        term,
        predicate,
        toList(member).map((value) => this.#value(value, key, inner)),
      );
    }
    return term;
  }

  #value(json: Json, key: string, scope: Scope): Term {
    ensure(json !== null && !isJsonArray(json));
    const definition = scope.term(key);
    const coercion = definition?.['@type'];
    ensure(
      definition !== null && !definition?.['@id']?.startsWith('@') && coercion !== '@none' && coercion !== '@json',
    );
    ensure(isPlainSet(definition));
    if (typeof json === 'object') return this.#nested(json, definition, scope);

    if (coercion !== '@id' && coercion !== '@vocab') return toLiteral(json, definition, scope);
    ensure(typeof json === 'string');
    const isWord = coercion === '@vocab' && (!json.includes(':') || scope.term(json) !== undefined);
    return isWord ? toWord(json, scope) : toIri(json, scope);
  }

  #nested(json: JsonObject, definition: TermDefinition | undefined, scope: Scope): Term {
    const keys = Object.keys(json);
    // jsonld looks at a small object before it reverts the scope, to see whether it is a value or a bare id.
    if (keys.length <= 2)
      ensure(keys.every((key) => key === 'id' || key === 'type' || !scope.term(key)?.['@id']?.startsWith('@')));
    ensure(scope.term('id')?.['@id'] !== '@value' && scope.term('type')?.['@id'] !== '@value');
    const isReference = keys.length === 1 && keys[0] === 'id' && isAlias(scope, 'id', '@id');
    const outer = isReference ? scope : scope.reverted;
    return this.node(
      json,
      definition?.['@context'] === undefined ? outer : outer.with(definition['@context'], 'property'),
    );
  }

  #add(subject: Term, predicate: Term, objects: readonly Term[]): void {
    // A repeated value would have to be dropped.
    if (objects.length > 1)
      ensure(
        new Set(objects.map(({ termType, value, datatype }) => `${termType} ${datatype?.value} ${value}`)).size ===
          objects.length,
      );
    for (const object of objects) this.quads.push({ subject, predicate, object, graph: DEFAULT_GRAPH });
  }
}

function withTypes(types: readonly Json[], outer: Scope): Scope {
  let scope = outer;
  for (const type of types.length > 1 ? types.toSorted() : types) {
    ensure(typeof type === 'string');
    const local = outer.term(type)?.['@context'];
    if (local !== undefined) scope = scope.with(local, 'type');
  }
  return scope;
}

function toLiteral(json: string | number | boolean, definition: TermDefinition | undefined, { active }: Scope): Term {
  ensure(!hasLanguage(active) && !(definition && hasLanguage(definition)));
  const coercion = definition?.['@type'];
  ensure(!coercion?.startsWith(RDF) && !coercion?.startsWith('https://www.w3.org/ns/i18n#'));
  let value = String(json);
  let type: string = typeof json === 'boolean' ? XSD_BOOLEAN : XSD_STRING;
  if (typeof json === 'number') {
    const isDouble = value.includes('.') || Math.abs(json) >= 1e21;
    type = isDouble ? XSD_DOUBLE : XSD_INTEGER;
    value = isDouble || coercion === XSD_DOUBLE ? json.toExponential(15).replace(/(\d)0*e\+?/, '$1E') : json.toFixed(0);
  } else {
    ensure(coercion !== XSD_DOUBLE);
  }
  return { termType: 'Literal', value, datatype: { value: coercion ?? type } };
}

/** A property, a type or another word of the vocabulary. */
function toWord(name: string, scope: Scope): Term {
  let iri = scope.words.get(name);
  if (!iri) {
    const definition = scope.term(name);
    ensure(definition !== null && PLAIN_NAME.test(name));
    const vocabulary = scope.active['@vocab'];
    iri = (definition ? definition['@id'] : vocabulary && vocabulary + name) ?? '';
    ensure(ABSOLUTE_IRI.test(iri));
    if (scope.words.size < MAX_WORDS && name.length <= MAX_WORD_LENGTH) scope.words.set(name, iri);
  }
  return { termType: 'NamedNode', value: iri };
}

function toIri(json: Json, scope: Scope): Term {
  ensure(typeof json === 'string' && ABSOLUTE_IRI.test(json) && !json.startsWith(RDF));
  ensure(!scope.term(json.slice(0, json.indexOf(':')))?._prefix);
  return { termType: 'NamedNode', value: json };
}

const hasLanguage = (rules: object) => '@language' in rules || '@direction' in rules;

function isAlias(scope: Scope, name: string, keyword: string): boolean {
  const definition = scope.term(name);
  return definition?.['@id'] === keyword && definition['@container'] === undefined;
}

function isPlainSet(definition: TermDefinition | null | undefined): boolean {
  return (definition?.['@container']?.join() ?? '@set') === '@set';
}
