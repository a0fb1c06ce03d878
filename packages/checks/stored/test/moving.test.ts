// The samples of each release are copied, re-keyed, and backed up and restored, and must then open whole.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type DatabaseServer, findProgram, installedDatabases, startDatabase } from '@trustweave/real-components';
import { extensionContext, TrustWeave } from 'trustweave';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { checkArea, writeAreas } from '../dist/areas.js';
import { BACKUP_PASSPHRASE, openSite, PASSPHRASE } from '../dist/site.js';

const SAMPLES = join(import.meta.dirname, '../samples');
const PACKAGES = join(import.meta.dirname, '../../..');
const KINDS = installedDatabases();
const NEXT = 'a new public passphrase';

const servers: Record<string, DatabaseServer> = {};
const folder = mkdtempSync(join(tmpdir(), 'moving-'));
beforeAll(async () => {
  for (const kind of KINDS) servers[kind] = await startDatabase(kind);
}, 300_000);
afterAll(async () => {
  await Promise.all(Object.values(servers).map((server) => server.stop()));
  rmSync(folder, { recursive: true });
});

/** With no plugin and no keys. */
async function bare(storage) {
  const tw = await TrustWeave.build((b) => b.storage(storage));
  onTestFinished(() => tw.close());
  return tw;
}

async function expectWhole(storage, notes, passphrase = PASSPHRASE) {
  const site = await openSite(storage, passphrase);
  onTestFinished(() => site.tw.close());
  site.wait(30);
  for (const [name, ofArea] of Object.entries(notes)) await checkArea(site, name, ofArea);
}

describe.each(readdirSync(SAMPLES))('format version %s', { timeout: 300_000 }, (version) => {
  const file = (name: string) => join(SAMPLES, version, name);

  /** There is no sample for MariaDB, so that of SQLite is copied there. */
  async function sample(kind: string) {
    const url = await servers[kind].createDatabase();
    if (kind === 'sqlite') copyFileSync(file('trustweave.sqlite'), url.slice('sqlite:'.length));
    else if (kind === 'mariadb') await (await sample('sqlite')).tw.copyStorage({ to: url }).getOrThrow();
    else execFileSync(findProgram('psql'), ['-X', '-v', 'ON_ERROR_STOP=1', '-1', '-f', file('postgres.sql'), url]);
    const tenant = kind === 'postgres' ? 'acme' : undefined;
    const notes = JSON.parse(readFileSync(file(`${tenant ? 'postgres' : 'sqlite'}.json`), 'utf8'));
    return { tw: await bare({ url, tenant }), tenant, notes };
  }

  describe.each(KINDS)('from %s', (from) => {
    // Each kind is once the source and once the target.
    const other = KINDS[(KINDS.indexOf(from) + 1) % KINDS.length];

    it.each(KINDS)('is whole in a copy on %s', async (kind) => {
      const { tw, tenant, notes } = await sample(from);
      const url = await servers[kind].createDatabase();
      await tw.copyStorage({ to: url }).getOrThrow();
      await expectWhole({ url, tenant }, notes);
    });

    it(`is whole after a re-key to ${other}, which the old passphrase does not open`, async () => {
      const { tw, tenant, notes } = await sample(from);
      const url = await servers[other].createDatabase();
      const summary = await tw.rekeyStorage({ to: url, current: PASSPHRASE, next: NEXT }).getOrThrow();
      expect(summary).toMatchObject({ masterKeys: ['keys', 'wallets'], unreadable: 0 });
      await expect(openSite({ url, tenant })).rejects.toMatchObject({ code: 'WRONG_PASSPHRASE' });
      await expectWhole({ url, tenant }, notes, NEXT);
    });

    it(`is whole after a backup and its restore to ${other}`, async () => {
      const { tw, notes } = await sample(from);
      const backup = { path: join(folder, `${version}-${from}`), passphrase: BACKUP_PASSPHRASE };
      const written = await tw.backupStorage(backup).getOrThrow();
      const url = await servers[other].createDatabase();
      expect(await TrustWeave.restoreStorage({ ...backup, to: url }).getOrThrow()).toEqual(written);
      await expectWhole({ url }, notes);
    });
  });
});

describe('a re-key reaches all that is sealed', { timeout: 300_000 }, () => {
  async function cellsOf(tw) {
    const db = await extensionContext(tw).storage.open({ name: 'samples', migrations: [] });
    const cells = [];
    for (const { name: table } of await db
      .selectFrom('sqlite_master')
      .select('name')
      .where('type', '=', 'table')
      .execute())
      for (const row of await db.selectFrom(table).selectAll().execute())
        for (const [column, value] of Object.entries(row))
          cells.push({ at: `${table}.${column}`, text: String(value) });
    return cells;
  }

  it('in what this release writes: no sealed value or keyed digest stays, and all opens', async () => {
    const site = await openSite({ url: 'sqlite::memory:' });
    onTestFinished(() => site.tw.close());
    const { keys } = site.tw;
    const sealed = [];
    const { seal } = keys;
    keys.seal = async (...values) => sealed[sealed.push(await seal(...values)) - 1];
    const notes = JSON.parse(JSON.stringify(await writeAreas(site)));
    const url = await servers.sqlite.createDatabase();
    await site.tw.rekeyStorage({ to: url, current: PASSPHRASE, next: NEXT }).getOrThrow();

    const [before, after] = [await cellsOf(site.tw), await cellsOf(await bare({ url }))];
    const holdingOld = (cells) => cells.filter(({ text }) => sealed.some((value) => text.includes(value.slice(-22))));
    expect(new Set(holdingOld(before).map(({ at }) => at)).size).toBeGreaterThan(5);
    expect(holdingOld(after)).toEqual([]);
    const keyed = before.filter(
      ({ at, text }) => /^tw_(wallet|keys.sealed|master_keys.sealed)/.test(at) && text.length > 40,
    );
    expect(keyed.length).toBeGreaterThan(50);
    const old = new Set(keyed.map(({ text }) => text));
    expect(after.filter(({ text }) => old.has(text))).toEqual([]);
    await expectWhole({ url }, notes, NEXT);
  });

  // Teach the re-key about a new user of a master key, or give a new user of `seal` an area. Then add it here.
  it.each([
    [
      /\b(unlockMasterKey|secretsKeyOf|sealedCodec)\(/,
      [
        'kms/src/database-shelf.ts',
        'kms/src/master-keys.ts',
        'kms/src/rekey.ts',
        'wallet/src/codec.ts',
        'wallet/src/provider.ts',
        'wallet/src/rekey.ts',
      ],
    ],
    [
      /\.seal(\(|\?)/,
      [
        'kms',
        'openid4vc',
        'plugins/key-recovery',
        'plugins/photo-capture',
        'plugins/proof-anoncreds',
        'records',
        'server',
      ],
    ],
  ])('and no other code has %s', (pattern, known) => {
    const packages = [
      ...readdirSync(PACKAGES),
      ...readdirSync(join(PACKAGES, 'plugins')).map((name) => `plugins/${name}`),
    ];
    const users = packages
      .filter((name) => !['plugins', 'checks'].includes(name) && !name.includes('.'))
      .flatMap((name) =>
        readdirSync(join(PACKAGES, name, 'src'), { recursive: true }).map((path) => `${name}/src/${path}`),
      )
      .filter((path) => path.endsWith('.ts') && pattern.test(readFileSync(join(PACKAGES, path), 'utf8')));
    const owners = users.map((path) => known.find((start) => `${path}/`.startsWith(`${start}/`)) ?? path);
    expect([...new Set(owners)].sort()).toEqual(known);
  });
});
