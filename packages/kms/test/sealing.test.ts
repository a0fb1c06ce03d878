import { scryptSync } from 'node:crypto';
import { inspect } from 'node:util';
import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import { createStorage } from '@trustweave/storage/internal';
import { compactDecrypt } from 'jose';
import { afterAll, expect, it } from 'vitest';
import { databaseKeys } from '../src/internal.js';

const storage = createStorage();
afterAll(() => storage.close());
const open = async (passphrase: string) =>
  databaseKeys.create({ passphrase }, { storage, clock: () => new Date(), limits: DEFAULT_LIMITS });
const [store, rival] = await Promise.all([open('café'), open('cafe\u0301')]);
const db = await storage.open<{
  tw_keys: { id: string; sealed: string };
  tw_master_keys: { derivation: string; sealed: string };
}>({ name: 'inspection', migrations: [] });
const rowOf = (id: string) => db.selectFrom('tw_keys').selectAll().where('id', '=', id).executeTakeFirstOrThrow();

it('stores that start together share one master key, however the passphrase is composed', async () => {
  const key = await store.generate('P-256');
  expect(await rival.get(key.id)).toEqual(key);
});

it('a key at rest opens with the passphrase, and stands nowhere in clear', async () => {
  const { id } = await store.generate('Ed25519');
  await store.sign(id, Buffer.from('a'));
  const master = await db.selectFrom('tw_master_keys').selectAll().executeTakeFirstOrThrow();
  const { salt, N, r, p } = JSON.parse(master.derivation);
  const derived = scryptSync('café', Buffer.from(salt, 'base64url'), 32, { N, r, p, maxmem: 2 ** 28 });
  const masterKey = (await compactDecrypt(master.sealed, derived)).plaintext;
  const row = await rowOf(id);
  const { d } = JSON.parse(Buffer.from((await compactDecrypt(row.sealed, masterKey)).plaintext).toString());
  expect(d).toHaveLength(43);
  expect(inspect([row, master, store, await store.get(id)], { depth: null, showHidden: true })).not.toContain(d);
});

it('a wrong passphrase is refused and not repeated', async () => {
  const error = await open('hunter2').catch((caught) => caught);
  expect(error.code).toBe('WRONG_PASSPHRASE');
  expect(inspect(error)).not.toContain('hunter2');
});

it('a sealed key that was moved to another row does not sign', async () => {
  const [first, second] = [await store.generate('Ed25519'), await store.generate('Ed25519')];
  await db
    .updateTable('tw_keys')
    .set({ sealed: (await rowOf(first.id)).sealed })
    .where('id', '=', second.id)
    .execute();
  await expect(rival.sign(second.id, Buffer.from('a'))).rejects.toMatchObject({ code: 'STORAGE_ERROR' });
});

it("seals a plugin's secret under a label, in a way that opens no private key", async () => {
  const sealed = await store.seal(Buffer.from('link secret'), 'anoncreds');
  expect(Buffer.from(await rival.unseal(sealed, 'anoncreds')).toString()).toBe('link secret');
  await expect(rival.unseal(sealed, 'other')).rejects.toMatchObject({ code: 'DECRYPTION_FAILED' });
  const { id } = await store.generate('Ed25519');
  await expect(store.unseal((await rowOf(id)).sealed, id)).rejects.toMatchObject({ code: 'DECRYPTION_FAILED' });
});
