import { setTimeout as sleep } from 'node:timers/promises';
import { attempt, withTimeout } from '@trustweave/core';
import type { Tenant } from './route.js';
import { type ServerTables, schema } from './tables.js';

const PAUSE_MS = 250;
const TIMEOUT_MS = 3000;

interface Probe {
  endedAt: number;
  running?: Promise<void> | undefined;
  isOverdue?: boolean;
}

const probes = new WeakMap<Tenant, Probe>();

/** Anybody may ask at any rate, so those who ask together share one write, and writes keep their distance. */
export async function takesWrites(tenant: Tenant): Promise<boolean> {
  const probe = probes.get(tenant) ?? { endedAt: Number.NEGATIVE_INFINITY };
  probes.set(tenant, probe);
  // Waiters must not pile up on a write that hangs.
  if (probe.running && probe.isOverdue) return false;
  probe.running ??= sleep(Math.max(0, probe.endedAt + PAUSE_MS - performance.now()))
    .then(() => write(tenant))
    .finally(() => Object.assign(probe, { endedAt: performance.now(), running: undefined, isOverdue: false }));
  const { running } = probe;
  const { ok } = await attempt(() => withTimeout(running, TIMEOUT_MS, 'The write'));
  if (probe.running === running) probe.isOverdue = true;
  return ok;
}

async function write({ parts: { storage } }: Tenant): Promise<void> {
  const db = await storage.open<ServerTables>(schema);
  const { numUpdatedRows } = await db
    .updateTable('tw_server_probe')
    .set((row) => ({ writes: row('writes', '+', 1) }))
    .executeTakeFirst();
  if (numUpdatedRows === 0n)
    await storage.insertIfAbsent(db.insertInto('tw_server_probe').values({ id: 'ready', writes: 1 }));
}
