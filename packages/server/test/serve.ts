import { TrustWeave } from 'trustweave';
import { onTestFinished } from 'vitest';
import { apiKeys, type ServerOptions, startServer } from '../src/index.js';

export async function instance(configure: Parameters<typeof TrustWeave.build>[0] = (b) => b) {
  const tw = await TrustWeave.build(configure);
  onTestFinished(() => tw.close());
  return tw;
}

export function clientOf(url: string, key?: string) {
  return async (
    path: string,
    body?: unknown,
    headers: Record<string, string> = {},
    method = body === undefined ? 'GET' : 'POST',
  ) => {
    const response = await fetch(url + path, {
      method,
      redirect: 'manual',
      headers: { ...(key && { authorization: `Bearer ${key}` }), 'content-type': 'application/json', ...headers },
      body: body === undefined || typeof body === 'string' ? body : JSON.stringify(body),
    });
    const text = await response.text();
    return {
      status: response.status,
      headers: response.headers,
      text,
      body:
        text.startsWith('{') && !/x-ndjson|octet-stream/.test(response.headers.get('content-type') ?? '')
          ? JSON.parse(text)
          : undefined,
    };
  };
}

export async function listen(options: ServerOptions) {
  const server = await startServer({ port: 0, ...options });
  onTestFinished(() => server.close());
  return server;
}

/** One instance on a free port, with a client that may do everything. */
export async function serve(options: ServerOptions = {}) {
  const tw = options.tw ?? (await instance());
  const { key } = await apiKeys(tw).create({ scopes: ['*'] });
  const server = await listen({ ...options, tw });
  return { tw, key, server, call: clientOf(server.url, key), anonymous: clientOf(server.url) };
}
