import { createHash } from 'node:crypto';
import { encryptJwe, findAgreementKey, findSigner, fromMultikey, signJwt } from '@trustweave/kms';
import { TrustWeave } from 'trustweave';
import { afterAll, expect, it } from 'vitest';

const tw = await TrustWeave.quickStart();
afterAll(() => tw.close());
const encode = (text) => Buffer.from(text).toString('base64url');

async function party() {
  const { did, keyId: id } = await tw.createDid({ algorithm: 'P-256' }).getOrThrow();
  return { did, id, publicKey: fromMultikey(id.split('#')[1], 'The key') };
}
const [alice, bob, carol] = [await party(), await party(), await party()];
const plain = (headers) => ({ id: '1', type: 'ping', from: alice.did, to: [bob.did], body: {}, ...headers });

async function signed(content, by) {
  const [header, payload, signature] = (await signJwt(await findSigner(tw.keys, by.publicKey), {}, content)).split('.');
  return { payload, protected: header, signature, header: { kid: by.id } };
}

async function sealed(content, by, header, enc = 'A256CBC-HS512') {
  const apv = createHash('sha256').update(bob.id).digest('base64url');
  return encryptJwe(Buffer.from(JSON.stringify(await content)), {
    header: { apv, ...(by && { skid: by.id, apu: encode(by.id) }), ...header },
    enc,
    recipients: [bob],
    sender: by && (await findAgreementKey(tw.keys, by.publicKey, [])),
  });
}

async function withHeader(jwe, change) {
  const header = JSON.parse(Buffer.from((await jwe).protected, 'base64url').toString());
  return { ...(await jwe), protected: encode(JSON.stringify({ ...header, ...change(header) })) };
}

const open = async (jwe, options) => tw.messaging.decrypt(await jwe, { recipient: bob.did, ...options });

it('opens the allowed layers, and takes the sender from "apu" where "skid" is missing', async () => {
  const nested = sealed(sealed(signed(plain(), alice), alice, { skid: undefined }));
  expect((await open(nested)).getOrThrow()).toMatchObject({ sender: alice.did, signed: true });
});

it('never gives the "from" of anoncrypt as the sender', async () => {
  const opened = (await open(sealed(plain()))).getOrThrow();
  expect(opened).toMatchObject({ authenticated: false, claimedSender: alice.did });
  expect([opened.sender, opened.message.from]).toEqual([undefined, undefined]);
  expect((await open(sealed(plain()), { sender: alice.did })).error.code).toBe('SENDER_MISMATCH');
});

it.each([
  ['"from" is not the authcrypt sender', 'SENDER_MISMATCH', () => sealed(plain(), carol)],
  ['authcrypt has no "from"', 'SENDER_MISMATCH', () => sealed(plain({ from: undefined }), alice)],
  ['"from" is not the signer', 'SENDER_MISMATCH', () => sealed(signed(plain(), carol), alice)],
  ['the signer is not the authcrypt sender', 'SENDER_MISMATCH', () => sealed(signed(plain(), alice), carol)],
  ['"skid" is not "apu"', 'SENDER_MISMATCH', () => sealed(plain(), carol, { skid: alice.id })],
  ['anoncrypt has a "skid"', 'SENDER_MISMATCH', () => sealed(plain(), undefined, { skid: alice.id })],
  ["the sender names another's key", 'DECRYPTION_FAILED', () => sealed(plain(), { ...carol, id: alice.id })],
  ["the signer names another's key", 'INVALID_PROOF', () => sealed(signed(plain(), { ...carol, id: alice.id }))],
  ['"skid" is a bare DID', 'INVALID_PROOF', () => sealed(plain(), { ...alice, id: alice.did })],
  ['"to" is another', 'RECIPIENT_MISMATCH', () => sealed(plain({ to: [carol.did] }), alice)],
  ['the signed content has no "to"', 'RECIPIENT_MISMATCH', () => sealed(signed(plain({ to: undefined }), alice))],
  ['"apv" is wrong', 'RECIPIENT_MISMATCH', () => sealed(plain(), alice, { apv: encode('other') })],
  ['authcrypt is inside authcrypt', 'UNSUPPORTED_FORMAT', () => sealed(sealed(plain(), alice), carol)],
  ['anoncrypt is inside anoncrypt', 'UNSUPPORTED_FORMAT', () => sealed(sealed(plain()))],
  ['nothing is encrypted', 'UNSUPPORTED_FORMAT', () => plain()],
  ['the expiry is text', 'INVALID_INPUT', () => sealed(plain({ expires_time: '1' }))],
  ['authcrypt uses GCM', 'INVALID_INPUT', () => withHeader(sealed(plain(), alice), () => ({ enc: 'A256GCM' }))],
  ['it is compressed', 'INVALID_INPUT', () => withHeader(sealed(plain()), () => ({ zip: 'DEF' }))],
  [
    '"epk" is off the curve',
    'INVALID_INPUT',
    () => withHeader(sealed(plain()), ({ epk }) => ({ epk: { ...epk, y: epk.x } })),
  ],
  ['the header was changed', 'DECRYPTION_FAILED', () => withHeader(sealed(plain()), () => ({ extra: 1 }))],
  [
    'the tag is cut short',
    'INVALID_INPUT',
    async () => ({ ...(await sealed(plain(), undefined, {}, 'A256GCM')), tag: 'AAAAAA' }),
  ],
  ['it is too large', 'LIMIT_EXCEEDED', () => ' '.repeat(6 * 1024 * 1024)],
  ['it is empty', 'INVALID_INPUT', () => ''],
])('refuses a message where %s', async (_, code, make) => {
  expect((await open(make())).error?.code).toBe(code);
});

it('bounds the recipients', async () => {
  const jwe = await sealed(plain());
  expect((await open({ ...jwe, recipients: Array(101).fill(jwe.recipients[0]) })).error.code).toBe('LIMIT_EXCEEDED');
  expect((await tw.messaging.encrypt(plain({ to: Array(101).fill(bob.did) }))).error.code).toBe('LIMIT_EXCEEDED');
});

it('refuses an X25519 point of small order', async () => {
  const { did } = await tw.createDid().getOrThrow();
  const { encoded } = await tw.messaging.encrypt({ type: 'ping', to: did }).getOrThrow();
  const weak = withHeader(JSON.parse(encoded), ({ epk }) => ({ epk: { ...epk, x: encode(Buffer.alloc(32)) } }));
  expect((await open(weak, { recipient: did })).error.code).toBe('INVALID_INPUT');
});

it('holds a signed message to the expected parties', async () => {
  const jws = await signed(plain(), alice);
  expect((await tw.messaging.verify(jws, { sender: alice.did, recipient: bob.did })).ok).toBe(true);
  expect((await tw.messaging.verify(jws, { sender: carol.did })).error.code).toBe('SENDER_MISMATCH');
  expect((await tw.messaging.verify(jws, { recipient: carol.did })).error.code).toBe('RECIPIENT_MISMATCH');
  expect((await tw.messaging.verify(await signed(plain(), carol))).error.code).toBe('SENDER_MISMATCH');
});

it('takes a hand-over from an earlier DID, but no other token that it signed about the sender', async () => {
  const handOver = async (from_prior) => open(sealed(plain({ from_prior: await from_prior }), alice));
  const token = async (header, claims) =>
    signJwt(
      await findSigner(tw.keys, carol.publicKey),
      { typ: 'JWT', kid: carol.id, ...header },
      { iss: carol.did, sub: alice.did, iat: 1, ...claims },
    );
  expect((await handOver(token())).getOrThrow().priorSender).toBe(carol.did);

  const request = { issuer: carol.did, type: 'Badge', subject: { id: alice.did, a: 1 }, format: 'vc-jwt' };
  const credentials = ['1.1', '2.0'].map((dataModel) => tw.issue({ ...request, dataModel }).getOrThrow());
  const others = [token({ typ: 'at+jwt' }), token({}, { nonce: 'n' })];
  for (const other of [...(await Promise.all(credentials)).map(({ encoded }) => encoded), ...others])
    expect((await handOver(other)).error?.code).toBe('INVALID_INPUT');
});
