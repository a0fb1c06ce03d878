// The envelope of a backup, as docs/backup.md specifies it. Every later release must read version 1.
import { createHmac } from 'node:crypto';
import { type FileHandle, open, rm } from 'node:fs/promises';
import {
  attempt,
  type Limits,
  limitExceeded,
  quote,
  sha256Base64Url,
  TrustWeaveError,
  toTrustWeaveError,
} from '@trustweave/core';
import * as v from 'valibot';
import { type Derivation, deriveKey, newDerivation, seal, subkey, unseal } from './sealing.js';

export interface BackupFile {
  readonly path: string;
  readonly passphrase: string;
  /** What it holds. The default is keys and wallets. */
  readonly format?: keyof typeof KINDS;
}

const FORMAT = 'trustweave-backup';
const VERSION = 1;
const KINDS = {
  'trustweave-backup': 'only keys and wallets. Read it with importBackup',
  'trustweave-storage': 'a whole database. Read it with restoreStorage',
} as const;

const labelSchema = v.object({
  format: v.picklist([FORMAT, 'trustweave-storage']),
  version: v.pipe(v.number(), v.integer(), v.minValue(1)),
});
// A file is not trusted to ask for more than 128 MiB and a few seconds.
const headerSchema = v.object({
  kdf: v.literal('scrypt'),
  salt: v.string(),
  N: v.picklist([2 ** 15, 2 ** 16, 2 ** 17]),
  r: v.literal(8),
  p: v.picklist([1, 2, 3, 4]),
  verifier: v.string(),
  checksum: v.string(),
});

/** Room for a credential and its metadata, each as large as allowed, in base64. */
const longestLine = (limits: Limits) => 4 * limits.maxBytes + 2 ** 20;
const verifierOf = (key: Uint8Array) =>
  createHmac('sha256', subkey(key, 'verifier')).update(FORMAT).digest('base64url');
const checksumOf = ({ salt, N, r, p }: Derivation, verifier: string) =>
  sha256Base64Url([salt, N, r, p, verifier].join('.'));
const damaged = (how: string) => new TrustWeaveError('BACKUP_DAMAGED', `The backup ${how}. Use another copy.`);

function fileError(error: unknown, path: string): TrustWeaveError {
  const { code } = Object(error);
  if (code === 'EEXIST')
    return new TrustWeaveError('ALREADY_EXISTS', `${quote(path)} exists. A backup never replaces a file.`);
  return toTrustWeaveError(
    error,
    code === 'ENOENT' ? 'NOT_FOUND' : 'STORAGE_ERROR',
    `Cannot use the file ${quote(path)}`,
  );
}

/** Each with its line end. */
export async function* backupLines(
  { passphrase, format = FORMAT }: Omit<BackupFile, 'path'>,
  entries: AsyncIterable<object>,
  limits: Limits,
): AsyncIterable<string> {
  const derivation = newDerivation();
  const root = await deriveKey(passphrase, derivation);
  const verifier = verifierOf(root);
  const key = subkey(root, 'entries');
  let index = 0;
  async function lineOf(entry: object): Promise<string> {
    const line = await seal(Buffer.from(JSON.stringify(entry)), key, String(index++));
    if (line.length > longestLine(limits)) throw limitExceeded('An entry of the backup', 'maxBytes', limits);
    return `${line}\n`;
  }
  const header = { format, version: VERSION, ...derivation, verifier, checksum: checksumOf(derivation, verifier) };
  yield `${JSON.stringify(header)}\n`;
  for await (const entry of entries) yield await lineOf(entry);
  yield await lineOf({ type: 'end' });
}

export async function writeBackupFile(
  backup: BackupFile,
  entries: AsyncIterable<object>,
  limits: Limits,
): Promise<void> {
  const { path } = backup;
  const file = await open(path, 'wx', 0o600).catch((error: unknown) => Promise.reject(fileError(error, path)));
  try {
    for await (const line of backupLines(backup, entries, limits)) await file.appendFile(line);
    await file.sync();
    await file.close();
  } catch (error) {
    await file.close();
    await rm(path, { force: true });
    throw fileError(error, path);
  }
}

/** Lends a function that reads the entries from the start. A reading proves the file whole only when it ends. */
export async function readBackupFile<T>(
  { path, passphrase, format = FORMAT }: BackupFile,
  limits: Limits,
  use: (entries: () => AsyncIterable<unknown>) => Promise<T>,
): Promise<T> {
  let file: FileHandle | undefined;
  try {
    const opened = await open(path);
    file = opened;
    const key = await unlock(opened, passphrase, format);
    return await use(() => entriesOf(opened, key, limits));
  } catch (error) {
    throw fileError(error, path);
  } finally {
    await file?.close();
  }
}

async function unlock(file: FileHandle, passphrase: string, format: string): Promise<Uint8Array> {
  const { buffer, bytesRead } = await file.read(Buffer.alloc(4096), 0, 4096, 0);
  const [line = ''] = buffer.toString('utf8', 0, bytesRead).trimStart().split('\n');
  const header: unknown = (await attempt(() => JSON.parse(line))).getOrNull();
  if (!v.is(labelSchema, header)) throw damaged('does not begin as a TrustWeave backup does');
  if (header.format !== format) throw new TrustWeaveError('INVALID_INPUT', `The backup holds ${KINDS[header.format]}.`);
  if (header.version > VERSION)
    throw new TrustWeaveError(
      'STORAGE_TOO_NEW',
      `The backup is of version ${header.version} and this release knows ${VERSION}. Upgrade TrustWeave.`,
    );
  if (!v.is(headerSchema, header) || header.checksum !== checksumOf(header, header.verifier))
    throw damaged('has a damaged header');
  const root = await deriveKey(passphrase, header);
  if (verifierOf(root) !== header.verifier)
    throw new TrustWeaveError('WRONG_PASSPHRASE', 'The passphrase is not the one that sealed this backup.');
  return subkey(root, 'entries');
}

async function* entriesOf(file: FileHandle, key: Uint8Array, limits: Limits): AsyncIterable<unknown> {
  let index = -1;
  let hasEnded = false;
  for await (const line of linesOf(file, limits)) {
    if (line === '' || index++ < 0) continue;
    const bytes: Uint8Array | undefined = hasEnded ? undefined : await unseal(line, key, String(index - 1));
    const entry: unknown = bytes && (await attempt(() => JSON.parse(Buffer.from(bytes).toString()))).getOrNull();
    if (!entry) throw damaged(`is damaged or cut short at entry ${index}`);
    hasEnded = Object(entry).type === 'end';
    if (!hasEnded) yield entry;
  }
  if (!hasEnded) throw damaged('is cut short');
}

/** `readline` would hold a line of any length. */
async function* linesOf(file: FileHandle, limits: Limits): AsyncIterable<string> {
  const buffer = Buffer.alloc(2 ** 18);
  let line = '';
  for (let position = 0; ; ) {
    const { bytesRead } = await file.read(buffer, 0, buffer.length, position);
    if (bytesRead === 0) break;
    position += bytesRead;
    for (const [index, part] of buffer.toString('latin1', 0, bytesRead).split('\n').entries()) {
      if (index > 0) {
        yield line.trim();
        line = '';
      }
      line += part;
      if (line.length > longestLine(limits) + 1) throw limitExceeded('An entry of the backup', 'maxBytes', limits);
    }
  }
  yield line.trim();
}
