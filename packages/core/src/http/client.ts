import { LRUCache } from 'lru-cache';
import { singleFlight } from '../async.js';
import { quote, TrustWeaveError } from '../errors.js';
import type { Limits } from '../limits.js';
import type { Clock } from '../time.js';
import { exchange } from './exchange.js';
import { ageMs, lifetimeMs } from './freshness.js';
import type { Http, HttpOptions, HttpRequest, HttpResponse } from './http.js';
import { readJsonBody } from './read-body.js';
import { checkHttpStatus } from './status.js';
import type { Transport } from './transport.js';

const CACHE_BYTES = 16 * 1024 * 1024;
const MAX_URL_LENGTH = 65_536;
const BODILESS_STATUSES = new Set([204, 205, 304]);

export async function connectHttp(options: HttpOptions, clock: Clock, limits: Limits): Promise<Http> {
  const { allowHosts = [], fetch: userFetch, timeoutMs = 10_000 } = options;
  const transport: Transport = userFetch
    ? { send: (url, init) => userFetch(url, init), close: async () => {} }
    : (await import('./transport.js')).createTransport(options);
  const underWay = new Set<AbortController>();
  const once = singleFlight<HttpResponse>();
  const cache = new LRUCache<string, { response: HttpResponse; lifetime: number }>({
    max: 1000,
    maxSize: CACHE_BYTES,
    sizeCalculation: ({ response }, key) => response.body.length + key.length,
  });

  async function fetchNow(url: URL, request: HttpRequest): Promise<HttpResponse> {
    const started = clock().getTime();
    const bounded = {
      ...request,
      maxBytes: request.maxBytes ?? limits.maxBytes,
      timeoutMs: request.timeoutMs ?? timeoutMs,
    };
    const stop = new AbortController();
    underWay.add(stop);
    const received = await exchange(url, bounded, transport, allowHosts, stop).finally(() => underWay.delete(stop));
    return { ...received, fetchedAt: new Date(started - ageMs(received.headers)) };
  }

  async function request(address: string, init: HttpRequest = {}): Promise<HttpResponse> {
    if (address.length > MAX_URL_LENGTH || !URL.canParse(address))
      throw new TrustWeaveError('INVALID_INPUT', `${quote(address)} is not a URL.`);
    const url = new URL(address);
    url.hash = '';
    if ((init.method ?? 'GET') !== 'GET') return fetchNow(url, init);

    const key = JSON.stringify([url.href, init.headers, init.maxBytes, init.crossOrigin]);
    const cached = cache.get(key);
    const age = cached ? clock().getTime() - cached.response.fetchedAt.getTime() : -1;
    if (cached && age >= 0 && age < Math.min(cached.lifetime, init.maxAgeMs ?? cached.lifetime)) return cached.response;
    const refresh = async () => {
      const response = await fetchNow(url, init);
      const lifetime = response.status === 200 ? lifetimeMs(response.headers, clock()) : 0;
      if (lifetime > 0) cache.set(key, { response, lifetime });
      else cache.delete(key);
      return response;
    };
    // A request that others share must not end with one caller's signal.
    return init.signal || init.maxAgeMs === 0 ? refresh() : once(key, refresh);
  }

  const send = async (url: string, init?: HttpRequest) => checkHttpStatus(await request(url, init));

  return {
    request,
    send,
    json: async (url, init) =>
      readJsonBody(await send(url, { ...init, headers: { accept: 'application/json', ...init?.headers } }), limits),
    async fetch(input, init) {
      const asked = new Request(input, init);
      const body = asked.body ? new Uint8Array(await asked.arrayBuffer()) : undefined;
      const {
        status,
        headers,
        body: answer,
      } = await fetchNow(new URL(asked.url), {
        method: asked.method,
        headers: Object.fromEntries(asked.headers),
        body,
        signal: asked.signal,
      });
      return new Response(BODILESS_STATUSES.has(status) ? null : answer, { status, headers });
    },
    close() {
      // Closing the transport does not end every request: not a user's fetch, nor one on a pool that undici let go.
      for (const stop of underWay) stop.abort(new TrustWeaveError('CLOSED', 'This instance was closed.'));
      return transport.close();
    },
  };
}
