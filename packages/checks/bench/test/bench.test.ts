import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';

const script = fileURLToPath(new URL('../dist/run.js', import.meta.url));
const bench = (...args) => promisify(execFile)(process.execPath, [script, ...args]);

it('gets a valid result from every library and prints a table for each section', async () => {
  const sections = ['vc-ld', 'vc-jwt', 'sd-jwt-vc', 'mdoc', 'size', 'status', 'batches', 'contracts', 'register'];
  const { stdout } = await bench('--quick', ...sections);
  expect(stdout.match(/^\| --- /gm)).toHaveLength(sections.length);
  for (const peer of ['@digitalbazaar/vc', 'did-jwt-vc', '@sd-jwt/sd-jwt-vc', '@owf/mdoc', 'Credo'])
    expect(stdout).toContain(peer);
  expect(stdout).not.toMatch(/NaN|Infinity|undefined/);
});

it('names the sections when asked for an unknown one', async () => {
  await expect(bench('nothing')).rejects.toMatchObject({ code: 2, stderr: expect.stringContaining('vc-ld') });
});
