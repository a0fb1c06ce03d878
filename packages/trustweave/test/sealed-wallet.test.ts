import { hash, randomBytes } from 'node:crypto';
import { type DatabaseServer, installedDatabases, startDatabase } from '@trustweave/real-components';
import { createStorage } from '@trustweave/storage/internal';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { TrustWeave } from '../dist/index.js';

const holder = 'did:example:holder';
const signer = await TrustWeave.quickStart();
const { did: issuer } = await signer.createDid().getOrThrow();
const issue = (claims, request = {}) =>
  signer
    .issue({ issuer, type: 'Diagnosis', subject: { id: holder, ...claims }, format: 'vc-jwt', ...request })
    .getOrThrow();
const small = await issue({ illness: 'measles' }, { format: 'vc-ld', id: 'urn:test:visit' });
const scans = ['\\'.repeat(2_600_000), randomBytes(2_900_000).toString('base64')];
// Backslashes double again on the way to MariaDB, and a JWT is a third longer than its claims.
const large = [await issue({ scan: scans[0] }, { format: 'vc-ld' }), await issue({ scan: scans[1] })];

async function build(url, configure = (b) => b) {
  const tw = await TrustWeave.build((b) => configure(b.storage({ url })));
  onTestFinished(() => tw.close());
  return tw;
}
const sealed = (passphrase) => (b) => b.wallets({ provider: 'database', passphrase });
const sealedKeys = (passphrase) => (b) => b.keys({ provider: 'database', passphrase });
const walletOf = (tw, did = holder) => tw.wallet({ holder: did }).getOrThrow();
function inspect(url) {
  const storage = createStorage({ url });
  onTestFinished(() => storage.close());
  return storage.open({ name: 'inspection', migrations: [] });
}

describe.each(installedDatabases())('%s', { timeout: 120_000 }, (kind) => {
  let server: DatabaseServer;
  beforeAll(async () => {
    server = await startDatabase(kind);
  }, 180_000);
  afterAll(() => server?.stop());

  it.each([
    ['plain', undefined],
    ['sealed', sealed('one')],
  ])('a %s wallet keeps 5 MB, any Unicode and letter case, in bounded pages', async (_name, configure) => {
    const tw = await build(await server.createDatabase(), configure);
    const wallet = await walletOf(tw);
    const odd = `😀 ß \\ ' ? $1 \0 \ud800 `;
    const [first, second] = [await wallet.store(small), await wallet.store(await issue({ name: '😀\0' }))];
    await wallet.tag(first, ['Tag', odd]);
    await wallet.tag(second, ['tag', 'Tag ']);
    await wallet.addToCollection(second, await wallet.createCollection(odd, odd));
    const tagged = async (tag) => (await wallet.query((q) => q.byTag(tag))).map(({ recordId }) => recordId);
    expect([await tagged('Tag'), await tagged('tag'), await tagged(odd), await tagged('TAG')]).toEqual([
      [first],
      [second],
      [first],
      [],
    ]);
    expect((await wallet.get(second)).subject.name).toBe('😀\0');
    expect(await wallet.collections()).toMatchObject([{ name: odd, description: odd, credentialCount: 1 }]);
    expect(await wallet.get(first.toLowerCase())).toBeNull();
    expect(await (await walletOf(tw, 'did:example:Holder')).query()).toEqual([]);

    for (const credential of large)
      await wallet.setMetadata(await wallet.store(credential), { scan: credential.subject.scan });
    const page = await wallet.query();
    const rest = await wallet.query((q) => q.after(page.next));
    expect([page.length, rest.length, rest.next]).toEqual([3, 1, undefined]);
    expect(
      [page[2], rest[0]].map(({ subject, metadata }, i) => subject.scan === scans[i] && metadata.scan === scans[i]),
    ).toEqual([true, true]);
  });

  it('of two changes of passphrase at once, one takes both keys and wallets', async () => {
    const url = await server.createDatabase();
    const [one, two] = await Promise.all([build(url, sealedKeys('old')), build(url, sealedKeys('old'))]);
    const key = await one.keys.generate('Ed25519');
    const id = await (await walletOf(one)).store(small);
    const outcomes = await Promise.allSettled(
      [one, two].map((tw, i) => tw.changePassphrase({ current: 'old', next: `new${i}` })),
    );
    expect(outcomes.flatMap(({ reason }) => reason?.code ?? [])).toEqual([
      expect.stringMatching(/CONFLICT|WRONG_PASSPHRASE/),
    ]);
    const after = await build(url, sealedKeys(`new${outcomes.findIndex(({ status }) => status === 'fulfilled')}`));
    expect(await after.keys.get(key.id)).toEqual(key);
    for (const tw of [after, two]) expect(await (await walletOf(tw)).get(id)).toMatchObject(small);
  });
});

describe('a sealed wallet', { timeout: 60_000 }, () => {
  let server: DatabaseServer;
  beforeAll(async () => {
    server = await startDatabase('sqlite');
  });
  afterAll(() => server.stop());

  async function filled(configure) {
    const url = await server.createDatabase();
    const tw = await build(url, configure);
    const wallet = await walletOf(tw);
    const id = await wallet.store(small);
    await wallet.tag(id, 'urgent');
    await wallet.setMetadata(id, { doctor: 'Snow-White' });
    const collection = await wallet.createCollection('Health', 'Hospital');
    await wallet.addToCollection(id, collection);
    const db = await inspect(url);
    const tables = ['tw_wallets', 'tw_wallet_credentials', 'tw_wallet_labels', 'tw_wallet_collections'];
    const rows = JSON.stringify(await Promise.all(tables.map((table) => db.selectFrom(table).selectAll().execute())));
    return { url, tw, wallet, id, collection, db, rows };
  }

  it('follows from sealed keys, shows no text or digest that a plain one shows, and still finds', async () => {
    const [plain, { rows, wallet, id, collection }] = [await filled(), await filled(sealedKeys('one'))];
    const words = [
      'measles',
      'Diagnosis',
      issuer,
      holder,
      'urn:test:visit',
      'urgent',
      'Snow-White',
      'Health',
      'Hospital',
    ];
    const digests = plain.rows.match(/[\w-]{43}/g);
    expect(digests).toContain(hash('sha256', '["tag","urgent"]', 'base64url'));
    expect(words.filter((word) => plain.rows.includes(word))).toEqual(words);
    expect([...words, ...digests, id, collection, wallet.id].filter((text) => rows.includes(text))).toEqual([]);
    const found = await wallet.query((q) =>
      q.byType('Diagnosis').byIssuer(issuer).byTag('urgent').byCollection(collection).valid(),
    );
    expect(found).toMatchObject([{ ...small, recordId: plain.id }]);
  });

  it('reads a credential whose context the instance no longer has', async () => {
    const url = await server.createDatabase();
    const context = 'https://example.com/context';
    const writer = await build(url, (b) => b.contexts({ [context]: { '@context': { '@vocab': 'urn:test:' } } }));
    const { did } = await writer.createDid().getOrThrow();
    const document = {
      '@context': ['https://www.w3.org/ns/credentials/v2', context],
      type: ['VerifiableCredential'],
      issuer: did,
      credentialSubject: { id: holder, level: 2 },
    };
    const credential = await writer.sign(document, { format: 'vc-ld' }).getOrThrow();
    await (await walletOf(writer)).store(credential);
    expect(await (await walletOf(await build(url))).query()).toMatchObject([credential]);
  });

  it('shares no index with the wallet of another holder', async () => {
    const { tw, db } = await filled(sealed('one'));
    await (await walletOf(tw, 'did:example:other')).store(small);
    const labels = await db.selectFrom('tw_wallet_labels').select('label').execute();
    expect(new Set(labels.map(({ label }) => label)).size).toBe(labels.length);
  });

  it('refuses a row that was moved, or whose dates or state were changed', async () => {
    const { wallet, id, db } = await filled(sealed('one'));
    await wallet.store(await issue({}));
    const [row, other] = await db.selectFrom('tw_wallet_credentials').selectAll().orderBy('position').execute();
    for (const changes of [
      { credential: other.credential },
      { notes: other.notes },
      { valid_until: 1 },
      { archived: 1 },
    ]) {
      await db
        .updateTable('tw_wallet_credentials')
        .set({ ...row, ...changes })
        .where('id', '=', row.id)
        .execute();
      await expect(wallet.get(id)).rejects.toMatchObject({ code: 'STORAGE_ERROR' });
    }
  });

  it('is an error, never an empty wallet, when it is opened in the wrong way', async () => {
    const { url, db } = await filled(sealed('one'));
    await expect(walletOf(await build(url))).rejects.toMatchObject({ code: 'WRONG_PASSPHRASE' });
    await expect(build(url, sealed('two'))).rejects.toMatchObject({ code: 'WRONG_PASSPHRASE' });
    await expect(build(url, sealed(undefined))).rejects.toMatchObject({ code: 'INVALID_INPUT' });
    await db.deleteFrom('tw_master_keys').execute();
    await expect(walletOf(await build(url, sealed('one')))).rejects.toMatchObject({ code: 'STORAGE_ERROR' });

    const plain = await filled();
    await expect(walletOf(await build(plain.url, sealedKeys('one')))).rejects.toMatchObject({ code: 'CONFLICT' });
    const unsealed = await build(plain.url, (b) => sealedKeys('one')(b).wallets({ provider: 'database' }));
    expect(await (await walletOf(unsealed)).query()).toHaveLength(1);
  });

  it('changes its passphrase only for the current one, and leaves keys that have another', async () => {
    const both = (wallets) => (b) => sealed(wallets)(sealedKeys('keys')(b));
    const { url, tw, id } = await filled(both('one'));
    await expect(tw.changePassphrase({ current: 'guess', next: 'two' })).rejects.toMatchObject({
      code: 'WRONG_PASSPHRASE',
    });
    await expect(tw.changePassphrase({ current: 'one', next: '' })).rejects.toMatchObject({ code: 'INVALID_INPUT' });
    await expect(signer.changePassphrase({ current: 'one', next: 'two' })).rejects.toMatchObject({
      code: 'UNSUPPORTED_OPERATION',
    });
    await tw.changePassphrase({ current: 'one', next: 'two' });
    await expect(build(url, sealed('one'))).rejects.toMatchObject({ code: 'WRONG_PASSPHRASE' });
    expect(await (await walletOf(await build(url, both('two')))).get(id)).toMatchObject(small);
  });
});
