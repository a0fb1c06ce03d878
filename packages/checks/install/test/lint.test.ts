import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, it } from 'vitest';

const root = fileURLToPath(new URL('../../../..', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'lint-'));
afterAll(() => rmSync(folder, { recursive: true }));
mkdirSync(join(folder, '.scripts'));
for (const file of ['biome.json', '.gitignore', '.scripts/no-sync-key-pair.grit'])
  copyFileSync(join(root, file), join(folder, file));

function lint(source: string) {
  writeFileSync(join(folder, 'sample.ts'), source);
  const biome = join(root, 'node_modules/@biomejs/biome/bin/biome');
  return spawnSync(process.execPath, [biome, 'lint', '--only=plugin', 'sample.ts'], { cwd: folder, encoding: 'utf8' });
}

it.each([
  "import { generateKeyPairSync } from 'node:crypto';",
  "import { generateKeyPairSync as make } from 'crypto';",
  "import * as all from 'node:crypto'; all.generateKeyPairSync('ed25519');",
  "import crypto from 'node:crypto'; crypto['generateKeyPairSync']('ed25519');",
  "const { generateKeyPairSync: make } = await import('node:crypto');",
  "export { generateKeyPairSync as make } from 'node:crypto';",
])('the linter refuses %s', (source) => {
  expect(lint(source)).toMatchObject({ status: 1, stderr: expect.stringContaining('can deadlock') });
  expect(lint(source.replace('PairSync', 'Pair')).status).toBe(0);
});
