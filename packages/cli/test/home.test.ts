import { X509Certificate } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { rootCertificates } from 'node:tls';
import { expect, it } from 'vitest';
import { createShell } from './shell.js';

const { cli, save, folder } = createShell();
const locked = { env: { TRUSTWEAVE_PASSPHRASE: undefined } };
const created = JSON.parse((await cli('did create --json --method web --domain issuer.example')).stdout);
const { did } = created;
save('me.json', Buffer.from(`\uFEFF${JSON.stringify({ id: did, name: 'Zoë', age: 30 })}\r\n`, 'utf16le'));
const issue = `issue --issuer ${did} --type Badge --subject me.json`;
save('badge', (await cli(`${issue} --format sd-jwt-vc --revocable --expires-in 30d`)).stdout);

it('did create gives the DID, key and document, in a private folder', () => {
  expect(Object.keys(created)).toEqual(['did', 'keyId', 'document']);
  expect(statSync(join(folder, 'home')).mode & 0o777).toBe(0o700);
});

it("verify sees the home's did:web and status lists with no passphrase, also after a rotation", async () => {
  save('short', (await cli(`${issue} --revocable`)).stdout);
  const { keyId } = JSON.parse((await cli(`did rotate ${did} --json`)).stdout);
  expect((await cli(`did resolve ${did}`, locked)).stdout).toContain(keyId.split('#')[1]);
  const files = readdirSync(join(folder, 'home'));
  expect((await cli('verify short', locked)).status).toBe(0);
  expect(readdirSync(join(folder, 'home'))).toEqual(files);
  expect((await cli('revoke short')).status).toBe(0);
  expect(await cli('verify short', locked)).toMatchObject({ status: 1, stdout: expect.stringContaining('REVOKED') });
  expect((await cli('verify short --no-status', locked)).status).toBe(0);
});

it('a missing or wrong passphrase is wrong use, and makes no home', async () => {
  const missing = await cli('did create --home other', locked);
  expect(missing).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('TRUSTWEAVE_PASSPHRASE') });
  expect((await cli(`${issue} --home other`)).status).toBe(2);
  expect(existsSync(join(folder, 'other'))).toBe(false);
  expect((await cli(issue, { env: { TRUSTWEAVE_PASSPHRASE: 'guess' } })).status).toBe(2);
});

it('a credential goes into a wallet, and out as a presentation of chosen claims', async () => {
  const { recordId } = JSON.parse((await cli(`wallet add badge --holder ${did} --tag work --json`)).stdout);
  expect(JSON.parse((await cli(`wallet list --holder ${did} --tag work --json`)).stdout)).toMatchObject([{ recordId }]);
  const { stdout } = await cli(`present --record ${recordId} --holder ${did} --challenge c --domain d --reveal name`);
  const shown = JSON.parse((await cli('verify - --challenge c --domain d --json', { input: stdout })).stdout);
  expect(shown.credentials[0].subject).toEqual({ id: did, name: 'Zoë' });
});

it('an anchor holds for the same value saved another way, and for no other', async () => {
  save('ref', (await cli('anchor add -', { input: '{"a":1,"b":2}' })).stdout);
  expect((await cli('anchor verify - --ref ref', { ...locked, input: '{ "b": 2, "a": 1 }\r\n' })).status).toBe(0);
  expect((await cli('anchor verify - --ref ref', { ...locked, input: '{"a":1,"b":3}' })).status).toBe(1);
  expect((await cli('anchor verify ref --ref me.json', locked)).status).toBe(2);
});

it('config.json names the storage and the status URL, and refuses a misspelt setting', async () => {
  mkdirSync(join(folder, 'set'));
  const config = { storage: { url: { env: 'DB' } }, status: { baseUrl: 'https://issuer.example/status' } };
  save('set/config.json', JSON.stringify(config));
  const env = { TRUSTWEAVE_HOME: 'set', DB: 'sqlite:mine.db' };
  const issuer = (await cli('did create', { env })).stdout.trim();
  const { stdout } = await cli(`issue --issuer ${issuer} --type Badge --subject me.json --revocable`, { env });
  expect([stdout, existsSync(join(folder, 'set/mine.db'))]).toEqual([expect.stringContaining('example/status/'), true]);
  save('set/config.json', '{"trsut":{}}');
  expect(await cli('verify badge', { env })).toMatchObject({ status: 2, stderr: expect.stringContaining('trsut') });
});

it('did check needs an authority, and refuses a key that has no certificate', async () => {
  expect((await cli(`did check ${did}`)).status).toBe(2);
  expect((await cli(`did check ${did} --root me.json`)).stderr).toContain('"me.json" holds no certificate');
  save('root.cer', new X509Certificate(rootCertificates[0]).raw);
  expect((await cli(`did check ${did} --root root.cer`)).stdout).toContain('missing_certificate_chain');
  const result = await cli(`did check ${did} --registry https://localhost/unused`);
  expect(result).toMatchObject({ status: 1, stdout: expect.stringContaining('missing_certificate_chain') });
});

it('a setting that cannot be read stops a verification, instead of being left out of it', async () => {
  for (const home of ['unset', 'broken']) mkdirSync(join(folder, home));
  save('unset/config.json', JSON.stringify({ trust: { env: 'TRUST' } }));
  symlinkSync('moved.json', join(folder, 'broken/config.json'));
  expect(await cli('verify badge --home unset')).toMatchObject({ status: 2, stderr: expect.stringContaining('TRUST') });
  expect(await cli('verify badge --home broken')).toMatchObject({ status: 2, stdout: '' });
});

it('a plugin named in config.json is loaded from the home, and its secret is asked for only when it is used', async () => {
  const plugin = 'plugged/node_modules/did-mine';
  mkdirSync(join(folder, plugin), { recursive: true });
  const trustweave = { providers: [{ kind: 'did', name: 'mine' }] };
  save('plugged/package.json', JSON.stringify({ dependencies: { 'did-mine': '1' } }));
  save(`${plugin}/package.json`, JSON.stringify({ type: 'module', exports: './index.js', trustweave }));
  save(
    `${plugin}/index.js`,
    `export default { kind: 'did', name: 'mine', options: { '~standard': { validate: (value) => ({ value }) } },
      create: ({ alias }) =>
      ({ resolve: async ({ did }) => ({ document: { id: did, alsoKnownAs: [alias] }, metadata: {} }) }) };`,
  );
  const keys = { provider: 'vault', token: { env: 'TOKEN' } };
  save('plugged/config.json', JSON.stringify({ dids: { mine: { alias: { env: 'ALIAS' } } }, keys }));
  const env = { TRUSTWEAVE_HOME: 'plugged', ALIAS: 'https://a.example' };
  expect(await cli('did resolve did:mine:1', { env })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(env.ALIAS),
  });
  expect(await cli('did create', { env })).toMatchObject({ status: 2, stderr: expect.stringContaining('TOKEN') });
});
