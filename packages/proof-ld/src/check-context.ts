import { type JsonObject, type Limits, quote, TrustWeaveError } from '@trustweave/core';
import { printable } from '@trustweave/core/internal';
import jsonld from 'jsonld';
import { Budget } from './budget.js';
import { BUNDLED_CONTEXTS } from './bundled-contexts.js';
import { createResolver } from './context-resolver.js';
import { ContextStore } from './context-store.js';

/** Processes a context as verifying would. `load` is asked for it and for all that it imports, unless they are bundled. */
export async function checkContext(
  url: string,
  load: (url: string) => Promise<JsonObject>,
  limits: Limits,
): Promise<void> {
  const bundled = new ContextStore({ pinned: new Map(), fetched: new Map() });
  // jsonld hides the reason when a scoped context does not load.
  let failure: unknown;
  async function documentLoader(documentUrl: string) {
    // A spare context gives way to a pin, so it can be pinned by name.
    const isBundled = documentUrl === url ? BUNDLED_CONTEXTS.has(url) : bundled.has(documentUrl);
    const loading = isBundled ? bundled.load(documentUrl) : load(documentUrl);
    const document = await loading.catch((error: unknown) => {
      failure ??= error;
      throw error;
    });
    return { documentUrl, document: structuredClone(document) };
  }
  try {
    const contextResolver = createResolver(new Map(), new Budget(limits));
    await jsonld.expand({ '@context': url }, { base: null, documentLoader, contextResolver });
  } catch (cause) {
    if (failure || !(cause instanceof Error && cause.name.startsWith('jsonld.'))) throw failure ?? cause;
    const reason = printable(cause.message.slice(0, 300));
    throw new TrustWeaveError('INVALID_INPUT', `${quote(url)} is not a valid JSON-LD context: ${reason}`, { cause });
  }
}
