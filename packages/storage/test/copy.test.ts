import { type DatabaseServer, installedDatabases, startDatabase } from '@trustweave/real-components';
import { Kysely, PostgresDialect, sql } from 'kysely';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { copyStorage, createStorage } from '../src/internal.js';

const KINDS = installedDatabases();
const servers: Record<string, DatabaseServer> = {};
beforeAll(async () => {
  for (const kind of KINDS) servers[kind] = await startDatabase(kind);
}, 300_000);
afterAll(() => Promise.all(Object.values(servers).map((server) => server.stop())));

const NO_TABLES = { name: 'none', migrations: [] };
const plugin = {
  name: 'plugin',
  migrations: [
    async (db, types) => {
      await db.schema
        .createTable('tw_notes')
        .addColumn('book', types.key, (column) => column.notNull())
        .addColumn('page', types.integer, (column) => column.notNull())
        .addColumn('slug', types.key)
        .addColumn('body', types.text)
        .addColumn('margin', types.text)
        .addColumn('hits', 'integer', (column) => column.notNull().defaultTo(-7))
        .addColumn('state', types.key, (column) => column.defaultTo("it's new"))
        .addPrimaryKeyConstraint('tw_notes_key', ['book', 'page'])
        .addUniqueConstraint('tw_notes_slug', ['slug'])
        .execute();
      await db.schema.createIndex('tw_notes_hits').on('tw_notes').columns(['hits', 'book']).execute();
      await db.schema.createTable('tw_keyless').addColumn('line', types.text).execute();
    },
  ],
};

function storageAt(options) {
  const storage = createStorage(options);
  onTestFinished(() => storage.close());
  return storage;
}

/** More than a page, under keys that a lax collation would fold together. */
const NOTES = Array.from({ length: 1203 }, (_, at) => ({
  book: ['a', 'A', 'a-', '_'][at % 4],
  page: at === 0 ? Number.MAX_SAFE_INTEGER : at - 600,
  slug: at % 3 ? `slug-${at}` : null,
  body: at % 5 ? `Ünï 😀 ' " \\ ? $1 \t\n${at} ` : '',
  margin: null,
  hits: at,
  state: '007',
}));
const LINES = Array.from({ length: 700 }, (_, at) => ({ line: `line ${at % 9}` }));

async function filled(kind: string, tenant?: string) {
  const url = await servers[kind].createDatabase();
  const storage = storageAt({ url, tenant });
  const db = await storage.open(plugin);
  await db.insertInto('tw_notes').values(NOTES).execute();
  await db.insertInto('tw_keyless').values(LINES).execute();
  return { url, storage, db };
}

const rowsOf = async (db, table) =>
  (await db.selectFrom(table).selectAll().execute()).map((row) => JSON.stringify(row)).sort();
const asStored = (rows) => rows.map((row) => JSON.stringify(row)).sort();
const copy = (storage, to, rewrite = undefined, signal = undefined) => copyStorage(storage, { to }, signal, rewrite);

/** Runs `work` when the first page of notes has been written. */
const midway = (work) => async (snapshot) =>
  (async function* () {
    let once = work;
    for await (const page of snapshot.pages) {
      yield page;
      if (page.table !== 'tw_notes') continue;
      await once?.();
      once = undefined;
    }
  })();

describe.each(KINDS)('from %s', { timeout: 120_000 }, (from) => {
  it.each(KINDS)('to %s, takes the rows, keys, indexes and defaults of a plugin that is not loaded', async (kind) => {
    const { url } = await filled(from);
    const to = await servers[kind].createDatabase();
    expect(await copy(storageAt({ url }), to)).toEqual({ tables: 3, rows: 1905, otherTables: 0 });

    // Its migration would fail if it ran again.
    const db = await storageAt({ url: to }).open(plugin);
    expect(await rowsOf(db, 'tw_notes')).toEqual(asStored(NOTES));
    expect(await rowsOf(db, 'tw_keyless')).toEqual(asStored(LINES));
    const add = (row) => db.insertInto('tw_notes').values(row).execute();
    for (const row of [
      { book: 'A', page: -599 },
      { book: 'b', page: 1, slug: 'slug-1' },
      { book: 'b', page: 1, hits: null },
    ])
      await expect(add(row)).rejects.toMatchObject({ code: 'STORAGE_ERROR' });
    await add({ book: 'b', page: 1, slug: 'SLUG-1' });
    const added = db.selectFrom('tw_notes').select(['hits', 'state']).where('book', '=', 'b');
    expect(await added.execute()).toEqual([{ hits: -7, state: "it's new" }]);
    const index = db.schema.dropIndex('tw_notes_hits');
    await (kind === 'mariadb' ? index.on('tw_notes') : index).execute();
  });

  it('is of one moment, while the same instance goes on writing', async () => {
    const { storage, db } = await filled(from);
    const to = await servers.sqlite.createDatabase();
    await copy(
      storage,
      to,
      midway(() => db.updateTable('tw_notes').set({ body: 'later' }).execute()),
    );
    expect(await rowsOf(await storageAt({ url: to }).open(plugin), 'tw_notes')).toEqual(asStored(NOTES));
    expect(await rowsOf(db, 'tw_notes')).toEqual(asStored(NOTES.map((note) => ({ ...note, body: 'later' }))));
  });

  it('takes one tenant, counts the tables that it leaves, and can give it another name', async () => {
    const { url, storage } = await filled(from, 'acme');
    await (await storageAt({ url }).open(plugin)).insertInto('tw_keyless').values({ line: 'private' }).execute();
    const to = await servers[from].createDatabase();
    expect(await copy(storage, to)).toEqual({ tables: 3, rows: 1905, otherTables: 3 });
    await copy(storage, { url: to, tenant: 'renamed' });
    for (const tenant of ['acme', 'renamed'])
      expect(await rowsOf(await storageAt({ url: to, tenant }).open(plugin), 'tw_keyless')).toEqual(asStored(LINES));
    expect(await rowsOf(await storageAt({ url: to }).open(plugin), 'tw_keyless')).toEqual([]);
  });

  it.each([
    ['create table tw_odd (id varchar(9) primary key, at timestamp)', /"at" of type/],
    ['create table tw_odd (id integer primary key, n integer, check (n > 0))', /check/],
    [
      'create table tw_odd (id integer primary key, up integer, foreign key (up) references tw_odd (id))',
      /foreign key/,
    ],
    ['create table tw_odd (id integer primary key, n integer default (abs(random())))', /computed default/],
  ])('names what it cannot carry: %s', async (statement, message) => {
    const storage = storageAt({ url: await servers[from].createDatabase() });
    await sql
      .raw(from === 'mariadb' ? statement.replace('random', 'rand') : statement)
      .execute(await storage.open(NO_TABLES));
    await expect(copy(storage, await servers.sqlite.createDatabase())).rejects.toMatchObject({
      code: 'UNSUPPORTED_OPERATION',
      message: expect.stringMatching(message),
    });
  });
});

describe.each(KINDS)('into %s', { timeout: 120_000 }, (kind) => {
  it('refuses a database in use, itself included, and leaves it as it was', async () => {
    const { url, storage, db } = await filled(kind);
    await expect(copy(storage, url)).rejects.toMatchObject({ code: 'ALREADY_EXISTS' });
    expect(await rowsOf(db, 'tw_notes')).toEqual(asStored(NOTES));
    await storageAt({ url }).connect();
  });

  it('leaves a copy that was stopped unopenable, and starts it again', async () => {
    const { storage } = await filled('sqlite');
    const to = await servers[kind].createDatabase();
    const stop = new AbortController();
    await expect(
      copy(
        storage,
        to,
        midway(() => stop.abort()),
        stop.signal,
      ),
    ).rejects.toThrow(/abort/);
    await expect(storageAt({ url: to }).connect()).rejects.toThrow(/not finished/);
    await copy(storage, to);
    expect(await rowsOf(await storageAt({ url: to }).open(plugin), 'tw_notes')).toEqual(asStored(NOTES));
  });

  it('stops when another copy has taken its place', async () => {
    const { storage } = await filled('sqlite');
    const other = storageAt({ url: await servers.sqlite.createDatabase() });
    await other.open(plugin);
    const to = await servers[kind].createDatabase();
    await expect(
      copy(
        storage,
        to,
        midway(() => copy(other, to)),
      ),
    ).rejects.toMatchObject({ code: 'CONFLICT' });
    expect(await rowsOf(await storageAt({ url: to }).open(plugin), 'tw_notes')).toEqual([]);
  });

  it('takes a row that is larger than one statement to MariaDB may be', async () => {
    const storage = storageAt(undefined);
    const row = { book: 'big', page: 1, body: 'b'.repeat(9 * 2 ** 20), margin: 'm'.repeat(9 * 2 ** 20) };
    await (await storage.open(plugin)).insertInto('tw_notes').values(row).execute();
    const to = await servers[kind].createDatabase();
    await copy(storage, to);
    const [found] = await (await storageAt({ url: to }).open(plugin)).selectFrom('tw_notes').selectAll().execute();
    expect(found.body === row.body && found.margin === row.margin).toBe(true);
  });
});

describe.runIf(KINDS.includes('postgres'))('with PostgreSQL', () => {
  it('notices a value that did not arrive as it was sent', async () => {
    const { storage, db } = await filled('sqlite');
    await db.updateTable('tw_notes').set({ body: 'marked' }).where('page', '=', 1).execute();
    const to = await servers.postgres.createDatabase();
    const withNul = async ({ pages }) =>
      (async function* () {
        for await (const { table, rows } of pages)
          yield { table, rows: rows.map((row) => (row.body === 'marked' ? { ...row, body: 'a\0b' } : row)) };
      })();
    await expect(copy(storage, to, withNul)).rejects.toThrow(/"tw_notes" does not read back/);
    await expect(storageAt({ url: to }).connect()).rejects.toThrow(/not finished/);
  });

  it("copies within a user's own Kysely instance, and leaves it open", async () => {
    const { url } = await filled('postgres');
    const kysely = new Kysely({ dialect: new PostgresDialect({ pool: new pg.Pool({ connectionString: url }) }) });
    onTestFinished(() => kysely.destroy());
    const to = { kysely, dialect: 'postgres', tenant: 'twin' };
    await copy(storageAt({ kysely, dialect: 'postgres' }), to);
    expect(await rowsOf(await storageAt(to).open(plugin), 'tw_notes')).toEqual(asStored(NOTES));
  });
});

it.each(["null, 'one', 1", "'a', x'00ff', 1", "'a', 'one', 9007199254740993", "'a', 'one', ''"])(
  'refuses what only SQLite lets in: %s',
  async (values) => {
    const storage = storageAt(undefined);
    const db = await storage.open(NO_TABLES);
    await sql`create table tw_odd (id text primary key, body text, count integer)`.execute(db);
    await sql.raw(`insert into tw_odd values (${values})`).execute(db);
    await expect(copy(storage, await servers.sqlite.createDatabase())).rejects.toThrow(/not of its type/);
  },
);

it.each(['sqlite::memory:', 'ftp://127.0.0.1/db', '', 7])('refuses the destination %j', async (to) => {
  await expect(copy(storageAt(undefined), to)).rejects.toMatchObject({ code: 'INVALID_INPUT' });
});
