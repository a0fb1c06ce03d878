import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { AUTHORITY, certify } from '../openssl.js';
import { doubtsOf, issue, MDL, tw } from './parties.js';

const folder = mkdtempSync(join(tmpdir(), 'profile-'));
afterAll(() => rmSync(folder, { recursive: true }));

it.each([
  ['/C=DE/ST=Bayern/CN=Root', '1.0.18013.5.1.2', []],
  ['/C=FR/CN=Root', '1.0.18013.5.1.2', ['country']],
  ['/C=DE/ST=Hessen/CN=Root', '1.0.18013.5.1.2', ['state or province']],
  ['/C=DE/CN=Root', 'serverAuth', ['document signer']],
  ['/C=DE/CN=Root', '1.0.18013.5.1.6', ['for readers', 'document signer']],
])("under %s, a Bavarian signer's mdoc with the key usage %s is doubted for %j", async (subject, usage, doubts) => {
  const root = certify(folder, 'Root', undefined, AUTHORITY, { subject });
  const signer = certify(folder, 'Signer', root, [`extendedKeyUsage=${usage}`], {
    subject: '/C=DE/ST=Bayern/CN=Signer',
  });
  const privateKey = signer.privateKey.export({ format: 'jwk' });
  const { did } = await tw.createDid({ algorithm: 'P-256', privateKey }).getOrThrow();
  const { encoded } = await issue({ issuer: did, certificates: signer.pem, expiresIn: { days: 1 } });

  const trustedRoots = [{ root: root.pem, types: [MDL] }];
  const result = await tw.verify(encoded, { trustedRoots });
  expect([result.valid, ...doubtsOf(result)]).toEqual([true, ...doubts.map((words) => expect.stringContaining(words))]);
  expect((await tw.verify(encoded, { trustedRoots, strict: true })).valid).toBe(doubts.length === 0);
});
