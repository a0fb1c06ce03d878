import { execFileSync } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { createShell } from './shell.js';

const { folder, cli, save } = createShell();
const openssl = (line: string) => execFileSync('openssl', line.split(' '), { cwd: folder, stdio: 'pipe' }).toString();

async function output(line: string, file?: string) {
  const { status, stdout, stderr } = await cli(line);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  if (file) save(file, stdout);
  return stdout.trim();
}

async function verdictUnder(root: string, credential: string) {
  mkdirSync(join(folder, 'stranger'), { recursive: true });
  save('stranger/config.json', JSON.stringify({ trust: { x509: { roots: [root] } } }));
  return JSON.parse((await cli('verify - --home stranger --json', { input: credential })).stdout);
}

let did: string;
let root: string;
const issue = (file: string) =>
  `issue --issuer ${did} --type Pid --subject me.json --format sd-jwt-vc --certificates ${file} --expires-in 1d`;

beforeAll(async () => {
  root = await output('cert root --name Röt --country de --state BY --expires-in 30y', 'root.pem');
  did = await output('did create --algorithm P-256');
  save('me.json', '{"age":30}');
}, 60_000);

it('makes a root and a signer that OpenSSL accepts, and issues under them', async () => {
  await output(`cert signer --did ${did} --root root.pem --name Signer --uri https://issuer.example`, 'signer.pem');
  expect(openssl('verify -x509_strict -check_ss_sig -CAfile root.pem signer.pem')).toContain('OK');
  const text = (file: string) =>
    openssl(`x509 -in ${file} -noout -text -nameopt utf8,sep_comma_plus`).replace(/\s+/g, ' ');
  for (const part of ['C=DE,ST=BY,CN=Röt', 'critical CA:TRUE, pathlen:0', 'critical Certificate Sign, CRL Sign'])
    expect(text('root.pem')).toContain(part);
  for (const part of ['C=DE,ST=BY,CN=Signer', 'critical Digital Signature', 'critical 1.0.18013.5.1.2'])
    expect(text('signer.pem')).toContain(part);
  expect(new Date(new X509Certificate(root).validTo).getUTCFullYear()).toBe(new Date().getUTCFullYear() + 30);
  expect(await verdictUnder(root, await output(issue('signer.pem')))).toMatchObject({
    valid: true,
    credential: { issuer: 'https://issuer.example', subject: { age: 30 } },
  });
}, 60_000);

it.each(['P-256', 'P-384', 'Ed25519'])(
  'makes a request for a %s key whose signature OpenSSL accepts',
  async (key) => {
    const other = await output(`did create --algorithm ${key}`);
    await output(`cert request --did ${other} --name Office --country DE`, 'any.csr');
    // It exits 0 whatever it finds, but "x509 -req" refuses a bad signature.
    openssl('genpkey -algorithm ed25519 -out any.key');
    expect(openssl('x509 -req -in any.csr -key any.key')).toContain('BEGIN CERTIFICATE');
  },
  60_000,
);

it('issues under the certificate that an outside authority makes of the request', async () => {
  await output(`cert request --did ${did} --name Office --organization State --country DE`, 'signer.csr');
  openssl('req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout ca.key -out ca.pem -subj /CN=CA');
  openssl('x509 -req -in signer.csr -CA ca.pem -CAkey ca.key -copy_extensions copy -outform der -out signer.cer');
  const credential = await output(issue('signer.cer'));
  expect(await verdictUnder(openssl('x509 -in ca.pem'), credential)).toMatchObject({
    valid: true,
    credential: { issuer: 'CN=Office,O=State,C=DE' },
  });
  expect(await verdictUnder(root, credential)).toMatchObject({ valid: false });
}, 60_000);

it('refuses what would make a useless certificate', async () => {
  const signer = `cert signer --did ${did} --name S --root`;
  save('foreign.pem', openssl('req -x509 -newkey ed25519 -nodes -keyout foreign.key -subj /C=DE/CN=CA -days 999'));
  const koblitz = await output('did create --algorithm secp256k1');
  for (const [line, message] of [
    ['cert root --name R --country Germany', 'two letters'],
    ['cert root --name R --country DE --uri http://a.example', 'https://issuer.example'],
    ['cert root --name R --country DE --expires-in 9000y', '9999'],
    [`${signer} root.pem --expires-in 31y`, 'The root ends'],
    [`${signer} me.json`, 'holds no certificate'],
    [`${signer} foreign.pem`, 'not in this home'],
    [`cert request --did ${koblitz} --name S --country DE`, 'P-256, P-384 or Ed25519'],
    [issue('root.pem'), 'another key'],
  ]) {
    const { status, stdout, stderr } = await cli(line);
    expect([status === 0, stdout, stderr]).toEqual([false, '', expect.stringContaining(message)]);
  }
}, 60_000);
