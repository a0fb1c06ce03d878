// The names that trusted contexts have for an IRI. The document's own list is not signed, so every context has a say,
// and the list only breaks a tie, which is then reported.
import { isChecked } from '../vocabulary.js';
import { type Context, isName, isTypeName, type Term, type Terms } from './terms.js';
import type { Node } from './tree.js';

export interface Source {
  readonly url: string;
  readonly context: Context;
  /** The bundled contexts speak as one, the first that fits. Each of the user's speaks for itself. */
  readonly isBundled: boolean;
  /** The context of the credential's data model. Its terms are protected, so no vocabulary can have their names. */
  readonly isBase?: boolean;
  /** It names only what no other does. `unconfirmed`, `spare`: and only the document's list says that it was meant. */
  readonly fallback?: 'certain' | 'unconfirmed' | 'spare' | undefined;
}

interface Layer {
  readonly source: Source;
  readonly terms: Terms;
  readonly reachesNested: boolean;
  /** Another context also has a term for what brought it, so it may not be in force. It then hides no outer term. */
  readonly isContested?: boolean;
}

export interface Candidate {
  readonly iri: string;
  readonly source: Source;
  readonly term: Term;
  /** The lower, the better: its tier, a defined term before a vocabulary's word, its suitability, and tie-breaks. */
  readonly rank: readonly number[];
}

const MOST_KEPT = 300;
const LONGEST_KEPT = 200;
const TIERS = { certain: 1, unconfirmed: 2, spare: 3 };

const isSameVoice = (a: Source, b: Source) => a === b || (a.isBundled && b.isBundled);

export const plainTerm = (name: string): Term => ({ name, container: [] });

/** The contexts in force at one place of a credential, the innermost first. */
export class Scope {
  /** What all scopes of one list of sources share: that list, and the room for what they keep between credentials. */
  readonly #family: { readonly sources: readonly Source[]; room: number };
  readonly #layers: readonly Layer[];
  readonly #known = new Map<string, readonly Candidate[]>();
  readonly #entered = Array.from({ length: 4 }, () => new Map<Terms, Scope>());
  #nested: Scope | undefined;

  private constructor(family: { readonly sources: readonly Source[]; room: number }, layers: readonly Layer[]) {
    this.#family = family;
    this.#layers = layers;
  }

  static of(sources: readonly Source[]): Scope {
    const layers = sources.map((source) => ({ source, terms: source.context.terms, reachesNested: true }));
    return new Scope({ sources, room: MOST_KEPT }, layers);
  }

  get sources(): readonly Source[] {
    return this.#family.sources;
  }

  /** Without the contexts that came with a node's types. */
  get nested(): Scope {
    if (this.#layers.every(({ reachesNested }) => reachesNested)) return this;
    this.#nested ??= new Scope(
      this.#family,
      this.#layers.filter(({ reachesNested }) => reachesNested),
    );
    return this.#nested;
  }

  /** With the contexts that these terms bring along, that of the first innermost. */
  enter(candidates: readonly Candidate[], isType: boolean): Scope {
    return candidates.reduceRight<Scope>((scope, { iri, source, term: { scoped } }) => {
      if (!scoped) return scope;
      const isContested = candidates.some(
        (other) => other.iri === iri && !isSameVoice(other.source, source) && other.rank[1] === 0,
      );
      return scope.#with({ source, terms: scoped, reachesNested: Boolean(scoped.propagates ?? !isType), isContested });
    }, this);
  }

  #with(layer: Layer): Scope {
    const entered = this.#entered[Number(layer.reachesNested) + (layer.isContested ? 2 : 0)] as Map<Terms, Scope>;
    let scope = entered.get(layer.terms);
    if (!scope) {
      const outer = this.#layers.filter(
        ({ terms, reachesNested }) => terms !== layer.terms || reachesNested > layer.reachesNested,
      );
      scope = new Scope(this.#family, [layer, ...outer]);
      if (this.#family.room-- > 0) entered.set(layer.terms, scope);
    }
    return scope;
  }

  /**
   * Every term that could stand for an IRI, the best first. `statements` are those that its own context would name, and
   * `suitability` is 0 for a term that cannot hold the value.
   */
  candidates(
    iri: string,
    isType: boolean,
    statements: Node['statements'] = [],
    suitability: (term: Term) => number = () => 1,
  ): Candidate[] {
    const found: Candidate[] = [];
    for (const { source, term, rank } of this.#matches(iri)) {
      const suits = suitability(term);
      const isOtherCase = isTypeName(term.name) !== isType;
      const named = term.scoped ? statements.filter(([claim]) => term.scoped?.byIri.has(claim)).length : 0;
      if (suits > 0)
        found.push({ iri, source, term, rank: rank.with(2, Number(isOtherCase) * 10 - suits).with(5, -named) });
    }
    return this.ranked(found);
  }

  #matches(iri: string): readonly Candidate[] {
    const known = this.#known.get(iri);
    if (known) return known;
    const found: Candidate[] = [];
    const add = (source: Source, term: Term, depth: number, isOdd = false) => {
      // The checks read the data model's own words, so no other context may rename them.
      const tier = isChecked(iri)
        ? Number(!source.isBundled)
        : source.fallback
          ? TIERS[source.fallback]
          : Number(isOdd);
      found.push({
        iri,
        source,
        term,
        rank: [
          tier,
          Number(depth >= this.#layers.length),
          0,
          this.#family.sources.indexOf(source),
          depth,
          0,
          term.name.length,
        ],
      });
    };
    for (const [depth, { source, terms }] of this.#layers.entries()) {
      for (const spelling of terms.borrows ? this.spellings(iri) : [iri]) {
        for (const term of terms.byIri.get(spelling) ?? [])
          if (!this.#hides(source, depth, ({ iriOf }) => iriOf.has(term.name))) add(source, term, depth);
      }
      if (!terms.vocabulary || !iri.startsWith(terms.vocabulary)) continue;
      if (this.#hides(source, depth, (inner) => inner.vocabulary !== undefined)) continue;
      const word = iri.slice(terms.vocabulary.length);
      if (this.#layers.some((layer) => layer.source.isBase && layer.terms.iriOf.has(word))) continue;
      if (isName(word) && !this.#hides(source, this.#layers.length, ({ iriOf }) => iriOf.has(word)))
        add(source, plainTerm(word), this.#layers.length + depth, /[/#]/.test(word));
    }
    if (iri.length < LONGEST_KEPT && this.#family.room-- > 0) this.#known.set(iri, found);
    return found;
  }

  ranked(candidates: Candidate[]): Candidate[] {
    if (candidates.length < 2) return candidates;
    return candidates.sort(
      (a, b) =>
        a.rank.reduce((order, place, at) => order || place - (b.rank[at] as number), 0) ||
        (a.term.name < b.term.name ? -1 : 1),
    );
  }

  /** The ways in which a definition may spell an IRI, with the prefix or vocabulary of any context. */
  spellings(iri: string): string[] {
    const mark = iri.startsWith('^') ? '^' : '';
    const short = this.#layers
      .flatMap(({ terms }) => [...terms.prefixes, ['', terms.vocabulary] as const])
      .flatMap(([prefix, start]) =>
        start && iri.startsWith(mark + start) ? mark + prefix + iri.slice((mark + start).length) : [],
      );
    return [...new Set([iri, ...short])];
  }

  /** The contexts that give text this language and direction unasked. */
  defaulting(language: string | undefined, direction: string | undefined): Source[] {
    return this.#layers.flatMap(({ source, terms }) =>
      terms.language === language && terms.direction === direction ? source : [],
    );
  }

  /** Whether a context has a definition of its own in one of the innermost layers. */
  #hides(source: Source, count: number, defines: (terms: Terms) => boolean): boolean {
    return this.#layers.some(
      (layer, at) => at < count && !layer.isContested && layer.source === source && defines(layer.terms),
    );
  }
}

/** The best candidate of each context that speaks for itself. Any of them may be what the issuer wrote. */
export function rivalsOf(candidates: readonly Candidate[]): readonly Candidate[] {
  if (candidates.length < 2) return candidates;
  return candidates.filter(
    ({ source, rank }, at) =>
      rank[0] === candidates[0]?.rank[0] && candidates.findIndex((other) => isSameVoice(other.source, source)) === at,
  );
}
