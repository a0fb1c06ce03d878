// Checks that the W3C cryptosuite vectors share. Their issuer is not the did:key that signs them.
import assert from 'node:assert/strict';
import { type JsonObject, toBase64Url } from '@trustweave/core';
import { readW3cCredential } from '@trustweave/credentials/internal';
import { fromBase58, fromMultikey } from '@trustweave/kms';
import { vcLd } from '@trustweave/proof-ld';
import { TrustWeave } from 'trustweave';
import type { Case } from './case.js';
import { loadEngine, signerOf } from './engine-access.js';
import { exampleContexts, readJson } from './vectors.js';

interface Signed extends JsonObject {
  credentialSubject: JsonObject;
  proof: { type: string; cryptosuite?: string; created: string; verificationMethod: string; proofValue: string };
}

/** The proof passes, the issuer does not, and the proof fails once the subject is changed. */
async function checkProof(signed: Signed): Promise<void> {
  const tw = await TrustWeave.build((b) => b.contexts(exampleContexts()));
  const { checks, errors } = await tw.verify(signed, { strict: true });
  assert.deepEqual(
    errors.map(({ code }) => code),
    ['ISSUER_MISMATCH'],
    JSON.stringify(errors),
  );
  assert.equal(checks.find(({ name }) => name === 'proof')?.status, 'passed');
  const changed = await tw.verify({
    ...signed,
    credentialSubject: { ...signed.credentialSubject, id: 'did:example:other' },
  });
  assert.equal(changed.checks.find(({ name }) => name === 'proof')?.status, 'failed');
}

export function proofVerifies(path: string): Case {
  return {
    name: `${path} verifies`,
    async run() {
      await checkProof(readJson<Signed>(path));
    },
  };
}

/** Ed25519 is deterministic, so signing the same document with the same key and time gives the same proof. */
export function signingReproduces(path: string, keyPath: string): Case {
  return {
    name: `${path} is reproduced`,
    async run() {
      const { proof, ...document } = readJson<Signed>(path);
      const pair = readJson<{ publicKeyMultibase: string; privateKeyMultibase: string }>(keyPath);
      const publicKey = fromMultikey(pair.publicKeyMultibase, keyPath);
      const d = toBase64Url(fromBase58(pair.privateKeyMultibase.slice(1), keyPath).subarray(2, 34));
      const signer = signerOf(proof.verificationMethod, { ...publicKey, d });
      const issued = await (await loadEngine(vcLd, proof.created)).issue({
        document,
        content: readW3cCredential(document),
        signer,
        proof: { suite: proof.cryptosuite ?? proof.type, subjectDigest: false },
        alwaysDisclosed: [],
        holderKey: async () => undefined,
      });
      assert.deepEqual(issued.encoded, { ...document, proof });
    },
  };
}

/** Deriving from the base proof shows the claims that the published derived credential shows, and verifies. */
export function derivationMatches(folder: string, pointersPath: string): Case {
  return {
    name: `${folder} is derived`,
    async run() {
      const base = readJson<Signed>(`${folder}/addSignedSDBase.json`);
      const reveal = readJson<string[]>(pointersPath).flatMap((pointer) =>
        pointer.startsWith('/credentialSubject/') ? [pointer.split('/').slice(2)] : [],
      );
      const derived = (await (await loadEngine(vcLd)).disclose?.(base, reveal)) as Signed;
      assert.deepEqual(
        derived.credentialSubject,
        readJson<Signed>(`${folder}/derivedRevealDocument.json`).credentialSubject,
      );
      await checkProof(derived);
    },
  };
}
