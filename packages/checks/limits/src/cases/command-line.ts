import { truncateSync, writeFileSync } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { endlessStream } from '../fixtures/site.js';
import { vcJwt } from '../fixtures/tokens.js';
import { type Call, type Limit, listOf, MiB, most } from '../limit.js';

/** Runs the command in this process. Gives its output, or throws the code and message that it printed. */
async function command(line: string, stdin: Readable = Readable.from([])): Promise<string> {
  const { run } = await import(new URL('../dist/run.js', import.meta.resolve('@trustweave/cli/bin')).href);
  const [stdout, stderr] = [new PassThrough(), new PassThrough()];
  const printed = Promise.all([text(stdout), text(stderr)]);
  const env = { ...process.env, TRUSTWEAVE_PASSPHRASE: 'a long secret' };
  const status = await run(line.split(' '), { stdin, stdout, stderr, env, cwd: () => process.cwd() });
  for (const stream of [stdout, stderr]) stream.end();
  const [output, notes] = await printed;
  if (status === 0) return output;
  const [, code, message = notes] = /\b([A-Z]+_[A-Z_]+): (.*)/s.exec(output + notes) ?? [];
  throw Object.assign(new Error(message.trim()), { code });
}

async function issuingRows(write: (path: string) => void): Promise<Call> {
  const did = (await command('did create')).trim();
  write('rows.csv');
  return () => command(`issue --issuer ${did} --type Test --format vc-jwt --csv rows.csv`);
}

export const COMMAND_LINE: readonly Limit[] = [
  {
    name: 'command line: bytes to verify',
    code: 'LIMIT_EXCEEDED',
    ...most(5 * MiB, Infinity),
    prepare: (size) => () =>
      command('verify -', Readable.from(size === Infinity ? endlessStream() : [Buffer.from(vcJwt().padEnd(size))])),
  },
  {
    name: 'command line: columns',
    code: 'INVALID_INPUT',
    ...most(1000, 100_000),
    prepare: (size) =>
      issuingRows((path) => writeFileSync(path, `${listOf(size, (n) => `c${n}`)}\n${listOf(size, () => 1)}\n`)),
  },
  {
    name: 'command line: bytes of a row',
    code: 'INVALID_INPUT',
    ...most(MiB),
    prepare: (size) => issuingRows((path) => writeFileSync(path, `name,note\nAda,${'a'.repeat(size - 4)}\n`)),
  },
  {
    name: 'command line: bytes of a spreadsheet',
    code: 'LIMIT_EXCEEDED',
    says: /1 GiB/,
    past: [1024 * MiB + 1],
    prepare: (size) =>
      issuingRows((path) => {
        writeFileSync(path, 'name,note\n');
        truncateSync(path, size);
      }),
  },
];
