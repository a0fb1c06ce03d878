import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { createShell } from './shell.js';

const { cli, folder, env, save } = createShell();
const bin = fileURLToPath(new URL('../bin/trustweave.js', import.meta.url));
await cli('did create');

it('serve needs an API key, answers, and stops cleanly on SIGTERM', async () => {
  expect(await cli('serve --port 0')).toMatchObject({ status: 2, stderr: expect.stringContaining('api-key create') });
  const { id, key } = JSON.parse((await cli('api-key create --scope * --json')).stdout);
  const listed = (await cli('api-key list --json')).stdout;
  expect([JSON.parse(listed)[0].id, listed.includes(key)]).toEqual([id, false]);

  const child = spawn(process.execPath, [bin, 'serve', '--port', '0'], { cwd: folder, env });
  onTestFinished(() => void child.kill('SIGKILL'));
  const url = String((await once(child.stdout, 'data'))[0]).trim();
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect((await fetch(`${url}/openapi.json`, { headers: { 'x-api-key': key } })).status).toBe(200);
  expect((await fetch(`${url}/contracts`, { headers: { 'x-api-key': key } })).status).toBe(404);
  child.kill('SIGTERM');
  expect(await once(child, 'exit')).toEqual([0, null]);
});

it.each([
  ['flags', ['--contracts', '--contract-timer', '1'], {}],
  ['config.json', [], { contractRoutes: true, contractTimer: { intervalMs: 100 } }],
])('serve runs contracts where %s ask, and prints what falls due', async (_name, flags, server) => {
  save('home/config.json', JSON.stringify({ server }));
  const [did, other] = [(await cli('did create')).stdout.trim(), (await cli('did create')).stdout.trim()];
  const key = (await cli('api-key create --scope contracts:*')).stdout.trim();
  const child = spawn(process.execPath, [bin, 'serve', '--port', '0', ...flags], { cwd: folder, env });
  onTestFinished(() => void child.kill('SIGKILL'));
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const { value: url } = await lines.next();
  const headers = { 'x-api-key': key, 'content-type': 'application/json' };
  const post = async (path, body) =>
    (await fetch(url + path, { method: 'POST', headers, body: JSON.stringify(body) })).json();

  const duty = { id: 'deliver', partyDid: did, description: 'Deliver', obligationType: 'delivery' };
  const amount = { value: '5.00', currency: 'USD' };
  const { id } = await post('/contracts', {
    contractType: 'supply-chain',
    executionModel: { type: 'manual' },
    parties: { primaryPartyDid: did, counterpartyDid: other },
    terms: {
      obligations: [{ ...duty, deadline: '2020-01-02' }],
      penalties: [{ id: 'late', description: 'Late', obligationId: 'deliver', amount }],
    },
    effectiveDate: '2020-01-01',
  });
  await post(`/contracts/${id}/bind`, { issuerDid: did });
  expect(await post(`/contracts/${id}/activate`, {})).toMatchObject({ status: 'ACTIVE' });
  expect(JSON.parse((await lines.next()).value)).toMatchObject({
    contractId: id,
    action: 'lapse',
    outcomes: [{ amount }],
  });
  child.kill('SIGTERM');
  expect(await once(child, 'exit')).toEqual([0, null]);
});
