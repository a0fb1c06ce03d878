// The JSON-LD contexts that a user trusts besides the bundled ones.
import {
  copyJsonObject,
  deepFreeze,
  type Environment,
  isJsonObject,
  type JsonObject,
  lazy,
  parseInput,
  quote,
  TrustWeaveError,
  toTrustWeaveError,
} from '@trustweave/core';
import { matchesIntegrity, readJsonBody } from '@trustweave/core/internal';
import * as v from 'valibot';
import { isUri, malformed } from './data-model.js';
import { withOriginal } from './resource-digests.js';

/** A context that may be fetched. With a `digest` (`sha256-…`, of its bytes) its host cannot change what it means. */
export type FetchedContext = string | { readonly url: string; readonly digest?: string };

export interface TrustedContexts {
  readonly pinned: ReadonlyMap<string, JsonObject>;
  /** Each is fetched on first use and then kept. */
  readonly fetched: ReadonlyMap<string, () => Promise<JsonObject>>;
}

const url = v.pipe(v.string(), v.url());
const fetchedSchema = v.array(
  v.union([
    url,
    v.strictObject({
      url,
      digest: v.optional(
        v.pipe(v.string(), v.regex(/^sha(256|384|512)-[\w+/-]+={0,2}$/, 'must look like sha256-<base64>')),
      ),
    }),
  ]),
);

export function createTrustedContexts(
  documents: Readonly<Record<string, unknown>>,
  allowed: readonly FetchedContext[],
  environment: Environment,
): TrustedContexts {
  const pinned = Object.entries(documents).map(([name, input]) => {
    const what = `The pinned context ${quote(name)}`;
    const document = copyJsonObject(input, what, environment.limits);
    if (!isUri(name) || document['@context'] === undefined)
      throw malformed(`${what} needs an absolute URL and a document with an "@context" member`);
    return [name, deepFreeze(document)] as const;
  });
  const fetched = parseInput(fetchedSchema, allowed, 'The contexts to fetch')
    .map((entry) => (typeof entry === 'string' ? { url: entry, digest: undefined } : entry))
    .map((entry) => [entry.url, lazy(() => fetchContext(entry.url, entry.digest, environment))] as const);
  return { pinned: new Map(pinned), fetched: new Map(fetched) };
}

async function fetchContext(
  address: string,
  digest: string | undefined,
  { http, limits }: Environment,
): Promise<JsonObject> {
  try {
    const response = await http.send(address, { headers: { accept: 'application/ld+json, application/json' } });
    if (digest && !matchesIntegrity(response.body, digest)) throw new Error('its digest is not the one given');
    const document = readJsonBody(response, limits);
    if (!isJsonObject(document) || document['@context'] === undefined) throw new Error('it has no "@context" member');
    return withOriginal(deepFreeze(document), response.body);
  } catch (cause) {
    const reason = toTrustWeaveError(cause, 'BAD_RESPONSE', 'Its content was refused').message;
    throw new TrustWeaveError('UNKNOWN_CONTEXT', `The context ${quote(address)} could not be had. ${reason}`, {
      cause,
    });
  }
}
