import { quote, TrustWeaveError, toTrustWeaveError } from '../errors.js';
import { checkUrl, isAllowed } from './address-guard.js';
import type { HttpRequest, HttpResponse } from './http.js';
import { describeUrl } from './status.js';
import type { Transport } from './transport.js';

const MAX_REDIRECTS = 3;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);

type BoundedRequest = HttpRequest & { readonly maxBytes: number; readonly timeoutMs: number };
type Received = Omit<HttpResponse, 'fetchedAt'>;

/** One guarded request, from the first connection to the last byte. Aborting `stop` ends it with that reason. */
export async function exchange(
  url: URL,
  request: BoundedRequest,
  transport: Transport,
  allowHosts: readonly string[],
  stop: AbortController,
): Promise<Received> {
  const timeout = () =>
    stop.abort(new TrustWeaveError('TIMEOUT', `${describeUrl(url)} took more than ${request.timeoutMs} ms.`));
  const abort = () => stop.abort(new TrustWeaveError('ABORTED', `The request to ${describeUrl(url)} was aborted.`));
  const timer = setTimeout(timeout, request.timeoutMs);
  // A user's fetch may ignore the signal, so the wait itself ends with it.
  const stopped = new Promise<never>((_, reject) =>
    stop.signal.addEventListener('abort', () => reject(stop.signal.reason)),
  );
  request.signal?.addEventListener('abort', abort);
  if (request.signal?.aborted) abort();
  try {
    return await Promise.race([stopped, follow(url, { ...request, signal: stop.signal }, transport, allowHosts)]);
  } catch (error) {
    // fetch wraps the reason, which may be the address guard's.
    const reason = error instanceof TypeError && error.cause instanceof Error ? error.cause : error;
    throw toTrustWeaveError(reason, 'UNREACHABLE', `${describeUrl(url)} could not be reached`);
  } finally {
    clearTimeout(timer);
    request.signal?.removeEventListener('abort', abort);
  }
}

async function follow(
  start: URL,
  request: BoundedRequest,
  transport: Transport,
  allowHosts: readonly string[],
): Promise<Received> {
  const { method = 'GET', headers, body, signal } = request;
  for (let url = start, redirects = 0; ; redirects++) {
    signal?.throwIfAborted();
    checkUrl(url, allowHosts);
    const response = await transport.send(
      url.href,
      { method, headers, body, signal, redirect: 'manual' },
      isAllowed(url, allowHosts),
    );
    const location = method === 'GET' && REDIRECTS.has(response.status) ? response.headers.get('location') : null;
    if (location !== null && !URL.canParse(location, url.href)) {
      discard(response.body);
      throw new TrustWeaveError('BAD_RESPONSE', `${describeUrl(url)} redirects to something that is not a URL.`);
    }
    const next = location !== null ? new URL(location, url) : response.redirected ? new URL(response.url) : url;
    if (location === null && next.origin === url.origin) {
      return {
        url: url.href,
        status: response.status,
        headers: new Headers([...response.headers]),
        body: await readBody(response, url, request),
      };
    }
    discard(response.body);
    if (next.origin !== url.origin && !request.crossOrigin) {
      throw new TrustWeaveError(
        'ADDRESS_NOT_ALLOWED',
        `${describeUrl(url)} redirects to another origin, ${quote(next.origin)}.`,
      );
    }
    if (redirects === MAX_REDIRECTS)
      throw new TrustWeaveError('BAD_RESPONSE', `${describeUrl(start)} redirects too many times.`);
    url = next;
  }
}

async function readBody({ body }: Response, url: URL, { maxBytes, signal }: BoundedRequest): Promise<Uint8Array> {
  const reader = body?.getReader();
  const chunks: Uint8Array[] = [];
  const cancel = () => discard(reader);
  signal?.addEventListener('abort', cancel);
  for (let size = 0; reader; ) {
    const { done, value } = await reader.read();
    if (done) break;
    size += value.length;
    if (size > maxBytes) {
      cancel();
      throw new TrustWeaveError('LIMIT_EXCEEDED', `${describeUrl(url)} answers with more than ${maxBytes} bytes.`);
    }
    chunks.push(value);
  }
  signal?.throwIfAborted();
  return Buffer.concat(chunks);
}

/** Frees the connection. How that ends is of no interest, and is not waited for. */
function discard(stream: { cancel(): Promise<void> } | null | undefined): void {
  stream?.cancel().catch(() => undefined);
}
