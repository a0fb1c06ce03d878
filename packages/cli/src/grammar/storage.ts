// The arguments of the commands that move, back up and re-key a home's database.
import type { Command } from 'commander';
import { define, filled, type Handle } from './define.js';

const TO = ['--to <url>', 'an empty database: sqlite:FILE, postgres://… or mysql://…', filled] as const;

export function addStorageCommands(program: Command, handle: Handle): void {
  const load = () => import('../commands/storage.js');
  const storage = define(program, 'storage', 'move, back up and re-key the database', 'storage backup home.backup');
  define(storage, 'copy', 'copy everything, and check the copy', 'storage copy --to postgres://db.internal/issuer')
    .requiredOption(...TO)
    .action(handle(async () => (await load()).copy));
  define(
    storage,
    'rekey',
    'copy everything under new master keys and a new passphrase (TRUSTWEAVE_NEW_PASSPHRASE)',
    'storage rekey --to sqlite:rekeyed.db',
  )
    .requiredOption(...TO)
    .action(handle(async () => (await load()).rekey));
  define(
    storage,
    'backup <file>',
    'write everything to a new file, under a passphrase of its own (TRUSTWEAVE_BACKUP_PASSPHRASE)',
    'storage backup home.backup',
  ).action(handle(async () => (await load()).backup));
  define(storage, 'restore <file>', 'put a backup into an empty database', 'storage restore home.backup')
    .option(TO[0], `${TO[1]}; default: the home's`, filled)
    .action(handle(async () => (await load()).restore));

  const passphrase = define(program, 'passphrase', "look after the keys' passphrase", 'passphrase change');
  define(passphrase, 'change', 'seal the keys under a new one (TRUSTWEAVE_NEW_PASSPHRASE)', 'passphrase change').action(
    handle(async () => (await load()).changePassphrase),
  );
}
