// What `serve` needs to meet wallets: `openid4vc` of config.json, and an address.

import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { type JsonObject, parseInput, quote } from '@trustweave/core';
import { isLoopback } from '@trustweave/core/internal';
import type { ServerOptions } from '@trustweave/server';
import * as v from 'valibot';
import { UsageError } from './exit.js';
import type { Session } from './session.js';
import { type Settings, withCertificates, withVariables } from './settings.js';

const PATH = '/openid4vc';

// The instance checks the rest.
const schema = v.looseObject({
  baseUrl: v.optional(v.pipe(v.string(), v.url())),
  templates: v.optional(v.array(v.looseObject({ id: v.string() })), []),
});

export interface WalletSettings {
  readonly port: number | undefined;
  readonly openid4vc: object;
  readonly templates: readonly { readonly id: string }[];
}

export async function walletSettings(
  session: Session,
  { folder, openid4vc = {} }: Settings,
  { host = '127.0.0.1', port, publicUrl }: ServerOptions,
): Promise<WalletSettings> {
  const written: JsonObject = await withCertificates(session, folder, withVariables(openid4vc, session.io.env));
  const { templates, ...options } = parseInput(schema, written, '"openid4vc" of config.json');
  const given = options.baseUrl ?? (URL.canParse(PATH, publicUrl) ? new URL(PATH, publicUrl).href : undefined);
  if (given !== undefined) {
    if (new URL(given).pathname.replace(/\/+$/, '') !== PATH)
      throw new UsageError(`"openid4vc.baseUrl" must be the server's origin and ${PATH}, not ${quote(given)}.`);
    // Wallets take plain HTTP nowhere else, and a server that was set up before them must still start.
    const { protocol, hostname } = new URL(given);
    if (options.baseUrl || protocol === 'https:' || isLoopback(hostname))
      return { port, openid4vc: { ...options, baseUrl: given }, templates };
  } else if (isLoopback(host)) {
    const chosen = port === 0 ? await freePort(host) : (port ?? 8080);
    const baseUrl = `http://${host === '::1' ? '[::1]' : host}:${chosen}${PATH}`;
    return { port: chosen, openid4vc: { ...options, baseUrl }, templates };
  }
  session.terminal.note('Offers and requests for wallets are off. Give --public-url an HTTPS address.');
  return { port, openid4vc: options, templates };
}

/** The instance must know its address before the server listens. */
export async function freePort(host: string): Promise<number> {
  const probe = createServer();
  await once(probe.listen(0, host), 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}
