// https://www.w3.org/TR/did-resolution/#bindings-https
import { attempt, checkHttpStatus, type Environment, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import { readJsonBody } from '@trustweave/core/internal';
import * as v from 'valibot';
import type { DidMethod } from '../method.js';
import { toDidError } from '../remote-errors.js';
import { failureIn, readResult, versionQuery } from './read-result.js';

export interface UniversalResolverOptions {
  /** The server's root, or its address up to `/1.0` or `/identifiers`. */
  readonly url: string;
  readonly headers?: Readonly<Record<string, string>> | undefined;
}

const MAX_BYTES = 1024 * 1024;
const ACCEPT =
  'application/did-resolution, application/ld+json;profile="https://w3id.org/did-resolution", application/json;q=0.5';

export const resolverUrl: v.GenericSchema<string> = v.pipe(
  v.string(),
  v.check(
    (url) => /^https?:\/\/[^?#@]+$/i.test(url) && URL.canParse(url),
    'must be an HTTP(S) URL with no user, query or fragment',
  ),
);
export const headersSchema: v.GenericSchema<Record<string, string>> = v.record(
  v.pipe(v.string(), v.regex(/^[\w-]+$/, 'must be a header name')),
  v.pipe(v.string(), v.regex(/^[ -~]*$/, 'must be one line of ASCII')),
);
const optionsSchema = v.strictObject({ url: resolverUrl, headers: v.optional(headersSchema) });

export function universalResolverMethod(
  options: UniversalResolverOptions,
  { http, limits }: Environment,
  isGoDiddy = false,
): DidMethod {
  const { url, headers } = parseInput(optionsSchema, options, 'The options of universalResolver');
  const endpoint = endpointOf(url, isGoDiddy || /godiddy/i.test(url));
  const request = {
    headers: { accept: ACCEPT, ...Object.fromEntries(new Headers(headers)) },
    maxBytes: MAX_BYTES,
    maxAgeMs: 0,
  };
  return {
    versioned: true,
    async resolve({ did, method }, version) {
      const response = await http.request(`${endpoint}/${encodeURIComponent(did)}${versionQuery(version)}`, request);
      const { status } = response;
      if (status === 501)
        throw new TrustWeaveError(
          'METHOD_NOT_REGISTERED',
          `The Universal Resolver has no driver for ${quote(method)}.`,
        );
      // Whatever its body says, a server that is failing or busy gives no verdict on the DID.
      if (status === 400 || status === 404) {
        const failure = failureIn(await attempt(() => readJsonBody(response, limits)).getOrNull(), did);
        if (failure) throw failure;
      }
      try {
        checkHttpStatus(response);
      } catch (error) {
        throw toDidError(error, did);
      }
      return readResult(readJsonBody(response, limits), did, version);
    },
  };
}

function endpointOf(url: string, isGoDiddy: boolean): string {
  const base = url.replace(/\/$/, '');
  const { pathname } = new URL(base);
  if (pathname.endsWith('/identifiers')) return base;
  if (/\/(?:1\.0|\d+\.\d+\.\d+\/universal-resolver)$/.test(pathname)) return `${base}/identifiers`;
  return `${base}/${isGoDiddy ? '1.0.0/universal-resolver' : '1.0'}/identifiers`;
}
