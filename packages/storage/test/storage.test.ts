import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { type Kysely, sql } from 'kysely';
import { afterAll, expect, it, onTestFinished } from 'vitest';
import type { Migration } from '../src/index.js';
import { createStorage } from '../src/internal.js';

type Tables = { counts: { n: number } };
const folder = mkdtempSync(join(tmpdir(), 'storage-'));
afterAll(() => rmSync(folder, { recursive: true }));
const newFile = () => join(folder, randomUUID(), 'test.db');
const step =
  (text: string): Migration =>
  async (db) =>
    void (await sql.raw(text).execute(db));
const steps = [step('create table counts (n integer)'), step('insert into counts values (0)')];
const counts = (db: Kysely<Tables>) => db.selectFrom('counts').selectAll().execute();

function open(file: string, migrations = steps) {
  const storage = createStorage({ url: `sqlite:${file}` });
  onTestFinished(() => storage.close());
  return storage.open<Tables>({ name: 'test', migrations });
}

it('applies each migration once, in a file that only its owner can read', async () => {
  const file = newFile();
  expect(await counts(await open(file, steps.slice(0, 1)))).toEqual([]);
  await open(file);
  expect(await counts(await open(file))).toEqual([{ n: 0 }]);
  if (process.platform !== 'win32') expect(statSync(file).mode & 0o777).toBe(0o600);
});

it('leaves nothing of a migration that fails', async () => {
  const file = newFile();
  await expect(open(file, [...steps, step('nonsense')])).rejects.toMatchObject({ code: 'STORAGE_ERROR' });
  expect(await counts(await open(file))).toEqual([{ n: 0 }]);
});

it('refuses a database from a later release', async () => {
  const file = newFile();
  await open(file);
  await expect(open(file, steps.slice(0, 1))).rejects.toMatchObject({ code: 'STORAGE_TOO_NEW' });
});

async function increment(db: Kysely<Tables>) {
  await db.transaction().execute(async (transaction) => {
    const { n } = await transaction.selectFrom('counts').select('n').executeTakeFirstOrThrow();
    await transaction
      .updateTable('counts')
      .set({ n: n + 1 })
      .execute();
  });
}

it('loses no write between two instances in one process', async () => {
  const file = newFile();
  const both = await Promise.all([open(file), open(file)]);
  await Promise.all(both.flatMap((db) => Array.from({ length: 20 }, () => increment(db))));
  expect(await counts(both[0])).toEqual([{ n: 40 }]);
});

it('loses no write between processes that start together on a new file', async () => {
  const file = newFile();
  const script = `
    import { createStorage } from ${JSON.stringify(new URL('../dist/internal.js', import.meta.url))};
    const storage = createStorage({ url: process.argv[1] });
    const db = await storage.open({ name: 'test', migrations: [
      (db) => db.schema.createTable('counts').addColumn('n', 'integer').execute(),
      (db) => db.insertInto('counts').values({ n: 0 }).execute(),
    ] });
    for (let i = 0; i < 20; i++) await (${increment})(db);
    await storage.close();`;
  const run = () => promisify(execFile)(process.execPath, ['--input-type=module', '-e', script, `sqlite:${file}`]);
  await Promise.all([run(), run(), run()]);
  expect(await counts(await open(file))).toEqual([{ n: 60 }]);
});

it.each(['', 'file.db', 'sqlite:', 'oracle://user:secret@localhost/db'])('refuses the URL %j', (url) => {
  expect(() => createStorage({ url })).toThrow(/^The storage URL( \(\w+:\))? is not supported/);
});

it('reports a folder, or a file that is no database', async () => {
  writeFileSync(join(folder, 'text'), 'not a database'.repeat(99));
  await expect(open(join(folder, 'text'))).rejects.toMatchObject({ code: 'STORAGE_ERROR' });
  await expect(open(folder)).rejects.toMatchObject({ code: 'STORAGE_ERROR' });
});

it('answers CLOSED after close, also to whoever still holds the database', async () => {
  const storage = createStorage();
  const db = await storage.open<Tables>({ name: 'test', migrations: steps });
  await Promise.all([storage.close(), storage.close()]);
  for (const call of [() => storage.connect(), () => counts(db), () => increment(db)]) {
    await expect(call()).rejects.toMatchObject({ code: 'CLOSED' });
  }
});

it('a loop of SQLite calls lets the event loop turn', async () => {
  const storage = createStorage();
  await storage.connect();
  let hasTurned = false;
  setImmediate(() => {
    hasTurned = true;
  });
  for (let call = 0; call < 200; call++) await storage.connect();
  expect(hasTurned).toBe(true);
  await storage.close();
});
