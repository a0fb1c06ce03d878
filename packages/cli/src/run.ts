import { readFileSync } from 'node:fs';
import { toTrustWeaveError } from '@trustweave/core';
import { Command, CommanderError } from 'commander';
import { EXIT, exitCodeOf, UsageError } from './exit.js';
import { addCertificateCommands } from './grammar/certificates.js';
import { addContractCommands } from './grammar/contracts.js';
import { addCredentialCommands } from './grammar/credentials.js';
import { examples, filled, type Handle, repeated } from './grammar/define.js';
import { addHomeCommands } from './grammar/home.js';
import { addRecordCommands } from './grammar/records.js';
import { addServerCommands } from './grammar/server.js';
import { addStorageCommands } from './grammar/storage.js';
import { hintsFor } from './hints.js';
import { type Io, Terminal } from './terminal.js';

/** Runs one command line and gives its exit code. It never rejects. */
export async function run(argv: readonly string[], io: Io): Promise<number> {
  const terminal = new Terminal(io);
  let exitCode: number = EXIT.valid;
  const handle: Handle =
    (load) =>
    async (...values) => {
      const command = values.at(-1) as Command;
      const session = { io, terminal, flags: command.optsWithGlobals(), hasReadStdin: false };
      exitCode = await (await load())(session, command.opts() as never, ...(command.processedArgs as never[]));
    };

  try {
    await createProgram(io, terminal, handle).parseAsync(argv, { from: 'user' });
    return exitCode;
  } catch (cause) {
    if (cause instanceof CommanderError) return cause.exitCode === 0 ? EXIT.valid : EXIT.wrongUse;
    if (cause instanceof UsageError) {
      terminal.note(`error: ${cause.message}`, 'red');
      return EXIT.wrongUse;
    }
    const { code, message } = toTrustWeaveError(cause);
    terminal.note(`error: ${code}: ${message}`, 'red');
    for (const hint of hintsFor([{ code, message }])) terminal.note(hint);
    return exitCodeOf(code);
  }
}

function createProgram(io: Io, terminal: Terminal, handle: Handle): Command {
  const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
  const program = new Command('trustweave')
    .description('Issue, hold and verify credentials. A FILE of - is standard input.')
    .version(version)
    .option('--home <dir>', 'where keys and state are kept (default: TRUSTWEAVE_HOME, or ~/.trustweave)')
    .option('--json', 'print the result as JSON')
    .option('--context <url=file>', 'pin a JSON-LD context; may be repeated', repeated)
    .option('--allow-host <host>', 'allow a private or plain-HTTP host; may be repeated', repeated)
    .option('--reason <text>', 'why a change is made, for the audit trail', filled)
    .option('--actor <name>', 'who makes it (default: TRUSTWEAVE_ACTOR, or your account)', filled)
    .exitOverride()
    .showHelpAfterError('Add --help to see how it is used.')
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({
      writeOut: (text) => io.stdout.write(text),
      writeErr: (text) => io.stderr.write(text),
      outputError(text) {
        for (const line of text.trimEnd().split('\n')) terminal.note(line, 'red');
      },
    })
    .addHelpText(
      'after',
      examples('did create', 'issue --issuer DID --type Badge --subject me.json > badge.json', 'verify badge.json'),
    );
  addCredentialCommands(program, handle);
  addRecordCommands(program, handle);
  addContractCommands(program, handle);
  addHomeCommands(program, handle);
  addCertificateCommands(program, handle);
  addServerCommands(program, handle);
  addStorageCommands(program, handle);
  return program;
}
