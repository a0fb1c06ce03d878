import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { beforeAll, describe, expect, it } from 'vitest';
import { createShell } from './shell.js';

const sheetOf = (count: number) =>
  `name,email\n${Array.from({ length: count }, (_, at) => `Graduate ${at},g${at}@example.org`).join('\n')}\n`;

function createHome() {
  const shell = createShell();
  const home = {
    ...shell,
    issue: '',
    json: async (line: string) => JSON.parse((await shell.cli(`${line} --json`)).stdout),
  };
  beforeAll(async () => {
    home.issue = `issue --issuer ${(await shell.cli('did create')).stdout.trim()} --type Diploma --format vc-jwt`;
  });
  return home;
}

describe('the register of a home', () => {
  const home = createHome();
  const { cli, json, save, folder } = home;

  it('holds each row of a sheet once, and finds one to revoke', async () => {
    save('class.csv', sheetOf(300));
    const { stdout } = await cli(`${home.issue} --csv class.csv --revocable --index email --batch spring`);
    save('seventh.jwt', JSON.parse(stdout.split('\n')[7]));
    expect(await json('issued count')).toEqual({ count: 300 });
    const { items, nextCursor } = await json('issued list --claim email=g7@example.org');
    expect([items, nextCursor]).toMatchObject([[{ status: 'active', claims: { email: 'g7@example.org' } }], null]);

    expect((await cli(`revoke ${items[0].id} --reason plagiarism --actor dean`)).status).toBe(0);
    expect((await cli('verify seventh.jwt')).stdout).toContain('REVOKED');
    expect((await json('issued list --status revoked')).items).toMatchObject([
      { id: items[0].id, reason: 'plagiarism' },
    ]);
    expect((await json('audit list --limit 1')).items).toMatchObject([
      { action: 'credential.revoked', actor: 'cli:dean', credentialId: items[0].id, reason: 'plagiarism' },
    ]);
    expect((await cli('issued list')).stderr).toContain('--cursor 201');
    expect((await cli('issued days')).stdout).toMatch(/ 1 revoked\n$/);
  });

  it('has no personal value in the clear', () => {
    for (const file of readdirSync(join(folder, 'home')))
      expect(readFileSync(join(folder, 'home', file), 'latin1')).not.toMatch(/g7@example|Graduate|plagiarism/);
  });

  it('revokes a batch only with the count that it has shown', async () => {
    expect(await cli('issued revoke --batch spring')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/add --count 300/),
    });
    expect((await cli('issued revoke --batch spring --count 299')).stderr).toContain('CONFLICT');
    expect((await cli('issued revoke --count 300')).stderr).toContain('no condition');
    expect(await json('issued count --status revoked')).toEqual({ count: 1 });
    expect(await json('issued revoke --batch spring --count 300 --reason =HYPERLINK(1)')).toEqual({
      revoked: 299,
      alreadyRevoked: 1,
      notRevocable: 0,
    });
  });

  it('checks the trail, and exports it', async () => {
    const head = (await cli('audit verify')).stdout.trim();
    expect(head).toMatch(/^602:[\da-f]{64}$/);
    expect((await cli(`audit verify --head ${head}`)).status).toBe(0);
    expect((await cli(`audit verify --head 1${head}`)).status).toBe(1);
    const lines = (await cli('audit export')).stdout.trimEnd().split('\n');
    expect(`${lines.length}:${JSON.parse(lines.at(-1)).hash}`).toBe(head);
    const rows = parse((await cli('audit export --format csv')).stdout, { columns: true, bom: true });
    expect(rows.at(-1)).toMatchObject({ sequence: '602', reason: "'=HYPERLINK(1)" });
  });

  it('erases a person once it is told to, and leaves the revocation', async () => {
    const erase = 'erase --claim email=g7@example.org';
    expect(await cli(erase)).toMatchObject({ status: 2, stdout: expect.stringContaining('in the register: 1') });
    expect(await json(`${erase} --yes`)).toMatchObject({ credentials: 1, auditEntries: 1 });
    expect(await json('issued count --claim email=g7@example.org')).toEqual({ count: 0 });
    expect((await cli('audit export')).stdout).not.toContain('plagiarism');
    expect([(await cli('audit verify')).status, (await cli('verify seventh.jwt')).status]).toEqual([0, 1]);
    expect(await json('prune --expired-before 2020-01-01')).toMatchObject({ credentials: 0 });
  });

  it('names the cause where a search could only find nothing', async () => {
    expect((await cli('issued list --claim mail=g7@example.org')).stderr).toMatch(/"mail" is not indexed.*"email"/);
    expect((await cli('issued list --claim email=')).status).toBe(2);
    save('two.csv', sheetOf(2));
    expect((await cli(`${home.issue} --csv two.csv --index emial`)).stderr).toContain('No row has the indexed claim');
  });
});

describe('an mdoc, which carries no id', () => {
  const { cli, json, save } = createHome();

  it('is found by its subject and an element, and revoked by the id in the register', async () => {
    const office = (await cli('did create --algorithm P-256')).stdout.trim();
    save('root.pem', (await cli('cert root --name Root --country DE')).stdout);
    save('office.pem', (await cli(`cert signer --did ${office} --root root.pem --name Signer`)).stdout);
    save('elements.json', JSON.stringify({ id: office, 'org.iso.18013.5.1': { family_name: 'Test' } }));
    const name = 'org.iso.18013.5.1.family_name';
    const flags = `--issuer ${office} --certificates office.pem --subject elements.json --revocable --index ${name}`;
    save('mdl.txt', (await cli(`issue --format mdoc --type org.iso.18013.5.1.mDL ${flags}`)).stdout);
    const { items } = await json(`issued list --subject-id ${office} --issuer ${office} --claim ${name}=Test`);
    await cli(`revoke ${items[0].id}`);
    expect((await cli('verify mdl.txt --root root.pem')).stdout).toContain('REVOKED');
    expect(await json('issued add mdl.txt')).toEqual({ added: 0, known: 1, failed: 0 });
  });
});

describe('what is not printed', () => {
  const home = createHome();
  const { cli, json, save } = home;

  it('is not in the register', async () => {
    save('long.csv', `id,email\n${'did:example:a,a@example.org\n'.repeat(70)}`);
    save('bad.csv', `${readFileSync(join(home.folder, 'long.csv'))}not an id,b@example.org\n`);
    expect((await cli(`${home.issue} --csv bad.csv`)).status).toBe(1);
    expect(await json('issued count')).toEqual({ count: 0 });
    save('schema.json', '{ "$schema": "https://json-schema.org/draft/2020-12/schema", "type": "object" }');
    expect((await cli(`${home.issue} --subject - --schema schema.json`, { input: '{"a":1}' })).status).toBe(0);
    expect((await cli(`${home.issue} --csv long.csv`)).status).toBe(0);
    expect(await json('issued count')).toEqual({ count: 71 });
  });
});

describe('credentials from before the register', () => {
  const home = createHome();
  const { cli, json, save, folder } = home;

  it('are added from their files, once, with their status', async () => {
    mkdirSync(join(folder, 'home'), { recursive: true });
    save('home/config.json', '{ "issued": false, "audit": false }');
    save('class.csv', sheetOf(3));
    const { stdout } = await cli(`${home.issue} --csv class.csv --revocable`);
    save('old.jsonl', `${stdout}"eyJ.not.one"\n`);
    save(
      'one.json',
      (await cli(`${home.issue} --subject - --format vc-ld`, { input: '{"email":"x@example.org"}' })).stdout,
    );
    await cli('revoke -', { input: JSON.parse(stdout.split('\n')[0]) });
    expect((await cli('issued list')).status).toBe(2);

    save('home/config.json', '{}');
    const added = await cli('issued add old.jsonl one.json --index email --json');
    expect([added.status, JSON.parse(added.stdout)]).toEqual([1, { added: 4, known: 0, failed: 1 }]);
    expect(added.stderr).toContain('line 4');
    expect(await json('issued add one.json')).toEqual({ added: 0, known: 1, failed: 0 });
    expect((await json('issued list --claim email=g0@example.org')).items).toMatchObject([{ status: 'revoked' }]);
    expect(await cli('issued revoke --type Diploma --count 4')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/1 were issued without/),
    });
  });
});
