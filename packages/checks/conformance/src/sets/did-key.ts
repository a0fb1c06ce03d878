import assert from 'node:assert/strict';
import { absoluteId, type DidDocument, PROOF_PURPOSES } from '@trustweave/did';
import { publicKeyOf } from '@trustweave/did/internal';
import { TrustWeave } from 'trustweave';
import type { Case } from '../case.js';
import { listFiles, readJson } from '../vectors.js';

interface Vector {
  didDocument: DidDocument;
  seed?: string;
}

/** The vectors use the method types of 2022, so keys, ids and relationships are compared, not the spelling. */
function meaningOf(document: DidDocument): object {
  const absolute = (id: unknown) => absoluteId(String(id), document.id);
  return {
    keys: Object.fromEntries(
      (document.verificationMethod ?? []).map((method) => [absolute(method.id), publicKeyOf(method)]),
    ),
    ...Object.fromEntries(PROOF_PURPOSES.map((purpose) => [purpose, (document[purpose] ?? []).map(absolute)])),
  };
}

export async function* cases(): AsyncIterable<Case> {
  const tw = await TrustWeave.quickStart();
  for (const path of listFiles('did-key', /\.json$/)) {
    const { didDocument: byDid, ...entries } = readJson<Record<string, Vector>>(path);
    const documents = byDid ? Object.values(byDid) : Object.values(entries).map((entry) => entry.didDocument);
    for (const expected of documents) {
      yield {
        name: `${path} ${expected.id.slice(0, 24)}`,
        async run() {
          const { document } = await tw.resolveDid(expected.id).getOrThrow();
          assert.deepEqual(meaningOf(document), meaningOf(expected));
        },
      };
    }
    for (const [did, { seed }] of Object.entries<Vector>(entries)) {
      if (!seed) continue;
      const algorithm = did.startsWith('did:key:z6Mk') ? 'Ed25519' : 'secp256k1';
      yield {
        name: `${path} seed of ${did.slice(0, 24)}`,
        run: async () => assert.equal((await tw.createDid({ seed, algorithm }).getOrThrow()).did, did),
      };
    }
  }
}
