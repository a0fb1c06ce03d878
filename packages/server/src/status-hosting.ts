// Where each tenant's status lists are published, and which of those places this server answers for.
import { partsOf } from 'trustweave/internal';
import { tenantAt } from './access.js';
import type { Settings } from './options.js';
import type { Route, Tenant } from './route.js';

const PLAIN_PATH = /^(\/[\w.~-]+)*$/;
/** In the router's own syntax. It keeps a short path from taking the application's other requests. */
const LIST_ID = ':id{[0-9a-f]+-[0-9a-f-]+}';

export const listRoutesIn = (routes: readonly Route[]): Route[] =>
  routes.filter(({ operationId }) => /^getStatusList\d*$/.test(operationId));

const pathOf = (url: string) => new URL(url).pathname.replace(/\/$/, '');
const basePathOf = ({ tw }: Tenant) => {
  const baseUrl = partsOf(tw).status.baseUrl();
  return baseUrl !== undefined && PLAIN_PATH.test(pathOf(baseUrl)) ? [pathOf(baseUrl)] : [];
};

/** Gives a tenant with no status `baseUrl` one under its `publicUrl`, and gives a route for each one's path. */
export function hostStatusLists({ tenants }: Settings, routes: readonly Route[]): Route[] {
  const [route] = listRoutesIn(routes);
  if (!route) return [];
  for (const { tw, publicUrl } of tenants.values())
    if (publicUrl) partsOf(tw).status.suggestBaseUrl(new URL('status', publicUrl).href);
  const paths = new Set([...tenants.values()].flatMap(basePathOf));
  return [...paths].map((path) => ({ ...route, path: `${path}/${LIST_ID}` }));
}

/** Whether a request for this URL, if it reaches the server, goes to this tenant. */
export function reaches(url: URL, tenant: Tenant, settings: Settings): boolean {
  return url.host === (tenant.publicUrl ?? url).host && tenantAt(url, settings) === tenant;
}

export function hostsListsUnder(
  baseUrl: string,
  tenant: Tenant,
  settings: Settings,
  routes: readonly Route[],
): boolean {
  const paths = [...listRoutesIn(routes).map(({ path }) => path.replace('/{id}', '')), ...basePathOf(tenant)];
  return reaches(new URL(`${baseUrl}/`), tenant, settings) && paths.includes(pathOf(baseUrl));
}
