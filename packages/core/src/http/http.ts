import type { Json } from '../json.js';

export interface HttpOptions {
  /** Hosts, as `name` or `name:port`, that may be reached at a private address and without HTTPS. */
  readonly allowHosts?: readonly string[];
  /** Replaces the transport. Only URLs can then be judged: guarding the address of a name is up to this function. */
  readonly fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /** For a whole request, with its redirects and body. Default: 10,000. */
  readonly timeoutMs?: number;
  /** PEM certificates to trust in place of Node's own. */
  readonly ca?: string | readonly string[];
}

export interface HttpRequest {
  readonly method?: string;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: string | Uint8Array | undefined;
  /** Of the decoded body. Default: the limit `maxBytes`. */
  readonly maxBytes?: number;
  readonly timeoutMs?: number;
  /** Do not answer from the cache with a response older than this. 0 also keeps the request from being shared. */
  readonly maxAgeMs?: number;
  /** Follow redirects to other origins too, each through the guard. The headers go along, so send no secret. */
  readonly crossOrigin?: boolean;
  readonly signal?: AbortSignal | undefined;
}

export interface HttpResponse {
  readonly url: string;
  readonly status: number;
  readonly headers: Headers;
  readonly body: Uint8Array;
  /** When the origin gave it, counting time spent in caches on the way. */
  readonly fetchedAt: Date;
}

/**
 * The one way out of the process: HTTPS to public addresses, bounded in time and size, with redirects only within an
 * origin. GET responses are cached as their headers allow, with one request in flight for each.
 *
 * It fails with `ADDRESS_NOT_ALLOWED`, `UNREACHABLE`, `TIMEOUT`, `ABORTED` or `LIMIT_EXCEEDED`.
 */
export interface Http {
  /** Gives the response whatever its status. */
  request(url: string, request?: HttpRequest): Promise<HttpResponse>;
  /** Also fails for a status outside 2xx: `NOT_FOUND`, `GONE`, `RATE_LIMITED` or `REMOTE_ERROR`. */
  send(url: string, request?: HttpRequest): Promise<HttpResponse>;
  /** As `send`, and reads the body as JSON or fails with `BAD_RESPONSE`. */
  json(url: string, request?: HttpRequest): Promise<Json>;
  /** The same guards as a `fetch`, for libraries that take one. It does not cache. */
  readonly fetch: (input: string | URL | Request, init?: RequestInit) => Promise<Response>;
  close(): Promise<void>;
}
