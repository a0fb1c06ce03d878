import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { TrustWeave } from 'trustweave';
import { expect, it } from 'vitest';
import { createShell } from './shell.js';

const { cli, save, folder } = createShell();
const bin = fileURLToPath(new URL('../bin/trustweave.js', import.meta.url));
const CONTEXT = 'https://example.org/v1';
const tw = await TrustWeave.build((b) => b.contexts({ [CONTEXT]: { '@context': { '@vocab': 'urn:x:' } } }));
const { did } = await tw.createDid().getOrThrow();
const issue = async (request = {}) =>
  (await tw.issue({ issuer: did, type: 'Badge', subject: { id: did, city: 'Łódź' }, ...request }).getOrThrow()).encoded;
const good = JSON.stringify(await issue());
const forged = good.replace('Łódź', 'Rome');
const unknown = JSON.stringify(await issue({ contexts: [CONTEXT] }));
const jwt = await issue({ format: 'vc-jwt' });
const sdJwt = await issue({ format: 'sd-jwt-vc' });
const shown = (await tw.present({ credentials: [sdJwt], holder: did, challenge: 'c', domain: 'd' }).getOrThrow())
  .encoded as string;

async function outcomes(input: string | Buffer, command = 'verify -') {
  const { status, stdout } = await cli(`${command} --json`, { input });
  const results = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  return [status, ...results.map(({ line, outcome }) => `${line} ${outcome}`)];
}

it('gives a result for each line by its number, a summary and the worst exit code', async () => {
  const input = [good, '', forged, unknown, JSON.stringify(jwt), sdJwt, '{"cut'].join('\n');
  const { status, stdout, stderr } = await cli('verify -', { input });
  expect([status, ...stdout.split('\n')]).toEqual([
    1,
    `line 1: valid  Badge from ${did}  (NO_TRUST_POLICY)`,
    expect.stringMatching(/^line 3: invalid {2}INVALID_PROOF/),
    expect.stringMatching(/^line 4: indeterminate {2}UNKNOWN_CONTEXT/),
    expect.stringMatching(/^line 5: valid/),
    expect.stringMatching(/^line 6: valid/),
    expect.stringMatching(/^line 7: invalid {2}INVALID_INPUT/),
    '',
    '3 valid, 2 invalid, 1 indeterminate.',
    '',
  ]);
  expect(stderr).toContain('trustweave context pin');
  expect((await cli('verify - --json', { input, env: { TRUSTWEAVE_HOME: undefined } })).stderr).toBe(
    '3 valid, 2 invalid, 1 indeterminate.\n',
  );
  expect(await outcomes(`${good}\n${unknown}`)).toEqual([3, '1 valid', '2 indeterminate']);
  expect(await outcomes(`${unknown}\n${forged}`)).toEqual([1, '1 indeterminate', '2 invalid']);
});

it.each([
  ['CRLF and a byte-order mark', `\uFEFF${good}\r\n${good}\r\n`],
  ['CR', `${good}\r${good}`],
  ['UTF-16', Buffer.from(`\uFEFF${good}\r\n${good}\r\n`, 'utf16le')],
  ['UTF-16, big-endian', Buffer.from(`${good}\n${good}`, 'utf16le').swap16()],
  ['bare tokens', `${sdJwt}\n${jwt}\n`],
])('reads lines with %s', async (_, input) => {
  expect(await outcomes(input)).toEqual([0, '1 valid', '2 valid']);
});

it('holds every line to the options', async () => {
  expect(await outcomes(`${good}\n${jwt}`, 'verify - --trust did:example:1')).toEqual([1, '1 invalid', '2 invalid']);
  expect(await outcomes(`"${shown}"\n${good}`, 'verify - --challenge c --domain d')).toEqual([
    1,
    '1 valid',
    '2 invalid',
  ]);
});

it('goes on past a line that is damaged, not UTF-8 or too long', async () => {
  mkdirSync(join(folder, 'small'));
  save('small/config.json', '{ "limits": { "maxBytes": 5000 } }');
  const input = Buffer.concat([
    Buffer.from('{"\xff\n', 'latin1'),
    Buffer.from(`${good}\n${good}\n${good.padEnd(99_000)}x\n${good}`),
  ]);
  expect(await outcomes(input, 'verify - --home small')).toEqual([
    1,
    '1 invalid',
    '2 valid',
    '3 valid',
    '4 indeterminate',
    '5 valid',
  ]);
});

it.each([
  ['indented JSON', JSON.stringify(JSON.parse(good), null, 2)],
  ['JSON with no indent', JSON.stringify(JSON.parse(good), null, 1).replace(/^ +/gm, '')],
  ['a code fence', `\`\`\`json\n${good}\n\`\`\``],
  ['a wrapped token', (jwt as string).replace(/.{64}/g, '$&\n')],
  ['an SD-JWT split at its tildes', shown.replaceAll('~', '~\n')],
  ["a holder's proof on its own line", shown.replace(/[^~]+$/, '\n$&')],
])('%s is still one input', async (_, input) => {
  const { status, stdout } = await cli('verify - --json', { input });
  expect([status, JSON.parse(stdout).line]).toEqual([0, undefined]);
});

it('--lines and the extension settle a file of one line or none', async () => {
  save('one.jsonl', `${good}\n`);
  expect(await outcomes('', 'verify one.jsonl')).toEqual([0, '1 valid']);
  expect(await outcomes(good, 'verify - --lines')).toEqual([0, '1 valid']);
  expect(await cli('verify - --lines', { input: '\n \n' })).toMatchObject({ status: 1, stdout: '' });
  expect((await cli('verify missing.jsonl')).status).toBe(2);
});

it('answers before the input ends, and judges every line after its reader has gone', async () => {
  const child = spawn(process.execPath, [bin, 'verify', '-'], { env: { HOME: folder } });
  child.stdin.write(`${jwt}\n${jwt}\n`);
  expect(`${await once(child.stdout, 'data')}`).toContain('line 1: valid');
  child.stdout.destroy();
  child.stdin.end(`${`${jwt}\n`.repeat(200)}${forged}\n`);
  expect((await once(child, 'exit'))[0]).toBe(1);
});
