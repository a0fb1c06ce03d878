// The address at which a home is served, from which that of its status lists follows.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isJsonObject, type JsonObject, quote } from '@trustweave/core';
import { UsageError } from './exit.js';
import type { Io } from './terminal.js';

const FILE = 'public-url';

/** With no final slash. */
export function parsePublicUrl(text: string, what: string): string {
  if (/^https?:\/\/[^?#@\s]+$/.test(text) && URL.canParse(text)) return new URL(text).href.replace(/\/+$/, '');
  throw new UsageError(`${what} must be a URL such as https://issuer.example, not ${quote(text)}.`);
}

/** That of config.json, or else the one that `serve` was last given. */
export function readPublicUrl(folder: string, server: JsonObject | undefined, env: Io['env']): string | undefined {
  const written = server?.publicUrl;
  // Verifying must not need the server's variables, and `issue` warns where it has no address.
  const given = isJsonObject(written) ? env[String(written.env)] : written;
  if (typeof given === 'string' && given) return parsePublicUrl(given, '"server.publicUrl" of config.json');
  const file = join(folder, FILE);
  return existsSync(file) ? parsePublicUrl(readFileSync(file, 'utf8').trim(), `What is in ${quote(file)}`) : undefined;
}

/** Another command may be reading it, so it is replaced whole. */
export function keepPublicUrl(folder: string, url: string): void {
  const draft = join(folder, `${FILE}.${process.pid}`);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  writeFileSync(draft, `${url}\n`);
  renameSync(draft, join(folder, FILE));
}
