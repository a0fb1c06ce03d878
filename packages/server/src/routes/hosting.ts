import { type ErrorCode, parseInput, type Result, sha256Base64Url, TrustWeaveError } from '@trustweave/core';
import * as v from 'valibot';
import { defineRoute, type Reply, type Route, type RouteGroup } from '../route.js';

export interface HostingOptions {
  /** Paths of status lists, besides that of each tenant's `baseUrl`. The default is `['/status']`. */
  readonly statusPaths?: readonly string[];
  /** Seconds for which others may keep a DID's file. The default is 60. */
  readonly didMaxAge?: number;
}

const optionsSchema = v.strictObject({
  statusPaths: v.optional(v.array(v.pipe(v.string(), v.regex(/^(\/[\w.~-]+)+$/, 'must be a path such as /status'))), [
    '/status',
  ]),
  didMaxAge: v.optional(v.pipe(v.number(), v.safeInteger(), v.minValue(0)), 60),
});

const shared = { method: 'GET', scope: 'public', cors: true } as const;
const responses = (...mediaTypes: string[]) => ({
  200: { description: 'The file, with an ETag', mediaTypes },
  304: { description: 'The copy named by If-None-Match is current' },
});

/** The files of did:web and did:webvh, and status lists. Mount it at the root of the site. */
export function hostingRoutes(options: HostingOptions = {}): RouteGroup {
  const { statusPaths, didMaxAge } = parseInput(optionsSchema, options, 'The hosting routes');
  return [
    didFileRoute('did.json', 'getDidDocument', 'application/did+json', didMaxAge),
    didFileRoute('did.jsonl', 'getDidLog', 'text/jsonl', didMaxAge),
    ...statusPaths.map((path, index) =>
      defineRoute({
        ...shared,
        path: `${path}/{id}`,
        operationId: `getStatusList${index || ''}`,
        summary: 'Serves a signed status list',
        params: v.object({ id: v.string() }),
        responses: responses(
          'application/vc',
          'application/vc+jwt',
          'application/statuslist+jwt',
          'application/statuslist+cwt',
        ),
        async handle({ tw, params, headers }) {
          const list = hosted(await tw.getStatusList(params.id));
          return cacheable(list, list.etag, list.ttl, headers);
        },
      }),
    ),
  ];
}

function didFileRoute(name: string, operationId: string, mediaType: string, maxAge: number): Route {
  return defineRoute({
    ...shared,
    path: `/{folder+}/${name}`,
    operationId,
    summary: `Serves the ${name} of a DID; the folder of a bare domain is .well-known`,
    responses: { ...responses(mediaType), 410: { description: 'The did:web is deactivated' } },
    async handle({ tenant, url, headers }) {
      const file = hosted(await tenant.tw.getDidFileAt(`https://${(tenant.publicUrl ?? url).host}${url.pathname}`));
      return cacheable(file, `"${sha256Base64Url(file.body)}"`, maxAge, headers);
    },
  });
}

const ABSENT: readonly ErrorCode[] = ['NOT_FOUND', 'INVALID_INPUT', 'INVALID_DID'];

/** Strangers learn whether a file is there, and nothing of why it could not be made. */
function hosted<File>(result: Result<File>): File {
  if (result.ok) return result.value;
  const { code } = result.error;
  if (ABSENT.includes(code)) throw new TrustWeaveError('NOT_FOUND', 'Nothing is served here.');
  if (code === 'DID_DEACTIVATED') throw new TrustWeaveError(code, 'The DID is deactivated.');
  throw new TrustWeaveError(code === 'STORAGE_ERROR' ? code : 'INTERNAL_ERROR', result.error.message, {
    cause: result.error,
  });
}

function cacheable(
  file: { mediaType: string; body: string; bytes?: Uint8Array },
  etag: string,
  maxAge: number,
  request: Headers,
): Reply {
  const headers = { etag, 'cache-control': `public, max-age=${maxAge}, must-revalidate` };
  const held = (request.get('if-none-match') ?? '').split(',').map((tag) => tag.trim().replace(/^W\//, ''));
  return held.includes(etag) || held.includes('*')
    ? { status: 304, headers }
    : { headers: { ...headers, 'content-type': file.mediaType }, body: file.bytes ?? file.body };
}
