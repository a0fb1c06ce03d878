import assert from 'node:assert/strict';
import { createHash, randomBytes } from 'node:crypto';
import {
  jwsAlgorithmOf,
  type KeyAlgorithm,
  type KeyInfo,
  type KeyStore,
  keyTypeOf,
  thumbprint,
  verifySignature,
} from '@trustweave/kms';
import { createInMemoryKeyStore, deriveX25519Key, keyFromSeed } from '@trustweave/kms/internal';
import { type Bench, createBench, type SuiteCase, type SuiteSetup } from './suite.js';

export interface KeyStoreSuiteSetup extends SuiteSetup {
  /** The algorithms that `agree` serves, where that is not all that the store has. */
  readonly agreesWith?: readonly KeyAlgorithm[];
}

const SECP256K1_HALF_ORDER = 0x7fffffffffffffffffffffffffffffff5d576e7357a4501ddfe92f46681b20a0n;
const SIGNING = ['Ed25519', 'P-256', 'P-384', 'secp256k1'];
const AGREEING = ['Ed25519', 'X25519', 'P-256', 'P-384'];
/** A store that never lowers `s` gets through once in 2²⁴ runs. */
const ROUNDS = 24;
const NOT_FOUND = { code: 'KEY_NOT_FOUND' };

/** The checks for a key store, chosen by its `algorithms` and by the optional methods that it has. */
export async function keyStoreSuite(setup: KeyStoreSuiteSetup): Promise<SuiteCase[]> {
  const bench = createBench<KeyStore>('kms', setup, (b, provider, options) => b.keys({ ...options, provider }));
  const store = await bench.use(({ product }) => product);
  const [first] = store.algorithms;
  assert.ok(first, 'A key store must declare at least one algorithm.');
  return [
    ...store.algorithms.flatMap((algorithm) => casesFor(algorithm, store, bench, setup)),
    bench.check('refuses an algorithm that it does not declare', ({ product }) =>
      assert.rejects(async () => product.generate('ROT13' as never), { name: 'TrustWeaveError' }),
    ),
    bench.check('knows no key that it never had', async ({ product }) => {
      const id = randomBytes(32).toString('base64url');
      assert.equal(await product.get(id), undefined);
      await assert.rejects(product.sign(id, randomBytes(8)), NOT_FOUND);
    }),
    bench.check('deletes one key and keeps another', async ({ product }) => {
      const [gone, kept] = await Promise.all([product.generate(first), product.generate(first)]);
      assert.notEqual(gone.id, kept.id);
      if (SIGNING.includes(first)) await product.sign(gone.id, randomBytes(8));
      await product.delete(gone.id);
      assert.equal(await product.get(gone.id), undefined);
      await assert.rejects(product.sign(gone.id, randomBytes(8)), NOT_FOUND);
      assert.equal((await product.get(kept.id))?.id, kept.id);
    }),
  ];
}

function casesFor(
  algorithm: KeyAlgorithm,
  declared: KeyStore,
  bench: Bench<KeyStore>,
  { agreesWith }: KeyStoreSuiteSetup,
): SuiteCase[] {
  const cases: SuiteCase[] = [];
  const add = (applies: unknown, name: string, work: (store: KeyStore, key: KeyInfo) => Promise<void>) => {
    if (!applies) return;
    cases.push(
      bench.check(`${algorithm}: ${name}`, async ({ product }) => work(product, await product.generate(algorithm))),
    );
  };

  add(true, 'names a key by its thumbprint and gives out only its public part', async (store, key) => {
    for (const info of [key, await store.get(key.id)]) {
      assert.ok(info, 'The new key is not found.');
      assert.deepEqual([info.id, info.algorithm], [thumbprint(key.publicKey), algorithm]);
      assert.deepEqual([thumbprint(info.publicKey), keyTypeOf(info.publicKey)], [key.id, algorithm]);
      assert.ok(!JSON.stringify(info).includes('"d":'), 'The private key is given out.');
    }
  });
  add(SIGNING.includes(algorithm), 'signs concurrent messages in the JOSE form', async (store, key) => {
    const messages = Array.from({ length: ROUNDS }, (_, index) => randomBytes(1 + index * 100));
    await Promise.all(messages.map(async (data) => checkSignature(key, data, await store.sign(key.id, data))));
  });
  add(algorithm === 'secp256k1' && declared.signDigest, 'signs a digest as it is', async (store, key) => {
    for (let round = 0; round < ROUNDS; round++) {
      const data = randomBytes(40);
      checkSignature(key, data, await store.signDigest?.(key.id, createHash('sha256').update(data).digest()));
    }
  });
  const agrees = declared.agree && (agreesWith ?? AGREEING).includes(algorithm);
  add(agrees, 'agrees on the secret that its peer gets', async (store, key) => {
    const others = createInMemoryKeyStore();
    const publicKey = algorithm === 'Ed25519' ? await deriveX25519Key(key.publicKey) : key.publicKey;
    const peer = await others.generate(keyTypeOf(publicKey) as KeyAlgorithm);
    const [ours, theirs] = [await store.agree?.(key.id, peer.publicKey), await others.agree?.(peer.id, publicKey)];
    assert.deepEqual([...(ours ?? [])], [...(theirs ?? [])]);
  });
  add(declared.import, 'takes in a key, also twice', async (store) => {
    const jwk = await keyFromSeed(randomBytes(32), algorithm);
    const [key, again] = [await store.import?.(jwk), await store.import?.(jwk)];
    assert.ok(key);
    assert.equal(key.id, (await createInMemoryKeyStore().import?.(jwk))?.id);
    assert.equal(again?.id, key.id);
    assert.ok(!JSON.stringify([key, await store.get(key.id)]).includes('"d":'), 'The private key is given out.');
    const data = randomBytes(8);
    if (SIGNING.includes(algorithm)) checkSignature(key, data, await store.sign(key.id, data));
  });
  return cases;
}

function checkSignature({ publicKey, algorithm }: KeyInfo, data: Uint8Array, signature?: Uint8Array): void {
  assert.ok(
    signature && verifySignature(publicKey, jwsAlgorithmOf(publicKey) ?? '', data, signature),
    'The signature does not verify. ECDSA must be r ‖ s, not DER.',
  );
  if (algorithm !== 'secp256k1') return;
  const s = BigInt(`0x${Buffer.from(signature.subarray(32)).toString('hex')}`);
  assert.ok(s <= SECP256K1_HALF_ORDER, 'A secp256k1 signature must have a low s.');
}
