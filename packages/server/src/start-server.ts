import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { lazy, nonEmptyText, parseInput, TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import * as v from 'valibot';
import { apiKeys } from './api-keys.js';
import { startContractTimer } from './contract-timer.js';
import { handlerFor, routesOf } from './handler.js';
import { type HandlerOptions, parseSettings, type Settings } from './options.js';
import { warnOfStored } from './set-up.js';

export interface ServerOptions extends HandlerOptions {
  /** The default is 127.0.0.1. */
  readonly host?: string;
  /** The default is 8080; 0 takes a free one. */
  readonly port?: number;
}

export interface RunningServer {
  readonly url: string;
  readonly port: number;
  /** Stops listening and finishes the running requests and jobs. The instances stay open. */
  close(): Promise<void>;
}

const listenSchema = v.looseObject({
  host: v.optional(nonEmptyText, '127.0.0.1'),
  port: v.optional(v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(65_535)), 8080),
});

/**
 * Starts a standalone server. It rejects unless there is an API key or an `auth` hook, or every route is public.
 *
 * @example
 * const { key } = await apiKeys(tw).create({ scopes: ['*'] });
 * const server = await startServer({ tw, port: 8080 });
 */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { host, port, ...rest } = parseInput(listenSchema, options, 'The server');
  const settings = parseSettings(rest);
  await requireProtection(settings);
  const handler = handlerFor(settings);
  await warnOfStored(settings, routesOf(settings));

  const inFlight = new Set<ServerResponse>();
  const timeouts = { headersTimeout: 10_000, requestTimeout: 30_000, connectionsCheckingInterval: 2000 };
  const server = createServer(timeouts, (request, response) => {
    inFlight.add(response);
    if (!server.listening) response.shouldKeepAlive = false;
    response.once('close', () => {
      inFlight.delete(response);
      if (!server.listening && inFlight.size === 0) server.closeAllConnections();
    });
    handler.node(request, response);
  });
  await once(server.listen(port, host), 'listening').catch((cause: unknown) => {
    throw toTrustWeaveError(cause, 'INVALID_INPUT', 'The server cannot listen');
  });

  const stopTimer = startContractTimer(settings);
  const bound = server.address() as AddressInfo;
  return {
    url: `http://${bound.family === 'IPv6' ? `[${bound.address}]` : bound.address}:${bound.port}`,
    port: bound.port,
    close: lazy(async () => {
      const closed = once(server.close(), 'close');
      const finished = handler.close();
      for (const response of inFlight) response.shouldKeepAlive = false;
      const deadline = setTimeout(() => server.closeAllConnections(), inFlight.size > 0 ? settings.shutdownMs : 0);
      await Promise.all([closed, finished, stopTimer()]);
      clearTimeout(deadline);
    }),
  };
}

async function requireProtection(settings: Settings): Promise<void> {
  if (settings.auth || routesOf(settings).every(({ scope }) => scope === 'public')) return;
  // Revoked keys count: revoking the last one must not take public hosting down at the next start.
  for (const { tw, name } of settings.tenants.values()) if ((await apiKeys(tw, name).list()).length > 0) return;
  throw new TrustWeaveError(
    'INVALID_INPUT',
    'The server does not start unprotected. Make a key with apiKeys(tw).create({ scopes }), or give an `auth` hook.',
  );
}
