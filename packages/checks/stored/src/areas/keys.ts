import assert from 'node:assert/strict';
import { createPrivateKey, createPublicKey, sign } from 'node:crypto';
import { createShareServer, KeyCoordinator } from '@trustweave/key-recovery';
import { type KeyService, openRemoteKeyStore, publicKeyFromSpki } from '@trustweave/remote-keys';
import { extensionContext } from 'trustweave';
import { type Area, area, newBadge, newDid, verdictOf } from '../area.js';
import type { Instance } from '../site.js';

export const keys: Area = area(
  async ({ tw }) => ({
    dids: [
      await newDid(tw, { algorithm: 'Ed25519' }),
      await newDid(tw, { algorithm: 'P-256' }),
      await newDid(tw, { algorithm: 'P-384' }),
      await newDid(tw, { algorithm: 'secp256k1', method: 'jwk' }),
    ],
    others: [await tw.keys.generate('X25519'), await tw.keys.generate('Bls12381G2')],
  }),
  async ({ tw }, { dids, others }) => {
    for (const did of dids) assert.equal(await verdictOf(tw, await newBadge(tw, did)), 'valid');
    for (const { id, publicKey } of others) assert.deepEqual((await tw.keys.get(id))?.publicKey, publicKey);
  },
);

const PKCS8_OF_ED25519 = '302e020100300506032b657004220420';
const outsideKey = createPrivateKey({
  key: Buffer.from(PKCS8_OF_ED25519 + '01'.repeat(32), 'hex'),
  format: 'der',
  type: 'pkcs8',
});
const service: KeyService = {
  name: 'sample',
  algorithms: ['Ed25519'],
  encoding: 'compact',
  create: async () => ({
    reference: 'keys/1',
    publicKey: publicKeyFromSpki(createPublicKey(outsideKey).export({ format: 'der', type: 'spki' })),
  }),
  find: async () => [],
  async sign(reference, _algorithm, input) {
    assert.equal(reference, 'keys/1');
    return sign(null, input, outsideKey);
  },
  destroy: async () => {},
};
const outsideStore = (tw: Instance) => openRemoteKeyStore(() => service, extensionContext(tw).storage);

export const remoteKeys: Area = area(
  async ({ tw }) => (await (await outsideStore(tw)).generate('Ed25519')).id,
  async ({ tw }, id) => assert.equal((await (await outsideStore(tw)).sign(id, Buffer.from('data'))).length, 64),
);

async function signIn(tw: Instance, device: Map<string, string>, savePhrase = (_phrase: string) => {}) {
  const auth = { authenticate: async (subject: string) => ({ issuer: 'https://id.example', subject }) };
  const coordinator = new KeyCoordinator({ server: createShareServer(tw, { auth }), device, savePhrase });
  await coordinator.signIn('user').getOrThrow();
  return coordinator;
}
const seedOf = (coordinator: KeyCoordinator) => Buffer.from(coordinator.seed()).toString('hex');

export const keyRecovery: Area = area(
  async ({ tw }) => {
    const device = new Map<string, string>();
    let phrase = '';
    const coordinator = await signIn(tw, device, (saved) => {
      phrase = saved;
    });
    await coordinator.setUp().getOrThrow();
    return { device: [...device], phrase, seed: seedOf(coordinator) };
  },
  async ({ tw }, { device, phrase, seed }) => {
    assert.equal(seedOf(await signIn(tw, new Map(device))), seed);
    const onNewDevice = await signIn(tw, new Map());
    await onNewDevice.recover(phrase).getOrThrow();
    assert.equal(seedOf(onNewDevice), seed);
  },
);
