import { createHash, randomBytes } from 'node:crypto';
import { ED25519_TORSION_SUBGROUP, ed25519 } from '@noble/curves/ed25519.js';
import { expect, it } from 'vitest';
import { loadSodium } from '../src/ed25519.js';
import { verifySignature } from '../src/index.js';
import { createInMemoryKeyStore } from '../src/internal.js';

const { BASE, Fn } = ed25519.Point;
const torsion = ED25519_TORSION_SUBGROUP.map((hex) => ed25519.Point.fromHex(hex));
const toNumber = (bytes) => BigInt(`0x${Buffer.from(bytes).reverse().toString('hex')}`);
const toBytes = (number) => Buffer.from(number.toString(16).padStart(64, '0'), 'hex').reverse();

/** Signatures whose key and R are honest, of mixed order or of small order, with S reduced or not. */
function* edgeCases() {
  for (const [a, r] of [
    [5n, 7n],
    [5n, 0n],
    [0n, 7n],
  ]) {
    for (const [keyTorsion, nonceTorsion] of torsion.flatMap((one) => torsion.map((other) => [one, other]))) {
      const key = BASE.multiplyUnsafe(a).add(keyTorsion).toBytes();
      const nonce = BASE.multiplyUnsafe(r).add(nonceTorsion).toBytes();
      const data = Buffer.from('message');
      const s = Fn.create(r + toNumber(createHash('sha512').update(nonce).update(key).update(data).digest()) * a);
      for (const spelt of [s, s + Fn.ORDER]) yield { key, data, signature: Buffer.concat([nonce, toBytes(spelt)]) };
    }
  }
}

function verdictOf({ key, data, signature }) {
  try {
    return verifySignature(
      { kty: 'OKP', crv: 'Ed25519', x: Buffer.from(key).toString('base64url') },
      'EdDSA',
      data,
      signature,
    );
  } catch {
    return false;
  }
}

it('gives the same verdicts and signatures before and after libsodium takes over', async () => {
  const sodium = loadSodium();
  const store = createInMemoryKeyStore();
  const { id } = await store.generate('Ed25519');
  const data = randomBytes(100);
  const signedByOpenSsl = await store.sign(id, data);

  const cases = [...edgeCases()];
  // Only calls that reach a library count towards the switch, and fewer than 200 of these do.
  const before = cases.map(verdictOf);
  expect(new Set(before)).toEqual(new Set([true, false]));
  expect(before).toEqual(
    cases.map(({ key, data, signature }) => sodium.crypto_sign_verify_detached(signature, data, key)),
  );

  for (let call = 0; call < 200; call++) await store.sign(id, data);
  expect(cases.map(verdictOf)).toEqual(before);
  expect(Buffer.from(await store.sign(id, data))).toEqual(signedByOpenSsl);
});
