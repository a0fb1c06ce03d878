import { fromUtf8, type JsonObject, parseJsonObject, toTrustWeaveError } from '@trustweave/core';
import { readAtMost, refusalOrThrow } from '@trustweave/core/internal';
import type { Flows } from './flows.js';

/** One wallet-facing endpoint. */
export interface Endpoint {
  readonly method: 'GET' | 'POST';
  /** Under `baseUrl`, where a final `/:handle` stands for one segment. A `/.well-known/…` path comes before its path. */
  readonly path: string;
  answer(flows: Flows, request: Request, handle: string): Promise<Response>;
}

/** A refusal in OAuth's form, which the wallet is told. Any other error is a bare 500. */
export class OAuthError extends Error {
  readonly error: string;
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;

  constructor(error: string, description: string, status = 400, headers: Readonly<Record<string, string>> = {}) {
    super(description);
    this.error = error;
    this.status = status;
    this.headers = headers;
  }
}

export function jsonResponse(body: object, status = 200, headers: Readonly<Record<string, string>> = {}): Response {
  return Response.json(body, { status, headers: { 'cache-control': 'no-store', ...headers } });
}

export async function readText(flows: Flows, request: Request, mediaType: string): Promise<string> {
  if (request.headers.get('content-type')?.split(';')[0]?.trim().toLowerCase() !== mediaType)
    throw new OAuthError('invalid_request', `The body must be ${mediaType}.`);
  const bytes = await readAtMost(request.body, flows.credentials.limits.maxBytes);
  if (!bytes) throw new OAuthError('invalid_request', 'The body is too large.', 413);
  return refusingAs('invalid_request', () => fromUtf8(bytes, 'The body'));
}

const MAX_PARAMETERS = 100;

/** A bounded form, in which no name is repeated. */
export async function readForm(flows: Flows, request: Request): Promise<Record<string, string | undefined>> {
  const text = await readText(flows, request, 'application/x-www-form-urlencoded');
  if (text.split('&', MAX_PARAMETERS + 1).length > MAX_PARAMETERS)
    throw new OAuthError('invalid_request', 'There are too many parameters.');
  const entries = [...new URLSearchParams(text)];
  if (new Set(entries.map(([name]) => name)).size !== entries.length)
    throw new OAuthError('invalid_request', 'A parameter is repeated.');
  return Object.fromEntries(entries);
}

export async function readJson(flows: Flows, request: Request): Promise<JsonObject> {
  const text = await readText(flows, request, 'application/json');
  return refusingAs('invalid_request', () => parseJsonObject(text, 'The body', flows.credentials.limits));
}

/** Blames the wallet for whatever `read` refuses. */
export async function refusingAs<T>(error: string, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (cause) {
    throw cause instanceof OAuthError ? cause : new OAuthError(error, refusalOrThrow(cause).message);
  }
}

function match({ path }: Endpoint, basePath: string, pathname: string): string | undefined {
  // RFC 8414 puts the well-known part first; many wallets still put it last.
  if (path.startsWith('/.well-known/') && pathname === path + basePath) return '';
  if (!path.endsWith('/:handle')) return pathname === basePath + path ? '' : undefined;
  const prefix = basePath + path.slice(0, -':handle'.length);
  const rest = pathname.slice(prefix.length);
  return pathname.startsWith(prefix) && /^[\w-]+$/.test(rest) ? rest : undefined;
}

/** Only the path of the request is read: behind a proxy its origin is not the public one. */
export async function route(flows: Flows, endpoints: readonly Endpoint[], request: Request): Promise<Response> {
  const { baseUrl } = flows.settings;
  const { pathname } = new URL(request.url);
  const basePath = baseUrl?.slice(new URL(baseUrl).origin.length);
  const found = basePath === undefined ? [] : endpoints.filter((one) => match(one, basePath, pathname) !== undefined);
  const endpoint = found.find(({ method }) => method === request.method);
  try {
    if (found.length === 0) throw new OAuthError('not_found', 'There is no such endpoint.', 404);
    if (!endpoint) {
      const allow = found.map(({ method }) => method).join(', ');
      throw new OAuthError('invalid_request', 'The method is not allowed.', 405, { allow });
    }
    return await endpoint.answer(flows, request, match(endpoint, basePath ?? '', pathname) ?? '');
  } catch (error) {
    if (error instanceof OAuthError) {
      // RFC 6749, section 5.2, allows these characters only.
      const description = error.message.replaceAll('"', "'").replace(/[^ -[\]-~]/g, '?');
      return jsonResponse({ error: error.error, error_description: description }, error.status, error.headers);
    }
    flows.logger?.error({ path: endpoint?.path, codes: [toTrustWeaveError(error).code] }, 'trustweave endpoint failed');
    return jsonResponse({ error: 'server_error' }, 500);
  }
}
