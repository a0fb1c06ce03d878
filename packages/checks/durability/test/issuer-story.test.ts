// A university's years as an issuer, all through the command line, with a stranger checking at each step.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { installedDatabases, startDatabase } from '@trustweave/real-components';
import { expect, it, onTestFinished } from 'vitest';

const bin = fileURLToPath(new URL('../../../cli/bin/trustweave.js', import.meta.url));
const GRADUATES = 1000;

/** Holds the public port throughout, so that nothing else takes it while the server is down. */
async function startProxy() {
  const upstream = { port: undefined };
  const proxy = createServer((client) => {
    if (!upstream.port) return client.destroy();
    const server = connect(upstream.port, '127.0.0.1');
    for (const socket of [client, server]) socket.on('error', () => [client, server].map((one) => one.destroy()));
    client.pipe(server).pipe(client);
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void proxy.close());
  return { upstream, url: `http://localhost:${proxy.address().port}` };
}

it.runIf(installedDatabases().includes('postgres'))(
  'issues, serves, finds, revokes, moves, re-keys and erases',
  { timeout: 300_000 },
  async () => {
    const cwd = mkdtempSync(join(tmpdir(), 'story-'));
    const postgres = await startDatabase('postgres');
    onTestFinished(() => postgres.stop().then(() => rmSync(cwd, { recursive: true })));
    const proxy = await startProxy();
    const registrar = { HOME: cwd, TRUSTWEAVE_HOME: 'university', TRUSTWEAVE_PASSPHRASE: 'the first secret' };
    const run = (args, env) =>
      new Promise((resolve) =>
        execFile(process.execPath, [bin, ...args], { cwd, env, maxBuffer: 2 ** 26 }, (error, stdout, stderr) =>
          resolve({ status: error?.code ?? 0, stdout: stdout.trim(), stderr }),
        ),
      );
    async function cli(line, ...more) {
      const result = await run([...line.split(' '), ...more], registrar);
      expect(result, line).toMatchObject({ status: 0 });
      return result.stdout;
    }
    async function serve() {
      const child = spawn(process.execPath, [bin, 'serve', '--port', '0'], { cwd, env: registrar });
      onTestFinished(() => void child.kill('SIGKILL'));
      let log = '';
      child.stderr.on('data', (chunk) => (log += chunk));
      const [url] = await Promise.race([once(child.stdout, 'data'), once(child, 'close')]);
      expect(String(url), log).toMatch(/^http:/);
      proxy.upstream.port = Number(new URL(String(url)).port);
      return () => child.kill('SIGTERM') && once(child, 'close');
    }
    function useDatabase(url) {
      const file = join(cwd, 'university', 'config.json');
      writeFileSync(file, JSON.stringify({ ...JSON.parse(readFileSync(file, 'utf8')), storage: { url } }));
    }

    const issuer = await cli(`init --public-url ${proxy.url}`);
    await cli('api-key create --scope issued:read');
    const rows = Array.from({ length: GRADUATES }, (_, at) => `Graduate ${at},g${at}@example.org`);
    writeFileSync(join(cwd, 'class.csv'), ['Full Name,email', ...rows].join('\r\n'));
    const issue = `issue --issuer ${issuer} --type Diploma --revocable --index email --csv`;
    const diplomas = (await cli(`${issue} class.csv`)).split('\n');
    expect(diplomas).toHaveLength(GRADUATES);
    const shown = [diplomas[7], diplomas[8], diplomas.at(-1)];

    /** With no home, so all that it knows comes from the server. */
    async function strangerSees() {
      writeFileSync(join(cwd, 'shown.jsonl'), shown.join('\n'));
      const args = `verify shown.jsonl --json --trust ${issuer} --allow-host localhost`.split(' ');
      const reports = (await run(args, { HOME: cwd })).stdout.split('\n').map((line) => JSON.parse(line));
      return reports.map(({ outcome, errors }) => (outcome === 'invalid' ? errors[0].code : outcome));
    }
    const find = async (email) => JSON.parse(await cli(`issued list --json --claim email=${email}`)).items;

    expect(await strangerSees()).toEqual(['indeterminate', 'indeterminate', 'indeterminate']);
    let stop = await serve();
    expect(await strangerSees()).toEqual(['valid', 'valid', 'valid']);

    const { id } = JSON.parse(diplomas[7]);
    expect(await find('g7@example.org')).toMatchObject([{ id, status: 'active' }]);
    await cli(`revoke ${id} --reason`, 'plagiarism by Graduate 7');
    expect(await strangerSees()).toEqual(['REVOKED', 'valid', 'valid']);

    await stop();
    const moved = await postgres.createDatabase();
    await cli('storage copy --to', moved);
    useDatabase(moved);
    stop = await serve();
    expect(await strangerSees()).toEqual(['REVOKED', 'valid', 'valid']);

    await stop();
    const rekeyed = await postgres.createDatabase();
    registrar.TRUSTWEAVE_NEW_PASSPHRASE = 'the second secret';
    await cli('storage rekey --to', rekeyed);
    useDatabase(rekeyed);
    expect((await run(['issued', 'list'], registrar)).stderr).toContain('WRONG_PASSPHRASE');
    registrar.TRUSTWEAVE_PASSPHRASE = 'the second secret';
    stop = await serve();
    expect(await find('g7@example.org')).toMatchObject([{ id, status: 'revoked', reason: 'plagiarism by Graduate 7' }]);
    await cli(`revoke ${(await find('g8@example.org'))[0].id}`);
    writeFileSync(join(cwd, 'late.csv'), 'Full Name,email\nLate Graduate,late@example.org');
    shown.push(await cli(`${issue} late.csv`));
    expect(await strangerSees()).toEqual(['REVOKED', 'REVOKED', 'valid', 'valid']);

    expect(await cli('audit export')).toContain('Graduate 7');
    await cli('erase --claim email=g7@example.org --yes');
    expect(await find('g7@example.org')).toEqual([]);
    expect(await cli('audit export')).not.toContain('Graduate 7');
    expect(JSON.parse(await cli('audit verify --json'))).toMatchObject({ valid: true });
    expect(JSON.parse(await cli('issued count --json'))).toEqual({ count: GRADUATES + 1 });
    expect(await strangerSees()).toEqual(['REVOKED', 'REVOKED', 'valid', 'valid']);
    await stop();
  },
);
