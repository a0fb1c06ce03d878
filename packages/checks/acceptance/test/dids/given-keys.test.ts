import { keyPair } from '@trustweave/real-components';
import { expect, it } from 'vitest';
import { verdict } from '../status/issuer.js';
import { codeOf, open } from './instances.js';

const PAIRS = [
  ['ed25519'],
  ['ec', { namedCurve: 'P-256' }],
  ['ec', { namedCurve: 'P-384' }],
  ['ec', { namedCurve: 'secp256k1' }],
];

it.each([{ provider: 'inMemory' }, { provider: 'database', passphrase: 'a long passphrase' }])(
  'the $provider store takes seeds, JWKs and PEM keys, signs with them and refuses bad ones',
  async (store) => {
    const [tw, other] = [await open((b) => b.keys(store)), await open()];
    const create = async (request, instance = tw) =>
      (await instance.createDid({ method: 'key', ...request }).getOrThrow()).did;
    const signs = async (issuer) =>
      verdict(other, await tw.issue({ issuer, type: 'Badge', subject: { a: 1 }, format: 'vc-jwt' }).getOrThrow());

    const dids = new Set();
    for (const algorithm of ['Ed25519', 'P-256', 'P-384', 'secp256k1']) {
      for (const seed of [Buffer.alloc(32, 7), Buffer.alloc(64, 7)]) {
        const did = await create({ algorithm, seed });
        expect(await create({ algorithm, seed: seed.toString('hex') })).toBe(did);
        expect(await create({ algorithm, seed }, other)).toBe(did);
        expect(await signs(did)).toBe('valid');
        dids.add(did);
      }
    }
    expect(dids.size).toBe(8);

    for (const pair of PAIRS) {
      const { privateKey, publicKey } = keyPair(...pair);
      const jwk = privateKey.export({ format: 'jwk' });
      const { d } = keyPair(...pair).privateJwk;
      for (const bad of [
        { ...jwk, d },
        publicKey.export({ format: 'jwk' }),
        publicKey.export({ format: 'pem', type: 'spki' }),
        privateKey.export({ format: 'pem', type: 'pkcs8', cipher: 'aes-256-cbc', passphrase: 'secret' }),
      ]) {
        const { error } = await tw.createDid({ method: 'key', privateKey: bad });
        expect(error?.code).toBe('INVALID_INPUT');
        expect(error.message).not.toContain(d);
      }
      const did = await create({ privateKey: jwk });
      expect(await create({ privateKey: privateKey.export({ format: 'pem', type: 'pkcs8' }) })).toBe(did);
      expect(await signs(did)).toBe('valid');
    }

    for (const seed of [new Uint8Array(31), 'ab'.repeat(31), 'not hex '.repeat(10), ''])
      expect(await codeOf(tw.createDid({ method: 'key', seed }))).toBe('INVALID_INPUT');
  },
);
