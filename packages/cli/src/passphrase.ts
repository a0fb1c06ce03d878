import { createInterface } from 'node:readline';
import { UsageError } from './exit.js';
import type { Io } from './terminal.js';

const USES = {
  keys: { variable: 'TRUSTWEAVE_PASSPHRASE', name: 'passphrase', need: 'The keys need a passphrase' },
  next: { variable: 'TRUSTWEAVE_NEW_PASSPHRASE', name: 'passphrase', need: 'The keys need a new passphrase' },
  backup: {
    variable: 'TRUSTWEAVE_BACKUP_PASSPHRASE',
    name: 'backup passphrase',
    need: 'The backup needs a passphrase',
  },
} as const;

/** A new passphrase is asked for twice, because a mistyped one loses the keys. */
export async function getPassphrase(io: Io, isNew: boolean, use: keyof typeof USES = 'keys'): Promise<string> {
  const { variable, name, need } = USES[use];
  const given = io.env[variable];
  if (given) return given;
  if (!io.stdin.isTTY || !io.stderr.isTTY || io.stdin.readableEnded)
    throw new UsageError(`${need}, and there is no terminal to ask on. Set ${variable}.`);
  // With a terminal and no output, readline turns the echo off and writes none of its own.
  const reader = createInterface({ input: io.stdin, terminal: true, historySize: 0 });
  const lines = reader[Symbol.asyncIterator]();
  async function ask(question: string): Promise<string> {
    io.stderr.write(question);
    const { value } = await lines.next();
    io.stderr.write('\n');
    if (!value) throw new UsageError('No passphrase was given.');
    return value;
  }
  try {
    const passphrase = await ask(
      isNew ? `New ${name} (it cannot be recovered): ` : `${name.charAt(0).toUpperCase()}${name.slice(1)}: `,
    );
    if (isNew && passphrase !== (await ask('The same again: '))) throw new UsageError('The two passphrases differ.');
    return passphrase;
  } finally {
    reader.close();
  }
}
