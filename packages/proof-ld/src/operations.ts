import type { JsonObject } from '@trustweave/core';
import type { ProofEngineContext, ProofOperations } from '@trustweave/credentials';
import { Budget } from './budget.js';
import { ContextStore } from './context-store.js';
import { Conversion } from './conversion.js';
import { disclose } from './disclose.js';
import { open } from './open.js';
import { Processor } from './processor.js';
import { canPresentWith, signCredential, signPresentation } from './sign.js';

export function createOperations({ clock, contexts, limits }: ProofEngineContext): ProofOperations {
  const processor = new Processor(new ContextStore(contexts), limits);
  const shared = new WeakMap<object, Budget>();
  return {
    open(encoded, group) {
      if (group && !shared.has(group)) shared.set(group, new Budget(limits));
      return open(encoded as JsonObject, new Conversion(processor, group && shared.get(group)));
    },
    async issue(draft) {
      const conversion = new Conversion(processor);
      const encoded = await signCredential(draft, clock(), conversion);
      const opened = await open(encoded, conversion);
      return { encoded, content: opened.kind === 'credential' ? opened.content : undefined };
    },
    present: (draft) => signPresentation(draft, clock(), new Conversion(processor)),
    canPresentWith,
    disclose: (encoded, reveal) => disclose(encoded as JsonObject, reveal, new Conversion(processor)),
  };
}
