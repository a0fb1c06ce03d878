import { toTrustWeaveError } from '@trustweave/core';
import type { Settings } from '../options.js';
import { EXPIRY } from './events.js';
import { type Flows, nowMs, type OpenId4VcServices, openTables } from './flows.js';
import { deliverDue } from './outbox.js';
import { fail } from './transitions.js';

const INTERVAL_MS = 5000;
const BATCH = 200;

/** Fails the requests that have expired, which erases their claims, and gives their number. */
export async function endExpired(flows: Flows): Promise<number> {
  let count = 0;
  const db = await openTables(flows);
  const now = nowMs(flows);
  const expired = db.selectFrom('tw_oid_requests').where('outcome', '=', 'open').where('expires_at', '<=', now);
  for (let more = true; more; ) {
    const rows = await expired.select('id').limit(BATCH).execute();
    for (const { id } of rows) if (await fail(flows, id, EXPIRY)) count++;
    more = rows.length === BATCH;
  }
  await db.updateTable('tw_oid_requests').where('erase_at', '<=', now).set({ result: null, erase_at: null }).execute();
  await db.deleteFrom('tw_oid_tokens').where('expires_at', '<=', now).execute();
  return count;
}

async function cleanUp(flows: Flows): Promise<void> {
  await endExpired(flows);
  await (await openTables(flows))
    .deleteFrom('tw_oid_requests')
    .where('outcome', 'in', ['succeeded', 'failed'])
    .where('expires_at', '<=', nowMs(flows) - flows.settings.retentionSeconds * 1000)
    .where('erase_at', 'is', null)
    .execute();
}

export interface RunningFlows extends Flows {
  /** One round of the timer's work, now. */
  sweep(): Promise<void>;
  close(): void;
}

/** The timer runs only where there is a `baseUrl`, and never keeps a process alive. */
export function startFlows(services: OpenId4VcServices, settings: Settings): RunningFlows {
  const closing = new AbortController();
  const clean = serially(() => cleanUp(flows));
  const deliver = serially(async () => {
    while (!closing.signal.aborted && (await deliverDue(flows)));
  });
  const inBackground = (work: () => Promise<void>) =>
    void work().catch((error: unknown) => {
      if (closing.signal.aborted) return;
      services.logger?.error({ codes: [toTrustWeaveError(error).code] }, 'trustweave openid4vc upkeep failed');
    });
  const timer = settings.baseUrl
    ? setInterval(() => [clean, deliver].map(inBackground), INTERVAL_MS).unref()
    : undefined;
  const flows: RunningFlows = {
    ...services,
    settings,
    closed: closing.signal,
    wake: () => inBackground(deliver),
    sweep: () => clean().then(deliver),
    close() {
      clearInterval(timer);
      closing.abort();
    },
  };
  return flows;
}

/** One run at a time. Calls made during a run share the next. */
function serially(work: () => Promise<void>): () => Promise<void> {
  let running: Promise<unknown> = Promise.resolve();
  let next: Promise<void> | undefined;
  return () => {
    if (!next) {
      next = running.then(() => {
        next = undefined;
        return work();
      });
      running = next.catch(() => undefined);
    }
    return next;
  };
}
