import { createDecipheriv, hkdfSync, scryptSync } from 'node:crypto';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInMemoryKeyStore, KEY_ALGORITHMS } from '@trustweave/kms/internal';
import { keyPair } from '@trustweave/real-components';
import { expect, it, onTestFinished, vi } from 'vitest';
import { TrustWeave } from '../dist/index.js';
import { scratch } from './scratch.js';

vi.setConfig({ testTimeout: 60_000 });
const passphrase = 'for the file';
const holder = 'did:example:holder';
/** Written by the first release. Never write it again: every later one must read it. */
const VERSION_1 = join(import.meta.dirname, 'version-1.backup');

async function build(configure = (b) => b) {
  const tw = await TrustWeave.build(configure);
  onTestFinished(() => tw.close());
  return tw;
}
const sealed = (b) => b.keys({ provider: 'database', passphrase: 'for the database' });
const newFile = () => ({ path: join(scratch(), 'backup'), passphrase });
async function contentsOf(tw, did = holder) {
  const wallet = await tw.wallet({ holder: did }).getOrThrow();
  const collections = await wallet.collections();
  const members = await Promise.all(
    collections.map(({ id }) => wallet.query((q) => q.byCollection(id).includeArchived())),
  );
  return {
    all: await wallet.query((q) => q.includeArchived().limit(1000)),
    tagged: await wallet.query((q) => q.byTag('😀').archived()),
    collections,
    members,
  };
}

it.each([
  ['sealed to plain', sealed, undefined],
  ['plain to sealed', undefined, sealed],
])('carries keys and whole wallets from %s, and a second import changes nothing', async (_name, from, to) => {
  const [source, target, file] = [await build(from), await build(to), newFile()];
  const keys = await Promise.all(KEY_ALGORITHMS.map((algorithm) => source.keys.generate(algorithm)));
  const { did: issuer } = await source.createDid().getOrThrow();
  const issue = (tw, n) => tw.issue({ issuer, type: 'Kyc', subject: { id: holder, n }, format: 'vc-jwt' }).getOrThrow();
  const wallet = await source.wallet({ holder }).getOrThrow();
  let id = '';
  for (let n = 0; n < 101; n++) id = await wallet.store(await issue(source, n));
  await wallet.tag(id, ['😀', 'b']);
  await wallet.setMetadata(id, { note: 'é\0'.repeat(100_000) });
  await wallet.archive(id);
  await wallet.addToCollection(id, await wallet.createCollection('Work', 'For work'));
  await wallet.createCollection('Empty');
  await (await source.wallet({ holder: issuer }).getOrThrow()).store(await issue(source, 0));

  const summary = { keys: keys.length + 1, collections: 2, credentials: 102 };
  expect(await source.exportBackup(file).getOrThrow()).toEqual(summary);
  expect(statSync(file.path).mode & 0o777).toBe(0o600);
  expect(await target.importBackup(file).getOrThrow()).toEqual(summary);
  for (const did of [holder, issuer]) expect(await contentsOf(target, did)).toEqual(await contentsOf(source, did));
  for (const key of keys) expect(await target.keys.get(key.id)).toEqual(key);
  expect((await source.verify(await issue(target, 0))).valid).toBe(true);

  await (await target.wallet({ holder }).getOrThrow()).untag(id, 'b');
  const before = await contentsOf(target);
  await target.importBackup(file).getOrThrow();
  expect(await contentsOf(target)).toEqual(before);
});

it('reads a file of version 1', async () => {
  const tw = await build();
  await tw.importBackup({ path: VERSION_1, passphrase }).getOrThrow();
  const { all, collections } = await contentsOf(tw);
  expect(all).toMatchObject([{ subject: { level: 2 }, tags: ['😀'], metadata: { note: 'é' }, archived: true }]);
  expect(collections).toMatchObject([{ name: 'Work', description: 'For work', credentialCount: 1 }]);
  expect((await tw.issue({ issuer: all[0].issuer, type: 'Kyc', subject: { id: holder }, format: 'vc-jwt' })).ok).toBe(
    true,
  );
});

const [header, ...entries] = readFileSync(VERSION_1, 'utf8').trimEnd().split('\n');

it('can be opened as its documentation says, with node:crypto alone', () => {
  const { salt, N, r, p } = JSON.parse(header);
  const root = scryptSync(passphrase, Buffer.from(salt, 'base64url'), 32, { N, r, p, maxmem: 2 ** 28 });
  const key = Buffer.from(hkdfSync('sha256', root, '', 'entries', 32));
  const types = entries.map((line) => {
    const [, , iv, body, tag] = line.split('.').map((part) => Buffer.from(part, 'base64url'));
    const decipher = createDecipheriv('aes-256-gcm', key, iv)
      .setAAD(Buffer.from(line.split('.')[0]))
      .setAuthTag(tag);
    return JSON.parse(Buffer.concat([decipher.update(body), decipher.final()]).toString()).type;
  });
  expect(types).toEqual(['key', 'collection', 'credential', 'end']);
});

const [key, collection, credential, end] = entries;
it.each([
  ['a wrong passphrase', 'WRONG_PASSPHRASE', [header, ...entries], 'guess'],
  ['a newer version', 'STORAGE_TOO_NEW', ['{"format":"trustweave-backup","version":2}']],
  ['an empty file', 'BACKUP_DAMAGED', []],
  ['another kind of file', 'BACKUP_DAMAGED', ['{"name":"x"}']],
  ['a changed salt', 'BACKUP_DAMAGED', [header.replace('"salt":"', '"salt":"A'), ...entries]],
  ['a missing end', 'BACKUP_DAMAGED', [header, key, collection, credential]],
  ['a cut within a line', 'BACKUP_DAMAGED', [header, key, collection, credential.slice(0, -9)]],
  ['a missing entry', 'BACKUP_DAMAGED', [header, key, credential, end]],
  ['entries out of order', 'BACKUP_DAMAGED', [header, key, credential, collection, end]],
  ['more after the end', 'BACKUP_DAMAGED', [header, ...entries, end]],
  ['an endless line', 'LIMIT_EXCEEDED', [header, key, 'A'.repeat(2 ** 21)]],
])('refuses %s with %s, and changes nothing', async (_name, code, lines, given = passphrase) => {
  const [tw, file] = [await build((b) => b.limits({ maxBytes: 10_000 })), newFile()];
  writeFileSync(file.path, lines.join('\n'));
  expect(await tw.importBackup({ ...file, passphrase: given })).toMatchObject({ error: { code } });
  expect(await tw.exportBackup(newFile()).getOrThrow()).toEqual({ keys: 0, collections: 0, credentials: 0 });
});

it('reads a file that an editor gave a byte order mark and CRLF', async () => {
  const file = newFile();
  writeFileSync(file.path, `\uFEFF${[header, ...entries].join('\r\n')}\r\n\r\n`);
  expect(await (await build()).importBackup(file).getOrThrow()).toEqual({ keys: 1, collections: 1, credentials: 1 });
});

it('replaces no file, and says when one is missing', async () => {
  const [tw, file] = [await build(), newFile()];
  expect(await tw.importBackup(file)).toMatchObject({ error: { code: 'NOT_FOUND' } });
  writeFileSync(file.path, 'precious');
  expect(await tw.exportBackup(file)).toMatchObject({ error: { code: 'ALREADY_EXISTS' } });
  expect(readFileSync(file.path, 'utf8')).toBe('precious');
});

it('says so when the key store keeps its keys to itself, and goes on without them when told to', async () => {
  const hsm = { kind: 'kms', name: 'hsm', create: () => ({ ...createInMemoryKeyStore(), import: undefined }) };
  const [tw, file] = [await build((b) => b.use(hsm).keys({ provider: 'hsm' })), newFile()];
  const refusal = { error: { code: 'UNSUPPORTED_OPERATION' } };
  expect(await tw.exportBackup(file)).toMatchObject(refusal);
  expect(existsSync(file.path)).toBe(false);
  expect(await tw.importBackup({ path: VERSION_1, passphrase })).toMatchObject(refusal);
  await tw.importBackup({ path: VERSION_1, passphrase, keys: false }).getOrThrow();
  expect(await tw.exportBackup({ ...file, keys: false }).getOrThrow()).toEqual({
    keys: 0,
    collections: 1,
    credentials: 1,
  });
});

it('carries a P-521 key, which a store takes in but never makes', async () => {
  const [source, target, file] = [await build(), await build(), newFile()];
  const newKey = () => keyPair('ec', { namedCurve: 'P-521' }).privateJwk;
  const jwk = newKey();
  await expect(source.keys.import({ ...jwk, d: newKey().d })).rejects.toMatchObject({ code: 'INVALID_INPUT' });
  const key = await source.keys.import(jwk);
  await source.exportBackup(file).getOrThrow();
  await target.importBackup(file).getOrThrow();
  expect(await target.keys.get(key.id)).toEqual(key);
});
