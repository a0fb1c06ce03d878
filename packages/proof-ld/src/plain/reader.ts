import { type JsonObject, toList } from '@trustweave/core';
import contexts from 'jsonld/lib/context.js';
import events from 'jsonld/lib/events.js';
import { type Coverage, coverageOf, covers } from '../context-coverage.js';
import type { ContextStore } from '../context-store.js';
import { Pending, Scope } from './scope.js';
import { NOT_PLAIN, type Walked, walk } from './walk.js';

/** A scope is a copy of all its terms, some 100 kB with Open Badges. */
const MAX_SCOPES = 200;

/** Reads plain documents with contexts that are processed once. They are all trusted ones, named by URL. */
export class PlainReader {
  readonly #store: ContextStore;
  readonly #options: () => object;
  readonly #coverages = new Map<string, Coverage>();
  #scopes = 0;
  #initial: Scope = this.#start();

  constructor(store: ContextStore, options: () => object) {
    this.#store = store;
    this.#options = options;
  }

  /** Gives `undefined` for a document that jsonld must process. */
  async read(document: JsonObject, newScopes: { left: number }): Promise<Walked | undefined> {
    // Strangers can combine contexts without end, so a full cache starts again.
    if (this.#scopes >= MAX_SCOPES) this.#initial = this.#start();
    while (newScopes.left > 0) {
      try {
        return this.#walk(document);
      } catch (stop) {
        if (stop === NOT_PLAIN) return undefined;
        if (!(stop instanceof Pending)) throw stop;
        newScopes.left--;
        if (!(await stop.ready.catch(() => false))) return undefined;
      }
    }
    return undefined;
  }

  #walk(document: JsonObject): Walked {
    const urls = toList(document['@context']);
    let scope = this.#initial;
    const coverages = urls.map((url) => {
      // jsonld refuses a context that stands twice.
      if (typeof url !== 'string' || urls.indexOf(url) !== urls.lastIndexOf(url)) throw NOT_PLAIN;
      scope = scope.with(url, 'embedded');
      return this.#coverages.get(url) as Coverage;
    });
    // A context can stop itself from reaching nested nodes.
    if (scope.active.previousContext) throw NOT_PLAIN;
    return walk(document, scope, (iri) => coverages.some((coverage) => covers(coverage, iri)));
  }

  #start(): Scope {
    this.#scopes = 0;
    return Scope.initial(async (activeCtx, localCtx, kind) => {
      if (kind === 'embedded')
        this.#coverages.set(localCtx as string, coverageOf(await this.#store.load(localCtx as string)));
      const options = { ...this.#options(), processingMode: 'json-ld-1.1', eventHandler: [events.safeEventHandler] };
      const active = await contexts.process({
        activeCtx,
        localCtx,
        options,
        propagate: kind !== 'type',
        overrideProtected: kind === 'property',
      });
      this.#scopes++;
      return active;
    });
  }
}
