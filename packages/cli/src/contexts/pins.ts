// The contexts that `context pin` keeps in the home: a file for each, so that two commands cannot undo each other.
import { hash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { attempt, isJsonObject, type JsonObject, quote } from '@trustweave/core';
import * as v from 'valibot';
import { asUsage, UsageError } from '../exit.js';
import { writeWhole } from '../files.js';

export interface Pin {
  readonly url: string;
  /** Of the bytes that were read, as `fetchContexts` takes one. */
  readonly digest: string;
  readonly pinnedAt: string;
  /** Where the bytes came from, after any redirect. */
  readonly source: string;
  /** The contexts that it needs, at any depth, less the bundled ones. */
  readonly imports: readonly string[];
  readonly document: JsonObject;
}

const pinSchema = v.object({
  url: v.string(),
  digest: v.string(),
  pinnedAt: v.string(),
  source: v.string(),
  imports: v.array(v.string()),
  document: v.custom<JsonObject>(isJsonObject),
});

const folderIn = (home: string) => join(home, 'pinned-contexts');
const fileOf = (home: string, url: string) => join(folderIn(home), `${hash('sha256', url)}.json`);

export async function readPinnedContexts(home: string): Promise<ReadonlyMap<string, Pin>> {
  const names = existsSync(folderIn(home)) ? await readdir(folderIn(home)) : [];
  const pins: Pin[] = [];
  for (const name of names.filter((each) => /^[\da-f]{64}\.json$/.test(each))) {
    const file = join(folderIn(home), name);
    const text = await readFile(file, 'utf8');
    const pin = (await attempt(() => v.parse(pinSchema, JSON.parse(text)))).getOrNull();
    if (!pin || fileOf(home, pin.url) !== file)
      throw new UsageError(`The pinned context ${quote(file)} is damaged. Delete the file, and pin the context again.`);
    pins.push(pin);
  }
  return new Map(pins.sort((a, b) => (a.url < b.url ? -1 : 1)).map((pin) => [pin.url, pin]));
}

export async function savePin(home: string, pin: Pin): Promise<void> {
  await asUsage(() => mkdir(folderIn(home), { recursive: true, mode: 0o700 }));
  await writeWhole(fileOf(home, pin.url), `${JSON.stringify(pin, null, 2)}\n`);
}

export function removePin(home: string, url: string): Promise<void> {
  return asUsage(() => rm(fileOf(home, url), { force: true }));
}
