import { expect, onTestFinished, test } from 'vitest';
import { TrustWeave } from '../src/index.js';

async function build(configure) {
  const tw = await TrustWeave.build(configure);
  onTestFinished(() => tw.close());
  return tw;
}
const RELATIONSHIPS = [
  'assertionMethod',
  'authentication',
  'capabilityDelegation',
  'capabilityInvocation',
  'keyAgreement',
];
const listed = ({ document }) => RELATIONSHIPS.filter((name) => name in document);

test.each([['key'], ['jwk'], ['peer'], ['web', { domain: 'a.example' }]])(
  "the algorithm of did:%s outranks the key store's, and yields to the request's",
  async (method, options = {}) => {
    const other = method === 'key' ? 'jwk' : 'key';
    for (const [request, expected] of [
      [{}, 'ES256'],
      [{ algorithm: 'Ed25519' }, 'EdDSA'],
      [{ method: other }, 'ES256K'],
    ]) {
      const tw = await build((b) => b.keys({ algorithm: 'secp256k1' }).did(method, { ...options, algorithm: 'P-256' }));
      const { did } = await tw.createDid(request).getOrThrow();
      const { encoded } = await tw.issue({ format: 'vc-jwt', issuer: did, subject: { a: 1 } }).getOrThrow();
      expect(JSON.parse(Buffer.from(encoded.split('.')[0], 'base64url')).alg).toBe(expected);
    }
    await expect(build((b) => b.did(method, { algorithm: 'ROT13' }))).rejects.toMatchObject({ code: 'INVALID_INPUT' });
  },
);

test.each([
  ['web', {}],
  ['peer', { numalgo: 2 }],
  ['peer', { numalgo: 4 }],
])('a did:%s %j serves the purposes asked for, and no others', async (method, options) => {
  const tw = await build((b) => b.did('web', { domain: 'a.example' }).did('peer'));
  const holder = await tw.createDid({ method, options, purposes: ['authentication'] }).getOrThrow();
  expect([listed(holder), holder.document.verificationMethod.length]).toEqual([['authentication'], 1]);
  expect((await tw.issue({ issuer: holder.did, subject: { a: 1 } })).error.code).toBe('KEY_NOT_FOUND');
  const audience = { challenge: 'c', domain: 'd' };
  const shown = await tw.present({ credentials: [], holder: holder.did, ...audience }).getOrThrow();
  expect((await tw.verifyPresentation(shown, audience)).holder).toBe(holder.did);
});

test('rotation keeps the purposes', async () => {
  const tw = await build((b) => b.did('web', { domain: 'a.example' }));
  const { did } = await tw.createDid({ purposes: ['assertionMethod', 'keyAgreement'] }).getOrThrow();
  expect(listed(await tw.rotateKey({ did }).getOrThrow())).toEqual(['assertionMethod', 'keyAgreement']);
});

test.each([
  [{ method: 'key', purposes: ['authentication'] }, 'UNSUPPORTED_OPERATION'],
  [{ method: 'jwk', purposes: ['authentication'] }, 'UNSUPPORTED_OPERATION'],
  [{ purposes: [] }, 'INVALID_INPUT'],
  [{ purposes: ['signing'] }, 'INVALID_INPUT'],
  [{ purposes: ['capabilityInvocation'] }, 'INVALID_INPUT'],
  [{ algorithm: 'X25519', purposes: ['keyAgreement', 'authentication'] }, 'INVALID_INPUT'],
])('purposes that cannot be met are refused: %j', async (request, code) => {
  const tw = await build((b) => b.did('peer'));
  expect((await tw.createDid(request)).error.code).toBe(code);
});
