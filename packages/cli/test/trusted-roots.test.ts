import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { AUTHORITY, certify, revoke, signUnder } from '../../trustweave/test/openssl.js';
import { createShell } from './shell.js';

const { cli, save, folder } = createShell();

it('verifies by the roots, types and CRLs of config.json', async () => {
  const [root, rival] = [1, 2].map(() => certify(folder, 'Root', undefined, [AUTHORITY[0]]));
  const [signer, lost, double] = [root, root, rival].map((parent) => certify(folder, 'Signer', parent, []));
  const x509 = { roots: [rival.pem], crls: [revoke(root, [lost]), revoke(rival, [])] };
  mkdirSync(join(folder, 'home'));
  save(
    'home/config.json',
    JSON.stringify({ trust: { trustedRoots: [{ root: { env: 'ROOT' }, types: ['Pid'] }], x509 } }),
  );
  const status = async (by, vct) =>
    (await cli('verify -', { input: `${signUnder('dc+sd-jwt', [by], { vct })}~`, env: { ROOT: root.pem } })).status;

  expect(await status(signer, 'Pid')).toBe(0);
  expect([await status(signer, 'Visa'), await status(double, 'Pid'), await status(lost, 'Pid')]).toEqual([1, 1, 1]);
});
