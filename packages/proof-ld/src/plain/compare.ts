// The check that the plain reader and jsonld agree, for the differential test and the conformance run.
import assert from 'node:assert/strict';
import { type JsonObject, toList } from '@trustweave/core';
import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import { NQuads } from 'rdf-canonize';
import { ContextStore } from '../context-store.js';
import { Conversion } from '../conversion.js';
import { Processor } from '../processor.js';
import { compactedCredential, signedCredential } from '../signed-meaning.js';

/** Gives a function that throws where the two differ, and otherwise tells how far the plain reader went. */
export function createComparison(
  pinned: Readonly<Record<string, JsonObject>>,
): (document: JsonObject) => Promise<'none' | 'quads' | 'view'> {
  const processor = new Processor(
    new ContextStore({ pinned: new Map(Object.entries(pinned)), fetched: new Map() }),
    DEFAULT_LIMITS,
  );
  return async (document) => {
    const plain = await processor.plain.read(document);
    // Then jsonld's answer, or its refusal, is the only one.
    if (!plain) return 'none';
    const quads = await processor.readWithJsonld(document, false);
    assert.equal(await processor.canonize(plain.quads), await processor.canonizeInFull(quads, 'sha256'));
    if (!toList(plain.view?.type).includes('VerifiableCredential')) return 'quads';
    assert.deepEqual(
      await signedCredential(document, new Conversion(processor)),
      await compactedCredential(document, quads, processor),
    );
    return 'view';
  };
}

/** Canonicalizes as signing does, short cut and limits included. */
export function canonizeNQuads(text: string, hash: string): Promise<string> {
  return new Processor(new ContextStore({ pinned: new Map(), fetched: new Map() }), DEFAULT_LIMITS).canonize(
    NQuads.parse(text),
    hash,
  );
}
