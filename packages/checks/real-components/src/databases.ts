import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { findProgram, isInstalled } from './programs.js';

export type DatabaseKind = 'sqlite' | 'postgres' | 'mariadb';

/** A server on loopback, in a folder that goes when it stops. */
export interface DatabaseServer {
  /** Makes an empty database and gives its storage URL. */
  createDatabase(): Promise<string>;
  /** Ends the server without warning, as a crash would. */
  halt(): Promise<void>;
  /** Starts it again on the same port and data. */
  resume(): Promise<void>;
  stop(): Promise<void>;
}

interface Recipe {
  readonly initialise: readonly string[];
  readonly serve: readonly string[];
  readonly crash: NodeJS.Signals;
  execute(statement: string): readonly string[];
  url(database: string): string;
}

const START_TIMEOUT_MS = 90_000;
/** Neither server runs as root. */
const ACCOUNT = process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : {};

const RECIPES = {
  postgres: (folder: string, port: number): Recipe => ({
    initialise: [
      'initdb',
      '-D',
      join(folder, 'data'),
      '-U',
      'test',
      '-A',
      'trust',
      '-E',
      'UTF8',
      '--no-locale',
      '--no-sync',
    ],
    serve: ['postgres', '-D', join(folder, 'data'), '-h', '127.0.0.1', '-p', `${port}`, '-k', '', '-N', '200'],
    crash: 'SIGQUIT',
    execute: (statement) => [
      'psql',
      '-X',
      '-h',
      '127.0.0.1',
      '-p',
      `${port}`,
      '-U',
      'test',
      '-d',
      'postgres',
      '-c',
      statement,
    ],
    url: (database) => `postgres://test@127.0.0.1:${port}/${database}`,
  }),
  mariadb: (folder: string, port: number): Recipe => {
    // A server that starts deletes the temporary tables in its tmpdir, whoever made them.
    const settings = [
      '--no-defaults',
      `--datadir=${join(folder, 'data')}`,
      `--tmpdir=${folder}`,
      '--innodb-log-file-size=32M',
    ];
    return {
      initialise: [
        'mariadb-install-db',
        ...settings,
        '--auth-root-authentication-method=normal',
        '--skip-test-db',
        '--skip-name-resolve',
      ],
      serve: [
        'mariadbd',
        ...settings,
        '--bind-address=127.0.0.1',
        `--port=${port}`,
        `--socket=${join(folder, 'socket')}`,
        '--skip-name-resolve',
      ],
      crash: 'SIGKILL',
      execute: (statement) => [
        'mariadb',
        '--no-defaults',
        '-h',
        '127.0.0.1',
        '-P',
        `${port}`,
        '-u',
        'root',
        '-e',
        statement,
      ],
      url: (database) => `mysql://root@127.0.0.1:${port}/${database}`,
    };
  },
};

/** SQLite, and those of the servers that are installed. */
export function installedDatabases(): DatabaseKind[] {
  const postgres: DatabaseKind[] = isInstalled('initdb', 'postgresql') ? ['postgres'] : [];
  const mariadb: DatabaseKind[] = isInstalled('mariadbd', 'mariadb-server') ? ['mariadb'] : [];
  return ['sqlite', ...postgres, ...mariadb];
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await promisify(server.close.bind(server))();
  return port;
}

export async function startDatabase(kind: DatabaseKind): Promise<DatabaseServer> {
  const folder = mkdtempSync(join(tmpdir(), `trustweave-${kind}-`));
  async function remove(): Promise<void> {
    rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
    // While its last stat is of a socket, such as MariaDB's, Node 20 resolves imports without following pnpm's links.
    statSync(tmpdir());
  }
  const newName = () => `test_${randomBytes(6).toString('hex')}`;
  if (kind === 'sqlite') {
    const noServer = () => Promise.reject(new Error('SQLite has no server.'));
    return {
      createDatabase: async () => `sqlite:${join(folder, `${newName()}.db`)}`,
      halt: noServer,
      resume: noServer,
      stop: remove,
    };
  }

  if (ACCOUNT.uid) chownSync(folder, ACCOUNT.uid, ACCOUNT.gid);
  const recipe = RECIPES[kind](folder, await freePort());
  const options = { ...ACCOUNT, cwd: folder };
  const run = ([program = '', ...args]: readonly string[]) =>
    promisify(execFile)(findProgram(program) ?? program, args, options);
  let server: ChildProcess | undefined;
  const isRunning = () => server !== undefined && server.exitCode === null && server.signalCode === null;
  const crash = () => void server?.kill(recipe.crash);

  async function resume(): Promise<void> {
    const [program = '', ...args] = recipe.serve;
    let log = '';
    server = spawn(findProgram(program) ?? program, args, { ...options, stdio: ['ignore', 'ignore', 'pipe'] });
    server.stderr?.on('data', (chunk) => {
      log = (log + chunk).slice(-2000);
    });
    for (const deadline = Date.now() + START_TIMEOUT_MS; isRunning() && Date.now() < deadline; await sleep(100)) {
      if (await run(recipe.execute('select 1')).catch(() => false)) return;
    }
    crash();
    throw new Error(`${kind} did not start:\n${log}`);
  }

  async function halt(): Promise<void> {
    if (!server || !isRunning()) return;
    crash();
    await once(server, 'exit');
  }

  process.on('exit', crash);
  await run(recipe.initialise);
  await resume();
  return {
    async createDatabase() {
      const name = newName();
      await run(recipe.execute(`create database ${name}`));
      return recipe.url(name);
    },
    halt,
    resume,
    async stop() {
      process.off('exit', crash);
      await halt();
      await remove();
    },
  };
}
