import { randomBytes } from 'node:crypto';
import { type DatabaseServer, installedDatabases, startDatabase } from '@trustweave/real-components';
import { extensionContext, TrustWeave } from 'trustweave';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { createShareServer, splitSeed } from '../src/index.js';
import { auth, codeOf, hex, legacySystem, newServer, newUser } from './world.js';

describe.each(installedDatabases())('shares in %s', (kind) => {
  let database: DatabaseServer;
  let url: string;
  beforeAll(async () => {
    database = await startDatabase(kind);
    url = await database.createDatabase();
  });
  afterAll(() => database.stop());

  it('a key migrated through one instance is recovered through another', async () => {
    const [user, legacy] = [newUser(await newServer(url), 'Zoë\u0000\'"'.repeat(50)), legacySystem()];
    await (await user.open(new Map(), { legacy })).migrate().getOrThrow();
    const replacement = await user.open(new Map(), { server: await newServer(url) });
    await replacement.recover(user.phrase).getOrThrow();
    expect(hex(replacement.seed())).toBe(legacy.seed);
  });

  it('of devices that set up or recover at once, one wins', async () => {
    const servers = [await newServer(url), await newServer(url)];
    const [user, seeds] = [newUser(servers[0]), []];
    for (const action of ['setUp', 'recover']) {
      const devices = await Promise.all([0, 1, 0, 1].map((index) => user.open(new Map(), { server: servers[index] })));
      const codes = await Promise.all(devices.map((device) => codeOf(device[action](user.phrase))));
      expect(codes.toSorted()).toEqual(['CONFLICT', 'CONFLICT', 'CONFLICT', undefined]);
      seeds.push(hex(devices[codes.indexOf(undefined)].seed()));
    }
    expect(seeds[1]).toBe(seeds[0]);
  });

  it('subjects that differ in case or spacing are different accounts', async () => {
    const server = await newServer(url);
    await newUser(server, 'bob').setUp();
    for (const name of ['Bob', 'bob ']) expect((await server.load(name)).revision).toBe(0);
  });
});

it('the server takes only server shares, and only with a good token', async () => {
  const [server, shares] = [await newServer(), await splitSeed(randomBytes(32)).getOrThrow()];
  const record = { revision: 0, migrating: false, writeKey: 'a'.repeat(43) };
  for (const token of ['expired', '', undefined, 'a'.repeat(20_000)]) {
    const refusal = { code: 'UNAUTHENTICATED' };
    await expect(server.load(token)).rejects.toMatchObject(refusal);
    await expect(server.save(token, { ...record, current: shares.server })).rejects.toMatchObject(refusal);
  }
  await expect(server.save('ada', { ...record, pending: shares.device })).rejects.toMatchObject({
    code: 'WRONG_SHARE',
  });
  await expect(server.save('ada', record)).rejects.toMatchObject({ code: 'INVALID_INPUT' });
  expect((await server.load('ada')).revision).toBe(0);
});

it('a token alone cannot replace or drop a share that is in force', async () => {
  const server = await newServer();
  const user = newUser(server);
  const seed = await user.setUp();
  const [held, { server: other }] = [await server.load('ada'), await splitSeed(randomBytes(32)).getOrThrow()];
  for (const change of [{ current: other }, { pending: other }, { current: undefined, pending: other }, {}])
    await expect(server.save('ada', { ...held, ...change, writeKey: 'a'.repeat(43) })).rejects.toMatchObject({
      code: 'FORBIDDEN',
    });
  const replacement = await user.open();
  await replacement.recover(user.phrase).getOrThrow();
  expect(hex(replacement.seed())).toBe(seed);
});

it('an account that the back end forgets starts afresh, and no other does', async () => {
  const server = await newServer();
  const [ada, bob] = [newUser(server), newUser(server, 'bob')];
  await Promise.all([ada.setUp(), bob.setUp()]);
  await server.forget(await server.identify('ada'));
  expect([(await ada.open()).state.status, (await bob.open()).state.status]).toEqual(['needs_setup', 'needs_recovery']);
});

it("with database keys a share is sealed, and opens in no other account's row", async () => {
  const tw = await TrustWeave.build((b) =>
    b.storage({ url: 'sqlite::memory:' }).keys({ provider: 'database', passphrase: 'p' }),
  );
  onTestFinished(() => tw.close());
  const server = createShareServer(tw, { auth });
  await newUser(server).setUp();
  const db = await extensionContext(tw).storage.open({ name: 'test', migrations: [] });
  const [row] = await db.selectFrom('tw_recovery_shares').selectAll().execute();
  expect([row.current_share, (await server.load('ada')).current]).toEqual([
    expect.not.stringContaining('tws1'),
    expect.stringMatching(/^tws1\.server\./),
  ]);
  await newUser(server, 'bob').setUp();
  await db.updateTable('tw_recovery_shares').set({ current_share: row.current_share }).execute();
  await expect(server.load('bob')).rejects.toMatchObject({ code: 'DECRYPTION_FAILED' });
});
