import { type Environment, quote, singleFlight, TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import { LRUCache } from 'lru-cache';
import { type Crl, MAX_CRL_BYTES, readCrl, splitCrls } from './read-crl.js';

const REFRESH_MS = 60 * 60 * 1000;
const RETRY_MS = 30 * 1000;

export interface Fetched {
  /** The newest that the URL has given, which stays when a later fetch fails or gives an older one. */
  readonly crl: Crl | undefined;
  readonly failure: string | undefined;
  readonly askAgainAt: number;
}

/** CRLs from distribution points. One is kept only under the authority that is known to have signed it. */
export class FetchedCrls {
  readonly #environment: Pick<Environment, 'clock' | 'http'>;
  readonly #share = singleFlight<Fetched>();
  readonly #cache = new LRUCache<string, Fetched>({
    max: 1000,
    maxSize: 64 * 1024 * 1024,
    sizeCalculation: ({ crl }, key) => key.length + (crl?.size ?? 0),
  });

  constructor(environment: Pick<Environment, 'clock' | 'http'>) {
    this.#environment = environment;
  }

  async get(url: string, authority: string, faultOf: (crl: Crl) => Promise<string | undefined>): Promise<Fetched> {
    const { clock, http } = this.#environment;
    const key = `${authority} ${url}`;
    const kept = this.#cache.get(key);
    if (kept && clock().getTime() < kept.askAgainAt) return kept;
    return this.#share(key, async () => {
      let [crl, failure] = [kept?.crl, undefined as string | undefined];
      try {
        // The HTTP cache is passed by: it knows nothing of the CRL's own lifetime.
        const { body } = await http.send(url, { maxBytes: MAX_CRL_BYTES, maxAgeMs: 0, crossOrigin: true });
        const received = readCrl(splitCrls(body)[0] ?? body);
        const fault = await faultOf(received);
        if (fault) throw new TrustWeaveError('BAD_RESPONSE', `It ${fault}.`);
        if (!crl || received.thisUpdate >= crl.thisUpdate) crl = received;
      } catch (cause) {
        const error = toTrustWeaveError(cause);
        // One caller's giving up says nothing about the URL.
        if (error.code === 'ABORTED') throw error;
        failure = `The CRL ${quote(url)} cannot be used. ${error.message}`;
      }
      const now = clock().getTime();
      const left = (crl?.nextUpdate?.getTime() ?? now) - now;
      const fetched = {
        crl,
        failure,
        askAgainAt: now + (failure || left <= 0 ? RETRY_MS : Math.min(left, REFRESH_MS)),
      };
      this.#cache.set(key, fetched);
      return fetched;
    });
  }
}
