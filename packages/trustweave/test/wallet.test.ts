import { join } from 'node:path';
import { createStorage } from '@trustweave/storage/internal';
import { databaseWallets } from '@trustweave/wallet/internal';
import { expect, it, onTestFinished, vi } from 'vitest';
import { TrustWeave, type WalletQuery } from '../dist/index.js';
import { scratch } from './scratch.js';

const clock = () => new Date('2030-06-01');
const holder = 'did:example:holder';
const signer = await TrustWeave.quickStart();
const [issuer, other] = [(await signer.createDid().getOrThrow()).did, (await signer.createDid().getOrThrow()).did];
const issue = (id: string, request: object) =>
  signer
    .issue({
      id: `urn:test:${id}`,
      issuer,
      type: 'Kyc',
      subject: { id: holder },
      validFrom: '2030-01-01',
      format: 'vc-jwt',
      ...request,
    })
    .getOrThrow();
const credentials = [
  await issue('a', { format: 'vc-ld' }),
  await issue('b', { validUntil: '2030-06-01' }),
  await issue('c', { issuer: other, type: 'Degree', validFrom: '2031-01-01' }),
  await issue('d', { format: 'sd-jwt-vc', subject: { id: other, level: 2 } }),
] as const;

async function open(url = 'sqlite::memory:') {
  const tw = await TrustWeave.build((b) => b.storage({ url }).clock(clock));
  onTestFinished(() => tw.close());
  const wallet = await tw.wallet({ holder }).getOrThrow();
  const find = async (build?: (query: WalletQuery) => WalletQuery) =>
    (await wallet.query(build))
      .map(({ encoded }) => 'abcd'[credentials.findIndex((c) => JSON.stringify(c.encoded) === JSON.stringify(encoded))])
      .join('');
  return { tw, wallet, find };
}

async function filled(url?: string) {
  const opened = await open(url);
  const store = (index: 0 | 1 | 2 | 3) => opened.wallet.store(credentials[index]);
  return { ...opened, a: await store(0), b: await store(1), c: await store(2), d: await store(3) };
}

it('stores each format once, gives it back whole and deletes it', async () => {
  const { wallet, find, a } = await filled();
  for (const credential of credentials) {
    expect(await wallet.get(await wallet.store(credential.encoded))).toMatchObject({
      ...credential,
      storedAt: clock(),
    });
  }
  expect([await wallet.delete(a), await wallet.delete(a), await wallet.get(a)]).toEqual([true, false, null]);
  await expect(wallet.store('nonsense')).rejects.toHaveProperty('code');
  expect(await find((q) => q.byType('Kyc'))).toBe('bd');
});

const QUERIES: [string, string, (query: WalletQuery) => WalletQuery][] = [
  ['nothing', 'abcd', (q) => q],
  ['type', 'abd', (q) => q.byType('Kyc')],
  ['issuer', 'c', (q) => q.byIssuer(other)],
  ['subject', 'd', (q) => q.bySubject(other)],
  ['format', 'bc', (q) => q.byFormat('vc-jwt')],
  ['id', 'b', (q) => q.byCredentialId('urn:test:b')],
  ['validity now', 'ad', (q) => q.valid()],
  ['validity later', 'acd', (q) => q.valid('2031-01-01').includeArchived()],
  ['expiry', 'b', (q) => q.expired()],
  ['several filters', 'a', (q) => q.byType('Kyc').bySubject(holder).byIssuer(issuer).valid()],
  ['text that looks like SQL', '', (q) => q.byTag("%' or 1=1 --")],
  ['an unknown collection', '', (q) => q.byCollection('none').archived()],
];

it.each(QUERIES)('finds by %s', async (_name, expected, build) => {
  expect(await (await filled()).find(build)).toBe(expected);
});

it.each(QUERIES)('searches an index without sorting to find by %s', async (_name, _expected, build) => {
  const storage = createStorage();
  onTestFinished(() => storage.close());
  const wallet = await (await databaseWallets.create({}, { storage, clock } as never)).open(holder);
  const db = await storage.open({ name: 'inspection', migrations: [] });
  const compile = vi.spyOn(db.getExecutor(), 'compileQuery');
  await wallet.query(build);
  const query = compile.mock.results[0]?.value;
  const { rows } = await db.executeQuery<{ detail: string }>({ ...query, sql: `explain query plan ${query.sql}` });
  const plan = rows.map(({ detail }) => detail).join('\n');
  const walk = query.sql.includes('labels') ? /^SEARCH l .*label=\? AND position>\?/ : /^SEARCH c .*position>\?/;
  const byExpiry = /^SEARCH .* COVERING INDEX tw_wallet_credentials_expiry \(wallet=\? AND valid_until<\?\)/;
  expect(plan).toMatch(query.sql.includes('order by "valid_until"') ? byExpiry : walk);
  expect(plan).not.toMatch(/SCAN|TEMP B-TREE|AUTOMATIC/);
  // A range in an inner table would be walked once for each row of the first.
  for (const inner of plan.match(/^SEARCH.*/gm)?.slice(1) ?? []) expect(inner).toContain('position=?');
});

it('pages on from a cursor whose credential has been deleted', async () => {
  const { wallet, find, b } = await filled();
  const { next } = await wallet.query((q) => q.limit(2));
  await wallet.delete(b);
  expect(await find((q) => q.after(next))).toBe('cd');
  expect(await find((q) => q.byType('Kyc').after(next))).toBe('d');
  expect((await wallet.query((q) => q.limit(2).after(next))).next).toBeUndefined();
  await expect(wallet.query((q) => q.limit(0))).rejects.toMatchObject({ code: 'INVALID_INPUT' });
  await expect(wallet.query((q) => q.after('x'))).rejects.toMatchObject({ code: 'INVALID_INPUT' });
});

it('keeps concurrent tags and metadata side by side', async () => {
  const { wallet, find, a } = await filled();
  await Promise.all([wallet.tag(a, ['x', 'x', 'y']), wallet.setMetadata(a, { note: 'é\0' }), wallet.tag(a, 'z')]);
  await wallet.untag(a, 'y');
  expect(await wallet.get(a)).toMatchObject({ tags: ['x', 'z'], metadata: { note: 'é\0' } });
  expect([await find((q) => q.byTag('x').byTag('z')), await find((q) => q.byTag('y'))]).toEqual(['a', '']);
  await expect(wallet.tag(a, [...Array(99).keys()].map(String))).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
});

it('groups credentials in collections, which can go without them', async () => {
  const { wallet, find, a, b, c } = await filled();
  const id = await wallet.createCollection('Work', 'For work');
  expect(await wallet.createCollection('Work')).toBe(id);
  for (const member of [a, a, b, c]) await wallet.addToCollection(member, id);
  await wallet.removeFromCollection(b, id);
  await wallet.delete(c);
  expect(await wallet.collections()).toEqual([{ id, name: 'Work', description: 'For work', credentialCount: 1 }]);
  expect(await find((q) => q.byCollection(id))).toBe('a');
  expect(await wallet.deleteCollection(id)).toBe(true);
  expect([await find((q) => q.byCollection(id)), await find()]).toEqual(['', 'abd']);
  await expect(wallet.addToCollection(a, id)).rejects.toMatchObject({ code: 'NOT_FOUND' });
});

it('archives and counts, and has it all after the file is reopened', async () => {
  const url = `sqlite:${join(scratch(), 'wallet.db')}`;
  const before = await filled(url);
  await before.wallet.archive(before.a);
  for (const id of [before.a, before.b]) await before.wallet.tag(id, 'x');
  await before.wallet.createCollection('Work');
  await before.tw.close();
  await expect(before.wallet.get(before.a)).rejects.toMatchObject({ code: 'CLOSED' });

  const { wallet, find } = await open(url);
  expect([await find(), await find((q) => q.archived()), await find((q) => q.includeArchived())]).toEqual([
    'bcd',
    'a',
    'abcd',
  ]);
  expect(await wallet.getStatistics()).toEqual({
    totalCredentials: 4,
    validCredentials: 1,
    expiredCredentials: 1,
    archivedCredentials: 1,
    collections: 1,
    tags: 1,
  });
  await wallet.unarchive(before.a);
  expect(await find()).toBe('abcd');
});

it("keeps one holder out of another's wallet", async () => {
  const { tw, wallet, find, a } = await filled();
  const collection = await wallet.createCollection('Work');
  const theirs = await tw.wallet({ holder: other }).getOrThrow();
  expect([await theirs.get(a), await theirs.delete(a), await theirs.deleteCollection(collection)]).toEqual([
    null,
    false,
    false,
  ]);
  expect([await theirs.query((q) => q.byType('Kyc')), await theirs.collections()]).toEqual([[], []]);
  await expect(theirs.archive(a)).rejects.toMatchObject({ code: 'NOT_FOUND' });
  await theirs.delete(await theirs.store(credentials[0]));
  expect(await find((q) => q.byType('Kyc'))).toBe('abd');
});
