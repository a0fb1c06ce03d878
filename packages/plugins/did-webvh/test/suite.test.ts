import { randomUUID } from 'node:crypto';
import { createFakeFetch, didMethodSuite } from '@trustweave/testkit';
import { TrustWeave } from 'trustweave';
import { expect, onTestFinished, test } from 'vitest';
import provider from '../src/index.js';

const cases = await didMethodSuite({
  provider,
  request: () => ({ options: { domain: 'issuer.example', path: randomUUID() } }),
  configure: (b) => b.http({ fetch: createFakeFetch() }),
});
for (const { name, run } of cases) test(name, run, 30_000);

test('lists a new key for the purposes asked for alone', async () => {
  const tw = await TrustWeave.build((b) => b.use(provider).did('webvh', { domain: 'issuer.example' }));
  onTestFinished(() => tw.close());
  const { keyId, document } = await tw.createDid({ purposes: ['assertionMethod'] }).getOrThrow();
  expect([document.assertionMethod, document.authentication, document.keyAgreement]).toEqual([
    [keyId],
    undefined,
    undefined,
  ]);
});
