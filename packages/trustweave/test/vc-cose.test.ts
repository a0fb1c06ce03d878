import { createPublicKey, verify } from 'node:crypto';
import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import { CborTag, cborMap, createSign1, decodeCbor, encodeCbor, toCoseKey } from '@trustweave/kms/cose';
import { afterAll, expect, it } from 'vitest';
import { extensionContext, TrustWeave } from '../src/index.js';

const tw = await TrustWeave.quickStart();
afterAll(() => tw.close());
const newDid = async (algorithm = 'P-256') => (await tw.createDid({ algorithm }).getOrThrow()).did;
const [issuer, holder] = [await newDid(), await newDid('Ed25519')];
const signer = await extensionContext(tw).didKeys.signer(issuer, 'assertionMethod');
const request = { format: 'vc-cose', issuer, type: 'Badge', subject: { id: holder, level: 2 } };
const issued = await tw.issue(request).getOrThrow();
const session = { challenge: 'ñ-1', domain: 'bank.example' };
const codeOf = ({ valid, errors }) => (valid ? 'valid' : errors[0].code);

it('signs the JSON document as COSE_Sign1', () => {
  const { tag, value } = decodeCbor(Buffer.from(issued.encoded, 'base64url'), 'It', DEFAULT_LIMITS);
  const [header, , payload, signature] = value;
  const key = { key: createPublicKey({ key: signer.publicKey, format: 'jwk' }), dsaEncoding: 'ieee-p1363' };
  expect(verify('sha256', encodeCbor(['Signature1', header, Buffer.of(), payload]), key, signature)).toBe(true);
  expect([tag, JSON.parse(payload.toString())]).toEqual([18, issued.document]);
});

it('verifies as text, as bytes or in an envelope, and not with any byte changed', async () => {
  const bytes = Buffer.from(issued.encoded, 'base64url');
  const envelope = {
    '@context': 'https://www.w3.org/ns/credentials/v2',
    type: 'EnvelopedVerifiableCredential',
    id: `data:application/vc+cose;base64,${bytes.toString('base64')}`,
  };
  for (const input of [issued.encoded, bytes, bytes.toString('base64'), envelope]) {
    const { credential } = await tw.verify(input, { strict: true });
    expect(credential).toMatchObject({ format: 'vc-cose', issuer, keyId: signer.id, subject: request.subject });
  }
  const changed = Array.from(bytes, (byte, index) => bytes.with(index, byte ^ 1));
  expect((await tw.verifyMany(changed)).filter(({ valid }) => valid)).toEqual([]);
}, 60_000);

it.each([undefined, 'vc-jwt'])('is presented for one challenge and domain, in the format %s', async (format) => {
  const shown = await tw.present({ credentials: [issued], holder, format, ...session }).getOrThrow();
  expect(shown.format).toBe(format ?? 'vc-cose');
  const verdict = async (more = {}) => codeOf(await tw.verifyPresentation(shown.encoded, { ...session, ...more }));
  expect([await verdict({ strict: true }), await verdict({ challenge: 'x' }), await verdict({ domain: 'x' })]).toEqual([
    'valid',
    'CHALLENGE_MISMATCH',
    'DOMAIN_MISMATCH',
  ]);
  const stolen = await tw.present({ credentials: [issued], holder: issuer, format, ...session }).getOrThrow();
  expect(codeOf(await tw.verifyPresentation(stolen.encoded, session))).toBe('HOLDER_MISMATCH');
});

it('can be revoked', async () => {
  const credential = await tw.issue({ ...request, revocable: true }).getOrThrow();
  expect(codeOf(await tw.verify(credential))).toBe('valid');
  await tw.revoke(credential);
  expect(codeOf(await tw.verify(credential))).toBe('REVOKED');
});

async function signed(header, more = {}, unprotected = []) {
  const payload = Buffer.from(JSON.stringify({ ...issued.document, ...more }));
  const content = { protectedHeader: new Map(header), unprotectedHeader: new Map(unprotected), payload };
  return encodeCbor(new CborTag(18, await createSign1(signer, content)));
}
const TYPE = [16, 'application/vc+cose'];
const claims = (...entries) => [TYPE, [15, new Map(entries)]];

it.each([
  ['valid', [[3, 'application/vc']]],
  [
    'UNSUPPORTED_FORMAT',
    [
      [16, 'application/statuslist+cwt'],
      [3, 'application/vc'],
    ],
  ],
  ['UNSUPPORTED_FORMAT', [], {}, [TYPE]],
  ['EXPIRED', claims([4, 1])],
  ['EXPIRED', [TYPE], { exp: 1, validFrom: undefined }],
  ['INVALID_INPUT', claims([4, 4e9]), { exp: 1 }],
  ['ISSUER_MISMATCH', claims([1, holder])],
  ['STATUS_UNAVAILABLE', claims([65_535, cborMap({ status_list: cborMap({ idx: 0, uri: 'urn:list' }) })])],
  ['INVALID_INPUT', claims([65_535, cborMap({ other: 1 })])],
])('gives %s for the header of case %#', async (code, ...parts) => {
  expect(codeOf(await tw.verify(await signed(...parts)))).toBe(code);
});

it('binds to the key in a cnf of the header', async () => {
  const bound = await signed(claims([8, new Map([[1, toCoseKey(signer.publicKey)]])]));
  const shown = await tw.present({ credentials: [bound], holder, ...session }).getOrThrow();
  expect(codeOf(await tw.verifyPresentation(shown.encoded, session))).toBe('HOLDER_MISMATCH');
});

it.each([{ dataModel: '1.1' }, { proof: { suite: 'x' } }, { extra: { exp: 1 } }])(
  'refuses to issue with %o',
  async (more) => {
    expect((await tw.issue({ ...request, ...more })).ok).toBe(false);
  },
);
