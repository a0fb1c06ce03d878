// Warns at start of a set-up under which others could not check what is issued.

import { attempt, quote } from '@trustweave/core';
import { isLoopback } from '@trustweave/core/internal';
import { parseDid, webFolderOf } from '@trustweave/did';
import { ownWebDids } from '@trustweave/did/internal';
import { partsOf } from 'trustweave/internal';
import { tenantAt } from './access.js';
import type { Settings } from './options.js';
import type { Route, Tenant } from './route.js';
import { hostsListsUnder, listRoutesIn, reaches } from './status-hosting.js';

/** Of a tenant's lists, and of its DIDs. */
const MOST_CHECKED = 1000;
const ISSUING = ['credentials:issue', 'offers:create'];

function warn({ logger }: Settings, { name, publicUrl }: Tenant, message: string): void {
  if (logger) logger.warn({ tenant: name }, message);
  // A server with no address may be a trial.
  else if (publicUrl) process.emitWarning(message, { type: 'TrustWeaveWarning', detail: `Tenant: ${name}` });
}

export function warnOfSettings(settings: Settings, routes: readonly Route[]): void {
  for (const tenant of settings.tenants.values()) {
    for (const fault of [faultOfBaseUrl(tenant, settings, routes), faultOfWalletUrl(tenant, settings, routes)])
      if (fault) warn(settings, tenant, fault);
  }
}

function faultOfBaseUrl(tenant: Tenant, settings: Settings, routes: readonly Route[]): string | undefined {
  const baseUrl = partsOf(tenant.tw).status.baseUrl();
  const isHost = listRoutesIn(routes).length > 0;
  if (baseUrl === undefined) {
    if (!routes.some(({ scope }) => ISSUING.includes(scope))) return undefined;
    const setting = isHost ? 'the server\'s "publicUrl"' : 'the "baseUrl" of status';
    return `Status lists have no address, so nobody else can check a revocable credential. Set ${setting}.`;
  }
  const { protocol, hostname } = new URL(baseUrl);
  if (protocol === 'http:' && !isLoopback(hostname))
    return `Status lists are named under ${quote(baseUrl)}, and verifiers fetch nothing without HTTPS.`;
  if (!isHost || hostsListsUnder(baseUrl, tenant, settings, routes)) return undefined;
  return `Status lists are named under ${quote(baseUrl)}, which this server does not answer for. Publish them there, or put the "baseUrl" of status under "publicUrl".`;
}

function faultOfWalletUrl(tenant: Tenant, settings: Settings, routes: readonly Route[]): string | undefined {
  const { walletBaseUrl } = partsOf(tenant.tw);
  if (!walletBaseUrl || !routes.some(({ operationId }) => operationId === 'walletPost')) return undefined;
  const url = new URL(walletBaseUrl);
  const [path, ofTenant] = [url.pathname.replace(/\/+$/, ''), `/tenants/${tenant.name}/openid4vc`];
  if (path === ofTenant || (path === '/openid4vc' && tenantAt(url, settings) === tenant)) return undefined;
  return `Wallets are sent to ${quote(walletBaseUrl)}, which this server does not answer for. Give the "baseUrl" of openid4vc the path ${ofTenant}.`;
}

/** What was made under other settings keeps its address. */
export async function warnOfStored(settings: Settings, routes: readonly Route[]): Promise<void> {
  if (listRoutesIn(routes).length === 0) return;
  for (const tenant of settings.tenants.values()) {
    if (!tenant.publicUrl) continue;
    const checked = await attempt(async () => {
      for await (const fault of faultsOfStored(tenant, settings, routes)) warn(settings, tenant, fault);
    });
    if (!checked.ok) warn(settings, tenant, `The stored DIDs and lists could not be read: ${checked.error.code}.`);
  }
}

const firstOf = ([first, ...rest]: readonly string[]) =>
  quote(first) + (rest.length > 0 ? ` and ${rest.length} more` : '');

async function* faultsOfStored(tenant: Tenant, settings: Settings, routes: readonly Route[]): AsyncGenerator<string> {
  const { status, storage, dids } = partsOf(tenant.tw);
  const urls = (await status.own(MOST_CHECKED)).filter(({ used }) => used > 0).map(({ url }) => url);
  const named = urls.filter((url) => !url.startsWith('urn:'));
  if (named.length < urls.length)
    yield 'Some credentials were issued while status lists had no address. Nobody else can check them: issue them again.';

  const moved = [...new Set(named.map((url) => url.slice(0, url.lastIndexOf('/'))))].filter(
    (base) => base !== status.baseUrl() && !hostsListsUnder(base, tenant, settings, routes),
  );
  if (moved.length > 0)
    yield `Earlier credentials have their lists under ${firstOf(moved)}, which this server does not answer for.`;

  const elsewhere: string[] = [];
  for (const { did } of dids.resolver.methods.has('web') ? await ownWebDids(storage, MOST_CHECKED) : [])
    if (!reaches(webFolderOf(parseDid(did).id), tenant, settings) && (await tenant.tw.getDidFiles(did)).ok)
      elsewhere.push(did);
  if (elsewhere.length > 0)
    yield `This server does not host ${firstOf(elsewhere)}, since it is not under "publicUrl". Publish it at its own site.`;
}
