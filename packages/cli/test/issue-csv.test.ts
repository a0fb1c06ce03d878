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
