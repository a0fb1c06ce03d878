import { type Logger, parseInput, TrustWeaveError } from '@trustweave/core';
import { isLogger } from '@trustweave/core/internal';
import { extensionContext } from 'trustweave';
import * as v from 'valibot';
import type { Instance, RouteGroup, Tenant } from './route.js';

export const DEFAULT_TENANT = 'default';

export interface AuthenticatedCaller {
  readonly id: string;
  readonly scopes: readonly string[];
  /** Where given, the only DIDs that it may act as. */
  readonly dids?: readonly string[];
  /** Needed with `tenants`. */
  readonly tenant?: string;
}

/** Says who sent a request, or gives nothing to refuse it. It must not read the body. */
export type AuthHook = (
  request: Request,
) => AuthenticatedCaller | null | undefined | Promise<AuthenticatedCaller | null | undefined>;

export interface HandlerOptions {
  /** The one instance. Give this or `tenants`. */
  readonly tw?: Instance;
  /** The origin at which the world reaches `tw`, where a proxy changes the `Host` header. */
  readonly publicUrl?: string;
  /** A tenant's documents are hosted only under its `publicUrl`. */
  readonly tenants?: Readonly<Record<string, { readonly tw: Instance; readonly publicUrl?: string }>>;
  /** The default is `defaultRoutes()`. */
  readonly routes?: readonly RouteGroup[];
  /** Takes the place of API keys. */
  readonly auth?: AuthHook;
  /** An offer or a presentation request can be read, completed or cancelled only by the caller that made it. */
  readonly bindToCaller?: boolean;
  readonly maxBodyBytes?: number;
  /** Requests in a minute: for each caller, for each address on public routes, and refused keys for each address. */
  readonly rateLimit?: { readonly caller?: number; readonly public?: number; readonly failures?: number };
  /** How many proxies of yours add to `X-Forwarded-For`. */
  readonly trustedProxies?: number;
  readonly idempotencySeconds?: number;
  /** How long `close` waits for running requests and jobs. The default is 10,000. */
  readonly shutdownMs?: number;
  /** Runs `runDue` and `anchorReceipts` for every tenant, until `close`. It is off unless given. */
  readonly contractTimer?: {
    /** From the end of one run to the start of the next. The default is 60,000. */
    readonly intervalMs?: number;
    /** The least time between two runs that anchor; `false` for none. The default is 600,000. */
    readonly anchorIntervalMs?: number | false;
  };
  /** Hears of a bad set-up, the cause of each 5xx, and each failure of the timer. The default is the logger of the first instance. */
  readonly logger?: Logger;
}

export interface Settings {
  readonly tenants: ReadonlyMap<string, Tenant>;
  /** Set where `tw` was given in place of `tenants`. */
  readonly soleTenant: Tenant | undefined;
  readonly routes: readonly RouteGroup[] | undefined;
  readonly auth: AuthHook | undefined;
  readonly bindToCaller: boolean;
  readonly maxBodyBytes: number;
  readonly rateLimit: Readonly<Record<'caller' | 'public' | 'failures', number>>;
  readonly trustedProxies: number;
  readonly idempotencySeconds: number;
  readonly shutdownMs: number;
  readonly contractTimer?: Required<NonNullable<HandlerOptions['contractTimer']>> | undefined;
  readonly logger: Logger | undefined;
}

export const tenantName: v.GenericSchema<string> = v.pipe(
  v.string(),
  v.regex(/^[\w-]{1,64}$/, 'must be 1 to 64 letters, digits, "_" or "-"'),
);

/** In the form in which a server writes its own URL, with no final slash. */
export const baseUrl: v.GenericSchema<string> = v.pipe(
  v.string(),
  v.check((url) => /^https?:\/\/[^?#@]+$/.test(url) && URL.canParse(url), 'must be an HTTP URL with no query'),
  v.transform((url) => new URL(url).href.replace(/\/+$/, '')),
);

const count = (fallback: number, least = 1, most = Number.MAX_SAFE_INTEGER) =>
  v.optional(v.pipe(v.number(), v.safeInteger(), v.minValue(least), v.maxValue(most)), fallback);
const interval = v.pipe(v.number(), v.safeInteger(), v.minValue(1), v.maxValue(86_400_000));
const instance = v.custom<Instance>((value) => typeof value === 'object' && value !== null, 'must be an instance');
const publicUrl = v.optional(baseUrl);

const optionsSchema = v.strictObject({
  tw: v.optional(instance),
  publicUrl,
  tenants: v.optional(v.record(tenantName, v.strictObject({ tw: instance, publicUrl }))),
  routes: v.optional(v.array(v.custom<RouteGroup>(Array.isArray, 'must be a group of routes'))),
  auth: v.optional(
    v.custom<AuthHook>((value) => typeof value === 'function', 'must be a function: it cannot be turned off'),
  ),
  bindToCaller: v.optional(v.boolean(), false),
  maxBodyBytes: count(1024 * 1024),
  rateLimit: v.optional(v.strictObject({ caller: count(6000), public: count(1200), failures: count(30) }), {}),
  trustedProxies: count(0, 0),
  idempotencySeconds: count(86_400, 1, 365 * 86_400),
  shutdownMs: count(10_000, 0, 3_600_000),
  contractTimer: v.optional(
    v.strictObject({
      intervalMs: v.optional(interval, 60_000),
      anchorIntervalMs: v.optional(v.union([v.literal(false), interval]), 600_000),
    }),
  ),
  logger: v.optional(v.custom<Logger>(isLogger, 'must have debug, info, warn and error methods')),
});

export function parseSettings(options: HandlerOptions): Settings {
  const { tw, publicUrl, tenants, routes, auth, logger, ...bounds } = parseInput(optionsSchema, options, 'The server');
  const entries = Object.entries(tenants ?? (tw ? { [DEFAULT_TENANT]: { tw, publicUrl } } : {}));
  if (entries.length === 0 || (tenants && (tw || publicUrl)))
    throw new TrustWeaveError(
      'INVALID_INPUT',
      'The server needs either `tw` or `tenants`, each with its own `publicUrl`.',
    );
  const all = entries.map(([name, { tw, publicUrl }]) => ({
    name,
    tw,
    parts: extensionContext(tw),
    publicUrl: publicUrl ? new URL(`${publicUrl}/`) : undefined,
  }));
  const places = all.flatMap(({ publicUrl }) => (publicUrl ? [publicUrl.host + publicUrl.pathname] : []));
  if (new Set(places).size < places.length || new Set(all.map(({ tw }) => tw)).size < all.length)
    throw new TrustWeaveError('INVALID_INPUT', 'Two tenants cannot share an instance or a `publicUrl`.');
  return {
    ...bounds,
    routes,
    auth,
    logger: logger ?? all[0]?.parts.logger,
    tenants: new Map(all.map((tenant) => [tenant.name, tenant])),
    soleTenant: tw && all[0],
  };
}
