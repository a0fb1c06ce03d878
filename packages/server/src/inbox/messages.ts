import { canonicalJson, type JsonObject, sha256Base64Url, TrustWeaveError } from '@trustweave/core';
import type { Kysely } from 'kysely';
import { Refusal } from '../problem.js';
import type { Tenant } from '../route.js';
import { type Delivery, idOf, MOST_MESSAGE_BYTES, type Page, type Receipt } from './protocol.js';
import { type InboxTables, inTurn, nowOf, openTables } from './tables.js';

export interface Bounds {
  readonly maxPerDid: number;
  readonly maxMessages: number;
  readonly maxTotalBytes: number;
  readonly senderShare: number;
  readonly keepDays: number;
}

type Tables = Kysely<InboxTables>;
type Row = InboxTables['tw_inbox_messages'];

const DAY_MS = 86_400_000;
const PAGE_ITEMS = 100;

const timeOf = (ms: number) => new Date(ms).toISOString();
const notFound = () => new TrustWeaveError('NOT_FOUND', 'The inbox holds no such message.');

const toDelivery = (row: Row): Delivery => ({
  id: row.id,
  receivedAt: timeOf(row.received_at),
  expiresAt: timeOf(row.expires_at),
  message: JSON.parse(row.message),
});

/** Every write takes its turn, so that what was counted still holds at the insert. */
function write<T>(tenant: Tenant, work: (db: Tables, position: number) => Promise<T>): Promise<T> {
  return inTurn(tenant, 'messages', async (db, position) => {
    await db.deleteFrom('tw_inbox_messages').where('expires_at', '<=', nowOf(tenant)).execute();
    return work(db, position);
  });
}

/** In the whole inbox or, given a sender, in that sender's share of it. */
async function hasRoom(db: Tables, { recipient, bytes }: Row, bounds: Bounds, sender?: string): Promise<boolean> {
  const most = (bound: number) => (sender ? Math.ceil(bound * bounds.senderShare) : bound);
  const held = db
    .selectFrom('tw_inbox_messages')
    .select(({ fn }) => [fn.countAll().as('messages'), fn.sum('bytes').as('bytes')]);
  const counting = sender ? held.where('sender', '=', sender) : held;
  const own = await counting.where('recipient', '=', recipient).executeTakeFirstOrThrow();
  if (Number(own.messages) >= most(bounds.maxPerDid)) return false;
  const all = await counting.executeTakeFirstOrThrow();
  return Number(all.messages) < most(bounds.maxMessages) && Number(all.bytes) + bytes <= most(bounds.maxTotalBytes);
}

export async function addMessage(
  tenant: Tenant,
  { to, envelope, callerId }: { to: string; envelope: JsonObject; callerId: string | undefined },
  bounds: Bounds,
): Promise<Receipt> {
  const message = canonicalJson(envelope);
  const [id, recipient, bytes] = [idOf(envelope), sha256Base64Url(to), Buffer.byteLength(message)];
  const sender = callerId === undefined ? null : sha256Base64Url(callerId);
  const expiry = await write(tenant, async (db, place) => {
    const held = await db.selectFrom('tw_inbox_messages').select('expires_at').where('id', '=', id).executeTakeFirst();
    if (held) return held.expires_at;
    const received_at = nowOf(tenant);
    const expires_at = received_at + bounds.keepDays * DAY_MS;
    const row = { id, recipient, sender, place, bytes, received_at, expires_at, message };
    if (!(await hasRoom(db, row, bounds))) return 'The inbox is full.';
    if (sender && !(await hasRoom(db, row, bounds, sender))) return 'Your share of the inbox is full.';
    await db.insertInto('tw_inbox_messages').values(row).execute();
    return expires_at;
  });
  if (typeof expiry === 'string') throw new Refusal('LIMIT_EXCEEDED', `${expiry} Try again later.`, 409);
  return { id, expiresAt: timeOf(expiry) };
}

const heldFor = (db: Tables, tenant: Tenant, holder: string) =>
  db
    .selectFrom('tw_inbox_messages')
    .where('recipient', '=', sha256Base64Url(holder))
    .where('expires_at', '>', nowOf(tenant));

export async function listMessages(tenant: Tenant, holder: string, after: number): Promise<Page> {
  const later = heldFor(await openTables(tenant), tenant, holder)
    .where('place', '>', after)
    .orderBy('place');
  const sizes = await later
    .select(['place', 'bytes'])
    .limit(PAGE_ITEMS + 1)
    .execute();
  let total = 0;
  const fitting = sizes.slice(0, PAGE_ITEMS).filter(({ bytes }) => {
    total += bytes;
    return total <= MOST_MESSAGE_BYTES;
  });
  const last = fitting.at(-1)?.place ?? after;
  const rows = await later.where('place', '<=', last).selectAll().execute();
  return { messages: rows.map(toDelivery), next: fitting.length < sizes.length ? last : undefined };
}

export async function readMessage(tenant: Tenant, holder: string, id: string): Promise<Delivery> {
  const held = heldFor(await openTables(tenant), tenant, holder);
  const row = await held.where('id', '=', id).selectAll().executeTakeFirst();
  if (!row) throw notFound();
  return toDelivery(row);
}

export async function removeMessage(tenant: Tenant, holder: string, id: string): Promise<void> {
  const { numDeletedRows } = await write(tenant, (db) =>
    db
      .deleteFrom('tw_inbox_messages')
      .where('id', '=', id)
      .where('recipient', '=', sha256Base64Url(holder))
      .executeTakeFirst(),
  );
  if (numDeletedRows === 0n) throw notFound();
}
