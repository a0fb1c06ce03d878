import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { TrustWeave } from 'trustweave';
import { describe, expect, it } from 'vitest';
import { createShell } from './shell.js';

const { cli, save, folder } = createShell();
const bin = fileURLToPath(new URL('../bin/trustweave.js', import.meta.url));
const CONTEXT = 'https://example.org/v1?a=b';
const context = { '@context': { '@vocab': 'https://example.org/terms#' } };
const tw = await TrustWeave.build((b) => b.did('peer').contexts({ [CONTEXT]: context }));
const { did } = await tw.createDid().getOrThrow();
const issue = (request = {}) =>
  tw.issue({ issuer: did, type: 'Badge', subject: { id: did, level: 'low' }, ...request }).getOrThrow();
const text = ({ encoded }: { encoded: unknown }) => (typeof encoded === 'string' ? encoded : JSON.stringify(encoded));
const good = text(await issue({ expiresIn: { days: 1 } }));

describe.each(['vc-ld', 'vc-jwt', 'sd-jwt-vc'])('a presentation of %s', async (format) => {
  const credential = await issue({ format });
  const request = { credentials: [credential], holder: did, challenge: 'c', domain: 'd' };
  const input = text(await tw.present(request).getOrThrow());

  it('is judged by its challenge and domain', async () => {
    const shown = await cli('verify - --challenge c --domain d --json', { input });
    expect([shown.status, JSON.parse(shown.stdout).holder]).toEqual([0, did]);
    expect((await cli('verify - --challenge other --domain d', { input })).status).toBe(1);
    expect((await cli('verify - --challenge c --domain other', { input })).status).toBe(1);
  });

  it("is taken in the VC API's wrapper, as its credential is, unless options would be dropped", async () => {
    const verify = async (wrapper: object, flags = '') =>
      (await cli(`verify -${flags}`, { input: JSON.stringify(wrapper) })).status;
    const verifiablePresentation = input.startsWith('{') ? JSON.parse(input) : input;
    expect(await verify({ verifiablePresentation }, ' --challenge c --domain d')).toBe(0);
    expect(await verify({ verifiablePresentation }, ' --challenge other --domain d')).toBe(1);
    expect(await verify({ verifiablePresentation, options: { challenge: 'other' } })).not.toBe(0);
    expect(await verify({ verifiableCredential: credential.encoded })).toBe(0);
  });

  it('warns of replay without a challenge', async () => {
    expect(await cli('verify -', { input })).toMatchObject({ status: 0, stderr: expect.stringContaining('replay') });
  });

  it('cannot be replaced by the bare credential', async () => {
    expect((await cli('verify - --challenge c', { input: text(credential) })).status).toBe(1);
  });

  it('is decoded by inspect, and marked as unverified', async () => {
    const decoded = JSON.parse((await cli('inspect -', { input })).stdout);
    expect(decoded).toMatchObject({ verified: false, kind: 'presentation' });
    expect((decoded.credentials?.[0] ?? decoded).subject.level).toBe('low');
  });
});

it.each([
  ['verify - --at 2999-01-01', 1, 'EXPIRED'],
  ['verify - --trust did:example:other', 1, 'UNTRUSTED_ISSUER'],
  [`verify - --trust ${did} --trust did:example:other`, 0, 'is valid'],
  ['verify -', 0, '--trust DID'],
  ['verify - --at yesterday', 2, '--at'],
  ['verify - --challenge=', 2, 'empty'],
  ['verify - --trsut x', 2, '--trust'],
  ['verify - --context nothing', 2, 'URL=FILE'],
  ['verify missing.json', 2, 'no such file'],
  ['verify .', 2, 'folder'],
  ['verify', 2, 'file'],
  ['verify --help', 0, 'Examples'],
])('%s exits with %i', async (line, status, message) => {
  const result = await cli(line, { input: good });
  expect([result.status, result.stdout + result.stderr]).toEqual([status, expect.stringContaining(message)]);
});

it('an unknown context cannot be checked until it is pinned, but can be inspected', async () => {
  const input = text(await issue({ contexts: [CONTEXT] }));
  save('context.json', Buffer.from(`\uFEFF${JSON.stringify(context)}\r\n`, 'utf16le'));
  expect((await cli('verify -', { input })).status).toBe(3);
  expect((await cli(`verify - --context ${CONTEXT}=context.json`, { input })).status).toBe(0);
  expect(JSON.parse((await cli('inspect -', { input })).stdout).document.credentialSubject.level).toBe('low');
});

it('an oversized file or a damaged home gives a result that is indeterminate', async () => {
  const large = await cli('verify - --json', { input: Buffer.alloc(11 * 1024 * 1024, 'a') });
  expect([large.status, JSON.parse(large.stdout).errors[0].code]).toEqual([3, 'LIMIT_EXCEEDED']);
  mkdirSync(join(folder, 'damaged'));
  save('damaged/trustweave.db', 'This is not a database, however long one looks at it.');
  const damaged = await cli('verify - --json --home damaged', { input: good });
  expect([damaged.status, JSON.parse(damaged.stdout).outcome]).toEqual([3, 'indeterminate']);
});

it('claims cannot steer a terminal, and still parse to the same text', async () => {
  const note = '\x1b[2J\u009b31m\u202e\x7f';
  const input = text(await issue({ format: 'vc-jwt', subject: { note } }));
  for (const line of ['verify -', 'verify - --json', 'inspect -']) {
    const { stdout } = await cli(line, { input });
    expect(stdout).toContain('\\u001b[2J\\u009b31m\\u202e\\u007f');
    expect(stdout.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  }
  expect(JSON.parse((await cli('verify - --json', { input })).stdout).credential.subject.note).toBe(note);
});

it('colour is for a terminal, unless NO_COLOR is set', async () => {
  expect((await cli('verify -', { input: good, isTTY: true })).stdout).toContain('\x1b[32m✓ proof');
  expect((await cli('verify -', { input: good, isTTY: true, env: { NO_COLOR: '1' } })).stdout).not.toContain('\x1b');
});

it('the bin verifies with no home and no passphrase, and makes no file', () => {
  const cwd = join(folder, 'empty');
  mkdirSync(cwd);
  const options = { input: good, cwd, env: { HOME: cwd, TMPDIR: cwd }, encoding: 'utf8' } as const;
  const { status, stdout } = spawnSync(process.execPath, [bin, 'verify', '-', '--json'], options);
  expect([status, JSON.parse(stdout).valid, readdirSync(cwd)]).toEqual([0, true, []]);
});

it.each([
  [0, good],
  [1, good.replace('"low"', '"top"')],
])('the bin keeps exit code %i when its reader has gone', async (code, input) => {
  const child = spawn(process.execPath, [bin, 'verify', '-', '--json'], { env: { HOME: folder } });
  child.stdout.destroy();
  child.stdin.end(input);
  const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
  expect([status, stderr]).toEqual([code, []]);
});

describe('what a verifier may demand', () => {
  it('holds a credential to a key, and prints the key that signed', async () => {
    const { keyId } = (await tw.verify(good)).credential;
    const shown = await cli(`verify - --key ${keyId}`, { input: good });
    expect([shown.status, shown.stdout]).toEqual([0, expect.stringContaining(`"keyId": "${keyId}"`)]);
    expect((await cli(`verify - --key ${did}#other`, { input: good })).status).toBe(1);
  });

  it('refuses a claim that two pinned contexts name, until --name-by settles it', async () => {
    const terms = (name: string) => ({ '@context': { '@vocab': 'urn:x:', [name]: 'https://example.org/terms#level' } });
    const [ours, theirs] = ['https://example.org/ours', 'https://example.org/theirs'];
    const issuer = await TrustWeave.build((b) => b.contexts({ [ours]: terms('level') }));
    const { did } = await issuer.createDid().getOrThrow();
    const request = { issuer: did, type: 'Badge', contexts: [ours], subject: { id: did, level: 'low' } };
    const input = text(await issuer.issue(request).getOrThrow());
    save('ours.json', JSON.stringify(terms('level')));
    save('theirs.json', JSON.stringify(terms('rank')));
    const pins = `--context ${ours}=ours.json --context ${theirs}=theirs.json`;

    expect(await cli(`verify - ${pins}`, { input })).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('--name-by'),
    });
    expect((await cli(`verify - ${pins} --strict`, { input })).status).toBe(3);
    const settled = await cli(`verify - ${pins} --strict --name-by ${ours}`, { input });
    expect([settled.status, settled.stdout]).toEqual([0, expect.stringContaining('"level": "low"')]);
  });
});
