// The names that trusted contexts have for an IRI. The document's own list is not signed, so every context has a say,
// and the list only breaks a tie, which is then reported.
import { isChecked } from '../vocabulary.js';
import { type Context, isName, type Term, type Terms } from './terms.js';

export interface Source {
  readonly url: string;
  readonly context: Context;
  /** The bundled contexts speak as one, the first that fits. Each of the user's speaks for itself. */
  readonly isBundled: boolean;
  /** It names only what no other does. `unconfirmed`: and only the document's list says that it was meant. */
  readonly fallback?: 'certain' | 'unconfirmed' | undefined;
}

interface Layer {
  readonly source: Source;
  readonly terms: Terms;
  readonly reachesNested: boolean;
}

export interface Candidate {
  readonly source: Source;
  readonly term: Term;
  /** The lower, the better. */
  readonly rank: readonly number[];
}

const TIERS = { certain: 1, unconfirmed: 2 };

export const plainTerm = (name: string): Term => ({ name, container: [] });

/** The contexts in force at one place of a credential, the innermost first. */
export class Scope {
  readonly #sources: readonly Source[];
  readonly #layers: readonly Layer[];

  constructor(sources: readonly Source[], layers?: readonly Layer[]) {
    this.#sources = sources;
    this.#layers = layers ?? sources.map((source) => ({ source, terms: source.context.terms, reachesNested: true }));
  }

  /** Without the contexts that came with a node's types. */
  get nested(): Scope {
    return new Scope(
      this.#sources,
      this.#layers.filter(({ reachesNested }) => reachesNested),
    );
  }

  /** With the contexts that these terms bring along. */
  enter(candidates: readonly Candidate[], isType: boolean): Scope {
    const layers: Layer[] = [];
    for (const {
      source,
      term: { scoped },
    } of candidates)
      if (scoped) layers.push({ source, terms: scoped, reachesNested: Boolean(scoped.propagates ?? !isType) });
    if (layers.length === 0) return this;
    const isReplaced = (outer: Layer) =>
      layers.some(({ terms, reachesNested }) => terms === outer.terms && reachesNested >= outer.reachesNested);
    return new Scope(this.#sources, [...layers, ...this.#layers.filter((outer) => !isReplaced(outer))]);
  }

  /** Every term that could stand for an IRI, the best first. `suitability` is 0 for one that cannot hold the value. */
  candidates(iri: string, isType: boolean, suitability: (term: Term) => number = () => 1): Candidate[] {
    const found: Candidate[] = [];
    // The checks read the data model's own words, so no other context may rename them.
    const isFixed = isChecked(iri);
    const add = (source: Source, term: Term, depth: number, isOdd = false) => {
      const tier = isFixed ? Number(!source.isBundled) : source.fallback ? TIERS[source.fallback] : Number(isOdd);
      // Some contexts have one IRI for a property and a type, such as "image" and "Image".
      const isOtherCase = /^[A-Z]/.test(term.name) !== isType;
      const suits = suitability(term);
      const rank = [tier, Number(isOtherCase) * 10 - suits, this.#sources.indexOf(source), depth, term.name.length];
      if (suits > 0) found.push({ source, term, rank });
    };
    const layers = this.#layers;
    for (let depth = 0; depth < layers.length; depth++) {
      const { source, terms } = layers[depth] as Layer;
      for (const spelling of source.context.borrows ? this.spellings(iri) : [iri]) {
        for (const term of terms.byIri.get(spelling) ?? [])
          if (!this.#defines(source, term.name, depth)) add(source, term, depth);
      }
      if (!terms.vocabulary || !iri.startsWith(terms.vocabulary)) continue;
      const word = iri.slice(terms.vocabulary.length);
      if (isName(word) && !this.#defines(source, word, layers.length))
        add(source, plainTerm(word), layers.length + depth, /[/#]/.test(word));
    }
    return this.ranked(found);
  }

  ranked(candidates: Candidate[]): Candidate[] {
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

  /** Whether a context gives the name a meaning in one of the innermost layers. */
  #defines(source: Source, name: string, count: number): boolean {
    return this.#layers.some((layer, at) => at < count && layer.source === source && layer.terms.iriOf.has(name));
  }
}

/** The best candidate of each context that speaks for itself. Any of them may be what the issuer wrote. */
export function rivalsOf(candidates: readonly Candidate[]): readonly Candidate[] {
  if (candidates.length < 2) return candidates;
  const isSameVoice = (a: Source, b: Source) => a === b || (a.isBundled && b.isBundled);
  return candidates.filter(
    ({ source, rank }, at) =>
      rank[0] === candidates[0]?.rank[0] && candidates.findIndex((other) => isSameVoice(other.source, source)) === at,
  );
}
