import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { createStorage } from '../dist/internal.js';

it('has committed a write that waited for a lock by the time it answers', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'storage-'));
  const storages = [1, 2].map(() => createStorage({ url: `sqlite:${join(folder, 'db')}` }));
  onTestFinished(async () => {
    for (const storage of storages) await storage.close();
    rmSync(folder, { recursive: true });
  });
  const create = (db, types) => db.schema.createTable('rows').addColumn('id', types.key).execute();
  const schema = { name: 'rows', migrations: [create] };
  const [one, two] = [await storages[0].open(schema), await storages[1].open(schema)];

  const lock = await one.startTransaction().execute();
  const write = two.insertInto('rows').values({ id: 'a' }).execute();
  await setImmediate();
  await lock.commit().execute();
  await write;
  expect(await one.selectFrom('rows').selectAll().execute()).toEqual([{ id: 'a' }]);
});
