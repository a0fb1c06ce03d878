import { type DatabaseServer, installedDatabases, startDatabase } from '@trustweave/real-components';
import { CamelCasePlugin, Kysely, MysqlDialect, PostgresDialect, SqliteDialect, sql } from 'kysely';
import Database from 'libsql';
import mysql from 'mysql2';
import pg from 'pg';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { createStorage } from '../src/internal.js';

const createNotes = async (db, types) => {
  await db.schema
    .createTable('tw_notes')
    .addColumn('id', types.key, (column) => column.primaryKey())
    .addColumn('body', types.text)
    .addColumn('hit_count', types.integer)
    .execute();
  await db.schema.createIndex('tw_notes_hits').on('tw_notes').column('hit_count').execute();
};
const schema = { name: 'notes', migrations: [createNotes] };
const OWN_DIALECTS = {
  sqlite: (url) => ['sqlite', new SqliteDialect({ database: new Database(url.slice('sqlite:'.length)) })],
  postgres: (url) => ['postgres', new PostgresDialect({ pool: new pg.Pool({ connectionString: url }) })],
  mariadb: (url) => ['mysql', new MysqlDialect({ pool: mysql.createPool(url) })],
};

describe.each(installedDatabases())('%s', (kind) => {
  let server: DatabaseServer;
  const opened = [];
  const storageOf = (options) => opened[opened.push(createStorage(options)) - 1];
  const notesAt = (options) => storageOf(options).open(schema);
  beforeAll(async () => {
    server = await startDatabase(kind);
  }, 180_000);
  afterEach(() => Promise.all(opened.splice(0).map((storage) => storage.close())));
  afterAll(() => server?.stop());

  it('compares keys exactly, and keeps any text and large numbers', async () => {
    const db = await notesAt({ url: await server.createDatabase() });
    const row = {
      id: 'Key',
      body: JSON.stringify(`😀 ß \\ ' ? $1 \0 \ud800${'é'.repeat(3_000_000)}`),
      hit_count: Number.MAX_SAFE_INTEGER,
    };
    await db
      .insertInto('tw_notes')
      .values([row, { id: 'key', body: '', hit_count: -8.64e15 }])
      .execute();
    const find = (id) => db.selectFrom('tw_notes').selectAll().where('id', '=', id).execute();
    expect(await find('Key')).toEqual([row]);
    expect(await find('key')).toEqual([{ id: 'key', body: '', hit_count: -8.64e15 }]);
    for (const other of ['KEY', 'Key ', 'Kéy', '😀', 'Key\0', "' or ''='"]) expect(await find(other)).toEqual([]);
  });

  it('migrates once when instances start together, and loses no update', async () => {
    const url = await server.createDatabase();
    let runs = 0;
    const counted = { name: 'notes', migrations: [createNotes, async () => void runs++] };
    const inserted = await Promise.all(
      Array.from({ length: 6 }, async () => {
        const storage = storageOf({ url });
        const db = await storage.open(counted);
        const isFirst = await storage.insertIfAbsent(
          db.insertInto('tw_notes').values({ id: 'a', body: '', hit_count: 0 }),
        );
        await db.transaction().execute(async (transaction) => {
          await transaction
            .updateTable('tw_notes')
            .set((set) => ({ hit_count: set('hit_count', '+', 1) }))
            .execute();
          const { body } = await transaction.selectFrom('tw_notes').select('body').executeTakeFirstOrThrow();
          await transaction
            .updateTable('tw_notes')
            .set({ body: `${body}x` })
            .execute();
        });
        return isFirst;
      }),
    );
    expect([runs, inserted.filter(Boolean).length]).toEqual([1, 1]);
    expect(await (await storageOf({ url }).open(counted)).selectFrom('tw_notes').selectAll().execute()).toEqual([
      { id: 'a', body: 'xxxxxx', hit_count: 6 },
    ]);
  });

  it('finishes a migration that was cut short', async () => {
    const url = await server.createDatabase();
    const cutShort = (db, types) => createNotes(db, types).then(() => Promise.reject(new Error('power cut')));
    await expect(storageOf({ url }).open({ name: 'notes', migrations: [cutShort] })).rejects.toThrow('power cut');
    expect(await (await notesAt({ url })).selectFrom('tw_notes').selectAll().execute()).toEqual([]);
  });

  it('refuses a database of a newer release at start-up, untouched', async () => {
    const url = await server.createDatabase();
    const db = await notesAt({ url });
    await db.updateTable('tw_schema_versions').set({ version: 99 }).where('name', '=', 'trustweave').execute();
    const versions = () => db.selectFrom('tw_schema_versions').selectAll().orderBy('name').execute();
    const before = await versions();
    await expect(storageOf({ url }).connect()).rejects.toMatchObject({ code: 'STORAGE_TOO_NEW' });
    await expect(storageOf({ url }).open({ name: 'other', migrations: [async () => {}] })).rejects.toMatchObject({
      code: 'STORAGE_TOO_NEW',
    });
    expect(await versions()).toEqual(before);
  });

  it('keeps tenants apart', async () => {
    const url = await server.createDatabase();
    const tenants = [undefined, 'acme', 'Acme', 'a'.repeat(300)];
    for (const tenant of tenants)
      await (await notesAt({ url, tenant }))
        .insertInto('tw_notes')
        .values({ id: 'a', body: String(tenant) })
        .execute();
    for (const tenant of tenants) {
      expect(await (await notesAt({ url, tenant })).selectFrom('tw_notes').select('tw_notes.body').execute()).toEqual([
        { body: String(tenant) },
      ]);
    }
  });

  it("borrows the user's Kysely instance, without its plugins, and leaves it open", async () => {
    const url = await server.createDatabase();
    const [dialect, own] = OWN_DIALECTS[kind](url);
    const kysely = new Kysely({ dialect: own, plugins: [new CamelCasePlugin()] });
    const storage = storageOf({ kysely, dialect });
    const db = await storage.open(schema);
    const row = { id: 'a', body: 'b', hit_count: 2 ** 40 };
    const insert = () => storage.insertIfAbsent(db.insertInto('tw_notes').values(row));
    expect([await insert(), await insert()]).toEqual([true, false]);
    const undone = db.transaction().execute((transaction) =>
      transaction
        .deleteFrom('tw_notes')
        .execute()
        .then(() => Promise.reject(new Error('undo'))),
    );
    await expect(undone).rejects.toThrow('undo');
    expect(await db.selectFrom('tw_notes').selectAll().execute()).toEqual([row]);
    await storage.close();
    await expect(db.selectFrom('tw_notes').selectAll().execute()).rejects.toMatchObject({ code: 'CLOSED' });
    expect(await kysely.selectFrom('twNotes').select('body').execute()).toEqual([{ body: 'b' }]);
    await kysely.destroy();
  });

  if (kind === 'sqlite') return;
  it('never acknowledges a transaction in which a failure was caught', async () => {
    const db = await notesAt({ url: await server.createDatabase(), poolSize: 1 });
    const work = db.transaction().execute(async (trx) => {
      await trx.insertInto('tw_notes').values({ id: 'a' }).execute();
      await expect(trx.selectFrom('tw_missing').selectAll().execute()).rejects.toThrow();
    });
    await expect(work).rejects.toMatchObject({ code: 'STORAGE_ERROR' });
    expect(await db.selectFrom('tw_notes').selectAll().execute()).toEqual([]);
  });

  it('has the server end a transaction that stays idle', async () => {
    const db = await notesAt({ url: await server.createDatabase() });
    const [query, limit] =
      kind === 'postgres'
        ? [sql`select current_setting('idle_in_transaction_session_timeout') as idle`, '1min']
        : [sql`select @@idle_transaction_timeout as idle`, 60];
    expect((await db.transaction().execute((trx) => query.execute(trx))).rows).toEqual([{ idle: limit }]);
  });

  it('fails with a code while the server is down, and recovers by itself', async () => {
    const db = await notesAt({ url: await server.createDatabase() });
    const write = (id) => db.insertInto('tw_notes').values({ id, body: 'a secret claim' }).execute();
    await write('before');
    await server.halt();
    const error = await write('during').catch((failure) => failure);
    expect(error.code).toBe('STORAGE_ERROR');
    expect(JSON.stringify([error.message, { ...error.cause }])).not.toContain('secret');
    await server.resume();
    await write('after');
    expect(await db.selectFrom('tw_notes').select('id').orderBy('id').execute()).toEqual([
      { id: 'after' },
      { id: 'before' },
    ]);
  });
});
