import assert from 'node:assert/strict';
import { TrustWeave } from 'trustweave';
import type { Case } from '../case.js';
import { exampleContexts, readJson, readText } from '../vectors.js';

interface Entry {
  file: string;
  expect: 'valid' | 'invalid';
  at: string;
  challenge?: string;
  domain?: string;
}

export async function* cases(): AsyncIterable<Case> {
  const tw = await TrustWeave.build((b) => b.contexts(exampleContexts()));
  for (const { file, expect, at, challenge, domain = null } of readJson<Entry[]>('interop/manifest.json')) {
    yield {
      name: file,
      async run() {
        const text = readText(`interop/${file}`);
        const verify = (strict: boolean) =>
          challenge ? tw.verifyPresentation(text, { at, challenge, domain, strict }) : tw.verify(text, { at, strict });
        const { outcome, valid, errors, warnings } = await verify(false);
        assert.equal(outcome, expect, JSON.stringify(errors));
        // These are what libraries really send, so strict may refuse one, but only for a reason that was warned of.
        const isDoubted = warnings.some(({ code }) => code === 'NONCONFORMING' || code === 'AMBIGUOUS_CLAIM');
        assert.equal((await verify(true)).valid, valid && !isDoubted);
      },
    };
  }
}
