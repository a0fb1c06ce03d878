import type { JsonObject } from '@trustweave/core';
import type { ProofEngineContext, ProofOperations } from '@trustweave/credentials';
import { Budget } from './budget.js';
import { ContextStore } from './context-store.js';
import { Conversion } from './conversion.js';
import { disclose } from './disclose.js';
import { open, openSealed } from './open.js';
import { Processor } from './processor.js';
import { canPresentWith, signCredential, signPresentation } from './sign.js';

export function createOperations({ clock, contexts, limits }: ProofEngineContext): ProofOperations {
  const store = new ContextStore(contexts);
  const processor = new Processor(store, limits, clock);
  const shared = new WeakMap<object, Budget>();
  function conversionIn(group: object | undefined): Conversion {
    if (group && !shared.has(group)) shared.set(group, new Budget(limits));
    return new Conversion(processor, group && shared.get(group));
  }
  return {
    open: (encoded, group) => open(encoded as JsonObject, conversionIn(group)),
    openSealed: (encoded, group) => openSealed(encoded as JsonObject, conversionIn(group)),
    issue: (draft) => signCredential(draft, draft.signedAt ?? clock(), new Conversion(processor)),
    present: (draft) => signPresentation(draft, clock(), new Conversion(processor)),
    canPresentWith,
    expandTypes: (document) => processor.expandTypes(document),
    trustedContext: async (url) => (store.has(url) ? store.load(url) : undefined),
    disclose: (encoded, reveal) => disclose(encoded as JsonObject, reveal, new Conversion(processor)),
  };
}
