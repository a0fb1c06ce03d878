import { createHash, sign } from 'node:crypto';
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import { keyPair } from '@trustweave/real-components';
import { describe, expect, it } from 'vitest';
import * as kms from '../dist/index.js';
import * as internal from '../dist/internal.js';
import { recoverKeys } from '../dist/recovery.js';
import { seal, unseal } from '../dist/sealing.js';
import { FAULT, whileBroken } from './broken-crypto.js';

const data = Buffer.from('signed');
const REFUSAL = { code: 'INVALID_INPUT' };

describe.each([
  ['ES256', 'sha256', 'ec', { namedCurve: 'P-256' }],
  ['ES512', 'sha512', 'ec', { namedCurve: 'P-521' }],
  ['ES256K', 'sha256', 'ec', { namedCurve: 'secp256k1' }],
  ['RS256', 'sha256', 'rsa', { modulusLength: 2048 }],
  ['EdDSA', null, 'ed25519', {}],
])('%s', (alg, hash, type, options) => {
  const { privateKey, publicJwk } = keyPair(type, options);
  const signature = sign(hash, data, { key: privateKey, dsaEncoding: 'ieee-p1363' });
  const check = (bytes) => kms.verifySignature({ ...publicJwk }, alg, data, bytes);

  it.each(['verify', 'createPublicKey'])('gives no verdict when %s throws', async (name) => {
    expect(await whileBroken(name, () => check(signature))).toMatchObject(FAULT);
    expect(check(signature)).toBe(true);
  });

  it('refuses a malformed signature', async () => {
    const { length } = signature;
    for (const size of [0, 1, length - 1, length, length + 1, 2 * length])
      for (const fill of [0, 255]) expect(check(Buffer.alloc(size, fill))).toBe(false);
    if (type !== 'rsa') expect(await whileBroken('verify', () => check(signature.subarray(1)))).toBe(false);
  });
});

it('tells a malformed key from a platform that cannot read one', async () => {
  const { publicJwk, privateJwk, privateKey } = keyPair('ec', { namedCurve: 'P-256' });
  const pem = privateKey.export({ format: 'pem', type: 'pkcs8' });
  for (const [name, work] of [
    ['ECDH.convertKey', () => kms.fromMultikey(kms.toMultikey(publicJwk), 'It')],
    ['createECDH', () => internal.parsePrivateKey(privateJwk)],
    ['createPrivateKey', () => internal.parsePrivateKey(pem)],
    // To pass over the exception would be to derive another key, or to try for ever.
    ['createECDH', () => internal.keyFromSeed('01'.repeat(32), 'P-256')],
  ])
    expect(await whileBroken(name, work)).toMatchObject(FAULT);

  const okp = (crv, x) => ({ kty: 'OKP', crv, x: x.toString('base64url') });
  for (const work of [
    () => kms.verifySignature({ ...publicJwk, y: publicJwk.x }, 'ES256', data, Buffer.alloc(64)),
    () => kms.verifySignature({ ...publicJwk, y: undefined }, 'ES256', data, Buffer.alloc(64)),
    () => kms.publicKeyFromBytes('P-256', Buffer.alloc(33, 4), 'It'),
    () => kms.publicKeyFromBytes('RSA', Buffer.alloc(270, 4), 'It'),
    () => internal.parsePrivateKey({ crv: 'P-256', d: 'A'.repeat(43) }),
    ...[1, 2].map((y) => () => internal.deriveX25519Key(okp('Ed25519', Buffer.alloc(32).fill(y, 0, 1)))),
    ...[0, 255].map(
      (fill) => () => internal.parseImportedKey({ crv: 'Bls12381G2', d: Buffer.alloc(32, fill).toString('base64url') }),
    ),
  ])
    await expect(async () => work()).rejects.toMatchObject(REFUSAL);
});

it.each(internal.CONTENT_ENCRYPTIONS)('does not call a JWE with %s changed when the platform throws', async (enc) => {
  const store = internal.createInMemoryKeyStore();
  const own = await kms.findAgreementKey(store, (await store.generate('X25519')).publicKey, []);
  const jwe = await kms.encryptJwe(data, { header: {}, enc, recipients: [{ id: 'own', publicKey: own.publicKey }] });
  const open = (change = {}) => kms.parseJwe({ ...jwe, ...change }, 'It', DEFAULT_LIMITS).decrypt('own', own);
  for (const name of ['diffieHellman', 'createPublicKey', 'Decipheriv.prototype.final'])
    expect(await whileBroken(name, open)).toMatchObject(FAULT);
  await expect(open({ ciphertext: 'AAAA' })).rejects.toMatchObject({ code: 'DECRYPTION_FAILED' });
  expect(Buffer.from(await open())).toEqual(data);
});

it('does not call a sealing key wrong when it cannot be imported', async () => {
  const key = Buffer.alloc(32, 1);
  const sealed = await seal(data, key, 'label');
  expect(await whileBroken('subtle.importKey', () => unseal(sealed, key, 'label'))).toMatchObject(FAULT);
  expect(await unseal(sealed, Buffer.alloc(32, 2), 'label')).toBeUndefined();
});

it('recovers no key from a malformed signature', async () => {
  const { BASE, Fn } = secp256k1.Point;
  const digest = Fn.create(BigInt(`0x${createHash('sha256').update(data).digest('hex')}`));
  // No point has the x 5. The last pair gives the point at infinity.
  for (const pair of [
    [0n, 1n],
    [1n, 0n],
    [Fn.ORDER, 1n],
    [1n, Fn.ORDER],
    [5n, 1n],
    [BASE.x, digest],
  ]) {
    const signature = Buffer.from(`${pair.map((part) => part.toString(16).padStart(64, '0')).join('')}00`, 'hex');
    expect(await recoverKeys('ES256K-R', data, signature)).toEqual([]);
  }
});
