import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { createShell } from './shell.js';

const { cli, save, folder } = createShell();
const backupEnv = { TRUSTWEAVE_BACKUP_PASSPHRASE: 'of the backup' };
let issuer: string;

const issue = (home: string, env = {}) =>
  cli(`issue --home ${home} --issuer ${issuer} --type Badge --subject me.json --format vc-jwt --revocable`, { env });

function homeOn(file: string): string {
  mkdirSync(join(folder, `on-${file}`));
  save(`on-${file}/config.json`, JSON.stringify({ storage: { url: `sqlite:../${file}` } }));
  return `on-${file}`;
}

async function expectWhole(home: string, env = {}) {
  const verify = async (file: string) => JSON.parse((await cli(`verify ${file} --json --home ${home}`)).stdout);
  expect((await verify('good.jwt')).valid).toBe(true);
  expect((await verify('revoked.jwt')).errors).toMatchObject([{ code: 'REVOKED' }]);
  expect((await issue(home, env)).status).toBe(0);
}

beforeAll(async () => {
  issuer = JSON.parse((await cli('did create --method web --domain issuer.example --json')).stdout).did;
  save('me.json', '{"name":"Ada"}');
  for (const name of ['good.jwt', 'revoked.jwt']) save(name, (await issue('home')).stdout);
  await cli('revoke revoked.jwt');
}, 120_000);

describe('the storage commands', { timeout: 120_000 }, () => {
  it('copy needs no passphrase, and never writes over a database', async () => {
    const copied = await cli('storage copy --to sqlite:copy.db --json', { env: { TRUSTWEAVE_PASSPHRASE: '' } });
    expect(JSON.parse(copied.stdout)).toMatchObject({ otherTables: 0 });
    expect(copied.stderr).toContain('config.json');
    await expectWhole(homeOn('copy.db'));
    expect(await cli('storage copy --to sqlite:copy.db')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('ALREADY_EXISTS'),
    });
  });

  it('rekey gives a database that only the new passphrase opens', async () => {
    const env = { TRUSTWEAVE_NEW_PASSPHRASE: 'a new one' };
    expect((await cli('storage rekey --to sqlite:rekeyed.db', { env })).stderr).toContain('did rotate --compromised');
    const home = homeOn('rekeyed.db');
    expect((await issue(home)).stderr).toContain('WRONG_PASSPHRASE');
    await expectWhole(home, { TRUSTWEAVE_PASSPHRASE: 'a new one' });
  });

  it('backup and restore make a lost home again, also through a pipe', async () => {
    expect((await cli('storage backup home.backup', { env: backupEnv })).status).toBe(0);
    expect((await cli('storage restore home.backup --home restored', { env: backupEnv })).status).toBe(0);
    await expectWhole('restored');
    expect((await cli('storage restore home.backup', { env: backupEnv })).stderr).toContain('ALREADY_EXISTS');
    save('piped.backup', (await cli('storage backup -', { env: backupEnv })).stdout);
    await cli('storage restore piped.backup --to sqlite:piped.db', { env: backupEnv });
    await expectWhole(homeOn('piped.db'));
  });

  it('passphrase change takes the old one, and ends it', async () => {
    await cli('storage copy --to sqlite:changed.db');
    const home = homeOn('changed.db');
    const env = { TRUSTWEAVE_NEW_PASSPHRASE: 'a new one' };
    const change = (more = {}) => cli(`passphrase change --home ${home}`, { env: { ...env, ...more } });
    expect((await change({ TRUSTWEAVE_PASSPHRASE: 'a guess' })).status).toBe(2);
    expect((await change()).status).toBe(0);
    expect((await issue(home)).stderr).toContain('WRONG_PASSPHRASE');
    await expectWhole(home, { TRUSTWEAVE_PASSPHRASE: 'a new one' });
  });

  it.each([
    ['storage copy', '--to'],
    ['storage copy --to other.db', 'sqlite:./file.db'],
    ['storage copy --to postgress://me:hunter2@127.0.0.1/db', 'not supported'],
    ['storage copy --to sqlite:other.db --home mistyped', 'mistyped'],
    ['storage rekey --to sqlite:other.db', 'TRUSTWEAVE_NEW_PASSPHRASE'],
    ['storage backup other.db', 'TRUSTWEAVE_BACKUP_PASSPHRASE'],
    ['storage restore -', 'file'],
    ['passphrase change', 'TRUSTWEAVE_NEW_PASSPHRASE'],
  ])('%s is wrong use, and makes nothing', async (line, cause) => {
    const { status, stderr } = await cli(line);
    expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
    expect(stderr).not.toContain('hunter2');
    expect(['other.db', 'mistyped'].filter((name) => existsSync(join(folder, name)))).toEqual([]);
  });
});
