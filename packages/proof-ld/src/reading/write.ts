// From the tree of signed statements to JSON, in the names and forms that the trusted contexts give.
import { isJsonObject, type Json, type JsonObject, toList } from '@trustweave/core';
import { withoutUndefined } from '@trustweave/core/internal';
import { isChecked, SUBJECT } from '../vocabulary.js';
import { candidatesFor, forItems, formOf, isReference, type Member, writeLiteral } from './forms.js';
import { type Candidate, plainTerm, rivalsOf, type Scope, type Source } from './naming.js';
import type { Term } from './terms.js';
import type { Node, Value } from './tree.js';

interface Choice {
  readonly term: Term;
  readonly source?: Source | undefined;
  /** The terms whose scoped contexts apply. */
  readonly opens?: readonly Candidate[] | undefined;
}

/** Ranks the names between which nothing signed decides, the higher the better. */
export type Favour = (choice: Choice) => number;

interface Claim extends Choice {
  readonly iri: string;
  readonly value: Value;
}

/** Nobody gives a meaning to the order of these. */
const SETS = ['credentialStatus', 'credentialSchema'];

export class Writer {
  readonly used: Set<Source> = new Set();
  /** For each IRI that got a name: that name, its context, and whether only the user's contexts ever gave it. */
  readonly names: Map<string, { readonly name: string; readonly source: Source; readonly isOwn: boolean }> = new Map();
  /** Whether a scoped context of the user's had a say. */
  entersScope = false;
  /** Whether that of a type's other name had. The JSON then has names that no one list of contexts would give it. */
  mixesScopes = false;
  /** The IRIs that no trusted context names. */
  readonly unnamed: Set<string> = new Set();
  /** For each IRI of which nothing signed says how it is read: the name that it was given, and those it might have. */
  readonly ambiguous: Map<string, readonly string[]> = new Map();
  /** The paths of arrays that are in the presenter's order. */
  readonly unordered: string[] = [];
  /** Whether a value was looked up as a word of a vocabulary. */
  readsWords = false;
  readonly #favour: Favour;

  constructor(favour: Favour) {
    this.#favour = favour;
  }

  node({ id, types, statements }: Node, outer: Scope, path: string): JsonObject {
    const json: Record<string, Json> = id === undefined ? {} : { id };
    const ofTypes = types.map((iri) => outer.candidates(iri, true, statements));
    const names = types.map((iri, at) => this.#choose(iri, ofTypes[at] as Candidate[]).term.name);
    if (names.length > 0) json.type = names.length > 1 ? names : (names[0] as string);
    // The order of types is not signed. JSON-LD applies their contexts by name, so that of the last is innermost.
    const isChosen = ({ term }: Candidate) => Number(names.includes(term.name));
    const byName = (a: Candidate, b: Candidate) =>
      Number(a.term.name < b.term.name) - Number(a.term.name > b.term.name);
    const inOrder = outer.ranked(ofTypes.flat()).sort((a, b) => isChosen(b) - isChosen(a) || byName(a, b));
    const scope = outer.enter(inOrder, true);
    this.mixesScopes ||= inOrder.some((type) => type.term.scoped && !type.source.isBundled && !isChosen(type));

    const claims: Claim[] = [];
    for (const [iri, values] of statements) {
      for (const value of values) {
        const { term, source, opens } = this.#choose(iri, candidatesFor(iri, value, values, scope), (own) =>
          formOf(own, value, values.length, scope),
        );
        // Its terms cannot hold these values, so the issuer may have written them under several.
        if (!source && values.length > 1 && scope.candidates(iri, false).length > 1) this.ambiguous.set(iri, [iri]);
        claims.push({ iri, value, term, source, opens });
      }
    }
    for (const own of this.#byName(claims).values()) {
      const { name, nest } = (own[0] as Claim).term;
      const members: Member[] = [];
      let isSet = false;
      for (const claim of own) {
        members.push(this.#value(claim, scope, path + name));
        isSet ||= claim.term.container.includes('@set') && claim.term.type !== '@json';
      }
      const value = this.#join(members, isSet, path + name);
      if (nest) json[nest] = { ...(isJsonObject(json[nest]) && json[nest]), [name]: value };
      else json[name] = value;
    }
    return json;
  }

  #choose(iri: string, candidates: readonly Candidate[], form: (term: Term) => string = () => ''): Choice {
    const rivals = rivalsOf(candidates);
    let best = rivals[0];
    if (!best) return this.#inFull(iri);
    const isTie = rivals.length > 1 && new Set(rivals.map(({ term }) => `${term.name} ${form(term)}`)).size > 1;
    if (isTie) best = rivals.reduce((first, rival) => (this.#favour(rival) > this.#favour(first) ? rival : first));
    if (isTie || best.source.fallback === 'unconfirmed')
      this.ambiguous.set(
        iri,
        [best, ...rivals].map(({ term }) => term.name),
      );
    this.used.add(best.source);
    const { name } = best.term;
    const isOwn = !candidates.some(({ term, source }) => source.isBundled && term.name === name);
    this.names.set(iri, { name, source: best.source, isOwn: isOwn && this.names.get(iri)?.isOwn !== false });
    this.entersScope ||= candidates.some(({ term, source }) => term.scoped && !source.isBundled);
    const opens = candidates.some(({ term }) => term.scoped)
      ? candidates.filter(({ term }) => rivals.some((rival) => rival.term.name === term.name))
      : undefined;
    return { term: best.term, source: best.source, opens };
  }

  #inFull(iri: string): Choice {
    if (!iri.startsWith('@')) this.unnamed.add(iri);
    return { term: iri.startsWith('^') ? { ...plainTerm(iri.slice(1)), nest: '@reverse' } : plainTerm(iri) };
  }

  /** Two contexts may use one name for two IRIs. One keeps the name, and the other is given in full. */
  #byName(claims: readonly Claim[]): Map<string, Claim[]> {
    const byName = groupBy(claims, ({ term }) => term.name);
    if (byName.size === claims.length || claims.every(({ iri, term }) => byName.get(term.name)?.[0]?.iri === iri))
      return byName;
    const weight = (claim: Claim) => (isChecked(claim.iri) ? Number.POSITIVE_INFINITY : this.#favour(claim));
    const settled = [...byName].flatMap(([name, own]) => {
      const owner = own.reduce((best, next) =>
        (weight(next) - weight(best) || Number(next.iri < best.iri)) > 0 ? next : best,
      );
      return own.map((claim) => {
        const { iri, value } = claim;
        if (iri === owner.iri) return claim;
        this.ambiguous.set(owner.iri, [name]).set(iri, [iri, name]);
        return { iri, value, ...this.#inFull(iri) };
      });
    });
    return groupBy(settled, ({ term }) => term.name);
  }

  #value({ iri, value, term, opens }: Claim, outer: Scope, path: string): Member {
    const scope = opens ? outer.enter(opens, false) : outer;
    const { container, type, index } = term;
    if ('literal' in value)
      return isChecked(iri) ? { json: value.literal.declared } : writeLiteral(value.literal, term, scope);
    if ('list' in value) {
      const items = value.list.map(
        (item) => this.#value({ iri, value: item, term: forItems(term), opens }, outer, path).json,
      );
      return { json: container.includes('@list') ? items : { '@list': items } };
    }
    if (isReference(value) && (type === '@id' || type === '@vocab') && iri !== SUBJECT) {
      this.readsWords ||= type === '@vocab';
      const words = type === '@vocab' ? scope.candidates(value.id, true) : [];
      return { json: words.length > 0 ? this.#choose(value.id, words).term.name : value.id };
    }
    // jsonld keeps the context of a type inside a map of ids or indexes.
    const around = container.includes('@id') || index !== undefined ? outer : outer.nested;
    const json = this.node(value, around.enter(opens ?? [], false), `${path}.`);
    if (container.includes('@graph') && Object.keys(json).length === 1 && isJsonObject(json['@graph']))
      return { json: json['@graph'] };
    const by = index ?? ['id', 'type'].find((name) => container.includes(`@${name}`));
    const [key, ...rest] = by === undefined ? [] : toList(json[by]).toSorted();
    if (by === undefined) return { json };
    if (typeof key !== 'string' || key === '__proto__') return { key: '@none', json };
    return { key, json: withoutUndefined({ ...json, [by]: rest.length > 1 ? rest : rest[0] }) };
  }

  #join(members: readonly Member[], isSet: boolean, path: string): Json {
    if (members.some(({ key }) => key !== undefined)) {
      const groups = [...groupBy(members, ({ key = '@none' }) => key)];
      return Object.fromEntries(
        groups.map(([key, own]) => [
          key,
          this.#join(
            own.map(({ json }) => ({ json })),
            isSet,
            path,
          ),
        ]),
      );
    }
    if (members.length > 1 && !SETS.includes(path)) this.unordered.push(path);
    return members.length > 1 || isSet ? members.map(({ json }) => json) : (members[0] as Member).json;
  }
}

function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    groups.get(key)?.push(item) ?? groups.set(key, [item]);
  }
  return groups;
}
