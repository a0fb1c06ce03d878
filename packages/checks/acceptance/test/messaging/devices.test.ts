import { createTestClock, inMemoryDidMethod } from '@trustweave/testkit';
import { TrustWeave } from 'trustweave';
import { expect, it, onTestFinished } from 'vitest';

const type = 'https://example.org/telemetry/1.0/reading';

async function device(algorithm = 'Ed25519', configure = (b) => b) {
  const tw = await TrustWeave.build(configure);
  onTestFinished(() => tw.close());
  return { tw, ...(await tw.createDid({ algorithm }).getOrThrow()), ...tw.messaging };
}

it.each(['Ed25519', 'X25519', 'P-256', 'P-384'])('two %s devices exchange authcrypt messages', async (algorithm) => {
  const [sensor, gateway, other] = await Promise.all([1, 2, 3].map(() => device(algorithm)));
  const reading = await sensor
    .encrypt({ type, from: sensor.did, to: gateway.did, body: { celsius: 21.5 } })
    .getOrThrow();
  const got = await gateway.decrypt(Buffer.from(reading.encoded), { recipient: gateway.did }).getOrThrow();
  expect(got).toMatchObject({
    authenticated: true,
    sender: sensor.did,
    signed: false,
    message: { body: { celsius: 21.5 } },
  });

  const reply = await gateway.encrypt({ type, from: gateway.did, to: got.sender, thid: got.message.id }).getOrThrow();
  const answer = await sensor.decrypt(reply.encoded, { recipient: sensor.did, sender: gateway.did }).getOrThrow();
  expect(answer.message.thid).toBe(reading.id);

  expect((await other.decrypt(reading.encoded, { recipient: other.did })).error.code).toBe('RECIPIENT_MISMATCH');
  expect((await other.decrypt(reading.encoded, { recipient: gateway.did })).error.code).toBe('KEY_NOT_FOUND');
  expect((await other.encrypt({ type, from: sensor.did, to: gateway.did })).error.code).toBe('KEY_NOT_FOUND');
});

it('lets each of several recipients read its own envelope until it expires', async () => {
  const clock = createTestClock();
  const [hub, ...lamps] = await Promise.all([1, 2, 3].map(() => device('Ed25519', (b) => b.clock(clock))));
  const to = lamps.map(({ did }) => did);
  const draft = { type, from: hub.did, to, expiresIn: { minutes: 1 } };
  for (const options of [{}, { recipient: hub.did }])
    expect((await hub.encrypt(draft, options)).error.code).toBe('INVALID_INPUT');
  const sent = await Promise.all(to.map((recipient) => hub.encrypt(draft, { recipient }).getOrThrow()));
  const read = (lamp, envelope) => lamps[lamp].decrypt(sent[envelope].encoded, { recipient: to[lamp] });
  for (const index of [0, 1])
    expect(await read(index, index).getOrThrow()).toMatchObject({ sender: hub.did, message: { to } });
  expect((await read(0, 1)).error.code).toBe('RECIPIENT_MISMATCH');
  clock.advance({ minutes: 1 });
  expect((await read(0, 0)).error.code).toBe('EXPIRED');
});

it('proves a sender on another curve by its signature', async () => {
  const [sensor, gateway] = [await device('P-256'), await device()];
  const draft = { type, from: sensor.did, to: gateway.did };
  expect((await sensor.encrypt(draft)).error.message).toContain('share no curve');
  const { encoded } = await sensor.encrypt(draft, { sign: true }).getOrThrow();
  expect((await gateway.decrypt(encoded, { recipient: gateway.did }).getOrThrow()).sender).toBe(sensor.did);
});

it('reads with a rotated-out key only when asked, and then trusts only a signature', async () => {
  const { tw, did, encrypt, decrypt, sign, verify } = await device('Ed25519', (b) =>
    b.did('web', { domain: 'hub.example' }),
  );
  const from = (await tw.createDid({ method: 'key' }).getOrThrow()).did;
  const { metadata } = await tw.resolveDid(did).getOrThrow();
  const unsigned = await encrypt({ type, from, to: did }).getOrThrow();
  const signed = await encrypt({ type, from, to: did }, { sign: true }).getOrThrow();
  const byOldKey = [
    await sign({ type, from: did }).getOrThrow(),
    await encrypt({ type, from: did, to: from }).getOrThrow(),
  ];
  await tw.rotateKey({ did }).getOrThrow();

  expect((await decrypt(unsigned.encoded, { recipient: did })).error.code).toBe('KEY_NOT_FOUND');
  const earlier = { recipient: did, recipientVersionId: metadata.versionId };
  expect(await decrypt(unsigned.encoded, earlier).getOrThrow()).toMatchObject({
    authenticated: false,
    claimedSender: from,
  });
  expect((await decrypt(signed.encoded, earlier).getOrThrow()).sender).toBe(from);
  expect((await verify(byOldKey[0].encoded)).error.code).toBe('INVALID_PROOF');
  expect((await decrypt(byOldKey[1].encoded, { recipient: from })).error.code).toBe('INVALID_PROOF');
  const fresh = await encrypt({ type, from, to: did }).getOrThrow();
  expect((await decrypt(fresh.encoded, { recipient: did }).getOrThrow()).sender).toBe(from);
});

it('takes a key only for the purpose that its document gives it', async () => {
  const method = inMemoryDidMethod('example');
  const { did, document, encrypt, decrypt, sign, verify } = await device('P-256', (b) => b.use(method).did('example'));
  const peer = await device('P-256', (b) => b.use(method).did('example'));
  const signed = await sign({ type, from: did }).getOrThrow();
  const sent = await encrypt({ type, from: did, to: peer.did }).getOrThrow();
  const received = await peer.encrypt({ type, to: did }).getOrThrow();

  method.documents.set(did, { ...document, authentication: [] });
  expect((await verify(signed.encoded)).error.code).toBe('INVALID_PROOF');
  method.documents.set(did, { ...document, keyAgreement: [] });
  expect((await peer.decrypt(sent.encoded, { recipient: peer.did })).error.code).toBe('INVALID_PROOF');
  expect((await decrypt(received.encoded, { recipient: did })).error.code).toBe('KEY_NOT_FOUND');
});
