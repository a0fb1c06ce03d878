import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { TrustWeave } from 'trustweave';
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

it('serve streams backups where config.json asks', async () => {
  save('home/config.json', JSON.stringify({ server: { backupRoutes: { passphrase: { env: 'OF_BACKUPS' } } } }));
  await cli('did create');
  const headers = { 'x-api-key': (await cli('api-key create --scope storage:backup')).stdout.trim() };
  const options = { cwd: folder, env: { ...env, OF_BACKUPS: 'a secret' } };
  const child = spawn(process.execPath, [bin, 'serve', '--port', '0'], options);
  onTestFinished(() => void child.kill('SIGKILL'));
  const url = String((await once(child.stdout, 'data'))[0]).trim();
  save('served.backup', await (await fetch(`${url}/storage/backup`, { method: 'POST', headers })).text());
  const restore = 'storage restore served.backup --to sqlite:served.db';
  expect((await cli(restore, { env: { TRUSTWEAVE_BACKUP_PASSPHRASE: 'a secret' } })).status).toBe(0);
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

it('serve offers the templates of config.json to wallets, under a certificate from a file', async () => {
  const issuer = (await cli('did create --algorithm P-256')).stdout.trim();
  save('home/root.pem', (await cli('cert root --name Root --country DE')).stdout);
  const templates = [{ id: 'member', issuer, type: 'Member' }];
  const trust = { x509: { roots: [{ pem: 'root.pem' }] } };
  save('home/config.json', JSON.stringify({ trust, openid4vc: { templates, issuer: { requireDpop: true } } }));
  const key = (await cli('api-key create --scope offers:*')).stdout.trim();
  const child = spawn(process.execPath, [bin, 'serve', '--port', '0'], { cwd: folder, env });
  onTestFinished(() => void child.kill('SIGKILL'));
  const url = String((await once(child.stdout, 'data'))[0]).trim();
  const body = JSON.stringify({ template: 'member', claims: { level: 2 } });
  const headers = { 'x-api-key': key, 'content-type': 'application/json' };
  const offer = await (await fetch(`${url}/offers`, { method: 'POST', headers, body })).json();

  const phone = await TrustWeave.build((b) => b.http({ allowHosts: ['127.0.0.1'] }));
  onTestFinished(() => phone.close());
  const { did: holder } = await phone.createDid().getOrThrow();
  const accepting = phone.openid4vc.holder.acceptOffer({ url: offer.url, holder, trustedIssuers: [issuer] });
  expect((await accepting.getOrThrow()).credentials).toHaveLength(1);
});

it.each([
  [{ baseUrl: 'https://issuer.example/wallets' }, '/openid4vc'],
  [{ templates: [{ id: 'member' }] }, '"member" of config.json'],
  [{ profile: 'high' }, 'profile'],
  [{ issuer: { display: [{ pem: 'absent.pem' }] } }, 'absent.pem'],
])('serve does not start with the wallet settings %j', async (openid4vc, cause) => {
  save('home/config.json', JSON.stringify({ openid4vc }));
  expect(await cli('serve --port 0')).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});
