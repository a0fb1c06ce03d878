// What a caller may do, once it is known who that is.
import { quote, TrustWeaveError } from '@trustweave/core';
import type { Caller, Route, RouteRequest } from './route.js';

export function allows({ scopes }: Caller, scope: string): boolean {
  return [scope, scope.replace(/:.*/, ':*'), '*'].some((granted) => scopes.includes(granted));
}

export function mayActAs(caller: Caller | undefined, did: unknown): boolean {
  return caller?.dids === undefined || (typeof did === 'string' && caller.dids.includes(did));
}

export function notTheirs(did?: unknown): TrustWeaveError {
  const reason = typeof did === 'string' ? `${quote(did)} is not one of them` : 'this request is not for one of them';
  return new TrustWeaveError('FORBIDDEN', `The caller is limited to certain DIDs, and ${reason}.`);
}

/** A route that does not say which DIDs it acts as could act as any. */
export async function checkDids(route: Route, request: RouteRequest): Promise<void> {
  if (!request.caller?.dids) return;
  if (!route.actsAs) throw notTheirs();
  for (const did of await route.actsAs(request)) if (!mayActAs(request.caller, did)) throw notTheirs(did);
}

/** The `actsAs` of a route that uses no key and no record of the tenant's DIDs. */
export const noDid = (): [] => [];

/** The name under which a caller's offers and presentation requests are kept. */
export function ownerOf({ caller }: RouteRequest): string {
  if (!caller) throw new TrustWeaveError('UNAUTHENTICATED', 'An offer or a presentation request needs a caller.');
  return JSON.stringify([caller.tenant, caller.id]);
}

export function withOwner<Body extends object>(request: RouteRequest<unknown, unknown, Body>): Body {
  if ('owner' in request.body) throw new TrustWeaveError('INVALID_INPUT', 'Leave out "owner": it is the caller.');
  return { ...request.body, owner: ownerOf(request) };
}

/** Options by which a caller that is bound to its own offers and requests finds no others. */
export function reachOf(request: RouteRequest): { owner?: string } {
  const { server, caller } = request;
  return server.bindToCaller || caller?.dids ? { owner: ownerOf(request) } : {};
}
