import { parseInput, TrustWeaveError } from '@trustweave/core';
import { tenantAt } from './access.js';
import { asCaller } from './attribution.js';
import { checkDids } from './caller.js';
import { once } from './idempotency.js';
import type { Settings } from './options.js';
import { decodeBody, fieldsOf, readText } from './read-request.js';
import type { Caller, Reply, Route, RouteRequest, Tenant } from './route.js';

interface Admitted {
  readonly route: Route;
  readonly request: Request;
  readonly params: Readonly<Record<string, string>>;
  readonly caller: Caller | undefined;
}

/** Validates a request that was let in, and runs its route. */
export async function answer(
  { route, request, params, caller }: Admitted,
  settings: Settings,
  server: RouteRequest['server'],
): Promise<Reply> {
  const url = new URL(request.url);
  const { headers } = request;
  const name = caller?.tenant ?? params.tenant;
  if (name !== (params.tenant ?? name)) throw new TrustWeaveError('FORBIDDEN', 'The caller belongs to another tenant.');
  const found = name === undefined ? tenantAt(url, settings) : settings.tenants.get(name);
  const tenant = (): Tenant => {
    if (!found) throw new TrustWeaveError('NOT_FOUND', 'Nothing is served here.');
    return found;
  };

  const text = route.body ? await readText(request, route.maxBodyBytes ?? settings.maxBodyBytes) : '';
  const body = route.body && decodeBody(text, route, headers, tenant().parts.environment.limits);
  const input: RouteRequest = {
    params: route.params ? parseInput(route.params, params, 'The path') : params,
    query: route.query && parseInput(route.query, fieldsOf(url.searchParams), 'The query'),
    body: route.body && parseInput(route.body, body, 'The body'),
    headers,
    url,
    caller,
    server,
    get signal() {
      return request.signal;
    },
    get tenant() {
      return tenant();
    },
    get tw() {
      return tenant().tw;
    },
  };

  await checkDids(route, input);

  const handle = async () => asCaller(input, settings.auth !== undefined, () => route.handle(input));
  const key = headers.get('idempotency-key');
  if (!route.idempotent || !caller || key === null) return handle();
  const repeatable = {
    tenant: tenant(),
    callerId: caller.id,
    key,
    request: `${route.method} ${url.pathname}${url.search}\n${text}`,
    keepSeconds: settings.idempotencySeconds,
  };
  return once(repeatable, handle);
}
