// Getting the document of a context, by the rules of JSON-LD 1.1 API, "Remote Document and Context Retrieval".
import {
  type Environment,
  isJsonObject,
  type JsonObject,
  type Limits,
  parseJson,
  quote,
  TrustWeaveError,
  toList,
} from '@trustweave/core';
import { decodeTextFile } from '@trustweave/core/internal';
import { withoutFence } from '@trustweave/credentials/internal';

export interface Download {
  readonly url: string;
  readonly body: Uint8Array;
}

// The URL of a context is often a permanent one, such as at w3id.org, that redirects to its host.
const REQUEST = { headers: { accept: 'application/ld+json, application/json;q=0.9' }, crossOrigin: true };

export async function download(url: string, { http }: Environment): Promise<Download> {
  const response = await http.send(url, REQUEST);
  const alternate = response.headers.get('content-type')?.includes('json') ? undefined : alternateOf(response.headers);
  return alternate && URL.canParse(alternate, response.url)
    ? http.send(new URL(alternate, response.url).href, REQUEST)
    : response;
}

/** A site such as schema.org answers with a page, and names its context in a Link header. */
function alternateOf(headers: Headers): string | undefined {
  for (const [, target, parameters = ''] of (headers.get('link') ?? '').matchAll(/<([^<>]*)>([^<]*)/g))
    if (/rel="?alternate\b/i.test(parameters) && parameters.includes('application/ld+json')) return target;
  return undefined;
}

export function readContext({ url, body }: Download, limits: Limits): JsonObject {
  const what = `The content of ${quote(url)}`;
  const text = withoutFence(decodeTextFile(body, what).trim());
  if (text === '') throw notAContext(url, 'is empty');
  if (text.startsWith('<')) throw notAContext(url, 'is a web page');
  const document = parseJson(text, what, limits);
  if (!isJsonObject(document) || document['@context'] === undefined) throw notAContext(url, 'has no "@context" member');
  // A credential or a DID document has an "@context" too.
  const isData = ['id', 'type', '@id', '@type'].some((name) => name in document);
  if ('credentialSubject' in document || (isData && !toList(document['@context']).some(isJsonObject)))
    throw notAContext(url, 'is a document that only uses contexts');
  return document;
}

function notAContext(url: string, reason: string): TrustWeaveError {
  return new TrustWeaveError('INVALID_INPUT', `${quote(url)} is not a JSON-LD context: it ${reason}.`);
}
