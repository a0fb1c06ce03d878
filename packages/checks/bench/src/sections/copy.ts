import { type DatabaseServer, installedDatabases, startDatabase } from '@trustweave/real-components';
import { extensionContext, TrustWeave } from 'trustweave';
import { runChild } from '../measure.js';
import { judge, table, whole } from '../report.js';

const BATCH = 1000;

/** A plugin's table, with a sealed value in every tenth row. */
async function fill(url: string, count: number): Promise<void> {
  const tw = await TrustWeave.build((b) =>
    b.storage({ url }).keys({ provider: 'database', passphrase: 'a passphrase' }),
  );
  const { storage, sealer } = extensionContext(tw);
  const db = await storage.open<{ tw_bench: { id: number; body: string } }>({
    name: 'bench',
    migrations: [
      (db, types) =>
        db.schema
          .createTable('tw_bench')
          .addColumn('id', types.integer, (column) => column.primaryKey())
          .addColumn('body', types.text)
          .execute(),
    ],
  });
  const [plain, sealed] = ['x'.repeat(300), await sealer.seal('x'.repeat(150), 'bench')];
  for (let start = 0; start < count; start += BATCH) {
    const rows = Array.from({ length: BATCH }, (_, at) => ({ id: start + at, body: at % 10 ? plain : sealed }));
    await db.insertInto('tw_bench').values(rows).execute();
  }
  await tw.close();
}

export default async function copy(isQuick: boolean): Promise<string> {
  const counts = isQuick ? [1000, 2000] : [200_000, 2_000_000];
  const servers = new Map<string, DatabaseServer>();
  const newUrl = (kind: string) => (servers.get(kind) as DatabaseServer).createDatabase();
  const rows: string[][] = [];
  try {
    for (const kind of installedDatabases()) servers.set(kind, await startDatabase(kind));
    const sources = [];
    for (const count of counts) {
      sources.push({ count, url: await newUrl('sqlite') });
      await fill(sources.at(-1)?.url ?? '', count);
    }
    const runs = [...servers.keys()].map((kind) => ['copy', kind]);
    for (const [work = '', kind = ''] of [...runs, ['re-key', 'sqlite'], ['backup and restore', 'sqlite']]) {
      const results = [];
      for (const { count, url } of sources)
        results.push(JSON.parse(await runChild('copy', work, url, await newUrl(kind), String(count))));
      const [few, many] = results;
      const megabytes = results.map(({ bytes }) => whole(bytes / 1e6));
      const rate = whole(((counts[1] ?? 0) / many.ms) * 1000);
      rows.push([work, kind, rate, ...megabytes, ...judge(many.bytes / few.bytes, { atMost: 1.25 })]);
    }
  } finally {
    for (const server of servers.values()) await server.stop();
  }
  const note =
    'From SQLite, each in a new process. A row has 300 bytes, and every tenth is sealed. Memory is peak resident.';
  const sizes = counts.map((count) => `MB at ${whole(count)} rows`);
  return table('Copying a database', note, ['work', 'into', 'rows a second', ...sizes, 'ratio', 'target', 'met'], rows);
}
