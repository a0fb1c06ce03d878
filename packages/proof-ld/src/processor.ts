import { type Clock, type Json, type JsonObject, type Limits, toList } from '@trustweave/core';
import jsonld from 'jsonld';
import { LRUCache } from 'lru-cache';
import type { Quad } from 'rdf-canonize';
import { Budget } from './budget.js';
import { type ContextCache, createResolver } from './context-resolver.js';
import type { ContextStore } from './context-store.js';
import { explainFailure } from './dropped-values.js';
import { expandedToRdf } from './expanded-to-rdf.js';
import { PlainReader } from './plain/reader.js';
import type { Layout } from './reading/shape.js';
import { Sources } from './reading/sources.js';

export type DocumentLoader = (url: string) => Promise<{ documentUrl: string; document: Json; tag?: 'static' }>;

/** JSON-LD processing for one instance: its contexts, its limits and its own cache. */
export class Processor {
  readonly contexts: ContextStore;
  readonly limits: Limits;
  readonly plain: PlainReader;
  readonly sources: Sources;
  /** The shapes that read as they are written. */
  readonly shapes: LRUCache<string, Layout> = new LRUCache({
    max: 200,
    maxSize: 1e6,
    sizeCalculation: (_, shape) => shape.length,
  });
  readonly #resolvedContexts = new LRUCache<string, object>({ max: 200 });

  constructor(contexts: ContextStore, limits: Limits, clock: Clock) {
    this.contexts = contexts;
    this.limits = limits;
    this.sources = new Sources(contexts, clock);
    this.plain = new PlainReader(() => this.#options(new Map(), new Budget(limits)));
  }

  /** Loads contexts for a library that runs jsonld by itself. Nothing it loads enters jsonld's process-wide cache. */
  readonly documentLoader: DocumentLoader = async (url) => ({
    documentUrl: url,
    document: structuredClone(await this.contexts.load(url)),
  });

  /** The RDF that a document states. It refuses a document that holds anything which RDF would leave out. */
  async readWithJsonld(document: JsonObject, hasInlineContext: boolean, budget: Budget): Promise<Quad[]> {
    // What a stranger's inline context does to the cache must not outlast the call.
    const options = { ...this.#options(hasInlineContext ? new Map() : this.#resolvedContexts, budget), safe: true };
    try {
      return await expandedToRdf(await jsonld.expand(document, options), options, budget);
    } catch (error) {
      throw explainFailure(error, document);
    }
  }

  /** A type that no context defines stays as it is written. */
  async expandTypes({ '@context': context, type }: JsonObject): Promise<string[]> {
    const hasInlineContext = toList(context).some((entry) => typeof entry !== 'string');
    const options = this.#options(hasInlineContext ? new Map() : this.#resolvedContexts, new Budget(this.limits));
    const typed = { '@context': context, '@type': type };
    const [node] = await jsonld.expand(typed, options).catch((error: unknown) => {
      throw explainFailure(error, typed);
    });
    return toList(node?.['@type']).filter((iri) => typeof iri === 'string');
  }

  #options(sharedCache: ContextCache, budget: Budget): object {
    const documentLoader: DocumentLoader = async (url) => ({ ...(await this.documentLoader(url)), tag: 'static' });
    return { base: null, documentLoader, contextResolver: createResolver(sharedCache, budget) };
  }
}
