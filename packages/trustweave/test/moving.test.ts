import { createDecipheriv, hkdfSync, scryptSync } from 'node:crypto';
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { unlockMasterKey } from '@trustweave/kms/internal';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { extensionContext, TrustWeave } from '../src/index.js';

const folder = mkdtempSync(join(tmpdir(), 'moving-'));
afterAll(() => rmSync(folder, { recursive: true }));
let files = 0;
const newPath = () => join(folder, `file-${files++}`);
const newUrl = () => `sqlite:${newPath()}`;
const [current, next] = ['the old one', 'the new one'];

async function open(url: string, passphrase = current, more = (b) => b) {
  const tw = await TrustWeave.build((b) => more(b.storage({ url }).keys({ provider: 'database', passphrase })));
  onTestFinished(() => tw.close());
  return tw;
}

const secrets = {
  name: 'secrets',
  migrations: [
    (db, types) =>
      db.schema
        .createTable('tw_secrets')
        .addColumn('id', types.key, (column) => column.primaryKey())
        .addColumn('body', types.text)
        .execute(),
  ],
};
const tablesOf = (tw) => extensionContext(tw).storage.open(secrets);
const codeOf = async (call) => (await call).error?.code;

async function storeBadge(tw, holder, name = 'Ada') {
  const badge = await tw.issue({ issuer: holder, type: 'Badge', format: 'vc-jwt', subject: { name } }).getOrThrow();
  const wallet = await tw.wallet({ holder }).getOrThrow();
  return { wallet, id: await wallet.store(badge) };
}

describe('a re-key', () => {
  it("moves a plugin's secrets, also within JSON and within each other, and counts those that do not open", async () => {
    const tw = await open(newUrl());
    const bytes = Buffer.from([0, 255, 128, 10]);
    const inner = await tw.keys.seal(bytes, 'inner "😀"');
    const foreign = await (await open(newUrl())).keys.seal(bytes, 'foreign');
    const body = JSON.stringify({ outer: await extensionContext(tw).sealer.seal(`é ${inner}`, 'outer'), foreign });
    await (await tablesOf(tw)).insertInto('tw_secrets').values({ id: 'a', body }).execute();
    const to = newUrl();
    expect(await tw.rekeyStorage({ to, current, next }).getOrThrow()).toMatchObject({ unreadable: 1 });

    const moved = await open(to, next);
    const stored = JSON.parse((await (await tablesOf(moved)).selectFrom('tw_secrets').selectAll().execute())[0].body);
    const [mark, movedInner] = (await extensionContext(moved).sealer.unseal(stored.outer, 'outer')).split(' ');
    expect([mark, stored.foreign]).toEqual(['é', foreign]);
    expect(Buffer.from(await moved.keys.unseal(movedInner, 'inner "😀"'))).toEqual(bytes);
    await expect(tw.keys.unseal(movedInner, 'inner "😀"')).rejects.toMatchObject({ code: 'DECRYPTION_FAILED' });
  });

  it('leaves nothing that the old master keys open', async () => {
    const tw = await open(newUrl());
    const { did } = await tw.createDid().getOrThrow();
    await storeBadge(tw, did);
    const to = newUrl();
    await tw.rekeyStorage({ to, current, next }).getOrThrow();
    const db = await tablesOf(await open(to, next));
    await db.deleteFrom('tw_master_keys').execute();
    const old = await (await tablesOf(tw)).selectFrom('tw_master_keys').selectAll().execute();
    await db.insertInto('tw_master_keys').values(old).execute();

    const withOldKeys = await open(to);
    const [{ id }] = await db.selectFrom('tw_keys').select('id').execute();
    await expect(withOldKeys.keys.get(id)).rejects.toThrow(/damaged/);
    expect((await withOldKeys.wallet({ holder: did })).error.message).toMatch(/master key .* is gone/);
  });

  it('keeps every wallet with its order, tags, collections and archive, over many pages', async () => {
    const tw = await open(newUrl());
    const holders = [(await tw.createDid().getOrThrow()).did, (await tw.createDid().getOrThrow()).did];
    for (let at = 0; at < 12; at++) {
      const { wallet, id } = await storeBadge(tw, holders[at % 2], String(at).padEnd(100_000, '.'));
      await wallet.tag(id, `tag ${at % 3}`);
      await wallet.setMetadata(id, { at });
      await wallet.addToCollection(id, await wallet.createCollection(`set ${at % 4}`, 'described'));
      if (at % 5 === 0) await wallet.archive(id);
    }
    async function viewOf(instance, holder) {
      const wallet = await instance.wallet({ holder }).getOrThrow();
      const queries = [(q) => q.includeArchived(), (q) => q.byTag('tag 1'), (q) => q.byType('Badge').byIssuer(holder)];
      return [
        await wallet.collections(),
        await wallet.getStatistics(),
        ...(await Promise.all(queries.map((q) => wallet.query(q)))),
      ];
    }
    const to = newUrl();
    await tw.rekeyStorage({ to, current, next }).getOrThrow();
    const moved = await open(to, next);
    for (const holder of holders) expect(await viewOf(moved, holder)).toEqual(await viewOf(tw, holder));
  });

  it('gives the register and the audit trail a new key, and they answer as before', async () => {
    const withRecords = (b) => b.issued({ index: ['email'] }).audit({ actor: 'registrar' });
    const url = newUrl();
    const tw = await open(url, current, withRecords);
    const { did } = await tw.createDid().getOrThrow();
    const issue = (email, revocable) =>
      tw.issue({ issuer: did, type: 'Badge', format: 'vc-jwt', subject: { id: did, email }, revocable }).getOrThrow();
    const [lasting, revoked] = [await issue('ada@example.org', false), await issue('bo@example.org', true)];
    await tw.revoke(revoked, { reason: 'left' });
    const answers = (instance) =>
      Promise.all(
        [
          instance.issued.list({ claim: { email: 'bo@example.org' }, status: 'revoked', type: 'Badge' }),
          instance.issued.list({ subjectId: did, issuer: did }),
          instance.issued.countByDay({ issuer: did }),
          instance.audit.list({ actor: 'registrar', issuer: did }),
          instance.audit.list({ target: revoked.id }),
          instance.audit.list({ target: did }),
          instance.audit.verify(),
        ].map((call) => call.getOrThrow()),
      );
    async function termsOf(instance) {
      const db = await tablesOf(instance);
      const columns = [
        'tw_issued_terms.term',
        'tw_issued_days.issuer',
        'tw_audit.actor',
        'tw_audit.target',
        'tw_audit.issuer',
        'tw_audit.mac',
      ];
      const rows = await Promise.all(columns.map((at) => db.selectFrom(at.split('.')[0]).select(at).execute()));
      return rows.flat().flatMap(Object.values).filter(Boolean);
    }
    const before = await answers(tw);
    expect(before.slice(0, -1).filter((answer) => (answer.items ?? answer).length === 0)).toEqual([]);

    // Twice, and by an instance that has no register.
    const [between, to] = [newUrl(), newUrl()];
    await (await open(url)).rekeyStorage({ to: between, current, next: 'between' }).getOrThrow();
    await (await open(between, 'between')).rekeyStorage({ to, current: 'between', next }).getOrThrow();
    const moved = await open(to, next, withRecords);
    expect(await answers(moved)).toEqual(before);
    const [old, fresh] = [await termsOf(tw), await termsOf(moved)];
    expect([fresh.length, fresh.filter((term) => old.includes(term))]).toEqual([old.length, []]);
    expect(await moved.issued.add(lasting)).toBe(false);

    await (await tablesOf(moved)).updateTable('tw_audit').set({ at: 0 }).where('sequence', '=', 2).execute();
    const laundered = newUrl();
    await moved.rekeyStorage({ to: laundered, current: next, next: current }).getOrThrow();
    const check = await (await open(laundered, current, withRecords)).audit.verify().getOrThrow();
    expect(check).toMatchObject({ valid: false, brokenAt: 2 });
  });

  it('leaves wallets under another passphrase as they are, and says so', async () => {
    const ownPassphrase = (b) => b.wallets({ provider: 'database', passphrase: 'of the wallets' });
    const tw = await open(newUrl(), current, ownPassphrase);
    const { did } = await tw.createDid().getOrThrow();
    const { id } = await storeBadge(tw, did);
    const to = newUrl();
    expect((await tw.rekeyStorage({ to, current, next }).getOrThrow()).masterKeys).toEqual(['keys']);
    const wallet = await (await open(to, next, ownPassphrase)).wallet({ holder: did }).getOrThrow();
    expect(await wallet.get(id)).not.toBeNull();
  });

  it('refuses, before it makes anything, a wrong or unchanged passphrase and a master key that it does not know', async () => {
    const tw = await open(newUrl());
    const path = newPath();
    const rekey = (request, from = tw) =>
      codeOf(from.rekeyStorage({ to: `sqlite:${path}`, current, next, ...request }));
    expect(await rekey({ current: 'a guess' })).toBe('WRONG_PASSPHRASE');
    expect(await rekey({ next: current })).toBe('INVALID_INPUT');
    expect(await rekey({ next: '' })).toBe('INVALID_INPUT');
    expect(await rekey({}, await TrustWeave.quickStart())).toBe('UNSUPPORTED_OPERATION');
    await unlockMasterKey(extensionContext(tw).storage, 'unknown', current);
    expect(await rekey({})).toBe('UNSUPPORTED_OPERATION');
    expect(existsSync(path)).toBe(false);
  });
});

describe('a backup of the database', () => {
  const passphrase = 'of the file';
  async function backedUp() {
    const tw = await open(newUrl());
    const path = newPath();
    await (await tablesOf(tw)).insertInto('tw_secrets').values({ id: 'a', body: 'in the clear' }).execute();
    await tw.backupStorage({ path, passphrase }).getOrThrow();
    return { tw, path, text: readFileSync(path, 'utf8') };
  }

  it('is private, never replaces a file, and can be read from its description alone', async () => {
    const { tw, path, text } = await backedUp();
    expect(statSync(path).mode & 0o777).toBe(0o600);
    expect(await codeOf(tw.backupStorage({ path, passphrase }))).toBe('ALREADY_EXISTS');
    const [header, ...lines] = text.trim().split('\n');
    const { salt, N, r, p, format } = JSON.parse(header);
    const root = scryptSync(passphrase, Buffer.from(salt, 'base64url'), 32, { N, r, p, maxmem: 2 ** 27 });
    const entries = lines.map((line) => {
      const [, , iv, body, tag] = line.split('.').map((part) => Buffer.from(part, 'base64url'));
      const cipher = createDecipheriv('aes-256-gcm', Buffer.from(hkdfSync('sha256', root, '', 'entries', 32)), iv);
      cipher.setAAD(Buffer.from(line.split('.')[0])).setAuthTag(tag);
      return JSON.parse(Buffer.concat([cipher.update(body), cipher.final()]).toString());
    });
    expect([format, entries[0].type, entries.at(-1).type]).toEqual(['trustweave-storage', 'tables', 'end']);
    expect(entries).toContainEqual({ type: 'rows', table: 'tw_secrets', rows: [{ id: 'a', body: 'in the clear' }] });
  });

  it('restores nothing from a file that is cut, changed, of the other kind or under another passphrase', async () => {
    const { tw, path, text } = await backedUp();
    const target = newPath();
    const restore = (request) =>
      codeOf(TrustWeave.restoreStorage({ path, passphrase, to: `sqlite:${target}`, ...request }));
    const lines = text.trim().split('\n');
    for (const spoiled of [lines.slice(0, -1), lines.toSpliced(2, 1), [text.slice(0, -40)], [...lines, lines[2]], []]) {
      const other = newPath();
      writeFileSync(other, spoiled.join('\n'));
      expect(await restore({ path: other })).toBe('BACKUP_DAMAGED');
    }
    expect(await restore({ passphrase: current })).toBe('WRONG_PASSPHRASE');
    expect(await restore({ path: newPath() })).toBe('NOT_FOUND');
    const keysOnly = newPath();
    await tw.exportBackup({ path: keysOnly, passphrase }).getOrThrow();
    expect(await restore({ path: keysOnly })).toBe('INVALID_INPUT');
    expect((await tw.importBackup({ path, passphrase })).error.message).toMatch(/restoreStorage/);
    expect(existsSync(target)).toBe(false);
  });
});

it('no call takes a missing request', async () => {
  const tw = await TrustWeave.quickStart();
  for (const call of [tw.copyStorage(), tw.rekeyStorage(null), tw.backupStorage({}), TrustWeave.restoreStorage()])
    expect(await codeOf(call)).toBe('INVALID_INPUT');
});
