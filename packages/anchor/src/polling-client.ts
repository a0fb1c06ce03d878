import { setTimeout as sleep } from 'node:timers/promises';
import { lazy, TrustWeaveError } from '@trustweave/core';
import type { AnchorClient, ChainRecord, Receipt } from './client.js';

const MAX_REFUSALS = 5;

/** A chain whose transactions are waited for. `signal` fires when the caller has stopped waiting. */
export interface PolledChain {
  /** Gives a step that moves the request on, and is run until it gives a receipt, also after `RATE_LIMITED`. */
  begin(id: string, digest: Uint8Array, signal: AbortSignal): Promise<() => Promise<Receipt | undefined>>;
  lookUp(receipt: Receipt, signal: AbortSignal): Promise<ChainRecord | undefined>;
  toError(cause: unknown): TrustWeaveError;
}

/** Loads the chain on first use, and ends each call at its timeout, its abort signal or `close`. */
export function createPollingClient(
  load: () => Promise<PolledChain>,
  { timeoutMs, pollMs }: { readonly timeoutMs: number; readonly pollMs: number },
): AnchorClient {
  const loaded = lazy(load);
  const running = new Set<AbortController>();

  async function bounded<T>(
    given: AbortSignal | undefined,
    advice: string,
    work: (chain: PolledChain, signal: AbortSignal) => Promise<T>,
  ): Promise<T> {
    const call = new AbortController();
    const { signal } = call;
    const stopped = new Promise<never>((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
    const abort = () => call.abort(new TrustWeaveError('ABORTED', `The wait was aborted.${advice}`));
    const expire = () => call.abort(new TrustWeaveError('TIMEOUT', `The chain took over ${timeoutMs} ms.${advice}`));
    const timer = setTimeout(expire, timeoutMs);
    given?.addEventListener('abort', abort);
    if (given?.aborted) abort();
    running.add(call);
    const run = async (chain: PolledChain) => {
      signal.throwIfAborted();
      return work(chain, signal).catch((cause: unknown) => Promise.reject(chain.toError(cause)));
    };
    try {
      return await Promise.race([stopped, loaded().then(run)]);
    } finally {
      clearTimeout(timer);
      given?.removeEventListener('abort', abort);
      running.delete(call);
    }
  }

  return {
    submit: ({ id, digest, signal: given }) =>
      bounded(given, ' The transaction may still land: call again, or call resume.', async (chain, signal) => {
        let step: Awaited<ReturnType<PolledChain['begin']>> | undefined;
        for (let refusals = 0; ; ) {
          try {
            step ??= await chain.begin(id, digest, signal);
            const receipt = await step();
            if (receipt) return receipt;
            refusals = 0;
          } catch (cause) {
            // Hosted nodes throttle, and a wait of minutes must not end at the first refusal.
            if (chain.toError(cause).code !== 'RATE_LIMITED' || ++refusals === MAX_REFUSALS) throw cause;
          }
          await sleep(Math.min(pollMs * 2 ** refusals, timeoutMs), undefined, { signal });
        }
      }),
    lookUp: (receipt, given) => bounded(given, '', (chain, signal) => chain.lookUp(receipt, signal)),
    close() {
      for (const call of running) call.abort(new TrustWeaveError('CLOSED', 'This instance was closed.'));
    },
  };
}
