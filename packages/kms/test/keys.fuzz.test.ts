import { p256, p384, p521 } from '@noble/curves/nist.js';
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { keyPair } from '@trustweave/real-components';
import fc from 'fast-check';
import { calculateJwkThumbprint } from 'jose';
import { expect, it } from 'vitest';
import { fromBase58, fromMultikey, parsePublicJwk, thumbprint, toBase58, toMultikey } from '../src/index.js';
import { parsePrivateKey } from '../src/internal.js';
import { oddValue, typo, unlessRefused } from './fuzzing.js';

const ALPHABET = '123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz';
const CURVES = { 'P-256': p256, 'P-384': p384, 'P-521': p521, secp256k1 };
const PREFIXES = { 'P-256': '8024', 'P-384': '8124', 'P-521': '8224', secp256k1: 'e701' };
const rsa = keyPair('rsa', { modulusLength: 2048 });
const pairs = fc.constantFrom(
  rsa,
  keyPair('ed25519'),
  keyPair('x25519'),
  ...Object.keys(CURVES).map((namedCurve) => keyPair('ec', { namedCurve })),
);
const read = (work) => unlessRefused(['INVALID_INPUT'], work);
const multikey = (prefix: string, bytes) => `z${toBase58(Buffer.concat([Buffer.from(prefix, 'hex'), bytes]))}`;

it('base58 is the number that its digits make, after a zero byte for each leading 1', () =>
  fc.assert(
    fc.asyncProperty(fc.string({ unit: fc.constantFrom(...`111${ALPHABET}0l é`) }), async (text) => {
      const bytes = await read(() => fromBase58(text, 'It'));
      const digits = [...text].map((character) => ALPHABET.indexOf(character));
      if (digits.includes(-1)) return void expect(bytes).toBeUndefined();
      const number = digits.reduce((sum, digit) => sum * 58n + BigInt(digit), 0n);
      const hex = number === 0n ? '' : number.toString(16);
      const zeros = '00'.repeat(/^1*/.exec(text)[0].length);
      expect(Buffer.from(bytes).toString('hex')).toBe(zeros + '0'.repeat(hex.length % 2) + hex);
    }),
  ));

it('a multikey that is read is written back the same', () =>
  fc.assert(
    fc.asyncProperty(pairs, typo, async ({ publicJwk: jwk }, change) => {
      expect(fromMultikey(toMultikey(jwk), 'It')).toEqual(jwk);
      const text = change(toMultikey(jwk));
      const key = await read(() => fromMultikey(text, 'It'));
      if (key) expect(toMultikey(key)).toBe(text);
    }),
  ));

it('a point is read exactly where noble reads it', () =>
  fc.assert(
    fc.asyncProperty(pairs, fc.nat(7), fc.boolean(), fc.nat(2), async ({ publicJwk: jwk }, form, hasY, flip) => {
      fc.pre(jwk.kty === 'EC');
      const parts = [jwk.x, hasY ? jwk.y : ''].map((part) => Buffer.from(part, 'base64url'));
      const bytes = Buffer.concat([Uint8Array.of(form), ...parts]);
      bytes[9] ^= flip;
      const { utils, Point } = CURVES[jwk.crv];
      const key = await read(() => fromMultikey(multikey(PREFIXES[jwk.crv], bytes), 'It'));
      expect(key && `04${[key.x, key.y].map((part) => Buffer.from(part, 'base64url').toString('hex')).join('')}`).toBe(
        utils.isValidPublicKey(bytes) ? Point.fromBytes(bytes).toHex(false) : undefined,
      );
    }),
  ));

it('an RSA multikey is no private key, and has nothing after it', () => {
  const [open, secret] = [rsa.publicKey, rsa.privateKey].map((key) => key.export({ format: 'der', type: 'pkcs1' }));
  for (const bytes of [secret, Buffer.concat([open, Uint8Array.of(0)])])
    expect(() => fromMultikey(multikey('8524', bytes), 'It')).toThrow('not a public key in DER');
});

const members = fc.constantFrom('kty', 'crv', 'x', 'y', 'n', 'e', 'd', 'p', 'kid');
const changes = fc.oneof(typo, oddValue, fc.constantFrom('EC', 'OKP', 'RSA', 'oct', 'P-256', 'X25519', 'BLS12381_G1'));
const edit = (jwk, name, change) =>
  JSON.parse(JSON.stringify({ ...jwk, [name]: typeof change === 'function' ? change(jwk[name] ?? '') : change }));

it("a JWK that is read has jose's thumbprint, and no secret", () =>
  fc.assert(
    fc.asyncProperty(pairs, members, changes, async ({ publicJwk: jwk }, name, change) => {
      const given = edit(jwk, name, change);
      const key = await read(() => parsePublicJwk(given, 'It'));
      if ('d' in given || 'p' in given) expect(key).toBeUndefined();
      else if (!(name in jwk)) expect(key).toEqual(jwk);
      if (key && given.crv !== 'BLS12381_G1') expect(thumbprint(key)).toBe(await calculateJwkThumbprint(given));
    }),
  ));

it('a private JWK that is read is still the same key', () =>
  fc.assert(
    fc.asyncProperty(pairs, members, changes, async ({ privateKey }, name, change) => {
      const jwk = privateKey.export({ format: 'jwk' });
      const key = await read(() => parsePrivateKey(JSON.stringify(edit(jwk, name, change))));
      if (key) expect({ ...key, d: jwk.d }).toEqual(jwk);
    }),
  ));
