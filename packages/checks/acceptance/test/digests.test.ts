import { createHash } from 'node:crypto';
import { generateChallenge, sha256DigestMultibase, TrustWeave } from 'trustweave';
import { expect, it, onTestFinished } from 'vitest';

const multibase = (hex) => `u${Buffer.from(`1220${hex}`, 'hex').toString('base64url')}`;
const digestOfText = (text) => multibase(createHash('sha256').update(text).digest('hex'));

it('digests bytes and text as they are, and JSON in canonical form', () => {
  // The first example of FIPS 180-4.
  const abc = multibase('ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad');
  expect([sha256DigestMultibase('abc'), sha256DigestMultibase(Buffer.from('abc'))]).toEqual([abc, abc]);
  expect(sha256DigestMultibase({ b: [1.0, null], a: 'é' })).toBe(digestOfText('{"a":"é","b":[1,null]}'));
});

it.each([[undefined], [Number.NaN], [new Map([['a', 1]])], [{ a: 1n }], ['\ud800']])('refuses to digest %o', (data) => {
  expect(() => sha256DigestMultibase(data)).toThrow(expect.objectContaining({ code: 'INVALID_INPUT' }));
});

it.each(['vc-ld', 'vc-jwt'])('gives a %s credential one digest, wherever it is held', async (format) => {
  const tw = await TrustWeave.quickStart();
  onTestFinished(() => tw.close());
  const { did } = await tw.createDid().getOrThrow();
  const credential = await tw.issue({ format, issuer: did, subject: { a: 1 } }).getOrThrow();
  const wallet = await tw.wallet({ holder: did }).getOrThrow();
  const views = [
    credential,
    await wallet.get(await wallet.store(credential)),
    (await tw.verify(credential)).credential,
  ];
  const sent = JSON.parse(JSON.stringify(credential.encoded));
  expect(views.map(sha256DigestMultibase)).toEqual(Array(3).fill(sha256DigestMultibase(sent)));
});

it('draws challenges of 256 bits that do not repeat', () => {
  const drawn = new Set(Array.from({ length: 1000 }, generateChallenge));
  expect(drawn.size).toBe(1000);
  for (const challenge of drawn) expect(challenge).toMatch(/^[\w-]{43}$/);
});
