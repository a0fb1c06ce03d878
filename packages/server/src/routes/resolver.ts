// https://www.w3.org/TR/did-resolution/#bindings-https

import { STATUS_CODES } from 'node:http';
import { type ErrorCode, TrustWeaveError } from '@trustweave/core';
import type { Dereferenced } from 'trustweave';
import { partsOf } from 'trustweave/internal';
import * as v from 'valibot';
import { noDid } from '../caller.js';
import { negotiate } from '../negotiate.js';
import { publicMessage } from '../problem.js';
import { defineRoute, type Reply, type RouteGroup, type RouteRequest } from '../route.js';

const PREFIX = '/1.0/identifiers/';
const RESOLUTION = [
  'application/did-resolution',
  'application/ld+json;profile="https://w3id.org/did-resolution"',
  'application/json',
];
const DEREFERENCING = [
  'application/did-url-dereferencing',
  'application/ld+json;profile="https://w3id.org/did-url-dereferencing"',
];
const CONTENT = ['application/did', 'application/did+ld+json', 'application/did+json', 'application/ld+json'];
const URLS = 'text/uri-list';

const ERRORS: Partial<Record<ErrorCode, readonly [status: number, name: string]>> = {
  INVALID_DID: [400, 'INVALID_DID'],
  INVALID_INPUT: [400, 'INVALID_OPTIONS'],
  DID_NOT_FOUND: [404, 'NOT_FOUND'],
  NOT_FOUND: [404, 'NOT_FOUND'],
  UNSUPPORTED_FORMAT: [406, 'REPRESENTATION_NOT_SUPPORTED'],
  INVALID_DID_DOCUMENT: [500, 'INVALID_DID_DOCUMENT'],
  METHOD_NOT_REGISTERED: [501, 'METHOD_NOT_SUPPORTED'],
  UNSUPPORTED_OPERATION: [501, 'FEATURE_NOT_SUPPORTED'],
  UNSUPPORTED_SUITE: [501, 'FEATURE_NOT_SUPPORTED'],
};

const text = v.optional(v.string());
const options = v.strictObject({ versionId: text, versionTime: text, service: text, relativeRef: text });
const shared = {
  path: `${PREFIX}{identifier+}`,
  summary: 'Resolves a DID, or dereferences a DID URL',
  scope: 'dids:resolve',
  actsAs: noDid,
  responses: {
    200: { description: 'The result, or the bare content', mediaTypes: [...RESOLUTION, ...DEREFERENCING, ...CONTENT] },
    303: { description: 'The URL of a service', mediaTypes: [URLS] },
    400: { description: 'The DID or an option is malformed' },
    404: { description: 'It does not exist' },
    406: { description: 'No accepted media type is on offer' },
    410: { description: 'The DID is deactivated' },
    500: { description: 'No usable answer came' },
    501: { description: 'The method or a parameter is not supported' },
  },
} as const;

/** The resolving routes of the Universal Resolver. */
export function resolverRoutes(): RouteGroup {
  return [
    defineRoute({
      ...shared,
      method: 'GET',
      operationId: 'resolveDid',
      query: v.looseObject(options.entries),
      // The raw query, because "+" is itself in a DID URL.
      handle: (request) => resolve(request, request.url.search.slice(1)),
    }),
    defineRoute({
      ...shared,
      method: 'POST',
      operationId: 'resolveDidWithOptions',
      body: v.optional(options, {}),
      handle(request) {
        const given = Object.entries(request.body).map(([name, value = '']) => `${name}=${encodeURIComponent(value)}`);
        return resolve(request, [request.url.search.slice(1), ...given].filter(Boolean).join('&'));
      },
    }),
    defineRoute({
      method: 'GET',
      path: '/1.0/methods',
      operationId: 'listDidMethods',
      actsAs: noDid,
      summary: 'Names the DID methods that are configured',
      scope: 'dids:resolve',
      responses: { 200: { description: 'Their names', schema: v.array(v.string()) } },
      handle: ({ tenant }) => ({ body: [...partsOf(tenant.tw).dids.resolver.methods.keys()] }),
    }),
  ];
}

async function resolve({ url, headers, tw }: RouteRequest, query: string): Promise<Reply> {
  const didUrl = withQuery(decodeIdentifier(url.pathname.slice(PREFIX.length)), query);
  const namesService = /[?&]service=/.test(didUrl);
  const offers = namesService
    ? [URLS, ...DEREFERENCING]
    : /[/#]/.test(didUrl)
      ? [...DEREFERENCING, ...CONTENT, 'application/json']
      : [...RESOLUTION, ...DEREFERENCING, ...CONTENT];
  const type = negotiate(headers.get('accept'), offers);
  if (!type) return failed(new TrustWeaveError('UNSUPPORTED_FORMAT', `Accept one of ${offers.join(', ')}.`), '');

  const result = await tw.dereference(didUrl);
  return result.ok ? found(result.value, type) : failed(result.error, type);
}

/** A DID has percent signs of its own, so only one that is encoded as a whole is decoded. */
function decodeIdentifier(raw: string): string {
  try {
    return /^did%3a/i.test(raw) ? decodeURIComponent(raw) : raw;
  } catch {
    return raw;
  }
}

function withQuery(didUrl: string, query: string): string {
  return query ? didUrl.replace(/^[^#]*/, (head) => `${head}${head.includes('?') ? '&' : '?'}${query}`) : didUrl;
}

function found({ kind, content, metadata }: Dereferenced, type: string): Reply {
  const headers = { 'content-type': type, vary: 'accept' };
  if (kind === 'urls' && type === URLS)
    return {
      status: 303,
      headers: { ...headers, location: new URL(content[0] ?? '').href },
      body: content.join('\r\n'),
    };
  if (DEREFERENCING.includes(type)) {
    const body = { content: kind === 'urls' ? { urls: content } : content, contentMetadata: metadata };
    return { headers, body: { ...body, dereferencingMetadata: { contentType: 'application/did' } } };
  }
  if (kind !== 'document' || CONTENT.includes(type)) return { headers, body: content };
  const didResolutionMetadata = { contentType: 'application/did' };
  return { headers, body: { didDocument: content, didResolutionMetadata, didDocumentMetadata: metadata } };
}

function failed(cause: TrustWeaveError, wanted: string): Reply {
  const { code } = cause;
  const isDeactivated = code === 'DID_DEACTIVATED';
  // Whatever is not listed, such as a host that is down, must not read as "not found".
  const [status, name] = isDeactivated ? [410, ''] : (ERRORS[code] ?? [500, 'INTERNAL_ERROR']);
  const error = {
    type: `https://www.w3.org/ns/did#${name}`,
    title: STATUS_CODES[status],
    status,
    code,
    detail: publicMessage(cause, name === 'INTERNAL_ERROR' ? status : undefined),
  };
  const [outcome, subject] = isDeactivated ? [{}, { deactivated: true }] : [{ error }, {}];
  const type = [...RESOLUTION, ...DEREFERENCING].includes(wanted) ? wanted : 'application/did-resolution';
  const body = DEREFERENCING.includes(type)
    ? { dereferencingMetadata: outcome, contentMetadata: subject }
    : { didResolutionMetadata: outcome, didDocumentMetadata: subject };
  return { status, headers: { 'content-type': type, vary: 'accept' }, body };
}
