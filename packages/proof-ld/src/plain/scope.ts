import type { Json } from '@trustweave/core';
import contexts, { type ActiveContext, type TermDefinition } from 'jsonld/lib/context.js';

/** Thrown where a scope is needed that has not been processed yet. Wait for `ready`, then read again. */
export class Pending {
  readonly ready: Promise<unknown>;

  constructor(ready: Promise<unknown>) {
    this.ready = ready;
  }
}

type Kind = 'embedded' | 'property' | 'type';
type ScopeFactory = (active: ActiveContext, local: Json, kind: Kind) => Promise<ActiveContext>;

/** One of jsonld's active contexts, with the scopes that follow from it, each processed once. */
export class Scope {
  readonly active: ActiveContext;
  /** Names that have been expanded here. A scope follows from one list of contexts, so they hold for every document. */
  readonly words: Map<string, string> = new Map();
  readonly #factory: ScopeFactory;
  readonly #next = { embedded: new Map<Json, Scope>(), property: new Map<Json, Scope>(), type: new Map<Json, Scope>() };
  #reverted: Scope | undefined;

  constructor(active: ActiveContext, factory: ScopeFactory) {
    this.active = active;
    this.#factory = factory;
  }

  static initial(factory: ScopeFactory): Scope {
    return new Scope(contexts.getInitialContext({ processingMode: 'json-ld-1.1' }), factory);
  }

  term(name: string): TermDefinition | null | undefined {
    return this.active.mappings.get(name);
  }

  /** The scope for a nested node, in which contexts that came with a type no longer hold. */
  get reverted(): Scope {
    const { previousContext } = this.active;
    this.#reverted ??= previousContext ? new Scope(previousContext, this.#factory) : this;
    return this.#reverted;
  }

  /** This scope with a context applied. A failure is not kept: a context that could not be fetched may come later. */
  with(local: Json, kind: Kind): Scope {
    const known = this.#next[kind].get(local);
    if (known) return known;
    const processed = this.#factory(this.active, local, kind);
    throw new Pending(processed.then((active) => this.#next[kind].set(local, new Scope(active, this.#factory))));
  }
}
