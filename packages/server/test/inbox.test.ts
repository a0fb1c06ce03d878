import { attempt, sha256Base64Url, TrustWeaveError, toBase64Url } from '@trustweave/core';
import { freePort, installedDatabases, startDatabase } from '@trustweave/real-components';
import { extensionContext } from 'trustweave';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openTables } from '../src/inbox/tables.js';
import { apiKeys, defaultRoutes, inboxRoutes, openInbox, sendCredential } from '../src/index.js';
import { parties, party } from './inbox-parties.js';
import { clientOf, instance, listen, serve } from './serve.js';

const failure = (code: string) => ({ ok: false, error: { code } });
const tablesOf = (tw: object) => openTables({ parts: extensionContext(tw) } as never);

test.each(['vc-jwt', 'vc-ld', 'sd-jwt-vc'])(
  'a %s is listed, accepted and stored, unread by the server',
  async (format) => {
    const { host, issuer, inbox, issue, send, stored } = await parties();
    const credential = await issue({ format });
    const { id } = await send(credential).getOrThrow();
    const rows = JSON.stringify(await (await tablesOf(host)).selectFrom('tw_inbox_messages').selectAll().execute());
    const decoded = rows.replace(/[\w-]{60,}/g, (text) => Buffer.from(text, 'base64url').toString());
    expect(rows + decoded).not.toMatch(new RegExp(`Welding|${issuer.did}`));
    expect(await inbox.list().getOrThrow()).toMatchObject([{ id, sender: issuer.did, unverified: { format } }]);
    expect(await inbox.accept(id, { trustedIssuers: [issuer.did] }).getOrThrow()).toMatchObject({ removed: true });
    expect(await stored()).toMatchObject([{ encoded: credential.encoded }]);
    expect(await inbox.list().getOrThrow()).toEqual([]);
    expect(await inbox.accept(id)).toMatchObject(failure('NOT_FOUND'));
  },
);

test('the server takes nothing but an envelope that is encrypted to that one DID', async () => {
  const { issuer, holder, call, envelope, inbox, issue } = await parties({ maxMessageBytes: 3000 });
  const good = await envelope();
  const signed = await issuer.tw.messaging.sign({ type: 'x', from: issuer.did, to: holder.did }).getOrThrow();
  const [{ kid }, foreign] = [good, await envelope(issuer.did)].map(({ recipients }) => recipients[0].header);
  const withKids = (kids: string[], header = {}) => ({
    ...good,
    recipients: kids.map((kid) => ({ ...good.recipients[0], header: { kid } })),
    protected: toBase64Url(
      JSON.stringify({
        ...JSON.parse(Buffer.from(good.protected, 'base64url').toString()),
        apv: sha256Base64Url(kids.toSorted().join('.')),
        ...header,
      }),
    ),
  });
  const cases = [
    [{ id: '1', type: 'x', body: { credential: (await issue()).encoded } }, 'UNSUPPORTED_FORMAT'],
    [JSON.parse(signed.encoded), 'UNSUPPORTED_FORMAT'],
    [{ ...good, unprotected: { course: 'Welding' } }, 'UNSUPPORTED_FORMAT'],
    [{ ...good, recipients: [] }, 'INVALID_INPUT'],
    [withKids([kid], { alg: 'none' }), 'INVALID_INPUT'],
    [withKids([`${holder.did}#unlisted`]), 'KEY_NOT_FOUND'],
    [await envelope(issuer.did), 'RECIPIENT_MISMATCH'],
    [withKids([kid, foreign.kid]), 'RECIPIENT_MISMATCH'],
    [await envelope(holder.did, { padding: 'x'.repeat(3000) }), 'LIMIT_EXCEEDED'],
  ];
  for (const [message, code] of cases)
    expect((await call('/messages', { to: holder.did, message })).body.code).toBe(code);
  expect(await inbox.list().getOrThrow()).toEqual([]);
});

test('the inbox is served only when asked for, and sending needs a key unless it is opened', async () => {
  expect(
    defaultRoutes()
      .flat()
      .filter(({ path }) => path.includes('inbox')),
  ).toEqual([]);
  expect(() => inboxRoutes({ maxPerDid: 0 })).toThrow(/maxPerDid/);
  for (const openSending of [false, true]) {
    const { issuer, holder, url, issue } = await parties({ openSending });
    const sent = await sendCredential(issuer.tw, { url, to: holder.did, credential: await issue() });
    expect(sent).toMatchObject(openSending ? { ok: true } : failure('UNAUTHENTICATED'));
  }
});

test('a proof holds once, for two minutes, for its own challenge, server and action', async () => {
  const { time, issuer, call, proof } = await parties();
  const status = async (body: object) => (await call('/list', body)).status;
  const good = await proof('/list');
  expect([await status(good), await status(good)]).toEqual([200, 401]);
  const forged = await proof('/list');
  forged.proof.signatures[0].signature = (await proof('/list', { signer: issuer })).proof.signatures[0].signature;
  const madeUp = `1.${'A'.repeat(43)}`;
  const refused = [
    forged,
    { ...good, challenge: (await proof('/list')).challenge },
    { ...(await proof('/list', { body: { challenge: madeUp } })), challenge: madeUp },
    await proof('/list', { body: { url: 'https://other.example/inbox/list' } }),
    await proof(`/messages/${'A'.repeat(43)}/remove`),
    await proof('/list', { type: 'https://example.org/login/1.0/answer' }),
  ];
  for (const body of refused) expect(await status(body)).toBe(401);
  const late = await proof('/list');
  time.now += 120_000;
  expect(await status(late)).toBe(401);
});

test('without a publicUrl it does not start, as the Host header is not to be believed', async () => {
  await expect(serve({ routes: [inboxRoutes()] })).rejects.toThrow('needs a `publicUrl`');
});

test('one sender cannot fill the inbox of a DID, or the whole of it', async () => {
  const { host, url, holder, issuer, call, envelope } = await parties({ maxPerDid: 2, maxMessages: 4 });
  const other = clientOf(url, (await apiKeys(host).create({ scopes: ['inbox:send'] })).key);
  const { did: third } = await holder.tw.createDid().getOrThrow();
  const statuses = [];
  for (const sender of [call, other])
    for (const to of [holder.did, holder.did, issuer.did, third])
      statuses.push((await sender('/messages', { to, message: await envelope(to) })).status);
  expect(statuses).toEqual([201, 409, 201, 409, 201, 409, 201, 409]);
});

test('a new challenge takes the place of the one given 100,000 before it', async () => {
  const { host, call, proof } = await parties();
  const first = await proof('/list');
  const db = await tablesOf(host);
  await db.updateTable('tw_inbox_counters').set({ last_position: 100_000 }).execute();
  const next = await proof('/list');
  expect(await db.selectFrom('tw_inbox_challenges').selectAll().execute()).toHaveLength(1);
  expect([(await call('/list', first)).status, (await call('/list', next)).status]).toEqual([401, 200]);
});

test("another DID can neither see nor remove a holder's message, and a declined one is not stored", async () => {
  const { issuer, url, inbox, issue, send, stored } = await parties();
  const { id } = await send(await issue()).getOrThrow();
  const other = openInbox(issuer.tw, { url, holder: issuer.did });
  expect(await other.list().getOrThrow()).toEqual([]);
  expect([await other.accept(id), await other.decline(id)]).toMatchObject([failure('NOT_FOUND'), failure('NOT_FOUND')]);
  expect(await inbox.decline('../list')).toMatchObject(failure('INVALID_INPUT'));
  await inbox.decline(id).getOrThrow();
  expect([await inbox.list().getOrThrow(), await stored()]).toEqual([[], []]);
});

test('tenants have separate inboxes and challenges', async () => {
  const port = await freePort();
  const origin = `http://127.0.0.1:${port}`;
  const tenant = async (name: string) => ({ tw: await instance(), publicUrl: `${origin}/${name}` });
  await listen({
    port,
    tenants: { a: await tenant('a'), b: await tenant('b') },
    routes: [inboxRoutes({ openSending: true })],
  });
  const { tw, did } = await party();
  const credential = await tw
    .issue({ format: 'vc-jwt', issuer: did, type: 'Badge', subject: { id: did } })
    .getOrThrow();
  await sendCredential(tw, { url: `${origin}/tenants/a/inbox`, to: did, credential }).getOrThrow();
  const listAt = (name: string) =>
    openInbox(tw, { url: `${origin}/tenants/${name}/inbox/`, holder: did })
      .list()
      .getOrThrow();
  expect([(await listAt('a')).length, (await listAt('b')).length]).toEqual([1, 0]);
  const { challenge } = (await clientOf(origin)('/tenants/a/inbox/challenges', {})).body;
  expect((await clientOf(origin)('/tenants/b/inbox/list', { challenge, proof: {} })).body.detail).toMatch(/unknown/);
});

test('what does not verify, or is about somebody else, stays in the inbox and out of the wallet', async () => {
  const { issuer, holder, call, envelope, inbox, issue, send, stored } = await parties();
  const idOf = async (credential: object | string) => (await send(credential).getOrThrow()).id;
  const posted = async (message: object) => (await call('/messages', { to: holder.did, message })).body.id;
  const [good, foreign] = [await issue(), await issue({ subject: { id: issuer.did } })];
  const forged = String(good.encoded).replace(/[^.]+$/, String(foreign.encoded).split('.')[2] ?? '');
  const outcomes = [
    await inbox.accept(await idOf(forged)),
    await inbox.accept(await idOf(foreign)),
    await inbox.accept(await idOf(good), { trustedIssuers: [holder.did] }),
    await inbox.accept(await posted(await envelope())),
    await inbox.accept(await posted({ ...(await envelope()), ciphertext: 'AAAA' })),
  ];
  const unreadable = ['UNSUPPORTED_FORMAT', 'DECRYPTION_FAILED'];
  expect(outcomes).toMatchObject(['INVALID_PROOF', 'HOLDER_MISMATCH', 'UNTRUSTED_ISSUER', ...unreadable].map(failure));
  expect(await stored()).toEqual([]);
  const listed = await inbox.list().getOrThrow();
  expect(listed.map(({ error }) => error?.code)).toEqual([undefined, undefined, undefined, ...unreadable]);
});

test('an accept that fails half way loses nothing, and a repeat stores the credential once', async () => {
  let isCut = true;
  const transport = (url: string, init: RequestInit) =>
    isCut && url.endsWith('/remove') ? Promise.reject(new Error('cut')) : fetch(url, init);
  const { holder, inbox, issue, send, stored } = await parties({}, { transport });
  const { id } = await send(await issue()).getOrThrow();
  const full = { store: () => Promise.reject(new TrustWeaveError('STORAGE_ERROR', 'The disk is full.')) };
  vi.spyOn(holder.tw, 'wallet').mockReturnValueOnce(attempt(() => full as never));
  isCut = false;
  expect(await inbox.accept(id)).toMatchObject(failure('STORAGE_ERROR'));
  isCut = true;
  expect(await inbox.accept(id).getOrThrow()).toMatchObject({ removed: false });
  expect(await stored()).toHaveLength(1);
  isCut = false;
  expect(await inbox.accept(id).getOrThrow()).toMatchObject({ removed: true });
  expect(await stored()).toHaveLength(1);
});

test('a server cannot swap one message for another, or list without end', async () => {
  const swap = { message: {} };
  const transport = async (url: string, init: RequestInit) => {
    const answer = (await (await fetch(url, init)).json()) as object;
    return Response.json({ ...answer, ...swap, next: 1 });
  };
  const { holder, envelope, inbox, issue, send } = await parties({}, { transport });
  const { id } = await send(await issue()).getOrThrow();
  swap.message = await envelope(holder.did, { credential: (await issue()).encoded });
  expect([await inbox.accept(id), await inbox.list()]).toMatchObject([
    failure('BAD_RESPONSE'),
    failure('BAD_RESPONSE'),
  ]);
});

test('large messages are listed in pages, count towards the total, and make room when they expire', async () => {
  const { time, holder, call, envelope, proof, inbox } = await parties({
    maxTotalBytes: 1_300_000,
    keepDays: 1,
    senderShare: 1,
  });
  const post = async () =>
    (await call('/messages', { to: holder.did, message: await envelope(holder.did, { pad: 'x'.repeat(180_000) }) }))
      .body;
  const ids = [];
  for (let count = 0; count < 5; count++) ids.push((await post()).id);
  expect(await post()).toMatchObject({ status: 409, code: 'LIMIT_EXCEEDED' });
  expect((await call('/list', await proof('/list'))).body.messages).toHaveLength(4);
  expect((await inbox.list().getOrThrow()).map(({ id }) => id)).toEqual(ids);
  time.now += 86_400_000;
  expect(await inbox.list().getOrThrow()).toEqual([]);
  expect(await inbox.accept(ids[0])).toMatchObject(failure('NOT_FOUND'));
  expect(await post()).toHaveProperty('id');
});

test.each(installedDatabases())('two servers on %s share each step, and keep the bounds in a race', async (kind) => {
  const running = await startDatabase(kind);
  onTestFinished(() => running.stop());
  const database = await running.createDatabase();
  const { issuer, holder, call, envelope, proof, second } = await parties(
    { maxPerDid: 3, maxMessages: 5, senderShare: 1 },
    { database },
  );
  const other = await second();
  const race = async (path: string, bodies: object[]) => {
    const answers = await Promise.all(bodies.map((body, index) => (index % 2 ? call : other)(path, body)));
    return answers.map(({ status }) => status).sort();
  };
  const eightTo = (to: string) =>
    Promise.all(Array.from({ length: 8 }, async () => ({ to, message: await envelope(to) })));
  const repeated = { to: holder.did, message: await envelope() };
  expect(await race('/messages', Array(4).fill(repeated))).toEqual([201, 201, 201, 201]);
  expect(await race('/messages', await eightTo(holder.did))).toEqual([201, 201, ...Array(6).fill(409)]);
  expect(await race('/messages', await eightTo(issuer.did))).toEqual([201, 201, ...Array(6).fill(409)]);
  expect(await race('/list', Array(4).fill(await proof('/list')))).toEqual([200, 401, 401, 401]);

  const { messages } = (await other('/list', await proof('/list'))).body;
  expect(messages).toMatchObject([{ message: repeated.message }, {}, {}]);
  const path = `/messages/${messages[0].id}/remove`;
  expect(await race(path, await Promise.all([proof(path), proof(path)]))).toEqual([200, 404]);
  expect(await race('/messages', await eightTo(issuer.did))).toEqual([201, ...Array(7).fill(409)]);
});
