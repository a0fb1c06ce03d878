// The check that our ways to RDF agree with jsonld as it comes, for the differential test and the conformance run.
import assert from 'node:assert/strict';
import type { JsonObject } from '@trustweave/core';
import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import jsonld from 'jsonld';
import ContextResolver from 'jsonld/lib/ContextResolver.js';
import { NQuads, canonize as stockCanonize } from 'rdf-canonize';
import { Budget } from '../budget.js';
import { canonize } from '../canonize.js';
import { ContextStore } from '../context-store.js';
import { Conversion } from '../conversion.js';
import { Processor } from '../processor.js';

/** Gives a function that throws where they differ, and otherwise tells which way it took. */
export function createComparison(
  pinned: Readonly<Record<string, JsonObject>>,
): (document: JsonObject) => Promise<'refused' | 'jsonld' | 'plain'> {
  const processor = new Processor(
    new ContextStore({ pinned: new Map(Object.entries(pinned)), fetched: new Map() }),
    DEFAULT_LIMITS,
    () => new Date(),
  );
  const sharedCache = new Map<string, object>();
  const documentLoader = async (url: string) => ({ ...(await processor.documentLoader(url)), tag: 'static' });
  return async (document) => {
    const conversion = new Conversion(processor);
    const plain = await processor.plain.read(document, { left: Number.POSITIVE_INFINITY });
    const ours = await conversion.canonize(document).catch((error) => {
      if (plain) throw error;
    });
    // To refuse more than jsonld does is safe.
    if (ours === undefined) return 'refused';
    const contextResolver = new ContextResolver({ sharedCache });
    const quads = await jsonld.toRDF(document, {
      base: null,
      safe: true,
      documentLoader,
      contextResolver,
      rdfDirection: 'i18n-datatype',
    });
    assert.equal(ours, await stockCanonize(quads, { algorithm: 'RDFC-1.0', maxWorkFactor: 3 }));
    return plain ? 'plain' : 'jsonld';
  };
}

/** Canonicalizes as signing does, short cut and limits included. */
export async function canonizeNQuads(text: string, hash: string): Promise<string> {
  return canonize(NQuads.parse(text), hash, new Budget(DEFAULT_LIMITS));
}
