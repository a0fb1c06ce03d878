// Which contexts name a credential's claims: a matter of the signed statements and the verifier's configuration.
import { type Clock, canonicalJson, type Json } from '@trustweave/core';
import { BASE_CONTEXTS, type DataModel, UNDEFINED_TERMS_CONTEXT } from '@trustweave/credentials/internal';
import { LRUCache } from 'lru-cache';
import { FAMILIES, STATUS_CONTEXTS } from '../bundled-contexts.js';
import type { ContextStore } from '../context-store.js';
import { sparesMeantBy } from '../spare-contexts.js';
import { Scope, type Source } from './naming.js';
import { type Context, compileContext } from './terms.js';

/** How long a context that could not be fetched is not asked for again, for credentials that do not list it. */
const RETRY_MS = 30_000;

/** Most words are of these, which belong to no family. */
const COMMON_WORD = /^https?:\/\/www\.w3\.org\/(1999|2001|2018|ns\/credentials\/undefined-term)/;

export interface Signs {
  readonly dataModel: DataModel;
  /** Every predicate, type and datatype that was signed. */
  readonly iris: readonly string[];
  /** The presented document's own list, which is not signed. */
  readonly listed: readonly Json[];
  /** The same with the lists of its nested objects. */
  readonly listedAnywhere: readonly Json[];
}

export class Sources {
  readonly #store: ContextStore;
  readonly #clock: Clock;
  readonly #byUrl = new Map<string, Context>();
  readonly #scopes = new LRUCache<string, Scope>({ max: 100, maxSize: 1e6, sizeCalculation: (_, key) => key.length });
  readonly #failures = new Map<string, { readonly at: number; readonly error: unknown }>();

  constructor(store: ContextStore, clock: Clock) {
    this.#store = store;
    this.#clock = clock;
  }

  /** Every trusted context that has a say. `missing` has the errors of those that could not be fetched. */
  async trusted({ dataModel, iris, listed, listedAnywhere }: Signs): Promise<{ scope: Scope; missing: unknown[] }> {
    // A family borrows common IRIs, such as those of schema.org, which are no sign that it was meant.
    const telling = iris.filter((iri) => !COMMON_WORD.test(iri));
    const meant = FAMILIES.filter(({ namespace }) => telling.some((iri) => namespace.test(iri)));
    const meantSpares = telling.length > 0 ? this.#store.sparesAmong(sparesMeantBy(telling)) : [];
    const hasChoice = meant.length + meantSpares.length > 0 || this.#store.ownUrls.size > 1;
    const spares = this.#store.sparesAmong(listedAnywhere).filter((url) => !meantSpares.includes(url));
    const key = JSON.stringify({ dataModel, listed, spares, iris: hasChoice && iris });
    const missing: unknown[] = [];
    const known = this.#scopes.get(key);
    if (known) return { scope: known, missing };

    const own: Source[] = [];
    for (const url of this.#store.ownUrls) {
      const context = this.#byUrl.get(url) ?? (await this.#tryOwn(url, listed.includes(url), missing));
      if (context) own.push({ url, context, isBundled: false });
    }
    const [before, after]: [Source[], Source[]] = [[], []];
    for (const family of FAMILIES) {
      const { contexts, isCore } = family;
      const isMeant = meant.includes(family);
      const members: Source[] = [];
      for (const url of contexts.keys())
        if (isMeant || listed.includes(url))
          members.push(await this.#bundled(url, isMeant ? undefined : 'unconfirmed'));
      (isCore ? after : before).push(...byCoverage(members, iris));
    }
    const sources: Source[] = [
      { ...(await this.#bundled(BASE_CONTEXTS[dataModel])), isBase: true },
      ...before,
      ...byCoverage(own, iris),
      await this.#bundled(UNDEFINED_TERMS_CONTEXT),
      ...after,
      // Each base context lacks some of the other's terms, and a presenter may have swapped them.
      await this.#bundled(BASE_CONTEXTS[dataModel === '2.0' ? '1.1' : '2.0'], 'certain'),
    ];
    sources.push(...byCoverage(await Promise.all(meantSpares.map((url) => this.#bundled(url, 'certain'))), iris));
    for (const url of spares) sources.push(await this.#bundled(url, 'spare'));
    const scope = Scope.of(sources);
    if (missing.length === 0) this.#scopes.set(key, scope);
    return { scope, missing };
  }

  /** These contexts in their order, as one. Beside them stand only the words that the checks read. */
  async exactly(contexts: readonly Json[], dataModel: DataModel): Promise<Scope> {
    const key = dataModel + canonicalJson(contexts);
    const known = this.#scopes.get(key);
    if (known) return known;
    const sources: Source[] = [{ url: '', context: await this.#compile(contexts), isBundled: false }];
    for (const url of [...Object.values(BASE_CONTEXTS).toReversed(), ...STATUS_CONTEXTS])
      sources.push({ ...(await this.#bundled(url, 'certain')), isBase: url === BASE_CONTEXTS[dataModel] });
    const scope = Scope.of(sources);
    this.#scopes.set(key, scope);
    return scope;
  }

  async #bundled(url: string, fallback?: Source['fallback']): Promise<Source> {
    return { url, context: this.#byUrl.get(url) ?? (await this.#compileUrl(url)), isBundled: true, fallback };
  }

  async #tryOwn(url: string, isListed: boolean, missing: unknown[]): Promise<Context | undefined> {
    const now = this.#clock().getTime();
    let failure = this.#failures.get(url);
    try {
      if (isListed || !failure || Math.abs(now - failure.at) >= RETRY_MS) return await this.#compileUrl(url);
    } catch (error) {
      failure = { at: now, error };
      this.#failures.set(url, failure);
    }
    missing.push(failure.error);
    return undefined;
  }

  async #compileUrl(url: string): Promise<Context> {
    const context = await this.#compile([url]);
    this.#byUrl.set(url, context);
    return context;
  }

  async #compile(contexts: readonly Json[]): Promise<Context> {
    const load = (url: string) => this.#store.load(url);
    for (const url of contexts) if (typeof url === 'string') await load(url);
    return compileContext(contexts, async (url) => (this.#store.has(url) ? load(url) : undefined));
  }
}

/** Of several editions, the one that has most of the signed words comes first. */
function byCoverage(sources: Source[], iris: readonly string[]): Source[] {
  if (sources.length < 2) return sources;
  const counts = new Map(sources.map((source) => [source, iris.filter((iri) => source.context.iris.has(iri)).length]));
  return sources.sort((a, b) => (counts.get(b) as number) - (counts.get(a) as number));
}
