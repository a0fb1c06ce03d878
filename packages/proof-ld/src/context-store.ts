import { canonicalJson, type Json, type JsonObject, quote, TrustWeaveError } from '@trustweave/core';
import type { TrustedContexts } from '@trustweave/credentials/internal';
import { BUNDLED_CONTEXTS } from './bundled-contexts.js';
import { SPARE_CONTEXTS } from './spare-contexts.js';

/** The contexts that one instance trusts: the bundled ones, and those that its user pinned or allowed to be fetched. */
export class ContextStore {
  readonly ownUrls: ReadonlySet<string>;
  /** The text by which a pinned context is known where it stands inline. */
  readonly inlineForms: ReadonlyMap<string | undefined, string>;
  readonly #trusted: TrustedContexts;

  constructor(trusted: TrustedContexts) {
    const { pinned, fetched } = trusted;
    this.#trusted = trusted;
    this.ownUrls = new Set([...pinned.keys(), ...fetched.keys()].filter((url) => !BUNDLED_CONTEXTS.has(url)));
    this.inlineForms = new Map(
      [...pinned].map(([url, document]) => [url, canonicalJson(document['@context'] ?? null)]),
    );
  }

  has(url: string): boolean {
    return BUNDLED_CONTEXTS.has(url) || this.ownUrls.has(url) || SPARE_CONTEXTS.has(url);
  }

  /** Those of the listed contexts that are spare ones, in an order that the list has no say in. */
  sparesAmong(listed: readonly Json[]): string[] {
    if (!listed.some((url) => SPARE_CONTEXTS.has(url as string))) return [];
    return [...SPARE_CONTEXTS.keys()].filter((url) => listed.includes(url) && !this.ownUrls.has(url));
  }

  async load(url: string): Promise<JsonObject> {
    // Bundled ones come first: the checks rely on what their terms mean.
    const document =
      BUNDLED_CONTEXTS.get(url) ??
      this.#trusted.pinned.get(url) ??
      (await (this.#trusted.fetched.get(url) ?? SPARE_CONTEXTS.get(url))?.());
    if (document) return document;
    throw new TrustWeaveError(
      'UNKNOWN_CONTEXT',
      `The context ${quote(url)} is not bundled, and was not fetched. Review it and pin it with .contexts({ [url]: document }), or allow it with .fetchContexts([url]). On the command line: trustweave context pin URL.`,
    );
  }
}
