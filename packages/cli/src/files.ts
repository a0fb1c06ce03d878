import { randomUUID, X509Certificate } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import {
  attempt,
  isJsonObject,
  type Json,
  type JsonObject,
  type Limits,
  limitExceeded,
  parseJson,
  quote,
  TrustWeaveError,
} from '@trustweave/core';
import { DEFAULT_LIMITS, decodeTextFile } from '@trustweave/core/internal';
import { imageKindOf, maxImageBytes, withoutFence } from '@trustweave/credentials/internal';
import { UsageError } from './exit.js';
import { unwrapMdoc } from './mdoc/bytes.js';
import type { Session } from './session.js';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ENAMETOOLONG: 'give the path of a file, or - for standard input',
};

export function nameOf(file: string): string {
  return file === '-' ? 'Standard input' : `The file ${quote(file)}`;
}

export async function* readChunks(session: Session, file: string): AsyncGenerator<Buffer> {
  if (file === '-' && session.hasReadStdin) throw new UsageError('Only one file can be standard input (-).');
  if (file === '-') session.hasReadStdin = true;
  try {
    yield* file === '-' ? session.io.stdin : createReadStream(resolve(session.io.cwd(), file));
  } catch (error) {
    const { code = 'unknown' } = error as NodeJS.ErrnoException;
    throw new UsageError(`Cannot read ${quote(file)}: ${REASONS[code] ?? 'the system refused'} (${code}).`);
  }
}

/** Zero where only reading can tell, or where reading will say what is wrong. */
export async function knownSize({ io }: Session, file: string): Promise<number> {
  const found = file === '-' ? undefined : await stat(resolve(io.cwd(), file)).catch(() => undefined);
  return found?.size ?? 0;
}

/** UTF-16 takes two bytes for each one that the limit counts. */
export const mostBytes = (limits: Limits): number => 2 * limits.maxBytes + 2;

export function readBytes(session: Session, file: string, limits: Limits): Promise<Uint8Array> {
  return collect(readChunks(session, file), limits);
}

export async function readCredential(session: Session, file: string, limits: Limits): Promise<Uint8Array> {
  return unwrapMdoc(await readBytes(session, file, limits), limits);
}

/** Stops just past the limit, so that the SDK refuses the input in its own words and the rest is never read. */
export async function collect(source: AsyncIterable<Buffer>, limits: Limits): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of source) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > maxImageBytes(limits) || (size > mostBytes(limits) && !imageKindOf(Buffer.concat(chunks, 1024)))) break;
  }
  return Buffer.concat(chunks);
}

/** The file is whole or as it was, whenever the process stops. */
export async function writeWhole(path: string, content: string | Uint8Array): Promise<void> {
  const draft = join(dirname(path), `.${randomUUID()}.tmp`);
  try {
    await writeFile(draft, content, { flag: 'wx', flush: true });
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw new UsageError(`Cannot write ${quote(path)} (${(error as NodeJS.ErrnoException).code}).`);
  }
}

export async function readText(session: Session, file: string, limits: Limits = DEFAULT_LIMITS): Promise<string> {
  return toText(await readBytes(session, file, limits), file, limits);
}

export function toText(bytes: Uint8Array, file: string, limits: Limits): string {
  if (bytes.length > mostBytes(limits)) throw limitExceeded(nameOf(file), 'maxBytes', limits);
  const text = withoutFence(decodeTextFile(bytes, nameOf(file)).trim());
  if (text === '') throw new TrustWeaveError('INVALID_INPUT', `${nameOf(file)} is empty.`);
  return text;
}

/** What people type that JSON does not allow. */
const SLIPS = [
  [/^\s*(\/[/*]|#)|\s\/\/ /m, 'JSON has no comments.'],
  [/,\s*[}\]]/, 'Remove the comma before a closing bracket.'],
  [/[{,]\s*(['‘“„]|\w+\s*:)/, 'Put names and text in straight double quotes.'],
] as const;

function parseTyped(text: string, what: string, limits: Limits): Json {
  try {
    return parseJson(text, what, limits);
  } catch (cause) {
    const { message } = cause as Error;
    const spaced = message.includes('well-formed')
      ? text.replace(/\s+/g, (gap) => (gap.includes('\n') ? '\n' : ' '))
      : '';
    const advice = SLIPS.find(([slip]) => slip.test(spaced))?.[1];
    throw advice ? new TrustWeaveError('INVALID_INPUT', `${message} ${advice}`, { cause }) : cause;
  }
}

async function readJson(session: Session, file: string, limits: Limits = DEFAULT_LIMITS): Promise<Json> {
  const text = await readText(session, file, limits);
  // The Windows prompt keeps the quotes of echo '{…}'.
  const value = parseTyped(/^'\{.*\}'$/s.test(text) ? text.slice(1, -1) : text, nameOf(file), limits);
  const wasSerialisedTwice = typeof value === 'string' && value.startsWith('{');
  return wasSerialisedTwice ? parseJson(value, nameOf(file), limits) : value;
}

export async function readJsonObject(session: Session, file: string, limits?: Limits): Promise<JsonObject> {
  const value = await readJson(session, file, limits);
  if (isJsonObject(value)) return value;
  throw new TrustWeaveError('INVALID_INPUT', `${nameOf(file)} must hold one JSON object, not ${quote(value)}.`);
}

/** Gives PEM. A `.cer` from Windows is DER. */
export async function readCertificates(session: Session, file: string): Promise<string> {
  const bytes = await readBytes(session, file, DEFAULT_LIMITS);
  const isDer = bytes[0] === 0x30 && (bytes[1] === 0x81 || bytes[1] === 0x82);
  const text = isDer
    ? await attempt(() => new X509Certificate(bytes).toString()).getOrNull()
    : toText(bytes, file, DEFAULT_LIMITS);
  if (text?.includes('-----BEGIN CERTIFICATE-----')) return text.replace(/\r\n?/g, '\n');
  throw new TrustWeaveError('INVALID_INPUT', `${nameOf(file)} holds no certificate, as PEM or DER.`);
}

/** Splits URL=FILE at the last sign, since a URL may have a query. */
export function splitPin(pin: string, flag: string): [url: string, file: string] {
  const [, url = '', file] = /^(.+)=([^=]+)$/s.exec(pin) ?? [];
  if (!file || !URL.canParse(url)) throw new UsageError(`${flag} takes URL=FILE, not ${quote(pin)}.`);
  return [url, file];
}
