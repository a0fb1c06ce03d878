import { createHash, verify } from 'node:crypto';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { signMessage } from '../src/signatures.js';
import { data, makeKey } from './stand-in.js';

const samples = ['P-256', 'P-384', 'secp256k1'].flatMap((curve) => {
  const hash = curve === 'P-384' ? 'sha384' : 'sha256';
  return [1, 2, 3, 4].map(() => {
    const key = makeKey(curve);
    return { key, hash, der: key.sign(createHash(hash).update(data).digest(), 'der') };
  });
});

it("a service's DER signature is passed on exactly where OpenSSL verifies it", () => {
  const places = fc.oneof(fc.nat(5), fc.nat(110));
  const bytes = fc.array(fc.constantFrom(0, 1, 2, 0x20, 0x21, 0x30, 0x80, 0x81, 0xff), { maxLength: 2 });
  return fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...samples),
      places,
      fc.nat(2),
      bytes,
      fc.boolean(),
      async (sample, at, cut, added, mendsLength) => {
        const { key, hash, der } = sample;
        const given = Buffer.concat([der.subarray(0, at), Buffer.from(added), der.subarray(at + cut)]);
        if (mendsLength) given[1] = given.length - 2;
        const service = { name: 'test', encoding: 'der', sign: async () => given };
        const outcome = await signMessage(service, { reference: 'a', publicKey: key.jwk }, data).then(
          (signature) => verify(hash, data, { key: key.publicKey, dsaEncoding: 'ieee-p1363' }, signature),
          (error) => error.code,
        );
        expect(outcome).toBe(verify(hash, data, key.publicKey, given) || 'BAD_RESPONSE');
      },
    ),
  );
});
