import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TrustWeave } from 'trustweave';
import { expect, it } from 'vitest';
import { createShell } from './shell.js';

const { cli, save, folder } = createShell();
const tw = await TrustWeave.quickStart();
const { did } = await tw.createDid().getOrThrow();
const request = { issuer: did, type: 'OpenBadgeCredential', subject: { id: did, skill: 'Knots' }, format: 'vc-jwt' };
const token = (await tw.issue(request).getOrThrow()).encoded as string;
const picture = readFileSync(new URL('../../../docs/wallet-link.png', import.meta.url));
save('badge.jwt', token);
save('art.png', picture);
save('art.svg', '<svg xmlns="http://www.w3.org/2000/svg">\n<circle r="4"/>\n</svg>\n');

it.each(['png', 'svg'])('a baked %s is verified, inspected and kept', async (kind) => {
  expect((await cli(`bake badge.jwt --image art.${kind} --out badge.${kind}`)).status).toBe(0);
  expect(await cli(`verify badge.${kind} --strict --trust ${did}`)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('"skill": "Knots"'),
    stderr: expect.stringContaining('picture is not signed'),
  });
  const inspected = await cli('inspect -', { input: readFileSync(join(folder, `badge.${kind}`)) });
  expect(JSON.parse(inspected.stdout)).toMatchObject({ verified: false, subject: { skill: 'Knots' } });
  const record = (await cli(`wallet add badge.${kind} --holder ${did}`)).stdout.trim();
  expect((await cli(`wallet get ${record} --holder ${did}`)).stdout.trim()).toBe(token);
});

it('overwrites a file or a badge only with --replace, and prints no image on a terminal', async () => {
  const { stdout: input } = await cli('bake badge.jwt --image art.svg');
  expect(await cli('bake badge.jwt --image -', { input })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--replace'),
  });
  expect((await cli('bake badge.jwt --image - --replace', { input })).stdout).toBe(input);
  expect((await cli('bake badge.jwt --image art.png --out art.png')).status).toBe(2);
  expect(readFileSync(join(folder, 'art.png')).equals(picture)).toBe(true);
  expect((await cli('bake badge.jwt --image art.png --out nowhere/badge.png')).status).toBe(2);
  expect(await cli('bake badge.jwt --image art.svg', { isTTY: true })).toMatchObject({ status: 2, stdout: '' });
});

it('reads an image of up to 20 MiB', async () => {
  const { stdout: svg } = await cli('bake badge.jwt --image art.svg');
  save('large.svg', svg.padEnd(20 * 1024 * 1024));
  expect((await cli('verify large.svg')).status).toBe(0);
  save('large.svg', svg.padEnd(20 * 1024 * 1024 + 1));
  expect(await cli('verify large.svg')).toMatchObject({ status: 3, stdout: expect.stringContaining('LIMIT_EXCEEDED') });
});
