// node dist/write-samples.js VERSION. It needs PostgreSQL installed, and never writes over a sample.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findProgram, startDatabase } from '@trustweave/real-components';
import { sql } from 'kysely';
import { extensionContext } from 'trustweave';
import { writeAreas } from './areas.js';
import { BACKUP_PASSPHRASE, openSite } from './site.js';

const version = process.argv[2];
if (!version) throw new Error('Name the format version.');
const folder = fileURLToPath(new URL(`../samples/${version}`, import.meta.url));
mkdirSync(folder);

for (const kind of ['sqlite', 'postgres'] as const) {
  const server = await startDatabase(kind);
  const url = await server.createDatabase();
  const site = await openSite(kind === 'sqlite' ? { url } : { url, tenant: 'acme' });
  writeFileSync(join(folder, `${kind}.json`), `${JSON.stringify(await writeAreas(site), null, 2)}\n`);
  if (kind === 'sqlite') {
    await site.tw.exportBackup({ path: join(folder, 'export.backup'), passphrase: BACKUP_PASSPHRASE }).getOrThrow();
    const db = await extensionContext(site.tw).storage.open({ name: 'samples', migrations: [] });
    await sql`vacuum into ${join(folder, 'trustweave.sqlite')}`.execute(db);
  }
  await site.tw.close();
  if (kind === 'postgres') {
    const args = ['--no-owner', '--no-privileges', url];
    const dump = execFileSync(findProgram('pg_dump') ?? 'pg_dump', args, { encoding: 'utf8' });
    // Only a recent psql knows these commands.
    writeFileSync(join(folder, 'postgres.sql'), dump.replace(/^\\(un)?restrict .*\n/gm, ''));
  }
  await server.stop();
}
