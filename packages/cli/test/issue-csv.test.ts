import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { createShell } from './shell.js';

const { cli, save, folder } = createShell();
const did = (await cli('did create')).stdout.trim();
const issue = `issue --issuer ${did} --type Badge --csv -`;
const rows = (count: number) => Array.from({ length: count }, (_, index) => `n${index},${index}`).join('\n');
const subjectOf = async (input: string) =>
  JSON.parse((await cli('verify - --json', { input })).stdout).credential.subject;
save('schema.json', JSON.stringify({ properties: { age: { type: 'integer', maximum: 120 } } }));

it('each row becomes a line of JSON that verifies, in order', async () => {
  const input = `name,age\n${rows(40)}`;
  const { status, stdout, stderr } = await cli(`${issue} --format vc-jwt`, { input, isTTY: true });
  const lines = stdout.trim().split('\n');
  expect([status, lines.map((line) => typeof JSON.parse(line))]).toEqual([0, Array(40).fill('string')]);
  expect(await subjectOf(lines[39] as string)).toEqual({ name: 'n39', age: '39' });
  expect(stderr.split('\r\x1b[K').filter(Boolean)).toEqual([
    expect.stringMatching(/^\[#+\.+\] 80% checking$/),
    expect.stringMatching(/ 80% issuing$/),
    expect.stringMatching(/^Issued 40 credentials in the batch "[^"]+"\.\n$/),
  ]);
  expect(await cli('verify -', { input: stdout })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('40 valid, 0 invalid'),
  });
});

it('bad rows are named by line, and nothing is printed or reserved', async () => {
  const input = `name,age\n${rows(33)}\nold,200\nshort`;
  const result = await cli(`${issue} --revocable --schema schema.json`, { input });
  expect(result).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(/line 35.*age.*line 36/s) });
  const files = readdirSync(join(folder, 'home')).map((name) => readFileSync(join(folder, 'home', name), 'latin1'));
  expect(files.join()).not.toContain('tw_status_entries');
});

it('a schema file types the claims, and revocable rows can be revoked', async () => {
  const { stdout, stderr } = await cli(`${issue} --revocable --schema schema.json`, { input: 'name,age\nAnn,07' });
  expect([await subjectOf(stdout), stderr]).toEqual([{ name: 'Ann', age: 7 }, expect.stringContaining('Issued 1')]);
  expect((await cli(`revoke ${JSON.parse(stdout).id}`)).status).toBe(0);
  expect((await cli('verify -', { input: stdout })).status).toBe(1);
});

it('a faulty schema file or issuer is named once, and no row is blamed', async () => {
  save('faulty.json', '{"type":"Object"}');
  const input = `name,age\n${rows(2)}`;
  expect((await cli(`${issue} --schema faulty.json`, { input })).stderr).toMatch(/^(?!.*On line).*faulty\.json.*\n$/);
  expect((await cli(`${issue} --issuer did:key:none`, { input })).stderr).toMatch(
    /^error: INVALID_DID: (?!On line).*\n$/,
  );
});

const lineOf = ({ stdout }) => JSON.parse(stdout.split('\n')[0]);

it('--map names and leaves out columns of a workbook, and --check-only prints nothing', async () => {
  const input = readFileSync(new URL('../../sheets/test/graduates.xlsx', import.meta.url));
  const line = `${issue} --worksheet Graduates --map number=student.number --map start= --map Honours=`;
  expect(await cli(`${line} --check-only`, { input })).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringMatching(/set --header-line\.\n2 credentials can be issued/),
  });
  expect(lineOf(await cli(line, { input })).credentialSubject).toEqual({
    name: 'Zoë & Co',
    student: { number: '00042' },
    graduated: '2030-06-30',
    gpa: '3.7',
    attended: '85%',
    credits: '180',
  });
  for (const wrong of ['--map name', '--map a=b --map a=c']) expect((await cli(`${issue} ${wrong}`)).status).toBe(2);
});

it('a kind of fault is one line, with its count and the flag that settles it', async () => {
  const input = `name;age\n${'Ann;0,1e2\n'}${'Bo;1,000\n'.repeat(12)}`;
  expect((await cli(`${issue} --schema schema.json`, { input })).stderr.split('\n')).toEqual([
    expect.stringMatching(/On line 3: "1,000" in cell B3.* with --decimal\. \(12 rows: lines 3, 4, .*12, …\)$/),
    expect.stringContaining('12 of the 13 rows'),
    '',
  ]);
  const settled = await cli(`${issue} --schema schema.json --decimal comma`, { input });
  expect([settled.status, lineOf(settled).credentialSubject]).toEqual([0, { name: 'Ann', age: 10 }]);
});

it('an Open Badge has its context second and its names, from a sheet or a subject', async () => {
  const badge = `issue --issuer ${did} --type OpenBadgeCredential --name Sailing --issuer-name College`;
  const achievement = {
    id: 'urn:example:knots',
    name: 'Knots',
    description: 'Six knots',
    criteria: 'urn:example:test',
  };
  const header = Object.keys(achievement).map((name) => `achievement.${name}`);
  const subject = { id: did, type: 'AchievementSubject', achievement: { ...achievement, type: 'Achievement' } };
  for (const credential of [
    lineOf(await cli(`${badge} --csv -`, { input: `id,${header}\n${did},${Object.values(achievement)}` })),
    JSON.parse((await cli(`${badge} --subject -`, { input: JSON.stringify(subject) })).stdout),
  ]) {
    expect(credential['@context'][1]).toBe('https://purl.imsglobal.org/spec/ob/v3p0/context-3.0.3.json');
    expect(credential).toMatchObject({ name: 'Sailing', issuer: { id: did, type: ['Profile'], name: 'College' } });
  }
});

it.each([
  ['// mine\n{ "a": 1 }', 'no comments'],
  ['{ "a": 1,\n}', 'Remove the comma'],
  ['{ “a”: 1 }', 'straight double quotes'],
])('the subject %j is refused with its cause', async (input, advice) => {
  expect((await cli(`issue --issuer ${did} --type Badge --subject -`, { input })).stderr).toContain(advice);
});
