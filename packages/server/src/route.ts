import type { ExtensionContext, TrustWeave } from 'trustweave';
import type * as v from 'valibot';

/** An instance, whatever it was built with. */
export type Instance = TrustWeave<string, string, string>;

export interface Tenant {
  readonly name: string;
  readonly tw: Instance;
  readonly parts: ExtensionContext;
  /** Where the world reaches this tenant. */
  readonly publicUrl: URL | undefined;
}

/** Who sent a request. */
export interface Caller {
  /** Rate limits and idempotency keys are kept under it. */
  readonly id: string;
  readonly tenant: string;
  readonly scopes: readonly string[];
  /** Where set, the only DIDs that it may act as. */
  readonly dids?: readonly string[] | undefined;
}

export interface Reply {
  /** The default is 200. */
  readonly status?: number;
  /** In lower case. */
  readonly headers?: Readonly<Record<string, string>>;
  /** Text, bytes or a stream is sent as it is, and needs a `content-type`. Anything else is sent as JSON. */
  readonly body?: unknown;
  /** What a repeat under the same idempotency key gets in place of `body`: the same, without its secrets. */
  readonly replayBody?: unknown;
  /** For a failure that left something behind: its idempotency key is not freed for another try. */
  readonly hadEffect?: boolean;
}

export interface RouteRequest<Params = unknown, Query = unknown, Body = unknown> {
  readonly params: Params;
  readonly query: Query;
  readonly body: Body;
  readonly headers: Headers;
  readonly url: URL;
  readonly signal: AbortSignal;
  /** Absent on a public route. */
  readonly caller: Caller | undefined;
  /**
   * The caller's tenant. On a public route it is the one that a `{tenant}` parameter or the URL names, and reading
   * it fails with `NOT_FOUND` where there is none.
   */
  readonly tenant: Tenant;
  /** Short for `tenant.tw`. */
  readonly tw: Instance;
  readonly server: {
    readonly tenants: readonly Tenant[];
    readonly routes: readonly Route[];
    readonly bindToCaller?: boolean;
    /** Aborts when the server starts to close: an answer that streams should end then. */
    readonly closing: AbortSignal;
    /** Makes `close` wait for work that goes on after the answer. */
    waitUntil(work: Promise<unknown>): void;
  };
}

export interface Route<Params = unknown, Query = unknown, Body = unknown> {
  readonly method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** As in OpenAPI: `/jobs/{id}`. `{name+}` also takes slashes. */
  readonly path: string;
  readonly operationId: string;
  readonly summary: string;
  /** What a caller must be allowed, as `thing:action`. */
  readonly scope: 'public' | `${string}:${string}`;
  readonly params?: v.GenericSchema<unknown, Params>;
  readonly query?: v.GenericSchema<unknown, Query>;
  readonly body?: v.GenericSchema<unknown, Body>;
  /** The default is `json`. `text` takes any media type. */
  readonly bodyType?: 'json' | 'text';
  /** Takes the place of the server's `maxBodyBytes`. */
  readonly maxBodyBytes?: number;
  /** Honours the `Idempotency-Key` header. It needs a scope. */
  readonly idempotent?: boolean;
  /** Lets any web page read the answers. Only for public routes. */
  readonly cors?: boolean;
  /** Exempt from rate limits. Only for what costs nothing, or bounds its own cost. */
  readonly unmetered?: boolean;
  /** By status. The problems that every route can give are added. */
  readonly responses: Readonly<Record<number, ResponseDescription>>;
  /**
   * The DIDs that a request acts as, or whose records it reads. A caller that is limited to DIDs must have them all,
   * and is refused by a route without this. Anything but a DID in the list refuses it too.
   */
  actsAs?(request: NoInfer<RouteRequest<Params, Query, Body>>): readonly unknown[] | Promise<readonly unknown[]>;
  /** Runs at start-up, and throws if the route cannot serve these tenants. */
  checkSetUp?(tenants: readonly Tenant[]): void;
  /** A `TrustWeaveError` that it throws becomes a problem document. */
  handle(request: RouteRequest<Params, Query, Body>): Reply | Promise<Reply>;
}

export interface ResponseDescription {
  readonly description: string;
  readonly schema?: v.GenericSchema;
  /** With a schema, the default is `application/json`. */
  readonly mediaTypes?: readonly string[];
}

export type RouteGroup = readonly Route[];

/** Of every route that this process has declared. None of them is a typing error. */
export const declaredScopes: Set<string> = new Set();

/** Declares a route once, for validation, authorisation and the OpenAPI document. */
export function defineRoute<Params = unknown, Query = unknown, Body = undefined>(
  route: Route<Params, Query, Body>,
): Route {
  declaredScopes.add(route.scope);
  return route;
}

export const PATH_PARAMETER: RegExp = /\{(\w+)(\+?)\}/g;
