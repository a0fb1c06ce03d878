import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { createPublisher, hour } from '../../trustweave/test/trust-lists/publisher.js';
import { createShell } from './shell.js';

const { folder, cli, save } = createShell();
const { root, lote, credential } = createPublisher();
const issue = (LoTESequenceNumber) => lote({ scheme: { LoTESequenceNumber, ListIssueDateTime: hour(-25) } });
const LIST = { format: 'lote', file: 'pid.jwt', signers: ['root.pem'] };

mkdirSync(join(folder, 'home'));
save('home/root.pem', root.pem);
save('pid.txt', credential());
save('other.txt', credential('Diploma'));

function verify(list, file = 'pid.txt') {
  save('home/config.json', JSON.stringify({ trust: { x509: { sources: { list } }, trustedRoots: ['list'] } }));
  return cli(`verify ${file} --json`);
}

it('verifies under the list that config.json names, and remembers its number from run to run', async () => {
  expect(await verify(LIST)).toMatchObject({ status: 3, stdout: expect.stringContaining('no such file') });
  save('home/pid.jwt', issue(5));
  expect(await verify(LIST)).toMatchObject({ status: 0 });
  expect(await verify({ ...LIST, signers: [root.pem] }, 'other.txt')).toMatchObject({ status: 1 });
  save('home/pid.jwt', issue(4));
  expect(await verify(LIST)).toMatchObject({ status: 3, stdout: expect.stringContaining('rolled back') });
  expect(existsSync(join(folder, 'home/trustweave.db'))).toBe(false);
});

it.each([
  [{ url: 'https://lists.example' }, '"url" or "file"'],
  [{ signers: ['absent.pem'] }, 'no such file'],
  [{ format: 'csv' }, '"format"'],
  [{ maxage: {} }, 'not a known option'],
])('calls %j wrong use', async (change, message) => {
  expect(await verify({ ...LIST, ...change })).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

it('reads XML with the plugin of the home', async () => {
  const plugin = fileURLToPath(new URL('../../plugins/trusted-list-xml', import.meta.url));
  mkdirSync(join(folder, 'home/node_modules/@trustweave'), { recursive: true });
  symlinkSync(plugin, join(folder, 'home/node_modules/@trustweave/trusted-list-xml'), 'junction');
  save('home/package.json', '{}');
  save('home/list.xml', '<TrustServiceStatusList/>');
  expect(await verify({ ...LIST, format: 'xml', file: 'list.xml' })).toMatchObject({
    status: 3,
    stdout: expect.stringContaining('must have one signature'),
  });
});
