import { existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { quote, type ResultPromise, TrustWeaveError } from '@trustweave/core';
import { type StorageSummary, TrustWeave } from 'trustweave';
import { asUsage, EXIT, UsageError } from '../exit.js';
import { type Instance, withHome } from '../home.js';
import { getPassphrase } from '../passphrase.js';
import type { Session } from '../session.js';
import { readSettings, type Settings, sqliteFileOf, withVariables } from '../settings.js';

/** The rows move as they are stored, so the instance needs no keys. Nor may a trust list that is away stop it. */
async function withDatabase(session: Session, use: (tw: Instance, settings: Settings) => Promise<void>) {
  const settings = await readSettings(session);
  const file = sqliteFileOf(settings.storage.url);
  if (file !== undefined && !existsSync(file))
    throw new UsageError(`The home ${quote(settings.folder)} holds nothing yet. Set --home.`);
  await withHome(session, { ...settings, trust: undefined }, { access: 'public' }, (tw) => use(tw, settings));
  return EXIT.valid;
}

/** A file is named from the working folder, as in every other argument. */
function destination({ io }: Session, url: string): string {
  const file = sqliteFileOf(url);
  return file === undefined ? url : `sqlite:${resolve(io.cwd(), file)}`;
}

async function currentPassphrase({ io }: Session, settings: Settings): Promise<string> {
  const { passphrase } = withVariables(settings.keys, io.env);
  return typeof passphrase === 'string' ? passphrase : getPassphrase(io, false);
}

async function report<Summary extends StorageSummary>(
  { terminal, flags }: Session,
  verb: string,
  work: ResultPromise<Summary>,
): Promise<Summary> {
  const result = await work;
  if (!result.ok && result.error.code === 'INVALID_INPUT') throw new UsageError(result.error.message);
  const summary = result.getOrThrow();
  if (flags.json) await terminal.json(summary);
  terminal.note(`${verb} ${summary.rows} rows in ${summary.tables} tables.`);
  if (summary.otherTables > 0)
    terminal.note(`warning: ${summary.otherTables} tables of other tenants or programs are not included.`, 'yellow');
  return summary;
}

function noteSwitch(session: Session, { folder }: Settings, to: string): void {
  const { terminal } = session;
  // A path in config.json starts at the home. Another URL may hold a password.
  const url = sqliteFileOf(to) === undefined ? '…' : JSON.stringify(destination(session, to));
  terminal.note(`To use the new database, set "storage": { "url": ${url} } in ${join(folder, 'config.json')}.`);
  terminal.note('What is written to the old one from now on, a revocation included, is not in it.');
}

export function copy(session: Session, { to }: { to: string }): Promise<number> {
  return withDatabase(session, async (tw, settings) => {
    await report(session, 'Copied and checked', tw.copyStorage({ to: destination(session, to) }));
    noteSwitch(session, settings, to);
  });
}

export function rekey(session: Session, { to }: { to: string }): Promise<number> {
  const { terminal, io } = session;
  return withDatabase(session, async (tw, settings) => {
    const current = await currentPassphrase(session, settings);
    const next = await getPassphrase(io, true, 'next');
    const work = tw.rekeyStorage({ to: destination(session, to), current, next });
    const { unreadable } = await report(session, 'Re-keyed and checked', work);
    if (unreadable > 0)
      terminal.note(`warning: ${unreadable} sealed values did not open, and were copied as they are.`, 'yellow');
    noteSwitch(session, settings, to);
    terminal.note('The signing keys are the same. If they may have leaked, run "trustweave did rotate --compromised".');
  });
}

export function backup(session: Session, _options: object, file: string): Promise<number> {
  const { terminal, io, flags } = session;
  if (file === '-' && flags.json) throw new UsageError('The backup and --json cannot share standard output.');
  return withDatabase(session, async (tw) => {
    const passphrase = await getPassphrase(io, true, 'backup');
    async function write(text: string): Promise<void> {
      await terminal.write(text);
      if (terminal.isClosed)
        throw new TrustWeaveError('STORAGE_ERROR', 'The output was closed before the backup ended.');
    }
    const place = file === '-' ? { write } : { path: resolve(io.cwd(), file) };
    await report(session, 'Backed up', tw.backupStorage({ passphrase, ...place }));
    terminal.note("Keep the keys' passphrase and config.json too: neither is in the backup.");
  });
}

export async function restore(session: Session, { to }: { to?: string }, file: string): Promise<number> {
  if (file === '-') throw new UsageError('A backup is checked whole before it is restored. Save it to a file first.');
  const settings = await readSettings(session);
  const passphrase = await getPassphrase(session.io, false, 'backup');
  if (!to) await asUsage(() => mkdirSync(settings.folder, { recursive: true, mode: 0o700 }));
  const request = {
    path: resolve(session.io.cwd(), file),
    passphrase,
    to: { ...settings.storage, ...(to && { url: destination(session, to) }) },
  };
  await report(session, 'Restored and checked', TrustWeave.restoreStorage(request));
  session.terminal.note('Before you serve, repeat every revocation and rotation made since the backup.');
  return EXIT.valid;
}

export async function changePassphrase(session: Session): Promise<number> {
  const { terminal, io, flags } = session;
  const settings = await readSettings(session);
  if ((settings.keys.provider ?? 'database') !== 'database')
    throw new UsageError('The keys of this home are in another key store, and have no passphrase.');
  const current = await currentPassphrase(session, settings);
  const unlocked = { ...settings, trust: undefined, keys: { ...settings.keys, passphrase: current } };
  await withHome(session, unlocked, { access: 'keys' }, async (tw) =>
    tw.changePassphrase({ current, next: await getPassphrase(io, true, 'next') }),
  );
  if (flags.json) await terminal.json({ changed: true });
  terminal.note('The passphrase is changed. Use the new one wherever the old one is set.');
  terminal.note('Older copies still open with the old one. If it has leaked, run "trustweave storage rekey".');
  return EXIT.valid;
}
