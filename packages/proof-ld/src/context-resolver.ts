// jsonld asks its resolver for every context that it applies, which is the one place to bound and lighten that work.
import { isJsonObject, type Json } from '@trustweave/core';
import { malformed } from '@trustweave/credentials/internal';
import ContextResolver, { type ResolvedContext } from 'jsonld/lib/ContextResolver.js';
import contexts, { type ActiveContext } from 'jsonld/lib/context.js';
import type { Budget } from './budget.js';

export type ContextCache = ConstructorParameters<typeof ContextResolver>[0]['sharedCache'];

const CHARACTERS_PER_STEP = 30;
const TERMS_PER_STEP = 20;
/** Every use of a term spells its IRI out. */
const MAX_IRI_LENGTH = 1024;

/** For one run of jsonld. It charges as if `sharedCache` were empty, so that no verdict depends on an earlier call. */
export function createResolver(sharedCache: ContextCache, budget: Budget): Pick<ContextResolver, 'resolve'> {
  const resolver = new ContextResolver({ sharedCache });
  const metered = new Map<ResolvedContext, ResolvedContext>();
  // While it processes a context, jsonld tries out the scoped ones inside. They are paid for with the whole.
  let depth = 0;

  function meter(context: ResolvedContext): ResolvedContext {
    const cost = JSON.stringify(context.document).length / CHARACTERS_PER_STEP;
    const applied = new WeakMap<ActiveContext, { context: ActiveContext } | undefined>();
    return {
      document: context.document,
      getProcessed(active) {
        if (depth === 0) {
          const isNew = !applied.has(active);
          budget.spend('steps', isNew ? cost + active.mappings.size / TERMS_PER_STEP : cost / 20);
          if (isNew) applied.set(active, context.getProcessed(active));
          if (applied.get(active)) return applied.get(active);
        }
        depth++;
        return undefined;
      },
      setProcessed(active, processed) {
        if (--depth > 0) return;
        checkIris(processed.context, context.document);
        Object.assign(processed.context, { clone, revertToPreviousContext });
        applied.set(active, processed);
        context.setProcessed(active, processed);
      },
    };
  }

  return {
    resolve: async (request) =>
      (await resolver.resolve(request)).map((context) => {
        if (!metered.has(context)) metered.set(context, meter(context));
        return metered.get(context) as ResolvedContext;
      }),
  };
}

function checkIris(active: ActiveContext, local: Json): void {
  const terms = Object.keys(isJsonObject(local) ? local : {}).map((name) => active.mappings.get(name));
  const iris = [active['@vocab'], active['@base'], ...terms.flatMap((term) => [term?.['@id'], term?.['@type']])];
  if (iris.some((iri) => iri && iri.length > MAX_IRI_LENGTH))
    throw malformed(`A context defines an IRI of more than ${MAX_IRI_LENGTH} characters`);
}

const { clone: copyInDepth } = contexts.getInitialContext({ processingMode: 'json-ld-1.1' });
const reverted = new WeakMap<ActiveContext, ActiveContext>();

/** jsonld would copy every definition in depth for each nested node, though it never changes one. */
function clone(this: ActiveContext): ActiveContext {
  const { mappings, protected: kept, previousContext } = this;
  const copy = copyInDepth.call({ ...this, mappings: new Map(), protected: {}, previousContext: undefined });
  return Object.assign(copy, { mappings: new Map(mappings), protected: { ...kept }, previousContext });
}

/** One copy serves all nested nodes, so what follows from it is processed once. */
function revertToPreviousContext(this: ActiveContext): ActiveContext {
  const { previousContext } = this;
  if (!previousContext) return this;
  if (!reverted.has(previousContext)) reverted.set(previousContext, clone.call(previousContext));
  return reverted.get(previousContext) as ActiveContext;
}
