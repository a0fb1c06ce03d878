import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installedDatabases, startDatabase } from '@trustweave/real-components';
import { didMethodSuite } from '@trustweave/testkit';
import { TrustWeave } from 'trustweave';
import { expect, onTestFinished, test, vi } from 'vitest';
import didPlc from '../src/index.js';

async function build(configure = (b) => b) {
  const fetch = vi.fn(() => Promise.reject(new Error('Offline.')));
  const tw = await TrustWeave.build((b) => configure(b.use(didPlc).did('plc', { directory: null }).http({ fetch })));
  onTestFinished(async () => {
    await tw.close();
    expect(fetch).not.toHaveBeenCalled();
  });
  return tw;
}

for (const { name, run } of await didMethodSuite({ provider: didPlc, options: { directory: null } }))
  test(name, run, 30_000);

test('with no directory, a DID is made, changed and ended for all who share the database', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'tw-plc-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const shared = (b) => b.storage({ url: `sqlite:${join(folder, 'a.db')}` });
  const [tw, other, stranger] = [await build(shared), await build(shared), await build()];
  const purposes = ['authentication', 'assertionMethod'];
  const { did, document } = await tw.createDid({ algorithm: 'Ed25519', purposes }).getOrThrow();
  expect(did).toMatch(/^did:plc:[a-z2-7]{24}$/);
  expect(document.verificationMethod.map(({ id }) => id)).toEqual([`${did}#tw-1`, `${did}#tw-1-a`]);
  const credential = await tw.issue({ issuer: did, subject: { a: 1 } }).getOrThrow();
  expect((await other.verify(credential)).outcome).toBe('valid');
  expect((await stranger.verify(credential)).outcome).toBe('indeterminate');

  const service = { id: '#didcomm', type: 'DIDCommMessaging', serviceEndpoint: 'https://a.example/didcomm' };
  await tw.updateDid({ did, addServices: [service] }).getOrThrow();
  expect((await other.resolveDid(did).getOrThrow()).document.service).toEqual([service]);
  await tw.deactivateDid(did).getOrThrow();
  expect((await other.verify(credential)).errors[0].code).toBe('DID_DEACTIVATED');
});

test('no change is lost to another at the same time, or to a clock that went back', async () => {
  let now = Date.now();
  const tw = await build((b) => b.clock(() => new Date(now)));
  const { did } = await tw.createDid().getOrThrow();
  now -= 60_000;
  const add = (id) => tw.updateDid({ did, addServices: [{ id, type: 'Home', serviceEndpoint: 'https://a.example' }] });
  const ids = ['#a', '#b', '#c'];
  const results = await Promise.all(ids.map(add));
  const { document } = await tw.resolveDid(did).getOrThrow();
  expect(document.service.map(({ id }) => id).sort()).toEqual(ids.filter((_, index) => results[index].ok));
  expect(document.service).not.toEqual([]);
  for (const { error } of results.filter(({ ok }) => !ok)) expect(error.code).toBe('CONFLICT');
});

test("the algorithm is the method's, and the directory cannot be left out", async () => {
  const tw = await build((b) => b.did('plc', { directory: null, algorithm: 'P-256' }));
  const { document } = await tw.createDid().getOrThrow();
  expect(document.verificationMethod[0].publicKeyMultibase).toMatch(/^zDn/);
  await expect(TrustWeave.build((b) => b.use(didPlc).did('plc', {}))).rejects.toMatchObject({ code: 'INVALID_INPUT' });
});

test.each(installedDatabases())('the log is kept on %s', { timeout: 120_000 }, async (kind) => {
  const database = await startDatabase(kind);
  onTestFinished(() => database.stop());
  const url = await database.createDatabase();
  const tw = await build((b) => b.storage({ url }));
  const { did, keyId } = await tw.createDid().getOrThrow();
  const rotated = await tw.rotateKey({ did }).getOrThrow();
  const other = await build((b) => b.storage({ url }));
  expect((await other.resolveDid(did).getOrThrow()).document.assertionMethod).toEqual([rotated.keyId, keyId]);
});
