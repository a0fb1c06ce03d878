// Does for every tenant what time has made due in its contracts, and anchors their receipts.
import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { attempt, type ErrorCode, type ResultPromise, withTimeout } from '@trustweave/core';
import type { Settings } from './options.js';
import type { Tenant } from './route.js';

/** Outcomes to a call. Between calls the timer can stop, or anchor. */
const BATCH = 1000;

interface Run {
  readonly failures: readonly { readonly id: string; readonly code: ErrorCode; readonly message: string }[];
}

/** Starts the timer if the settings ask for it, and gives the call that stops it. */
export function startContractTimer({ contractTimer, tenants, logger, shutdownMs }: Settings): () => Promise<void> {
  if (!contractTimer) return async () => undefined;
  const { intervalMs, anchorIntervalMs } = contractTimer;
  const stopping = new AbortController();
  const { signal } = stopping;
  setMaxListeners(0, signal);

  // A logger that throws must not end the timer.
  const log = (details: object, message: string) => attempt(() => logger?.error(details, message));

  async function logged<T extends Run>(tenant: Tenant, operation: string, call: () => ResultPromise<T>) {
    const run = await attempt(() => call().getOrThrow());
    const about = { operation, tenant: tenant.name };
    if (!run.ok) await log({ ...about, codes: [run.error.code], err: run.error }, 'The contract timer failed');
    for (const err of run.getOrNull()?.failures ?? [])
      await log({ ...about, codes: [err.code], err }, 'The contract timer left work for its next run');
    return run.getOrNull();
  }

  /** One loop for each tenant: its runs cannot overlap, and its slow chain holds up no other tenant. */
  async function keepTime(tenant: Tenant): Promise<void> {
    const { contracts } = tenant.tw;
    let [pause, anchorAt] = [0, 0];
    while (await sleep(pause, true, { signal, ref: false }).catch(() => false)) {
      const due = await logged(tenant, 'runDue', () => contracts.runDue({ limit: BATCH }));
      if (anchorIntervalMs !== false && !signal.aborted && performance.now() >= anchorAt) {
        await logged(tenant, 'anchorReceipts', () => contracts.anchorReceipts());
        anchorAt = performance.now() + anchorIntervalMs;
      }
      pause = due?.hasMore ? 0 : intervalMs;
    }
  }

  const finished = Promise.all([...tenants.values()].map(keepTime));
  return async () => {
    stopping.abort();
    const stopped = await attempt(() => withTimeout(finished, shutdownMs, 'The shutdown'));
    if (!stopped.ok) await log({ codes: [stopped.error.code] }, 'The contract timer was still running at shutdown');
  };
}
