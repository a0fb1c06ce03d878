import { randomUUID } from 'node:crypto';
import { localLedger } from '@trustweave/anchor/internal';
import { didJwk, didKey, didPeer, didWeb } from '@trustweave/did/internal';
import { databaseKeys, inMemoryKeys } from '@trustweave/kms/internal';
import { databaseWallets } from '@trustweave/wallet/internal';
import { describe, expect, test } from 'vitest';
import {
  anchorClientSuite,
  didMethodSuite,
  inMemoryChain,
  inMemoryDidMethod,
  keyStoreSuite,
  sharedKeyStore,
  walletSuite,
} from '../src/index.js';

const chainId = 'local:main';
const request = () => ({ options: { domain: 'issuer.example', path: randomUUID() } });
// Each instance derives a key from the passphrase, which is slow, and the algorithms are those of `inMemory`.
const oneAlgorithm = faulty(databaseKeys, () => ({ algorithms: ['Ed25519'] }));

describe.each([
  ['inMemory keys', await keyStoreSuite({ provider: inMemoryKeys })],
  ['database keys', await keyStoreSuite({ provider: oneAlgorithm, options: { passphrase: 'a long passphrase' } })],
  ['shared keys', await keyStoreSuite({ provider: sharedKeyStore() })],
  ['did:key', await didMethodSuite({ provider: didKey })],
  ['did:jwk', await didMethodSuite({ provider: didJwk })],
  ['did:peer', await didMethodSuite({ provider: didPeer })],
  ['did:web', await didMethodSuite({ provider: didWeb, request, configure: offline })],
  ['DIDs in memory', await didMethodSuite({ provider: inMemoryDidMethod('test'), absent: 'did:test:none' })],
  ['database wallets', await walletSuite({ provider: databaseWallets })],
  ['the local ledger', await anchorClientSuite({ provider: localLedger, chainId })],
  ['the chain in memory', await anchorClientSuite({ provider: inMemoryChain(), chainId })],
])('%s', (_provider, cases) => {
  for (const { name, run } of cases) test(name, run, 30_000);
});

function offline(builder) {
  return builder.http({ fetch: async () => new Response(null, { status: 404 }) });
}

function faulty(provider, fault) {
  async function create(options, context) {
    const sound = await provider.create(options, context);
    return { ...sound, ...fault(sound) };
  }
  return { ...provider, create };
}

const keys = (fault) => keyStoreSuite({ provider: faulty(inMemoryKeys, fault) });
const dids = (fault) => didMethodSuite({ provider: faulty(inMemoryDidMethod('test'), fault) });
const chain = (fault) => anchorClientSuite({ provider: faulty(inMemoryChain(), fault), chainId });
const wallets = (fault) => walletSuite({ provider: faulty(databaseWallets, fault) });
const nothing = async () => {};

function withHighS(signature) {
  const order = 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n;
  const s = order - BigInt(`0x${Buffer.from(signature.subarray(32)).toString('hex')}`);
  return Buffer.concat([signature.subarray(0, 32), Buffer.from(s.toString(16), 'hex')]);
}

test.each([
  ['secp256k1: signs concurrent', keys, (s) => ({ sign: async (...given) => withHighS(await s.sign(...given)) })],
  ['signs a digest', keys, (s) => ({ signDigest: s.sign })],
  ['only its public part', keys, (s) => ({ get: async (id) => ({ ...(await s.get(id)), jwk: { d: 'secret' } }) })],
  ['agrees', keys, () => ({ agree: async () => new Uint8Array(32) })],
  ['takes in', keys, (s) => ({ import: ({ crv }) => s.generate(crv) })],
  ['deletes', keys, () => ({ delete: nothing })],
  [
    'until it is retired',
    dids,
    (s) => ({
      update: (did, change) =>
        s.update(did, { ...change, removeKeys: [...change.removeKeys, ...change.demoteKeys], demoteKeys: [] }),
    }),
  ],
  ['compromised', dids, (s) => ({ update: (did, change) => s.update(did, { ...change, removeKeys: [] }) })],
  ['deactivates', dids, () => ({ deactivate: nothing })],
  ['earlier version', dids, () => ({ versioned: true })],
  ['one receipt', chain, (s) => ({ submit: (given) => s.submit({ ...given, id: randomUUID() }) })],
  ['reads back', chain, () => ({ lookUp: async () => ({ digest: new Uint8Array(32) }) })],
  ['never sent', chain, (s) => ({ lookUp: async (receipt) => (await s.lookUp(receipt)) ?? { digest: undefined } })],
  ['holders apart', wallets, (s) => ({ open: () => s.open('did:example:everybody') })],
  ['archive', wallets, (s) => ({ open: async (holder) => Object.assign(await s.open(holder), { archive: nothing }) })],
])('the check "%s" fails a provider with that fault', async (words, suite, fault) => {
  const { run } = (await suite(fault)).find(({ name }) => name.includes(words));
  await expect(run()).rejects.toMatchObject({ code: 'ERR_ASSERTION' });
});
