// The home folder, its config.json, and the flags that add to it.
import { existsSync, lstatSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import {
  isJsonArray,
  isJsonObject,
  type Json,
  type JsonObject,
  type Limits,
  parseInput,
  quote,
} from '@trustweave/core';
import { DEFAULT_LIMITS, parseLimits } from '@trustweave/core/internal';
import * as v from 'valibot';
import { type Pin, readPinnedContexts } from './contexts/pins.js';
import { asUsage, UsageError } from './exit.js';
import { nameOf, readBytes, readCertificates, readJsonObject, splitPin } from './files.js';
import { parsePublicUrl, readPublicUrl } from './public-url.js';
import type { Session } from './session.js';

type Table<T> = Readonly<Record<string, T>>;

/** `keys`, `chains`, `server` and `openid4vc` still need `withVariables`, so that verifying asks for none of their secrets. */
export interface Settings {
  readonly folder: string;
  readonly storage: { readonly url: string };
  readonly keys: JsonObject;
  readonly dids: Table<JsonObject>;
  readonly chains: Table<JsonObject>;
  /** Those of `pins`, overridden by config.json and then by flags. */
  readonly contexts: Table<JsonObject>;
  readonly pins: ReadonlyMap<string, Pin>;
  readonly schemas: Table<JsonObject>;
  readonly http: object;
  readonly limits: Limits;
  readonly issued: { readonly index?: readonly string[] } | false;
  readonly audit: boolean;
  readonly publicUrl?: string | undefined;
  /** Its `baseUrl` follows from `publicUrl`, unless it is set. */
  readonly status?: JsonObject;
  readonly trust?: JsonObject;
  readonly server?: JsonObject;
  readonly openid4vc?: JsonObject;
  readonly issuerKeys?: JsonObject;
  readonly universalResolver?: JsonObject;
}

// The builder checks what is inside each of these.
const options = v.custom<JsonObject>(isJsonObject, 'must be an object');
const configSchema = v.strictObject({
  storage: v.optional(v.looseObject({ url: v.string() }), { url: 'sqlite:trustweave.db' }),
  keys: v.optional(options, {}),
  dids: v.optional(v.record(v.string(), options), {}),
  chains: v.optional(v.record(v.string(), options), {}),
  contexts: v.optional(v.record(v.string(), v.string()), {}),
  schemas: v.optional(v.record(v.string(), v.string()), {}),
  http: v.optional(v.looseObject({ allowHosts: v.optional(v.array(v.string())) }), {}),
  limits: v.optional(options, {}),
  issued: v.optional(v.union([v.strictObject({ index: v.optional(v.array(v.string())) }), v.literal(false)]), {}),
  audit: v.optional(v.boolean(), true),
  ...v.entriesFromList(
    ['status', 'trust', 'issuerKeys', 'universalResolver', 'server', 'openid4vc'],
    v.optional(options),
  ),
});

/** `givenUrl` is that of `--public-url`. */
export function readSettings(session: Session, givenUrl?: string): Promise<Settings> {
  const { io, flags } = session;
  return asUsage(async () => {
    if (flags.home === '') throw new UsageError('--home must name a folder.');
    const chosen = flags.home ?? (io.env.TRUSTWEAVE_HOME || join(io.env.HOME || homedir(), '.trustweave'));
    const folder = resolve(io.cwd(), chosen);
    if (existsSync(folder) && !statSync(folder).isDirectory())
      throw new UsageError(`The home ${quote(folder)} is a file. Name a folder.`);
    const file = join(folder, 'config.json');
    // A file that is there and cannot be read must not count as none: it may hold the trust policy.
    const isThere = existsSync(folder) && lstatSync(file, { throwIfNoEntry: false });
    const { keys, chains, server, openid4vc, ...written } = isThere ? await readJsonObject(session, file) : {};
    const secret = { keys, chains, server, openid4vc };
    const config = parseInput(configSchema, { ...withVariables(written, io.env), ...secret }, nameOf(file));
    const limits = parseLimits(config.limits);

    async function readPins(files: Table<string>, more: readonly [string, string][] = []) {
      const inHome = Object.entries(files).map(([url, path]) => [url, resolve(folder, path)] as const);
      const documents: Record<string, JsonObject> = {};
      for (const [url, path] of [...inHome, ...more]) documents[url] = await readJsonObject(session, path, limits);
      return documents;
    }
    const given = flags.context?.map((pin) => splitPin(pin, '--context'));
    const pins = await readPinnedContexts(folder);
    const kept = Object.fromEntries([...pins].map(([url, { document }]) => [url, document]));
    const database = sqliteFileOf(config.storage.url);
    const publicUrl = givenUrl
      ? parsePublicUrl(givenUrl, '--public-url')
      : readPublicUrl(folder, config.server, io.env);
    return {
      ...config,
      publicUrl,
      status: publicUrl ? { baseUrl: `${publicUrl}/status`, ...config.status } : config.status,
      folder,
      limits,
      trust: config.trust && (await withCertificates(session, folder, config.trust)),
      storage: { ...config.storage, url: database ? `sqlite:${resolve(folder, database)}` : config.storage.url },
      pins,
      contexts: { ...kept, ...(await readPins(config.contexts, given)) },
      schemas: await readPins(config.schemas),
      http: { ...config.http, allowHosts: [...(config.http.allowHosts ?? []), ...(flags.allowHost ?? [])] },
    };
  });
}

/** A mistyped home would pass for one with no trust policy and no revocations. */
export function requireNamedHome({ flags, io, terminal }: Session, { folder }: Settings): void {
  if (existsSync(folder)) return;
  if (flags.home !== undefined)
    throw new UsageError(`The home ${quote(folder)} does not exist. Check --home, or make it with "trustweave init".`);
  // The variable may be set for a whole shell or image, ahead of the first command that makes a home.
  if (io.env.TRUSTWEAVE_HOME)
    terminal.note(
      `warning: TRUSTWEAVE_HOME names ${quote(folder)}, which does not exist. No settings apply.`,
      'yellow',
    );
}

export function sqliteFileOf(url: string): string | undefined {
  return url === 'sqlite::memory:' ? undefined : /^sqlite:(?:\/\/)?(.+)$/s.exec(url)?.[1];
}

/** `{ "env": "NAME" }` stands for that variable, which keeps secrets out of the file. */
export function withVariables(settings: JsonObject, env: Session['io']['env']): JsonObject {
  function fill(value: Json | undefined): unknown {
    if (isJsonArray(value)) return value.map(fill);
    if (!isJsonObject(value)) return value;
    if (typeof value.env !== 'string' || Object.keys(value).length > 1) return withVariables(value, env);
    // Dropping the setting instead could turn a check off.
    if (!env[value.env]) throw new UsageError(`config.json needs the variable ${quote(value.env)}, which is not set.`);
    return env[value.env];
  }
  return Object.fromEntries(Object.entries(settings).map(([name, member]) => [name, fill(member)])) as JsonObject;
}

/** `{ "pem": "FILE" }` stands for the certificates in that file of the home, or under `crls` for its CRL. */
export async function withCertificates(session: Session, folder: string, settings: JsonObject): Promise<JsonObject> {
  async function fill(value: Json | undefined, under?: string): Promise<unknown> {
    if (isJsonArray(value)) return Promise.all(value.map((item) => fill(item, under)));
    if (!isJsonObject(value)) return value;
    if (typeof value.pem === 'string' && Object.keys(value).length === 1)
      return (under === 'crls' ? readCrl : readCertificates)(session, resolve(folder, value.pem));
    return Object.fromEntries(
      await Promise.all(Object.keys(value).map(async (name) => [name, await fill(value[name], name)])),
    );
  }
  return (await fill(settings)) as JsonObject;
}

const readCrl = (session: Session, file: string) =>
  readBytes(session, file, { ...DEFAULT_LIMITS, maxBytes: 5 * 2 ** 20 });
