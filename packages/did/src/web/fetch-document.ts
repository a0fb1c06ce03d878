import type { Http, Json } from '@trustweave/core';

export const MAX_DOCUMENT_BYTES: number = 1024 * 1024;

// The resolver has its own short cache. A site's long one must not keep a compromised key alive.
const REQUEST = {
  headers: { accept: 'application/did+json, application/json' },
  maxBytes: MAX_DOCUMENT_BYTES,
  maxAgeMs: 0,
};

/** What OpenSSL makes of a greeting that is answered in plain HTTP. A bad certificate is not among them. */
const NOT_TLS: readonly unknown[] = ['ERR_SSL_WRONG_VERSION_NUMBER', 'ERR_SSL_PACKET_LENGTH_TOO_LONG'];

/** Only `localhost` is asked again without TLS, and the address guard lets that through only if it was allowed. */
export async function fetchDocument(http: Http, url: URL): Promise<Json> {
  try {
    return await http.json(url.href, REQUEST);
  } catch (error) {
    const code = (error as { cause?: { code?: unknown } }).cause?.code;
    if (url.hostname !== 'localhost' || !NOT_TLS.includes(code)) throw error;
    return http.json(`http://${url.hostname}:${url.port || 443}${url.pathname}`, REQUEST);
  }
}
