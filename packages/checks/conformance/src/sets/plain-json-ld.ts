// Not a public suite: every JSON-LD document among the vectors, and each of its proofs, read both ways.
import assert from 'node:assert/strict';
import { isJsonObject, type JsonObject, toList } from '@trustweave/core';
import { createComparison } from '@trustweave/proof-ld/internal';
import type { Case } from '../case.js';
import { exampleContexts, listFiles, readJson } from '../vectors.js';

const FOLDERS = [
  'vc-di-eddsa',
  'vc-di-ecdsa',
  'vc-di-bbs',
  'vc-data-model-2.0',
  'vc-jose-cose',
  'bitstring-status-list',
  'open-badges-3',
  'interop',
];

export function* cases(): Iterable<Case> {
  const compare = createComparison(exampleContexts() as Record<string, JsonObject>);
  for (const folder of FOLDERS) {
    yield {
      name: folder,
      async run() {
        const documents = listFiles(folder, /\.json$/)
          .map(readJson)
          .filter(isJsonObject);
        const reached: string[] = [];
        for (const { proof, ...document } of documents.filter((candidate) => '@context' in candidate)) {
          const proofs = toList(proof)
            .filter(isJsonObject)
            .map((entry) => ({ '@context': document['@context'], ...entry }));
          for (const part of [document, ...proofs]) reached.push(await compare(part));
        }
        assert.ok(reached.includes('plain'), 'no document took the plain path');
      },
    };
  }
}
