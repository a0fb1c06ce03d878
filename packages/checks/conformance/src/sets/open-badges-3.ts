import assert from 'node:assert/strict';
import { createFakeFetch } from '@trustweave/testkit';
import { TrustWeave } from 'trustweave';
import type { Case } from '../case.js';
import { readJson } from '../vectors.js';

interface Entry {
  file: string;
  proofs: [{ verificationMethod: string; signatureValid: boolean }];
}

/** The issuers are examples that publish nothing, so each gets a controller document with the key of its fragment. */
async function verify(badge: object, id: string, purpose: string) {
  const [controller = '', publicKeyMultibase] = id.split('#');
  const verificationMethod = [{ id, type: 'Multikey', controller, publicKeyMultibase }];
  const fetch = createFakeFetch({ [controller]: { id: controller, verificationMethod, [purpose]: [id] } });
  const tw = await TrustWeave.build((b) => b.http({ fetch }));
  return tw.verify(badge, { at: '2024-01-01T00:00:00Z', strict: true });
}

export function* cases(): Iterable<Case> {
  for (const { file, proofs } of readJson<Entry[]>('open-badges-3/manifest.json')) {
    const [{ verificationMethod: key, signatureValid }] = proofs;
    yield {
      name: file,
      async run() {
        const badge = readJson(`open-badges-3/${file}`);
        const { outcome, errors } = await verify(badge, key, 'assertionMethod');
        assert.equal(outcome, signatureValid ? 'valid' : 'invalid', JSON.stringify(errors));
        assert.equal((await verify({ ...badge, id: 'urn:example:other' }, key, 'assertionMethod')).outcome, 'invalid');
        assert.equal((await verify(badge, key, 'authentication')).outcome, 'invalid');
      },
    };
  }
}
