import { createHmac } from 'node:crypto';
import { expect, onTestFinished, test } from 'vitest';
import { extensionContext, TrustWeave } from '../src/index.js';
import { BASE, rig, SECRET } from './openid4vci-rig.js';

async function storedRequests(tw: object) {
  const db = await extensionContext(tw).storage.open<{ tw_oid_requests: object }>({ name: 'test', migrations: [] });
  return JSON.stringify(await db.selectFrom('tw_oid_requests').selectAll().execute());
}

test('a subscriber on another instance hears each event, and the page learns no secret', async () => {
  const { other, offer, redeem, collect } = await rig();
  const { handle, requestId, code, pin } = await offer({ pin: '20481024', byValue: true });
  const shown = JSON.stringify(await other.openid4vc.getPublicStatus(handle).getOrThrow());
  for (const secret of [requestId, pin, 'Test Holder']) expect(shown).not.toContain(secret);
  await expect(other.openid4vc.getStatus(handle).getOrThrow()).rejects.toMatchObject({ code: 'NOT_FOUND' });

  const { access_token: token } = await redeem(code, pin);
  const heard = [];
  for await (const { type } of other.openid4vc.subscribe({ handle })) {
    heard.push(type);
    if (type === 'retrieved') await collect(token);
  }
  expect(heard).toEqual(['retrieved', 'succeeded']);
  expect(await storedRequests(other)).not.toContain('Test Holder');
});

test('an offer that expires loses its claims, and later its record', async () => {
  const { tw, offer, redeem, time, status } = await rig();
  const { code, requestId } = await offer();
  expect(await storedRequests(tw)).toContain('Test Holder');
  time.now += 600_000;
  expect(await redeem(code)).toMatchObject({ error: 'invalid_grant' });
  await tw.openid4vc.sweep();
  expect(await storedRequests(tw)).not.toContain('Test Holder');
  expect(await status(requestId)).toMatchObject({ state: 'failed', error: { code: 'EXPIRED' } });
  time.now += 86_400_000;
  await tw.openid4vc.sweep();
  expect(await storedRequests(tw)).toBe('[]');
});

test('with sealed keys, offered claims are sealed too', async () => {
  const tw = await TrustWeave.build((b) =>
    b
      .keys({ provider: 'database', passphrase: 'correct horse battery' })
      .http({ fetch: (url, init): Promise<Response> => tw.openid4vc.handle(new Request(url, init)) })
      .openid4vc({ baseUrl: BASE }),
  );
  onTestFinished(() => tw.close());
  const { did } = await tw.createDid().getOrThrow();
  await tw.openid4vc.issuer.saveTemplate({ id: 'kyc', issuer: did, type: 'KYC' }).getOrThrow();
  const claims = { name: 'Test Holder', photo: 'x'.repeat(100_000) };
  const { url } = await tw.openid4vc.issuer.createOffer({ template: 'kyc', claims }).getOrThrow();
  expect(await storedRequests(tw)).not.toContain('Test Holder');
  const { credentials } = await tw.openid4vc.holder.acceptOffer({ url, holder: did }).getOrThrow();
  expect(credentials[0]?.subject).toMatchObject(claims);
});

test('a webhook is signed, waits after a failure, and is sent by one of two instances', async () => {
  const { tw, other, offer, hosts, time } = await rig();
  const calls: { headers: Headers; body: string }[] = [];
  hosts['app.example'] = async (request) => {
    calls.push({ headers: request.headers, body: await request.text() });
    return new Response(null, { status: calls.length === 1 ? 503 : 204 });
  };
  const callback = { url: 'https://app.example/hook', state: 'order 7', headers: { 'api-key': 'k' } };
  const { requestId } = await offer({ callback });
  const sweepAfter = async (seconds: number) => {
    time.now += seconds * 1000;
    await Promise.all([tw.openid4vc.sweep(), other.openid4vc.sweep()]);
    return calls.length;
  };
  await tw.openid4vc.cancel(requestId);
  expect([await sweepAfter(0), await sweepAfter(4), await sweepAfter(1), await sweepAfter(3600)]).toEqual([1, 1, 2, 2]);

  for (const { headers, body } of calls) {
    expect(JSON.parse(body)).toMatchObject({ requestId, type: 'failed', state: 'order 7' });
    const signed = `${calls[0]?.headers.get('webhook-id')}.${headers.get('webhook-timestamp')}.${body}`;
    expect(headers.get('webhook-signature')).toBe(`v1,${createHmac('sha256', SECRET).update(signed).digest('base64')}`);
    expect(headers.get('api-key')).toBe('k');
  }
  for (const headers of [{ host: 'other' }, { a: 'b\r\nc: d' }])
    await expect(offer({ callback: { ...callback, headers } })).rejects.toMatchObject({ code: 'INVALID_INPUT' });
});

test('an identity is one record however many save it, and keeps its name unless given another', async () => {
  const { tw, other } = await rig();
  const reference = { issuer: 'staff', identifier: '7' };
  const saved = await Promise.all(
    [tw, other].map((one) => one.openid4vc.identities.save({ ...reference, name: 'A' }).getOrThrow()),
  );
  expect(await tw.openid4vc.identities.save(reference).getOrThrow()).toEqual(saved[1]);
  await tw.openid4vc.identities.save({ ...reference, name: 'B' }).getOrThrow();
  expect(await other.openid4vc.identities.list().getOrThrow()).toEqual([{ ...saved[0], name: 'B' }]);
});

test('a webhook secret that decodes to a short key is refused', async () => {
  for (const webhookSecret of [`whsec_${'!'.repeat(40)}`, `whsec_AAAA${'='.repeat(40)}`])
    await expect(TrustWeave.build((b) => b.openid4vc({ webhookSecret }))).rejects.toMatchObject({
      code: 'INVALID_INPUT',
    });
});

test('a call that names no request fails with a code', async () => {
  const { tw } = await rig();
  await expect(tw.openid4vc.cancel('a'.repeat(32))).rejects.toMatchObject({ code: 'NOT_FOUND' });
  const events = tw.openid4vc.subscribe(undefined)[Symbol.asyncIterator]();
  await expect(events.next()).rejects.toMatchObject({ code: 'INVALID_INPUT' });
});
