import { randomBytes, randomUUID } from 'node:crypto';
import { nonEmptyText, parseInput, quote, sha256Base64Url, TrustWeaveError } from '@trustweave/core';
import { parseDid } from '@trustweave/did';
import { extensionContext } from 'trustweave';
import * as v from 'valibot';
import { DEFAULT_TENANT, tenantName } from './options.js';
import type { Caller, Instance, Tenant } from './route.js';
import { checkScopes } from './scopes.js';
import { type ServerTables, schema } from './tables.js';

export interface ApiKeyRequest {
  /** Each is `thing:action`, `thing:*` or `*`. */
  readonly scopes: readonly string[];
  /** The scopes of your own routes. Where given, even empty, a scope that is neither here nor built in is refused. */
  readonly ownScopes?: readonly string[];
  /** The only DIDs that the key may act as. Default: all of the tenant's. */
  readonly dids?: readonly string[];
  readonly name?: string;
  readonly expiresAt?: Date;
}

export interface ApiKey {
  readonly id: string;
  readonly tenant: string;
  readonly name?: string;
  readonly scopes: readonly string[];
  readonly dids?: readonly string[];
  readonly createdAt: string;
  readonly expiresAt?: string;
  readonly revoked: boolean;
}

/** Every call rejects on failure. */
export interface ApiKeys {
  /** `key` is given this once; only its digest is stored. */
  create(request: ApiKeyRequest): Promise<ApiKey & { readonly key: string }>;
  list(): Promise<ApiKey[]>;
  revoke(id: string): Promise<void>;
}

type Details = Omit<ApiKey, 'id' | 'tenant' | 'revoked'>;

const KEY = /^twk\.([\w-]{1,64})\.[\w-]{43}$/;
const scope = v.pipe(v.string(), v.regex(/^(\*|[\w-]+:(\*|[\w-]+))$/, 'must be thing:action, thing:* or *'));
const requestSchema = v.strictObject({
  scopes: v.pipe(v.array(scope), v.minLength(1), v.maxLength(100)),
  ownScopes: v.optional(v.array(scope)),
  dids: v.optional(v.pipe(v.array(v.string()), v.minLength(1, 'must not be empty'), v.maxLength(100))),
  name: v.optional(v.pipe(nonEmptyText, v.maxLength(200))),
  expiresAt: v.optional(v.date()),
});

/**
 * The API keys of one tenant, kept in its instance's database.
 *
 * @example
 * const { key } = await apiKeys(tw).create({ scopes: ['credentials:verify'] });
 */
export function apiKeys(tw: Instance, tenant: string = DEFAULT_TENANT): ApiKeys {
  parseInput(tenantName, tenant, 'The tenant');
  const { storage, environment } = extensionContext(tw);
  const open = () => storage.open<ServerTables>(schema);

  async function list(): Promise<ApiKey[]> {
    const rows = await (await open()).selectFrom('tw_server_keys').selectAll().where('tenant', '=', tenant).execute();
    return rows
      .map((row) => ({ id: row.id, tenant, ...(JSON.parse(row.details) as Details), revoked: row.revoked !== 0 }))
      .sort((a, b) => a.createdAt.localeCompare(b.createdAt));
  }

  return {
    list,
    async create(request) {
      const { scopes, ownScopes, dids, name, expiresAt } = parseInput(requestSchema, request, 'The API key');
      checkScopes(scopes, ownScopes);
      const details = {
        name,
        scopes,
        dids: dids?.map((did) => parseDid(did).did),
        createdAt: environment.clock().toISOString(),
        expiresAt: expiresAt?.toISOString(),
      };
      const id = randomUUID();
      // With 256 random bits there is nothing to guess, so a slow hash would add nothing.
      const key = `twk.${tenant}.${randomBytes(32).toString('base64url')}`;
      const row = { digest: sha256Base64Url(key), id, tenant, details: JSON.stringify(details), revoked: 0 };
      const change = { action: 'apiKey.created', target: id, details: JSON.parse(row.details) };
      await storage.audited(await open(), change, (db) =>
        db
          .insertInto('tw_server_keys')
          .values(row)
          .execute()
          .then(() => true),
      );
      return { id, tenant, ...details, revoked: false, key };
    },
    async revoke(id) {
      if (!(await list()).some((key) => key.id === id))
        throw new TrustWeaveError('NOT_FOUND', `The tenant ${quote(tenant)} has no API key with that id.`);
      await storage.audited(await open(), { action: 'apiKey.revoked', target: id }, async (db) => {
        const live = db.updateTable('tw_server_keys').where('id', '=', id).where('revoked', '=', 0);
        return (await live.set({ revoked: 1 }).executeTakeFirst()).numUpdatedRows > 0n;
      });
    },
  };
}

export function presentedKey(headers: Headers): string {
  return headers.get('x-api-key') ?? /^Bearer +(\S+)$/i.exec(headers.get('authorization') ?? '')?.[1] ?? '';
}

/** Reads the database each time, so a revocation holds at once on every server. */
export async function callerOfKey(key: string, tenants: ReadonlyMap<string, Tenant>): Promise<Caller | undefined> {
  const tenant = tenants.get(KEY.exec(key)?.[1] ?? '');
  if (!tenant) return undefined;
  const db = await tenant.parts.storage.open<ServerTables>(schema);
  const row = await db
    .selectFrom('tw_server_keys')
    .selectAll()
    .where('digest', '=', sha256Base64Url(key))
    .executeTakeFirst();
  if (row?.revoked !== 0) return undefined;
  const { scopes, dids, expiresAt } = JSON.parse(row.details) as Details;
  if (expiresAt && new Date(expiresAt) <= tenant.parts.environment.clock()) return undefined;
  return { id: row.id, tenant: tenant.name, scopes, dids };
}
