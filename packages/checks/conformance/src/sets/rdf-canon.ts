import assert from 'node:assert/strict';
import { canonizeNQuads } from '@trustweave/proof-ld/internal';
import type { Case } from '../case.js';
import { readJson, readText } from '../vectors.js';

interface Entry {
  name: string;
  type: string;
  action: string;
  result: string;
  hashAlgorithm?: string;
}

export function* cases(): Iterable<Case> {
  for (const { name, type, action, result, hashAlgorithm = 'SHA256' } of readJson<{ entries: Entry[] }>(
    'rdf-canon/manifest.jsonld',
  ).entries) {
    const canonize = () => canonizeNQuads(readText(`rdf-canon/${action}`), hashAlgorithm.toLowerCase());
    if (type.includes('Negative')) yield { name, run: () => assert.rejects(canonize, { code: 'LIMIT_EXCEEDED' }) };
    else if (type.includes('Eval'))
      yield { name, run: async () => assert.equal(await canonize(), readText(`rdf-canon/${result}`)) };
  }
}
