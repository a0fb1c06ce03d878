import {
  canonicalJson,
  isJsonObject,
  type Json,
  type JsonObject,
  quote,
  TrustWeaveError,
  toList,
} from '@trustweave/core';
import { BASE_CONTEXTS, type TrustedContexts, UNDEFINED_TERMS_CONTEXT } from '@trustweave/credentials/internal';
import { BUNDLED_CONTEXTS, OPEN_BADGES_CONTEXT, OPEN_BADGES_EDITIONS } from './bundled-contexts.js';
import { type Coverage, coverageOf, covers, shadowedIris } from './context-coverage.js';

interface Naming {
  readonly urls: string[];
  /** What to compact with: `urls`, after any terms taken from the 2.0 base context. */
  readonly contexts: readonly (string | JsonObject)[];
  /** The first IRI for which a trusted context has a short name that a presenter's choice of contexts can take away. */
  findContested(iris: readonly string[]): Promise<string | undefined>;
  isNamed(iri: string): boolean;
}

/** Open Badges 3.0.2 gives `image` and `Image` one IRI, so the caption of a sound badge's image is left unnamed. */
const CAPTION = 'https://schema.org/caption';
const isOpenBadgesWord = (iri: string) => iri.startsWith('https://purl.imsglobal.org/');

/** The terms that the 2.0 base context gives to any node or to a credential. */
const BASE_TERMS = (() => {
  const base = BUNDLED_CONTEXTS.get(BASE_CONTEXTS['2.0']) as JsonObject;
  const { VerifiableCredential } = base['@context'] as JsonObject;
  return [base, VerifiableCredential as JsonObject].flatMap((scope) => coverageOf(scope).terms);
})();

/** The contexts that one instance trusts: the bundled ones and those that its user pinned. */
export class ContextStore {
  readonly #trusted: TrustedContexts;
  readonly #urlOfInline = new Map<string, string>();

  constructor(trusted: TrustedContexts) {
    this.#trusted = trusted;
    for (const [url, document] of trusted.pinned)
      this.#urlOfInline.set(canonicalJson(document['@context'] ?? null), url);
  }

  async load(url: string): Promise<JsonObject> {
    // Bundled ones come first: the checks rely on what their terms mean.
    const document =
      BUNDLED_CONTEXTS.get(url) ?? this.#trusted.pinned.get(url) ?? (await this.#trusted.fetched.get(url)?.());
    if (document) return document;
    throw new TrustWeaveError(
      'UNKNOWN_CONTEXT',
      `The context ${quote(url)} is not bundled, and was not fetched. Review it and pin it with .contexts({ [url]: document }), or allow it with .fetchContexts([url]).`,
    );
  }

  /**
   * The contexts by which to name these IRIs. A document's own list is not signed, so inline entries that nobody
   * pinned are left out, and known contexts that a presenter may have taken out are put back.
   */
  async namingContexts(listed: Json | undefined, iris: ReadonlySet<string>): Promise<Naming> {
    const urls = toList(listed).flatMap((entry) =>
      isJsonObject(entry) ? (this.#urlOfInline.get(canonicalJson(entry)) ?? []) : String(entry),
    );
    const coverages = await Promise.all(urls.map((url) => this.#coverage(url)));
    let unnamed = [...iris].filter((iri) => !coverages.some((coverage) => covers(coverage, iri)));

    const own = [...this.#trusted.pinned.keys(), ...this.#trusted.fetched.keys()];
    for (const url of [...own, OPEN_BADGES_CONTEXT, UNDEFINED_TERMS_CONTEXT]) {
      if (unnamed.length === 0) break;
      const coverage = await this.#coverage(url);
      // Open Badges borrows common IRIs, which are no sign that it was meant.
      const isOwn = (iri: string) => url !== OPEN_BADGES_CONTEXT || isOpenBadgesWord(iri);
      if (!unnamed.some((iri) => isOwn(iri) && covers(coverage, iri))) continue;
      urls.push(url);
      coverages.push(coverage);
      unnamed = unnamed.filter((iri) => !covers(coverage, iri));
    }

    // The 1.1 base context lacks terms such as "name", and a presenter may have put it in place of the 2.0 one.
    const terms = BASE_TERMS.filter(({ iri }) => unnamed.includes(iri));
    const borrowed = Object.fromEntries(terms.map(({ term, definition }) => [term, definition]));
    const vocabularies = coverages.flatMap((coverage) => coverage.vocabularies);
    return {
      urls,
      contexts: terms.length > 0 ? [borrowed, ...urls] : urls,
      isNamed: (iri) => coverages.some((coverage) => covers(coverage, iri)),
      findContested: async (left) => {
        if (left.length === 0) return undefined;
        const shadowed = shadowedIris([coverageOf({ '@context': borrowed }), ...coverages]);
        // Compaction shortens an IRI that has no term with any prefix that it finds.
        const inFull = left.flatMap((name) => [name, ...coverages.map(({ expand }) => expand(name))]);
        // A context that names an IRI only in some other scope is no stand-in for the user's own that was taken out.
        const unlisted = await Promise.all(own.filter((url) => !urls.includes(url)).map((url) => this.#coverage(url)));
        const isLostToEdition = await this.#lostToEdition(urls);
        return [...new Set(inFull)].find(
          (iri) =>
            shadowed.has(iri) ||
            isLostToEdition(iri) ||
            unlisted.some((coverage) => covers(coverage, iri)) ||
            vocabularies.some((vocabulary) => iri.startsWith(vocabulary)),
        );
      },
    };
  }

  /** Editions of a context name the same IRIs in other scopes or for other values, so a swap leaves some unnamed. */
  async #lostToEdition(urls: readonly string[]): Promise<(iri: string) => boolean> {
    const badges = await Promise.all(OPEN_BADGES_EDITIONS.map((url) => this.#coverage(url)));
    const hasOlderBadges = urls.some((url) => url !== OPEN_BADGES_CONTEXT && OPEN_BADGES_EDITIONS.includes(url));
    const baseTerms = urls.includes(BASE_CONTEXTS['2.0']) ? [] : (await this.#coverage(BASE_CONTEXTS['2.0'])).terms;
    return (iri) =>
      baseTerms.some((term) => term.iri === iri) ||
      ((hasOlderBadges || isOpenBadgesWord(iri)) && iri !== CAPTION && badges.some((edition) => covers(edition, iri)));
  }

  async #coverage(url: string): Promise<Coverage> {
    return coverageOf(await this.load(url));
  }
}
