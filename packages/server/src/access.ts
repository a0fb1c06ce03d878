import { nonEmptyText, parseInput, sha256Base64Url } from '@trustweave/core';
import { LRUCache } from 'lru-cache';
import * as v from 'valibot';
import { callerOfKey, presentedKey } from './api-keys.js';
import { allows } from './caller.js';
import type { Settings } from './options.js';
import { Refusal } from './problem.js';
import { clientOf, RateLimit } from './rate-limit.js';
import type { Caller, Route, Tenant } from './route.js';

const identitySchema = v.object({
  id: nonEmptyText,
  scopes: v.array(v.string()),
  dids: v.optional(v.array(v.string())),
  tenant: v.optional(v.string()),
});

/** Lets a request through to a route and says who sent it, or throws. */
export type Admit = (route: Route, request: Request, peer: string | undefined) => Promise<Caller | undefined>;

export function createAdmission({ auth, tenants, soleTenant, rateLimit, trustedProxies }: Settings): Admit {
  const callers = new RateLimit(rateLimit.caller);
  const visitors = new RateLimit(rateLimit.public);
  const failures = new RateLimit(rateLimit.failures);
  // Without this, whoever guesses from behind a shared address would lock out everybody else there.
  const lastGood = new LRUCache<string, true>({ max: 10_000 });

  async function identify(request: Request): Promise<Caller | undefined> {
    if (!auth) return callerOfKey(presentedKey(request.headers), tenants);
    const identity = await auth(request);
    if (!identity) return undefined;
    const { tenant, ...caller } = parseInput(identitySchema, identity, 'The auth hook', 'INTERNAL_ERROR');
    return { ...caller, tenant: tenant ?? soleTenant?.name ?? '' };
  }

  return async (route, request, peer) => {
    const client = clientOf(request.headers, peer, trustedProxies);
    if (route.scope === 'public') {
      if (!route.unmetered) visitors.take(client);
      return undefined;
    }
    const key = presentedKey(request.headers);
    const digest = sha256Base64Url(key);
    if (!lastGood.has(digest)) failures.check(client);
    const caller = await identify(request);
    if (!caller) {
      if (key) lastGood.delete(digest);
      failures.take(client);
      throw new Refusal('UNAUTHENTICATED', 'Send a valid key as "Authorization: Bearer …".', 401, {
        'www-authenticate': 'Bearer',
      });
    }
    // A hook may read anything, such as a cookie, so the key does not tell its callers apart.
    if (!auth) lastGood.set(digest, true);
    callers.take(`${caller.tenant} ${caller.id}`);
    if (!tenants.has(caller.tenant) || (request.headers.get('x-tenant') ?? caller.tenant) !== caller.tenant)
      throw new Refusal('FORBIDDEN', 'The caller belongs to another tenant.');
    if (!allows(caller, route.scope)) throw new Refusal('FORBIDDEN', `This route needs the scope ${route.scope}.`);
    return caller;
  };
}

/** The tenant with the longest `publicUrl` that the URL is under. What a tenant has stored has no say in this. */
export function tenantAt(url: URL, { tenants, soleTenant }: Settings): Tenant | undefined {
  if (soleTenant) return soleTenant;
  const depth = (tenant: Tenant) => tenant.publicUrl?.pathname.length ?? 0;
  return [...tenants.values()]
    .filter(({ publicUrl }) => publicUrl?.host === url.host && url.pathname.startsWith(publicUrl.pathname))
    .sort((a, b) => depth(b) - depth(a))[0];
}
