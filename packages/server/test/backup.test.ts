import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { TrustWeave } from 'trustweave';
import { expect, it, onTestFinished, vi } from 'vitest';
import { apiKeys, backupRoutes, createHandler } from '../src/index.js';
import { instance, listen, serve } from './serve.js';

const passphrase = 'of the backup';
const PATH = '/storage/backup';

async function onDisk() {
  const folder = mkdtempSync(join(tmpdir(), 'backup-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const at = (name: string, tenant?: string) =>
    instance((b) =>
      b
        .storage({ url: `sqlite:${join(folder, name)}`, tenant })
        .keys({ provider: 'database', passphrase: 'of the keys' }),
    );
  return { folder, at };
}

it("streams the caller's tenant alone, encrypted, to a key with the scope", async () => {
  const { folder, at } = await onDisk();
  const [acme, other] = [await at('live.db', 'acme'), await at('live.db', 'other')];
  const [own, foreign] = [await acme.keys.generate('Ed25519'), await other.keys.generate('Ed25519')];
  const { key } = await apiKeys(acme, 'acme').create({ scopes: ['*'], dids: ['did:web:issuer.example'] });
  const { url } = await listen({
    tenants: { acme: { tw: acme }, other: { tw: other } },
    routes: [backupRoutes({ passphrase })],
  });
  const callWith = (key: string) => fetch(url + PATH, { method: 'POST', headers: { 'x-api-key': key } });
  const keyFor = async (scope: string) => (await apiKeys(acme, 'acme').create({ scopes: [scope] })).key;
  expect((await callWith('')).status).toBe(401);
  for (const lesser of [key, await keyFor('credentials:issue')]) expect((await callWith(lesser)).status).toBe(403);

  const response = await callWith(await keyFor('storage:backup'));
  const text = await response.text();
  expect(response.status).toBe(200);
  expect(text).not.toContain(own.id);
  const path = join(folder, 'acme.backup');
  writeFileSync(path, text);
  await TrustWeave.restoreStorage({ path, passphrase, to: `sqlite:${join(folder, 'restored.db')}` }).getOrThrow();
  const { keys } = await at('restored.db');
  expect([await keys.get(own.id), await keys.get(foreign.id)]).toEqual([own, undefined]);
});

it('is not served unless asked for, and needs a passphrase', async () => {
  expect((await (await serve()).call(PATH, undefined, {}, 'POST')).status).toBe(404);
  expect(() => backupRoutes({ passphrase: process.env.UNSET })).toThrow(/passphrase/);
});

it('sends one at a time, and gives the turn up when its reader leaves', async () => {
  const tw = await (await onDisk()).at('live.db');
  const { key } = await apiKeys(tw).create({ scopes: ['*'] });
  const handler = createHandler({ tw, routes: [backupRoutes({ passphrase })] });
  const ask = () =>
    handler.fetch(new Request(`http://localhost${PATH}`, { method: 'POST', headers: { 'x-api-key': key } }));
  const first = await ask();
  expect([first.status, (await ask()).status]).toEqual([200, 409]);
  await first.body.cancel();
  await vi.waitFor(async () => expect(await (await ask()).text()).toContain('trustweave-storage'), 30_000);
});
