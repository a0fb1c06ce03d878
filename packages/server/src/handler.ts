import { setMaxListeners } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import { attempt, TrustWeaveError, toTrustWeaveError, withTimeout } from '@trustweave/core';
import { Hono } from 'hono';
import { TrieRouter } from 'hono/router/trie-router';
import { createAdmission, tenantAt } from './access.js';
import { answer } from './answer.js';
import { startContractTimer } from './contract-timer.js';
import { defaultRoutes } from './default-routes.js';
import { metricsOf } from './metrics.js';
import { type HandlerOptions, parseSettings, type Settings } from './options.js';
import { problem, problemOf } from './problem.js';
import { type Caller, PATH_PARAMETER, type Reply, type Route } from './route.js';
import { RunningWork } from './running-work.js';
import { warnOfSettings } from './set-up.js';
import { hostStatusLists } from './status-hosting.js';

export interface Handler {
  /** A standard fetch handler. `connection` gives the peer's address, as the `env` of Hono on Node.js does. */
  readonly fetch: (request: Request, connection?: unknown) => Promise<Response>;
  /** For `node:http`, Express and Fastify, ahead of any body parser. A path that is not ours goes to `next`. */
  readonly node: (request: IncomingMessage, response: ServerResponse, next?: () => void) => void;
  /** Ends event streams and the timer, and waits up to `shutdownMs` for running requests and jobs. Stop listening first. */
  close(): Promise<void>;
}

interface Connection {
  readonly incoming?: IncomingMessage;
}

/**
 * Route groups with their authorisation and limits, to mount in an application.
 *
 * @example
 * expressApp.use(createHandler({ tw, routes: [hostingRoutes()] }).node);
 */
export function createHandler(options: HandlerOptions): Handler {
  const settings = parseSettings(options);
  const handler = handlerFor(settings);
  const stopTimer = startContractTimer(settings);
  return { ...handler, close: async () => void (await Promise.all([handler.close(), stopTimer()])) };
}

export function routesOf(settings: Settings): Route[] {
  const routes = (settings.routes ?? defaultRoutes()).flat();
  const seen = new Set<string>();
  for (const { method, path, scope, cors, idempotent } of routes) {
    const name = `${method} ${path}`;
    const fits = scope === 'public' ? !idempotent : /^[\w-]+:[\w-]+$/.test(scope) && !cors;
    if (!fits || seen.has(name))
      throw new TrustWeaveError('INVALID_INPUT', `The route ${name} is given twice, or lacks a scope that fits it.`);
    seen.add(name);
  }
  return routes;
}

export function handlerFor(settings: Settings): Handler {
  const closing = new AbortController();
  // Every open stream listens to it.
  setMaxListeners(0, closing.signal);
  const running = new RunningWork();
  const server = {
    routes: routesOf(settings),
    tenants: [...settings.tenants.values()],
    bindToCaller: settings.bindToCaller,
    closing: closing.signal,
    waitUntil: (work: Promise<unknown>) => void running.track(work),
  };
  for (const route of server.routes) route.checkSetUp?.(server.tenants);
  const listRoutes = hostStatusLists(settings, server.routes);
  warnOfSettings(settings, server.routes);
  const metrics = server.routes.some(({ scope }) => scope === 'metrics:read') ? metricsOf(server) : undefined;
  const admit = createAdmission(settings);
  const app = new Hono<{ Bindings: Connection }>({ router: new TrieRouter() });

  function failure(cause: unknown, route?: Route): Reply {
    const error = toTrustWeaveError(cause);
    const reply = problemOf(error);
    if (Number(reply.status) >= 500)
      settings.logger?.error({ operation: route?.operationId, codes: [error.code], err: error }, 'A request failed');
    return reply;
  }

  /** Gives the function that makes the response, and counts it. */
  function responder(request: Request, route?: Route) {
    const started = performance.now();
    return (reply: Reply, tenant?: string): Response => {
      const response = toResponse(reply, route);
      metrics?.count(
        (tenant === undefined ? tenantAt(new URL(request.url), settings) : settings.tenants.get(tenant))?.name ?? '',
        route?.operationId ?? 'unknown',
        response.status,
        (performance.now() - started) / 1000,
      );
      return response;
    };
  }

  for (const route of [...server.routes, ...listRoutes]) {
    const path = route.path.replace(PATH_PARAMETER, (_, name, greedy) => (greedy ? `:${name}{.+}` : `:${name}`));
    app.on(route.method, path, async ({ req, env }) => {
      const respond = responder(req.raw, route);
      let caller: Caller | undefined;
      try {
        caller = await admit(route, req.raw, env.incoming?.socket?.remoteAddress);
        if (route.body && env.incoming?.readableDidRead)
          throw new TrustWeaveError(
            'INTERNAL_ERROR',
            'The body was read already. Mount the routes before body parsers.',
          );
        const admitted = { route, request: req.raw, params: req.param(), caller };
        return respond(await answer(admitted, settings, server), caller?.tenant ?? req.param('tenant'));
      } catch (cause) {
        return respond(failure(cause, route), caller?.tenant ?? req.param('tenant'));
      }
    });
    if (route.cors) app.options(path, () => toResponse(preflight(route), route));
  }
  const matches = (method: string, path: string) =>
    app.router.match(method === 'HEAD' ? 'GET' : method, path)[0].length > 0;
  app.onError((cause) => toResponse(failure(cause)));
  app.notFound(({ req }) => {
    const allow = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE']
      .filter((name) => matches(name, req.path))
      .join(', ');
    return responder(req.raw)(
      allow
        ? problem('UNSUPPORTED_OPERATION', `Use ${allow}.`, 405, { allow })
        : problem('NOT_FOUND', 'No such route.'),
    );
  });

  const fetch: Handler['fetch'] = (request, connection) =>
    running.track(Promise.resolve(app.fetch(request, connection ?? {})));
  const listener = getRequestListener(fetch, { overrideGlobalObjects: false });
  return {
    fetch,
    node(request, response, next) {
      if (next && !matches(request.method ?? '', request.url?.split('?')[0] ?? '')) next();
      else listener(request, response).catch(() => response.destroy());
    },
    async close() {
      closing.abort();
      await attempt(() => withTimeout(running.finished(), settings.shutdownMs, 'The shutdown'));
    },
  };
}

function preflight({ method }: Route): Reply {
  const headers = { 'access-control-allow-methods': method, 'access-control-allow-headers': '*, authorization' };
  return { status: 204, headers };
}

function toResponse({ status = 200, headers, body }: Reply, route?: Route): Response {
  const isRaw =
    body === undefined || typeof body === 'string' || body instanceof Uint8Array || body instanceof ReadableStream;
  return new Response(isRaw ? body : JSON.stringify(body), {
    status,
    headers: {
      ...(body !== undefined && { 'content-type': 'application/json' }),
      ...(route?.cors && { 'access-control-allow-origin': '*', 'access-control-expose-headers': 'etag, retry-after' }),
      'cache-control': 'no-store',
      'x-content-type-options': 'nosniff',
      ...headers,
    },
  });
}
