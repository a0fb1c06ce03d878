import { setTimeout as sleep } from 'node:timers/promises';
import {
  type ErrorCode,
  type Http,
  type HttpRequest,
  type HttpResponse,
  TrustWeaveError,
  withTimeout,
} from '@trustweave/core';

const ATTEMPTS = 5;
const FIRST_WAIT_MS = 200;
const BUDGET_MS = 20_000;
/** Covers the user's function that gives credentials, which the limit on requests does not. */
const CALL_MS = 60_000;

interface Refusal {
  readonly status?: number | undefined;
  /** The vendor's name for the fault. Never its message, which can echo the request and its credentials. */
  readonly reason?: string | undefined;
  readonly code?: ErrorCode | undefined;
  readonly retryAfter?: string | null | undefined;
  readonly isTransient?: boolean;
}

/** A refusal by a key service, with what a retry needs to know. */
export class ServiceFailure extends TrustWeaveError {
  readonly isTransient: boolean;
  readonly retryAfterMs: number;

  constructor(service: string, { status = 0, reason = '', code, retryAfter, isTransient }: Refusal) {
    const details = [status ? `status ${status}` : '', /^\w{1,64}$/.test(reason) ? reason : ''].filter(Boolean);
    const advice = status === 401 || status === 403 ? ' Check the credentials and their permissions.' : '';
    super(
      code ?? (status === 429 ? 'RATE_LIMITED' : 'REMOTE_ERROR'),
      `The call to ${service} failed (${details.join(', ') || 'no reason given'}).${advice}`,
    );
    this.isTransient = isTransient ?? status >= 500;
    const header = retryAfter ?? '';
    this.retryAfterMs = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now() || 0;
  }
}

/** Repeats a throttled call. After an outage, when it may have been carried out, only one that `isRepeatable`. */
export type Retry = <T>(call: () => Promise<T>, options?: { readonly isRepeatable: boolean }) => Promise<T>;

export function createRetry(closing: AbortSignal): Retry {
  return async (call, { isRepeatable } = { isRepeatable: true }) => {
    const deadline = performance.now() + BUDGET_MS;
    for (let attempt = 1; ; attempt++) {
      if (closing.aborted) throw new TrustWeaveError('CLOSED', 'The key store is closed. Build a new instance.');
      try {
        return await withTimeout(call(), CALL_MS, 'The key service');
      } catch (error) {
        if (!(error instanceof TrustWeaveError) || attempt === ATTEMPTS) throw error;
        // `instanceof` holds for every coded error, so the members are what tell a refusal.
        const { isTransient = error.code === 'UNREACHABLE', retryAfterMs = 0 } = error as Partial<ServiceFailure>;
        if (error.code !== 'RATE_LIMITED' && !(isRepeatable && isTransient)) throw error;
        const wait = Math.max(retryAfterMs, FIRST_WAIT_MS * 2 ** (attempt - 1) * (0.5 + Math.random() / 2));
        if (performance.now() + wait > deadline) throw error;
        await sleep(wait, undefined, { signal: closing }).catch(() => undefined);
      }
    }
  };
}

/** Sends through the instance's guard, past its cache. */
export async function sendToService(http: Http, url: string, request: HttpRequest): Promise<HttpResponse> {
  const headers = Object.entries(request.headers ?? {}).filter(([name]) => !/^(host|content-length)$/i.test(name));
  // The transport's own complaint would quote the value.
  if (headers.some(([, value]) => /[^\x20-\x7e]/.test(value))) {
    throw new TrustWeaveError('INVALID_INPUT', 'A credential holds a line break or a character outside ASCII.');
  }
  return http.request(url, { ...request, headers: Object.fromEntries(headers), maxAgeMs: 0 });
}
