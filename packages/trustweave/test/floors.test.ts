import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { scratch } from './scratch.js';

const script = fileURLToPath(new URL('../../../.scripts/check-floors.mjs', import.meta.url));
const tree = {
  'packages/core/package.json': { name: 'core' },
  'packages/did/package.json': { name: 'did', dependencies: { core: '*' } },
  'packages/did/src/index.ts': "import 'core';\nimport 'node:fs';",
};
const check = (changes = {}) =>
  spawnSync(process.execPath, [script, scratch({ ...tree, ...changes })], { encoding: 'utf8' });

it('a tree in order passes', () => {
  expect(check()).toMatchObject({ status: 0, stdout: '2 packages, 0 imports out of place\n' });
});

it.each([
  ['depends on did', { 'packages/core/package.json': { name: 'core', dependencies: { did: '*' } } }],
  ['imports did', { 'packages/core/src/a.ts': "await import('did');" }],
  ['imports ../../core/src/a.js', { 'packages/did/src/a.ts': "export {\n  a,\n} from '../../core/src/a.js';" }],
  [
    'imports core/internal',
    {
      'packages/plugins/did-x/package.json': { name: 'did-x', dependencies: { core: '*' } },
      'packages/plugins/did-x/src/index.ts': "import 'core/internal';",
    },
  ],
  ['is on no floor', { 'packages/stray/package.json': { name: 'stray' } }],
])('a package that %s fails', (problem, changes) => {
  expect(check(changes)).toMatchObject({ status: 1, stderr: expect.stringContaining(problem) });
});
