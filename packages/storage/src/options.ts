import { nonEmptyText, parseInput, TrustWeaveError } from '@trustweave/core';
import type { Kysely } from 'kysely';
import * as v from 'valibot';

export type SqlDialect = 'sqlite' | 'postgres' | 'mysql';

export type StorageOptions = (
  | {
      /** `sqlite:./file.db`, `sqlite::memory:`, `postgres://…`, `mysql://…` or `mariadb://…`. */
      readonly url: string;
      /** The most connections to a server. Default: 10. */
      readonly poolSize?: number;
    }
  | {
      /** Your own Kysely instance, whose connections are used and left open. Its plugins are not applied. */
      readonly kysely: { withoutPlugins(): unknown };
      readonly dialect: SqlDialect;
    }
) & {
  /** Instances with different tenants share a database and see nothing of each other. */
  readonly tenant?: string;
};

export type Target = { readonly dialect: SqlDialect; readonly tenant: string | undefined } & (
  | { readonly url: string; readonly poolSize: number }
  | { readonly kysely: Kysely<unknown> }
);

const SCHEMES = new Map<string, SqlDialect>([
  ['sqlite', 'sqlite'],
  ['postgres', 'postgres'],
  ['postgresql', 'postgres'],
  ['mysql', 'mysql'],
  ['mariadb', 'mysql'],
]);

const tenant = v.optional(nonEmptyText);
const urlSchema = v.strictObject({
  url: v.string(),
  poolSize: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1)), 10),
  tenant,
});
const kyselySchema = v.strictObject({
  kysely: v.custom<Kysely<unknown>>(
    (value) => typeof Object(value).withoutPlugins === 'function',
    'must be a Kysely instance',
  ),
  dialect: v.picklist(['sqlite', 'postgres', 'mysql']),
  tenant,
});

export function parseStorageOptions(options: StorageOptions): Target {
  const what = 'The storage options';
  if ('kysely' in Object(options)) return { tenant: undefined, ...parseInput(kyselySchema, options, what) };
  const parsed = parseInput(urlSchema, options, what);
  // Only the scheme is ever shown: the rest may hold a password.
  const scheme = /^([a-z][a-z0-9+]*):./is.exec(parsed.url)?.[1];
  const dialect = SCHEMES.get(scheme ?? '');
  if (dialect === 'sqlite' || (dialect && URL.canParse(parsed.url) && /^\w+:\/\/./.test(parsed.url)))
    return { tenant: undefined, ...parsed, dialect };
  throw new TrustWeaveError(
    'INVALID_INPUT',
    `The storage URL${scheme ? ` (${scheme}:)` : ''} is not supported. Use "sqlite:./file.db", "postgres://user:password@host/name" or "mysql://…", with a password percent-encoded.`,
  );
}

export function isInMemory(target: Target): boolean {
  return 'url' in target && /^sqlite:(\/\/)?:memory:$/.test(target.url);
}
