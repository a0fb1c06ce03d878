import { TrustWeave } from 'trustweave';
import { expect, it, onTestFinished } from 'vitest';
import { KeyCoordinator, restoreSeed } from '../src/index.js';
import { accountKey } from '../src/share-server.js';
import { writeKeyOf } from '../src/shares.js';
import { codeOf, hex, legacySystem, newServer, newUser, shareOn } from './world.js';

it('a new user passes through the states in order, and next time goes straight to ready', async () => {
  const [user, device, seen] = [newUser(await newServer()), new Map(), []];
  const onState = ({ status }) => seen.push(status);
  const first = await user.open(device, { onState });
  await first.setUp().getOrThrow();
  const seed = first.seed();
  first.signOut();
  expect(() => first.seed()).toThrow('needs the state ready');
  await first.signIn('ada').getOrThrow();
  const signIn = ['authenticating', 'authenticated', 'checking_key_status'];
  expect(seen).toEqual([...signIn, 'needs_setup', 'deriving_key', 'ready', 'idle', ...signIn, 'deriving_key', 'ready']);
  expect(first.seed()).toEqual(seed);
});

it('the recovered seed is the same DID, and signs for it', async () => {
  const user = newUser(await newServer());
  const [before, after] = [await TrustWeave.quickStart(), await TrustWeave.quickStart()];
  onTestFinished(() => Promise.all([before.close(), after.close()]));
  const { did } = await before.createDid({ seed: await user.setUp() }).getOrThrow();
  const replacement = await user.open();
  await replacement.recover(user.phrase).getOrThrow();
  await after.createDid({ seed: replacement.seed() }).getOrThrow();
  const credential = await after.issue({ format: 'vc-jwt', issuer: did, type: 'Note', subject: { a: 1 } }).getOrThrow();
  expect((await before.verify(credential.encoded, { trustedIssuers: [did] })).valid).toBe(true);
});

it.each(['recover', 'refreshShares'])(
  "after %s the old share and phrase are useless with the server's",
  async (how) => {
    const server = await newServer();
    const [user, device] = [newUser(server), new Map()];
    const seed = await user.setUp(device);
    const [lost, oldPhrase] = [new Map(device), user.phrase];
    const coordinator = await user.open(how === 'recover' ? new Map() : device);
    await coordinator[how](oldPhrase).getOrThrow();

    const { current, pending } = await server.load('ada');
    expect(pending).toBeUndefined();
    expect(await codeOf(restoreSeed({ server: current, device: shareOn(lost) }))).toBe('WRONG_SHARE');
    expect((await user.open(lost)).state.status).toBe('needs_recovery');
    expect(await codeOf((await user.open()).recover(oldPhrase))).toBe('WRONG_SHARE');
    expect(hex(await restoreSeed({ server: current, phrase: user.phrase }).getOrThrow())).toBe(seed);
  },
);

it('a wrong phrase changes nothing, and the user may try again', async () => {
  const server = await newServer();
  const [ada, bob] = [newUser(server), newUser(server, 'bob')];
  const seed = await ada.setUp();
  await bob.setUp();
  const [record, coordinator] = [await server.load('ada'), await ada.open()];
  for (const phrase of [bob.phrase, 'zoo', undefined])
    expect(await codeOf(coordinator.recover(phrase))).toBe('WRONG_SHARE');
  expect(await server.load('ada')).toEqual(record);
  await coordinator.recover(ada.phrase).getOrThrow();
  expect(hex(coordinator.seed())).toBe(seed);
});

it('a damaged device share leads to recovery, not to a key', async () => {
  const [user, device] = [newUser(await newServer()), new Map()];
  await user.setUp(device);
  for (const [key, share] of device) device.set(key, share.slice(0, -5));
  expect((await user.open(device)).state.status).toBe('needs_recovery');
});

it('two users of one device each keep their key', async () => {
  const [server, device] = [await newServer(), new Map()];
  const seeds = [await newUser(server).setUp(device), await newUser(server, 'bob').setUp(device)];
  expect(seeds[0]).not.toBe(seeds[1]);
  expect(hex((await newUser(server).open(device)).seed())).toBe(seeds[0]);
});

it('the device and phrase do not replace another key that the server holds', async () => {
  const [user, device, server] = [newUser(await newServer()), new Map(), await newServer()];
  await user.setUp(device);
  await newUser(server).setUp();
  const record = await server.load('ada');
  expect(await codeOf((await user.open(device, { server })).recover(user.phrase))).toBe('WRONG_SHARE');
  expect(await server.load('ada')).toEqual(record);
});

it('the device and phrase mend a server that was restored from an older backup', async () => {
  const [server, restored] = [await newServer(), await newServer()];
  const [user, device] = [newUser(server), new Map()];
  const seed = await user.setUp(device);
  const writeKey = writeKeyOf(Buffer.from(seed, 'hex'), accountKey(await server.identify('ada')));
  await restored.save('ada', { ...(await server.load('ada')), revision: 0, writeKey });
  await (await user.open(device)).refreshShares().getOrThrow();
  await (await user.open(device, { server: restored })).recover(user.phrase).getOrThrow();
  expect(hex((await user.open(device, { server: restored })).seed())).toBe(seed);
});

it('an action out of turn is refused and leaves the state alone', async () => {
  const user = newUser(await newServer());
  await user.setUp();
  const coordinator = await user.open();
  for (const action of ['setUp', 'migrate', 'refreshShares'])
    expect(await codeOf(coordinator[action]())).toBe('INVALID_TRANSITION');
  const twice = [coordinator.recover(user.phrase), coordinator.recover(user.phrase)];
  expect(await Promise.all(twice.map(codeOf))).toEqual([undefined, 'INVALID_TRANSITION']);
});

it('a refused token is an error state that holds no earlier seed', async () => {
  const coordinator = await newUser(await newServer()).open(new Map(), {
    onState: () => Promise.reject(new Error('UI')),
  });
  await coordinator.setUp().getOrThrow();
  await coordinator.signIn('expired');
  expect(coordinator.state).toMatchObject({ status: 'error', during: 'signIn', error: { code: 'UNAUTHENTICATED' } });
  expect(() => coordinator.seed()).toThrow('needs the state ready');
  expect((await coordinator.signIn('ada').getOrThrow()).status).toBe('ready');
});

it('signing out while the phrase is shown stops the set-up', async () => {
  const server = await newServer();
  const coordinator = await newUser(server).open(new Map(), { savePhrase: () => coordinator.signOut() });
  expect(await codeOf(coordinator.setUp())).toBe('ABORTED');
  expect(coordinator.state).toEqual({ status: 'idle' });
  expect((await server.load('ada')).current).toBeUndefined();
});

it('a legacy key of the wrong size is not retired', async () => {
  const legacy = legacySystem(Buffer.alloc(16));
  const coordinator = await newUser(await newServer()).open(new Map(), { legacy });
  expect([await codeOf(coordinator.migrate()), legacy.isRetired]).toEqual(['INVALID_INPUT', false]);
});

it('a device without the legacy system cannot set up over a migration', async () => {
  const user = newUser(await newServer());
  const savePhrase = () => Promise.reject(new Error('closed'));
  await (await user.open(new Map(), { legacy: legacySystem(), savePhrase })).migrate();
  const other = await user.open();
  expect([other.state.status, await codeOf(other.migrate())]).toEqual(['needs_migration', 'UNSUPPORTED_OPERATION']);
});

it('options that lack a part are refused by name', async () => {
  const options = newUser(await newServer()).options(new Map());
  expect(() => new KeyCoordinator({ ...options, device: {} })).toThrow('"device" must be an object with get(), set()');
  expect(() => new KeyCoordinator({ ...options, savePhrase: undefined })).toThrow('"savePhrase"');
});
