import { attempt, checkHttpStatus, type Http, quote, TrustWeaveError } from '@trustweave/core';
import { toDidError } from '@trustweave/did';
import { type History, validateAuditLog } from './audit-log.js';
import { identify } from './operation.js';

const MAX_LOG_BYTES = 1024 * 1024;

/** Where the operations of DIDs are kept. Every log that it gives is validated. */
export interface Directory {
  history(did: string): Promise<History>;
  submit(did: string, signed: object, prev: string | null): Promise<void>;
}

export function checkSyntax(did: string): void {
  if (!/^did:plc:[a-z2-7]{24}$/.test(did))
    throw new TrustWeaveError('INVALID_DID', `${quote(did)} must end in 24 characters of lower-case base32.`);
}

export const overtaken = (did: string): TrustWeaveError =>
  new TrustWeaveError('CONFLICT', `Another change to ${quote(did)} came first. Try again.`);

export class RemoteDirectory implements Directory {
  readonly #url: string;
  readonly #http: Http;

  constructor(url: string, http: Http) {
    this.#url = url.endsWith('/') ? url : `${url}/`;
    this.#http = http;
  }

  async history(did: string): Promise<History> {
    checkSyntax(did);
    const log = await this.#http
      .json(`${this.#url}${did}/log/audit`, { maxBytes: MAX_LOG_BYTES, maxAgeMs: 0 })
      .catch((error: unknown) => Promise.reject(toDidError(error, did)));
    return validateAuditLog(did, log);
  }

  /** Succeeds only once the log shows the operation: a status of 200 proves nothing. */
  async submit(did: string, signed: object, prev: string | null): Promise<void> {
    const { cid } = identify(signed);
    const response = await this.#http.request(this.#url + did, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(signed),
      maxBytes: 64 * 1024,
    });
    const isRefused = response.status === 400 || response.status === 409;
    if (!isRefused) checkHttpStatus(response);
    const history = isRefused ? await attempt(() => this.history(did)).getOrNull() : await this.history(did);
    if (history?.steps.some((step) => step.cid === cid)) return;
    if (history && history.head.cid !== prev) throw overtaken(did);
    if (!isRefused)
      throw new TrustWeaveError('BAD_RESPONSE', `The directory took a change to ${quote(did)} but does not show it.`);
    const reason = quote(Buffer.from(response.body).toString());
    throw new TrustWeaveError('REMOTE_ERROR', `The directory refused the operation: ${reason}`);
  }
}
