// Each change is one conditional UPDATE, so of any number of racing instances one wins.
import type { JsonObject } from '@trustweave/core';
import type { Kysely } from 'kysely';
import { eventsOf, type FlowError } from './events.js';
import { type Flows, nowMs, openTables, pack } from './flows.js';
import type { FlowTables, RequestRow } from './tables.js';
import { randomToken } from './tokens.js';

/** So that an answer in a request's last moment can still be read. */
const READING_MS = 300_000;

const whileOpen = (db: Kysely<FlowTables>, id: string) =>
  db.updateTable('tw_oid_requests').where('id', '=', id).where('outcome', '=', 'open');

/** Moves a live request from one step to another, and can replace its payload. True for the one caller that did. */
export async function advance(flows: Flows, id: string, from: string, to: string, payload?: unknown): Promise<boolean> {
  const changes = { step: to, ...(payload !== undefined && { payload: await pack(flows, id, payload) }) };
  const { numUpdatedRows } = await whileOpen(await openTables(flows), id)
    .where('step', '=', from)
    .where('expires_at', '>', nowMs(flows))
    .set(changes)
    .executeTakeFirst();
  return numUpdatedRows === 1n;
}

/** Takes one of `limit` attempts, before the guess is looked at. Gives its number, or 0 if none is left. */
export async function takeAttempt(flows: Flows, id: string, limit: number): Promise<number> {
  return (await openTables(flows)).transaction().execute(async (db) => {
    const { numUpdatedRows } = await whileOpen(db, id)
      .where('attempts', '<', limit)
      .set((eb) => ({ attempts: eb('attempts', '+', 1) }))
      .executeTakeFirst();
    return numUpdatedRows === 1n ? (await readRow(db, id)).attempts : 0;
  });
}

/** Raises `retrieved`, the first time only. */
export async function markRetrieved(flows: Flows, id: string): Promise<void> {
  await (await openTables(flows)).transaction().execute(async (db) => {
    const { numUpdatedRows } = await whileOpen(db, id)
      .where('retrieved_at', 'is', null)
      .set({ retrieved_at: nowMs(flows) })
      .executeTakeFirst();
    if (numUpdatedRows === 1n) await enqueueLastEvent(flows, db, await readRow(db, id));
  });
  flows.wake();
}

/** Keeps why an answer was refused, in place of the last such note. As in `fail`, details go in `result`. */
export async function noteRefusal(
  flows: Flows,
  id: string,
  { code, message }: FlowError,
  result: object,
): Promise<void> {
  const refusal = JSON.stringify({ code, message, at: flows.credentials.clock().toISOString() });
  const changes = { refusal, result: await pack(flows, id, result) };
  await whileOpen(await openTables(flows), id)
    .set(changes)
    .execute();
}

export interface Success {
  /** For the back end alone, until the retention ends. */
  readonly result: object;
  /** Kept for good with the request's identity: ids and types, never claims. */
  readonly link: JsonObject;
}

/** Ends a request and erases its payload. False if it had ended already, and then nothing may be handed out. */
export async function succeed(flows: Flows, id: string, { result, link }: Success): Promise<boolean> {
  return finish(flows, id, { outcome: 'succeeded', result: await pack(flows, id, result) }, link);
}

/** As `succeed`. The error reaches webhooks, so it must quote no claim; details go in `result`. */
export async function fail(flows: Flows, id: string, { code, message }: FlowError, result?: object): Promise<boolean> {
  const packed = result ? await pack(flows, id, result) : null;
  return finish(flows, id, { outcome: 'failed', error: JSON.stringify({ code, message }), result: packed });
}

async function finish(flows: Flows, id: string, changes: Partial<RequestRow>, link?: JsonObject): Promise<boolean> {
  const now = nowMs(flows);
  const won = await (await openTables(flows)).transaction().execute(async (db) => {
    const open = whileOpen(db, id).set({ ...changes, payload: null, finished_at: now });
    // A poll has already reported an expired request as failed, so it can no longer succeed.
    const { numUpdatedRows } = await (link ? open.where('expires_at', '>', now) : open).executeTakeFirst();
    if (numUpdatedRows !== 1n) return false;
    const row = await readRow(db, id);
    await enqueueLastEvent(flows, db, row);
    const erase_at = row.kind === 'presentation' && row.result ? Math.max(row.expires_at, now + READING_MS) : null;
    await db.updateTable('tw_oid_requests').where('id', '=', id).set({ callback: null, erase_at }).execute();
    if (link && row.identity_id) {
      const { identity_id, kind } = row;
      const details = JSON.stringify(link);
      await db
        .insertInto('tw_oid_links')
        .values({ request_id: id, identity_id, kind, details, created_at: now })
        .execute();
    }
    return true;
  });
  flows.wake();
  return won;
}

function readRow(db: Kysely<FlowTables>, id: string): Promise<RequestRow> {
  return db.selectFrom('tw_oid_requests').selectAll().where('id', '=', id).executeTakeFirstOrThrow();
}

/** In the transaction of the change, so that a crash loses both or neither. */
async function enqueueLastEvent(flows: Flows, db: Kysely<FlowTables>, row: RequestRow): Promise<void> {
  if (!row.callback) return;
  const event = JSON.stringify({ requestId: row.id, kind: row.kind, ...eventsOf(row).at(-1) });
  await db
    .insertInto('tw_oid_outbox')
    .values({ id: randomToken(), request_id: row.id, event, callback: row.callback, attempts: 0, due_at: nowMs(flows) })
    .execute();
}
