import { isJsonArray, isJsonObject, type Json, toList } from '@trustweave/core';
import { malformed } from '@trustweave/credentials/internal';
import type { Budget } from './budget.js';

export interface Workload {
  /** In the units of the limit `maxCanonicalizationWork`. */
  readonly work: number;
  /** Whether any context is written out in the document rather than named by a URL. */
  readonly hasInlineContext: boolean;
  /** Every context that it lists, at any depth. */
  readonly contexts: readonly Json[];
}

const CONTEXT_COST = 20;
const TERM_COPIES_PER_UNIT = 20;
const CHARACTERS_PER_UNIT = 5000;

/** Estimates the cost of processing a document as JSON-LD, and refuses one that is too much before any is spent. */
export function workloadOf(document: Json, budget: Budget): Workload {
  const { maxCanonicalizationWork } = budget.limits;
  let values = 0;
  let objects = 0;
  const contexts: Json[] = [];
  let scoped = 0;
  let inlineValues = 0;
  let inlineCharacters = 0;
  let hasInlineContext = false;

  function visit(value: Json | undefined, isInContext: boolean): void {
    if (++values > maxCanonicalizationWork) throw budget.exceeded();
    if (isInContext) inlineValues++;
    if (isInContext && typeof value === 'string') inlineCharacters += value.length;
    if (isJsonArray(value)) for (const element of value) visit(element, isInContext);
    if (!isJsonObject(value)) return;
    // jsonld caches an import under the imported context alone, so two runs may read one document differently.
    if (isInContext && '@import' in value) throw malformed('An inline context cannot have "@import". List its URL');
    objects++;
    const entries = toList(value['@context']);
    if (!isInContext) contexts.push(...entries);
    else scoped += entries.length;
    hasInlineContext ||= entries.some((entry) => typeof entry !== 'string');
    for (const key of Object.keys(value)) {
      if (isInContext) inlineCharacters += key.length;
      visit(value[key], isInContext || key === '@context');
    }
  }

  visit(document, false);
  // A processor copies the terms in force for each object that has a scoped context, and a term can build on all others.
  const inline = inlineValues * (objects / TERM_COPIES_PER_UNIT + inlineCharacters / CHARACTERS_PER_UNIT);
  const work = values + (contexts.length + scoped) * CONTEXT_COST + (hasInlineContext ? inline : 0);
  if (work > maxCanonicalizationWork) throw budget.exceeded();
  return { work, hasInlineContext, contexts };
}
