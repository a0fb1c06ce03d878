import assert from 'node:assert/strict';
import { PROOF_PURPOSES } from '@trustweave/did';
import { publicKeyOf } from '@trustweave/did/internal';
import { didPrism } from '@trustweave/did-long-form';
import { publicKeyToBytes } from '@trustweave/kms';
import { TrustWeave } from 'trustweave';
import type { Case } from '../case.js';
import { readJson } from '../vectors.js';

interface Vector {
  did: string;
  keys: { id: string; usage: number; curve: string; xHex?: string; yHex?: string; compressedHex?: string }[];
}

const PURPOSES: Record<number, string> = { 2: 'assertionMethod', 3: 'keyAgreement', 4: 'authentication' };

export async function* cases(): AsyncIterable<Case> {
  const tw = await TrustWeave.build((b) => b.use(didPrism).did('prism'));
  for (const { did, keys } of readJson<Vector[]>('did-prism/long-form.json')) {
    yield {
      name: did.slice(0, 26),
      async run() {
        const { document } = await tw.resolveDid(did).getOrThrow();
        const found = (document.verificationMethod ?? []).map((method) => ({
          id: method.id,
          curve: method.publicKeyJwk?.crv,
          purposes: PROOF_PURPOSES.filter((purpose) => document[purpose]?.includes(method.id)),
          hex: Buffer.from(publicKeyToBytes(publicKeyOf(method))).toString('hex'),
        }));
        const expected = keys
          .filter(({ usage }) => usage !== 1)
          .map(({ id, usage, curve, xHex, yHex, compressedHex }) => ({
            id: `${did}#${id}`,
            curve,
            purposes: [PURPOSES[usage]],
            hex: compressedHex ?? `0${2n + (BigInt(`0x${yHex}`) % 2n)}${xHex}`,
          }));
        assert.deepEqual(found, expected);
        const changed = await tw.resolveDid(did.replace(/[0-9a-f]{64}/, '0'.repeat(64)));
        assert.equal(changed.ok || changed.error.code, 'INVALID_DID');
      },
    };
  }
}
