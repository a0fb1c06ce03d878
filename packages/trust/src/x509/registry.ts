import { checkHttpStatus, type Http, isJsonObject, TrustWeaveError } from '@trustweave/core';
import { DEFAULT_LIMITS, readJsonBody } from '@trustweave/core/internal';
import type { Chain } from './certificates.js';

/** Client errors that say nothing about the chain. */
const NO_ANSWER = new Set([401, 403, 405, 407, 408, 429]);

/** Asks as the Gaia-X registry's `/api/trustAnchor/chain` is asked. Throws when there is no answer. */
export async function isTrustedByRegistry(chain: Chain, url: string, http: Http): Promise<boolean> {
  const response = await http.request(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ certs: chain.map(String).join('') }),
    maxBytes: 64 * 1024,
  });
  if (response.status >= 400 && response.status < 500 && !NO_ANSWER.has(response.status)) return false;
  checkHttpStatus(response);
  // A web site answers 200 with a page at almost any address.
  if (/html/i.test(response.headers.get('content-type') ?? ''))
    throw new TrustWeaveError('BAD_RESPONSE', 'The registry answered with a web page. Check "registryUrl".');
  if (response.body.length === 0) return true;
  const answer = readJsonBody(response, DEFAULT_LIMITS);
  return isJsonObject(answer) ? answer.result === undefined || answer.result === true : answer === true;
}
