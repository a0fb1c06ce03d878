import { type JsonObject, toList } from '@trustweave/core';
import contexts from 'jsonld/lib/context.js';
import events from 'jsonld/lib/events.js';
import type { Quad } from 'rdf-canonize';
import { Pending, Scope } from './scope.js';
import { NOT_PLAIN, walk } from './walk.js';

/** A scope is a copy of all its terms, some 100 kB with Open Badges. */
const MAX_SCOPES = 200;

/** Reads plain documents with contexts that are processed once. They are all trusted ones, named by URL. */
export class PlainReader {
  readonly #options: () => object;
  #scopes = 0;
  #initial: Scope = this.#start();

  constructor(options: () => object) {
    this.#options = options;
  }

  /** Gives `undefined` for a document that jsonld must process. */
  async read(document: JsonObject, newScopes: { left: number }): Promise<Quad[] | undefined> {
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

  #walk(document: JsonObject): Quad[] {
    const urls = toList(document['@context']);
    let scope = this.#initial;
    for (const url of urls) {
      // jsonld refuses a context that stands twice.
      if (typeof url !== 'string' || urls.indexOf(url) !== urls.lastIndexOf(url)) throw NOT_PLAIN;
      scope = scope.with(url, 'embedded');
    }
    // A context can stop itself from reaching nested nodes.
    if (scope.active.previousContext) throw NOT_PLAIN;
    return walk(document, scope);
  }

  #start(): Scope {
    this.#scopes = 0;
    return Scope.initial(async (activeCtx, localCtx, kind) => {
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
