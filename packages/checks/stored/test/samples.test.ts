import { execFileSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findProgram, installedDatabases, startDatabase } from '@trustweave/real-components';
import { sql } from 'kysely';
import { extensionContext } from 'trustweave';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { checkArea, writeAreas } from '../dist/areas.js';
import { BACKUP_PASSPHRASE, openSite } from '../dist/site.js';

const SAMPLES = join(import.meta.dirname, '../samples');
/** The samples took a few seconds to write. */
const SECONDS_LATER = 30;

async function newSite() {
  const site = await openSite({ url: 'sqlite::memory:' });
  onTestFinished(() => site.tw.close());
  return site;
}

async function layoutOf({ tw }) {
  const db = await extensionContext(tw).storage.open({ name: 'samples', migrations: [] });
  return (await sql`select name, sql from sqlite_master order by name`.execute(db)).rows;
}

describe.each(readdirSync(SAMPLES))('format version %s', (version) => {
  const file = (name: string) => join(SAMPLES, version, name);
  const notesOf = (kind: string) => JSON.parse(readFileSync(file(`${kind}.json`), 'utf8'));

  describe.each(installedDatabases().filter((kind) => kind !== 'mariadb'))('on %s', (kind) => {
    let server: Awaited<ReturnType<typeof startDatabase>>;
    let site: Awaited<ReturnType<typeof openSite>>;
    beforeAll(async () => {
      server = await startDatabase(kind);
      const url = await server.createDatabase();
      if (kind === 'sqlite') copyFileSync(file('trustweave.sqlite'), url.slice('sqlite:'.length));
      else execFileSync(findProgram('psql'), ['-X', '-v', 'ON_ERROR_STOP=1', '-1', '-f', file('postgres.sql'), url]);
      site = await openSite(kind === 'sqlite' ? { url } : { url, tenant: 'acme' });
      site.wait(SECONDS_LATER);
    }, 180_000);
    afterAll(async () => {
      await site?.tw.close();
      await server?.stop();
    });

    it.each(Object.entries(notesOf(kind)))('%s opens whole, and work goes on', (name, notes) =>
      checkArea(site, name, notes),
    );

    if (kind === 'sqlite')
      it('has, once migrated, the tables that a new database gets', async () => {
        const fresh = await newSite();
        await writeAreas(fresh, Object.keys(notesOf(kind)));
        expect(await layoutOf(fresh)).toEqual(await layoutOf(site));
      });
  });

  it('the export file brings back the keys and the wallets', async () => {
    const site = await newSite();
    site.wait(SECONDS_LATER);
    const summary = await site.tw
      .importBackup({ path: file('export.backup'), passphrase: BACKUP_PASSPHRASE })
      .getOrThrow();
    if (version === '1') expect(summary).toMatchObject({ keys: 34, collections: 1, credentials: 5 });
    for (const name of ['keys', 'wallet']) await checkArea(site, name, notesOf('sqlite')[name]);
  });
});
