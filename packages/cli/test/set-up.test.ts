import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { TrustWeave } from 'trustweave';
import { expect, it, onTestFinished } from 'vitest';
import { freePort } from '../src/wallet-settings.js';
import { createShell } from './shell.js';

const { cli, folder, env, save } = createShell();
// Most commands here derive a key from the passphrase, which is slow on purpose.
const SLOW = { timeout: 240_000 };
const bin = fileURLToPath(new URL('../bin/trustweave.js', import.meta.url));
const locked = { env: { TRUSTWEAVE_PASSPHRASE: undefined } };
const output = async (line: string) => (await cli(line)).stdout.trim();
save('ada.json', '{"name":"Ada"}');
mkdirSync(join(folder, 'stranger'));

const issue = (home, did) => cli(`issue --home ${home} --issuer ${did} --type Badge --subject ada.json --revocable`);

async function serve(home: string, ...flags: string[]) {
  const key = await output(`api-key create --home ${home} --scope metrics:read`);
  const child = spawn(process.execPath, [bin, 'serve', '--home', home, ...flags], { cwd: folder, env });
  onTestFinished(() => void child.kill('SIGKILL'));
  let log = '';
  child.stderr.on('data', (chunk) => (log += chunk));
  const url = String((await once(child.stdout, 'data'))[0]).trim();
  const stop = () => child.kill('SIGTERM') && once(child, 'close').then(() => log.trimEnd().split('\n'));
  return { url, key, stop };
}

async function openHome(home: string, status = {}) {
  const storage = { url: `sqlite:${join(folder, home, 'trustweave.db')}` };
  const keys = { provider: 'database', passphrase: env.TRUSTWEAVE_PASSPHRASE };
  const tw = await TrustWeave.build((b) => b.storage(storage).keys(keys).status(status).did('web'));
  onTestFinished(() => tw.close());
  return tw;
}

async function doctor(home: string) {
  const { status, stdout } = await cli(`doctor --json --home ${home}`, locked);
  const { checks } = JSON.parse(stdout);
  return { status, checks, failed: checks.filter((check) => check.status === 'failed') };
}

it('init, serve and issue on localhost give a stranger the right verdicts, and doctor agrees', SLOW, async () => {
  const port = await freePort('127.0.0.1');
  const did = await output(`init --home uni --public-url http://localhost:${port} --algorithm P-256`);
  expect(did).toBe(`did:web:localhost%3A${port}`);
  const issued = await issue('uni', did);
  expect(issued.stderr).toBe('');
  save('badge', issued.stdout);
  save('root.pem', await output('cert root --home uni --name Root --country DE'));
  const certificates = await output(`cert signer --home uni --did ${did} --root root.pem --name Signer`);
  const tw = await openHome('uni', { baseUrl: `http://localhost:${port}/status` });
  const request = { issuer: did, type: 'Badge', subject: { a: 1 }, revocable: true };
  for (const more of [{ format: 'vc-jwt' }, { format: 'sd-jwt-vc' }, { format: 'sd-jwt-vc', certificates }])
    await tw.suspend(await tw.issue({ ...request, ...more }).getOrThrow());
  expect((await doctor('uni')).failed).toHaveLength(7);

  const { url, key, stop } = await serve('uni');
  const verify = 'verify badge --home stranger --allow-host localhost';
  expect([(await cli(verify)).status, (await cli('verify badge --home stranger')).status]).toEqual([0, 3]);
  await cli('revoke badge --home uni');
  expect(await cli(verify)).toMatchObject({ status: 1, stdout: expect.stringContaining('REVOKED') });
  const { status, failed, checks } = await doctor('uni');
  expect([status, failed, checks.at(-1)]).toMatchObject([0, [], { status: 'warning', subject: 'localhost' }]);
  const metrics = await fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${key}` } });
  expect(await metrics.text()).toContain('operation="getStatusList",status="200"');
  const time = String.raw`^\d{4}-\d\d-\d\dT[\d:.]+Z `;
  expect(await stop()).toEqual(
    ['Status lists', 'Listening', 'Stopped'].map((word) => expect.stringMatching(time + word)),
  );
});

it('doctor finds copies that are out of date', SLOW, async () => {
  const files = new Map<string, string>();
  const site = createServer((request, response) => response.end(files.get(request.url)));
  await once(site.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void site.close());
  const did = await output(`init --home static --public-url http://localhost:${site.address().port}/uni`);
  save('copied', (await issue('static', did)).stdout);
  const { url, stop } = await serve('static', '--port', '0');
  const lists = JSON.parse(readFileSync(join(folder, 'copied'), 'utf8')).credentialStatus;
  for (const path of ['/uni/did.json', ...lists.map((entry) => new URL(entry.statusListCredential).pathname)])
    files.set(path, await (await fetch(url + path)).text());
  await stop();
  expect((await doctor('static')).status).toBe(0);

  await cli('revoke copied --home static');
  await cli(`did rotate ${did} --home static`);
  expect(await doctor('static')).toMatchObject({
    status: 1,
    failed: [
      { subject: did, message: expect.stringContaining("not the home's") },
      { subject: lists[0].statusListCredential, message: expect.stringContaining('old copy') },
    ],
  });
});

it('issue takes the address that serve was given, and both tell of credentials that have none', SLOW, async () => {
  const did = await output('init --home late');
  expect((await issue('late', did)).stderr).toContain('only this home');
  expect((await doctor('late')).failed).toMatchObject(Array(2).fill({ code: 'STATUS_UNAVAILABLE' }));
  const log = await (await serve('late', '--port', '0', '--public-url', 'https://late.example/')).stop();
  expect(log[0]).toMatch(/Z warning: Some credentials/);
  expect(await issue('late', did)).toMatchObject({
    stderr: '',
    stdout: expect.stringContaining('"https://late.example/status/'),
  });

  save('late/config.json', '{"server":{"publicUrl":"https://set.example"}}');
  expect((await issue('late', did)).stdout).toContain('"https://set.example/status/');
  const moved = await (await serve('late', '--port', '0', '--public-url', 'https://late.example')).stop();
  expect(moved.join('\n')).toMatch(/lists under "https:\/\/set\.example\/status".*another "server\.publicUrl"/s);
});

it('init changes nothing that is there, and leaves nothing where it refuses', async () => {
  for (const url of ['issuer.example', 'http://issuer.example', 'https://issuer.example/a%2Fb', 'https://a.example/?b'])
    expect((await cli(`init --home new --public-url ${url}`)).status, url).toBe(2);
  expect((await cli('init --home new', locked)).status).toBe(2);
  expect(existsSync(join(folder, 'new'))).toBe(false);

  mkdirSync(join(folder, 'new'));
  const config = '{ "server": { "publicUrl": "https://mine.example" } }';
  save('new/config.json', config);
  expect((await cli('init --home new --public-url https://other.example')).status).toBe(2);
  expect(JSON.parse(await output('init --home new --json')).did).toBe('did:web:mine.example');
  expect(await cli('init --home new')).toMatchObject({ status: 2, stderr: expect.stringContaining('already') });
  expect(readFileSync(join(folder, 'new/config.json'), 'utf8')).toBe(config);
});

it('did list shows DIDs of every method in order, with no passphrase, and keys that have no record', async () => {
  const dids = [];
  for (const method of ['key', 'web --domain a.example', 'jwk', 'peer'])
    dids.push(await output(`did create --home many --method ${method}`));
  const tw = await openHome('many');
  await tw.deactivateDid(dids[1]).getOrThrow();
  await tw.keys.generate('P-256');

  const listed = JSON.parse((await cli('did list --json --home many', locked)).stdout);
  expect(listed).toMatchObject(dids.map((did, index) => ({ did, deactivated: index === 1 })));
  expect(await cli('did list --home many --limit 1')).toMatchObject({
    stdout: `${dids[0]}  ${listed[0].createdAt}\n`,
    stderr: expect.stringContaining('--limit'),
  });
  const ofKeys = (await output('did list --home many --keys')).split('\n');
  expect(ofKeys).toEqual(expect.arrayContaining([dids[0], expect.stringMatching(/^did:key:zDn/)]));
});

it('a mistyped home is an error, and having none is not', async () => {
  const did = await output('init --home plain');
  save('plain.json', await output(`issue --home plain --issuer ${did} --type Badge --subject ada.json`));
  for (const command of ['verify plain.json', 'inspect plain.json', `did resolve ${did}`, 'context list', 'doctor'])
    expect(await cli(`${command} --home plian`)).toMatchObject({ status: 2, stderr: expect.stringContaining('plian') });
  const verify = (TRUSTWEAVE_HOME) => cli(`verify plain.json --trust ${did}`, { env: { TRUSTWEAVE_HOME } });
  expect(await verify('plian')).toMatchObject({ status: 0, stderr: expect.stringContaining('plian') });
  expect(await verify(undefined)).toMatchObject({ status: 0, stderr: '' });
  expect(existsSync(join(folder, 'plian'))).toBe(false);
});

it('revoke takes the issuer of an id that two DIDs have used', async () => {
  const dids = [await output('init --home twice'), await output('did create --home twice')];
  const tw = await openHome('twice');
  const request = { id: 'urn:x:1', type: 'Badge', subject: { a: 1 }, revocable: true };
  const credentials = await Promise.all(dids.map((issuer) => tw.issue({ ...request, issuer }).getOrThrow()));
  expect(await cli('revoke urn:x:1 --home twice')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('issuer'),
  });
  expect((await cli(`revoke urn:x:1 --home twice --issuer ${dids[1]}`)).status).toBe(0);
  expect((await tw.verifyMany(credentials)).map(({ valid }) => valid)).toEqual([true, false]);
});

it('api-key create refuses a scope that no route has, and limits a key to DIDs', async () => {
  const did = await output('init --home keys');
  const create = (flags) => cli(`api-key create --home keys ${flags}`);
  expect(await create('--scope credentials:isue')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/credentials:issue\?.*--own-scope/),
  });
  for (const flags of ['--scope orders:read', '--name none', '--scope * --did nobody'])
    expect((await create(flags)).status, flags).toBe(2);
  await create(`--scope credentials:* --own-scope orders:read --did ${did}`);
  expect(await output('api-key list --home keys')).toMatch(
    new RegExp(`^\\S+  credentials:\\*,orders:read .* only ${did}$`),
  );
});
