import { type Json, type JsonObject, type Limits, limitExceeded } from '@trustweave/core';
import jsonld from 'jsonld';
import ContextResolver from 'jsonld/lib/ContextResolver.js';
import { LRUCache } from 'lru-cache';
import { canonize, type Quad } from 'rdf-canonize';
import type { ContextStore } from './context-store.js';
import { checkLanguages, checkNoIndex, explainFailure } from './dropped-values.js';
import { canonizeDistinct } from './plain/canonize.js';
import { PlainReader } from './plain/reader.js';
import type { Walked } from './plain/walk.js';
import { workloadOf } from './workload.js';

export type DocumentLoader = (url: string) => Promise<{ documentUrl: string; document: Json; tag?: 'static' }>;

/** JSON-LD processing for one instance: its contexts, its limits and its own cache. */
export class Processor {
  readonly contexts: ContextStore;
  readonly limits: Limits;
  readonly plain: PlainReader;
  readonly #resolvedContexts = new LRUCache<string, object>({ max: 200 });

  constructor(contexts: ContextStore, limits: Limits) {
    this.contexts = contexts;
    this.limits = limits;
    this.plain = new PlainReader(contexts, () => this.#options(new Map()));
  }

  /** Loads contexts for a library that runs jsonld by itself. Nothing it loads enters jsonld's process-wide cache. */
  readonly documentLoader: DocumentLoader = async (url) => ({
    documentUrl: url,
    document: structuredClone(await this.contexts.load(url)),
  });

  /** The RDF that a document states. It refuses a document that holds anything which RDF would leave out. */
  async read(document: JsonObject): Promise<Walked> {
    const { work, hasInlineContext } = workloadOf(document);
    if (work > this.limits.maxCanonicalizationWork) throw this.#tooMuchWork();
    return (
      (await this.plain.read(document)) ?? {
        quads: await this.readWithJsonld(document, hasInlineContext),
        view: undefined,
      }
    );
  }

  async readWithJsonld(document: JsonObject, hasInlineContext: boolean): Promise<Quad[]> {
    // What a stranger's inline context does to the cache must not outlast the call.
    const options = { ...this.#options(hasInlineContext ? new Map() : this.#resolvedContexts), safe: true };
    try {
      const expanded = await jsonld.expand(document, options);
      checkNoIndex(expanded);
      const quads = await jsonld.toRDF(expanded, { ...options, skipExpansion: true, rdfDirection: 'i18n-datatype' });
      checkLanguages(quads);
      return quads;
    } catch (error) {
      throw explainFailure(error, document);
    }
  }

  async compact(expanded: object, contexts: readonly (string | JsonObject)[]): Promise<object> {
    try {
      return await jsonld.compact(
        [expanded],
        { '@context': contexts },
        { ...this.#options(this.#resolvedContexts), skipExpansion: true, compactToRelative: false },
      );
    } catch (error) {
      throw explainFailure(error, {});
    }
  }

  /** RDFC-1.0. Its hard cases are bounded by steps, not time, so that the verdict does not depend on load. */
  async canonize(quads: readonly Quad[], hash = 'sha256'): Promise<string> {
    return canonizeDistinct(quads, hash) ?? this.canonizeInFull(quads, hash);
  }

  async canonizeInFull(quads: readonly Quad[], hash: string): Promise<string> {
    const budget = this.limits.maxCanonicalizationWork;
    let permutations = 0;
    const signal = {
      get aborted() {
        return ++permutations > budget;
      },
    };
    // Each step may copy the labels of every blank node.
    const maxDeepIterations = Math.min(budget, Math.ceil((budget * 200) / Math.max(quads.length, 1)));
    try {
      return await canonize(quads, { algorithm: 'RDFC-1.0', messageDigestAlgorithm: hash, maxDeepIterations, signal });
    } catch (error) {
      throw error instanceof Error && /^(Maximum deep iterations|Abort signal)/.test(error.message)
        ? this.#tooMuchWork()
        : error;
    }
  }

  #options(sharedCache: Map<string, object> | LRUCache<string, object>): object {
    const documentLoader: DocumentLoader = async (url) => ({ ...(await this.documentLoader(url)), tag: 'static' });
    return { base: null, documentLoader, contextResolver: new ContextResolver({ sharedCache }) };
  }

  #tooMuchWork(): Error {
    return limitExceeded('The work of canonicalizing this JSON-LD document', 'maxCanonicalizationWork', this.limits);
  }
}
