import { expect, test } from 'vitest';
import { apiKeys } from '../src/index.js';
import { clientOf, instance, listen, serve } from './serve.js';

const ORIGIN = 'https://issuer.example';

async function open() {
  const time = { ahead: 0 };
  const tw = await instance((b) =>
    b
      .issued({ index: ['email', 'number'] })
      .audit()
      .status({ baseUrl: `${ORIGIN}/status` })
      .clock(() => new Date(Date.now() + time.ahead))
      .openid4vc({ baseUrl: `${ORIGIN}/openid4vc`, issuer: { batchSize: 3 } }),
  );
  const { call, server } = await serve({ tw });
  const newDid = async (on = tw) => (await on.createDid().getOrThrow()).did;
  const [law, arts] = [await newDid(), await newDid()];
  const phone = await instance((b) => b.http({ fetch: (to, init) => fetch(to.replace(ORIGIN, server.url), init) }));
  await call('/templates/kyc', { issuer: law, type: 'KYC', revocable: true }, {}, 'PUT');
  return {
    ...{ tw, call, law, arts, time, phone, newDid },
    keyFor: async (request) => clientOf(server.url, (await apiKeys(tw).create(request)).key),
    offer: async (claims, more = {}) => (await call('/offers', { template: 'kyc', claims, ...more })).body,
    issue: (issuer: string, name: string, format = 'vc-jwt') =>
      call(
        '/credentials/issue',
        {
          credential: {
            '@context': [
              'https://www.w3.org/ns/credentials/v2',
              'https://www.w3.org/ns/credentials/undefined-terms/v2',
            ],
            id: `urn:example:${name}`,
            type: ['VerifiableCredential', 'Diploma'],
            issuer,
            credentialSubject: { email: `${name}@example.org` },
          },
          options: { format, revocable: true, batch: 'spring' },
        },
        { 'idempotency-key': name },
      ),
  };
}

test('what the routes issue is found, revoked and audited under the key that asked', async () => {
  const { tw, call, issue, law } = await open();
  const actor = `api-key:${(await apiKeys(tw).list())[0].id}`;
  for (const name of ['ada', 'bob', 'cy']) await issue(law, name);
  const { items } = (await call('/issued/search', { claim: { email: 'ada@example.org' } })).body;
  const credentialStatus = { type: 'BitstringStatusListEntry', statusPurpose: 'revocation' };
  await call('/credentials/status', { credentialId: items[0].id, credentialStatus, status: true, reason: 'fraud' });
  expect((await call('/issued/count', { batch: 'spring', status: 'active' })).body).toEqual({ count: 2 });
  const query = { batch: 'spring' };
  expect((await call('/issued/revoke', { query, count: 2 })).status).toBe(409);
  const revoked = await call('/issued/revoke', { query, count: 3 }, { 'audit-reason': 'R%C3%BCckruf' });
  expect(revoked.body).toEqual({ revoked: 2, alreadyRevoked: 1, notRevocable: 0 });

  const { nextCursor } = (await call('/issued?status=revoked&limit=2')).body;
  expect((await call(`/issued?cursor=${nextCursor}`)).body).toMatchObject({
    items: [{ reason: 'fraud' }],
    nextCursor: null,
  });
  expect((await call('/audit?action=credential.revoked')).body.items).toMatchObject(
    ['Rückruf', 'Rückruf', 'fraud'].map((reason) => ({ actor, reason })),
  );
  expect((await call('/issued/days')).body.days.at(-1).revoked).toBeGreaterThan(0);
  const { entries, head } = (await call('/audit/verify', {})).body;
  expect((await call('/audit/verify', { head: `9${head}` })).status).toBe(409);
  const csv = await call('/audit/export?format=csv');
  expect([csv.headers.get('content-type'), csv.text.split('\r\n').length]).toEqual([
    'text/csv; charset=utf-8',
    entries + 2,
  ]);
  expect((await call('/issued', undefined, { 'audit-reason': '%' })).status).toBe(400);
});

test('the caller of an auth hook is named by its id', async () => {
  const tw = await instance((b) => b.audit());
  const { url } = await listen({ tw, auth: () => ({ id: 'dean', scopes: ['*'] }) });
  await clientOf(url)('/1.0/create?method=key', {});
  expect((await tw.audit.list().getOrThrow()).items).toMatchObject([{ action: 'did.created', actor: 'caller:dean' }]);
});

test('a key that is limited to DIDs sees and changes only what they issued', async () => {
  const { call, issue, keyFor, law, arts } = await open();
  await issue(law, 'ada');
  const { verifiableCredential: credential } = (await issue(arts, 'bob')).body;
  const limited = await keyFor({ scopes: ['*'], dids: [law] });
  for (const page of [await limited('/issued'), await limited('/issued/search', {})])
    expect(page.body.items).toMatchObject([{ issuer: law }]);
  expect((await limited('/issued/count', {})).body.count).toBe(1);
  expect((await limited('/issued/days')).body.days).toMatchObject([{ issued: 1 }]);
  expect((await limited('/audit')).body.items).toMatchObject([{ issuer: law }, { target: law }]);
  expect((await limited('/audit/export?format=csv')).text).not.toContain(arts);
  for (const [path, body] of [
    ...['/issued', '/issued/days', '/audit', '/audit/export'].map((path) => [`${path}?issuer=${arts}`]),
    ...['/issued/search', '/issued/count'].map((path) => [path, { issuer: arts }]),
    ['/issued/revoke', { query: { issuer: arts }, count: 1 }],
    ['/issued', { credential }],
    ['/erase', { claim: { email: 'bob@example.org' } }],
    ['/audit/verify', {}],
    ['/prune', {}],
  ])
    expect((await limited(path, body)).status, path).toBe(403);
  expect((await limited('/issued/revoke', { query: { claim: {} }, count: 1 })).status).toBe(400);
  expect((await limited('/issued/revoke', { query: { batch: 'spring' }, count: 1 })).body.revoked).toBe(1);
  expect((await call('/issued?status=active')).body.items).toMatchObject([{ issuer: arts }]);
  expect((await call('/issued', { credential })).body).toEqual({ added: false });

  const reader = await keyFor({ scopes: ['issued:read', 'audit:read'] });
  for (const path of ['/issued', '/issued/revoke', '/erase', '/prune'])
    expect((await reader(path, {})).status).toBe(403);
});

test("a wallet's batch is recorded under whoever made the offer, and has one status", async () => {
  const { tw, call, offer, phone, newDid } = await open();
  const { url } = await offer({ email: 'ada@example.org' }, { batch: 'wallets' });
  const holder = [await newDid(phone), await newDid(phone)];
  await phone.openid4vc.holder.acceptOffer({ url, holder }).getOrThrow();
  const { items } = (await call('/issued?batch=wallets')).body;
  await tw.revoke(items[0].id);
  expect((await call('/issued/count', { status: 'revoked' })).body.count).toBe(2);
  const issued = (await call('/audit?action=credential.issued')).body.items;
  expect(issued.map(({ actor }) => actor)).toEqual(Array(2).fill(expect.stringMatching(/^api-key:/)));
});

test.each(['vc-ld', 'vc-jwt', 'vc-cose', 'sd-jwt-vc'])(
  "erasing drops a person's kept %s, and no other",
  async (format) => {
    const { call, issue, law } = await open();
    for (const name of ['ada', 'adam'])
      expect((await call('/credentials/verify', (await issue(law, name, format)).body)).status).toBe(200);
    expect((await call('/erase', { credentialId: 'urn:example:ada' })).body).toMatchObject({
      credentials: 1,
      replies: 1,
    });
    expect([(await issue(law, 'ada', format)).status, (await issue(law, 'adam', format)).status]).toEqual([409, 201]);
    expect((await call('/issued/count', {})).body.count).toBe(2);
  },
);

test('erasing follows a claim to the identity, its other credentials and its open offers', async () => {
  const { tw, call, offer, phone, newDid } = await open();
  const holder = await newDid(phone);
  const identity = (identifier: string) => ({ identity: { issuer: 'staff', identifier, name: `Ms ${identifier}` } });
  for (const [claims, name] of [
    [{ number: 7 }, 'ada'],
    [{ level: 1 }, 'ada'],
    [{ number: 70 }, '7'],
  ])
    await phone.openid4vc.holder.acceptOffer({ url: (await offer(claims, identity(name))).url, holder }).getOrThrow();
  const [hers, others] = [await offer({ number: 7 }), await offer({ number: 71, level: 7 })];

  const request = { claim: { number: '7' } };
  const counts = { credentials: 2, auditEntries: 0, identities: 1, requests: 3, replies: 0 };
  expect((await call('/erase', { ...request, dryRun: true })).body).toEqual(counts);
  expect((await call('/erase', request)).body).toEqual(counts);
  expect(Object.values((await call('/erase', request)).body)).toEqual([0, 0, 0, 0, 0]);
  expect((await call('/identities')).body.identities).toMatchObject([{ identifier: '7' }]);
  expect((await call('/issued/search', { subjectId: holder })).body.items).toMatchObject([{ claims: { number: 70 } }]);
  const accept = async ({ url }) => (await phone.openid4vc.holder.acceptOffer({ url, holder })).ok;
  expect([await accept(hers), await accept(others)]).toEqual([false, true]);
  expect(await tw.erase({ identity: { issuer: 'staff', identifier: '7' } })).toMatchObject({
    credentials: 1,
    identities: 1,
  });
  expect((await call('/erase', {})).status).toBe(400);
});

test('pruning removes the replies that have expired', async () => {
  const { call, issue, law, time } = await open();
  await issue(law, 'ada');
  expect((await call('/prune', {})).body).toMatchObject({ replies: 0 });
  time.ahead = 2 * 86_400_000;
  expect((await call('/prune', {})).body).toMatchObject({ replies: 1, credentials: 0 });
});
