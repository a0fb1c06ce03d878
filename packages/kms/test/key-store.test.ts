import { createPublicKey, diffieHellman } from 'node:crypto';
import { inspect } from 'node:util';
import { ed25519 } from '@noble/curves/ed25519.js';
import { p256, p384 } from '@noble/curves/nist.js';
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import { keyPair } from '@trustweave/real-components';
import { createStorage } from '@trustweave/storage/internal';
import { calculateJwkThumbprint, compactVerify, importJWK } from 'jose';
import { afterAll, describe, expect, it } from 'vitest';
import * as kms from '../src/index.js';
import { databaseKeys, deriveX25519Key, inMemoryKeys, KEY_ALGORITHMS, keyFromSeed } from '../src/internal.js';

const storage = createStorage();
afterAll(() => storage.close());
const context = { storage, clock: () => new Date(), limits: DEFAULT_LIMITS };
const stores = {
  inMemory: await inMemoryKeys.create({}, context),
  database: await databaseKeys.create({ passphrase: 'test' }, context),
};
const data = Buffer.from('data');

describe.each(Object.entries(stores))('the %s key store', (_name, store) => {
  it('takes in no BLS secret under the public key of another', async () => {
    const [own, other] = await Promise.all([1, 2].map((fill) => keyFromSeed(Buffer.alloc(32, fill), 'Bls12381G2')));
    for (const d of [other.d, undefined])
      await expect(store.import({ ...own, d })).rejects.toMatchObject({ code: 'INVALID_INPUT' });
    expect((await store.import(own)).publicKey.x).toBe(own.x);
  });

  it.each(KEY_ALGORITHMS)('makes, finds and deletes a %s key, and shows no private part', async (algorithm) => {
    const key = await store.generate(algorithm);
    expect(key).toMatchObject({ algorithm, id: await calculateJwkThumbprint(key.publicKey) });
    expect(await store.get(key.id)).toEqual(key);
    expect(inspect([key, store], { depth: null, showHidden: true })).not.toMatch(/\bd:|KeyObject/);
    expect(kms.fromMultikey(kms.toMultikey(key.publicKey), 'It')).toEqual(key.publicKey);
    await store.delete(key.id);
    await expect(store.sign(key.id, data)).rejects.toMatchObject({ code: 'KEY_NOT_FOUND' });
  });

  it.each([
    ['Ed25519', ed25519],
    ['P-256', p256],
    ['P-384', p384],
    ['secp256k1', secp256k1],
  ] as const)('makes %s signatures that @noble/curves accepts, with a low s on secp256k1', async (algorithm, curve) => {
    const { id, publicKey } = await store.generate(algorithm);
    const options: object = algorithm === 'Ed25519' ? {} : { lowS: algorithm === 'secp256k1' };
    for (let round = algorithm === 'secp256k1' ? 24 : 1; round > 0; round--) {
      const signature = await store.sign(id, data);
      expect(curve.verify(signature, data, kms.publicKeyToBytes(publicKey), options)).toBe(true);
      const alg = kms.jwsAlgorithmOf(publicKey) as string;
      expect(kms.verifySignature(publicKey, alg, data, signature)).toBe(true);
      expect(kms.verifySignature(publicKey, alg, Buffer.from('other'), signature)).toBe(false);
      expect(kms.verifySignature(publicKey, alg, data, signature.subarray(1))).toBe(false);
      expect(kms.verifySignature(publicKey, 'RS256', data, signature)).toBe(false);
    }
  });

  it.each(['Ed25519', 'P-256', 'P-384'] as const)('signs a %s JWT that jose accepts', async (algorithm) => {
    const { publicKey } = await store.generate(algorithm);
    const token = await kms.signJwt((await kms.findSigner(store, publicKey)) as kms.Signer, {}, { n: 1 });
    const { payload } = await compactVerify(token, await importJWK(publicKey, kms.jwsAlgorithmOf(publicKey)));
    expect(Buffer.from(payload).toString()).toBe('{"n":1}');
  });

  it.each(KEY_ALGORITHMS.filter((algorithm) => algorithm !== 'Bls12381G2'))(
    'agrees on a secret with the peer of a %s key',
    async (algorithm) => {
      const { id, publicKey } = await store.generate(algorithm);
      const key = algorithm === 'Ed25519' ? await deriveX25519Key(publicKey) : publicKey;
      const peer = key.kty === 'EC' ? keyPair('ec', { namedCurve: algorithm }) : keyPair('x25519');
      const secret = diffieHellman({ privateKey: peer.privateKey, publicKey: createPublicKey({ key, format: 'jwk' }) });
      expect(await store.agree?.(id, kms.parsePublicJwk(peer.publicKey.export({ format: 'jwk' }), 'It'))).toEqual(
        secret,
      );
    },
  );

  it('refuses what a key cannot do', async () => {
    const { id } = await store.generate('X25519');
    await expect(store.sign(id, data)).rejects.toMatchObject({ code: 'UNSUPPORTED_OPERATION' });
    const zero = { kty: 'OKP', crv: 'X25519', x: 'A'.repeat(43) } as const;
    for (const peer of [zero, (await store.generate('P-256')).publicKey]) {
      await expect(store.agree?.(id, peer)).rejects.toMatchObject({ code: 'INVALID_INPUT' });
    }
    await expect(store.generate('RSA' as never)).rejects.toMatchObject({ code: 'INVALID_INPUT' });
  });

  it('forgets a key that is deleted while it is being read', async () => {
    const { id } = await store.generate('Ed25519');
    await Promise.all([store.get(id), store.delete(id)]);
    expect(await store.get(id)).toBeUndefined();
  });
});
