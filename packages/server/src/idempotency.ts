import { randomUUID } from 'node:crypto';
import { sha256Base64Url, TrustWeaveError } from '@trustweave/core';
import { problem } from './problem.js';
import type { Reply, Tenant } from './route.js';
import { type ServerTables, schema } from './tables.js';

/** How long a request whose server died keeps its key from being tried again. */
const CLAIM_MS = 5 * 60_000;
const SECRET_NAME = /^(privateKey(Jwk|Multibase|Base58|Base64|Hex|Pem)?|secretKey(Jwk|Multibase))$/;

export interface Repeatable {
  readonly tenant: Tenant;
  readonly callerId: string;
  readonly key: string;
  /** All that must be the same in a repeat. */
  readonly request: string;
  readonly keepSeconds: number;
}

/** Runs `work` once for a key, on whichever server gets there first. A failure with no effect frees the key. */
export async function once(repeatable: Repeatable, work: () => Promise<Reply>): Promise<Reply> {
  const { tenant, callerId, key, keepSeconds } = repeatable;
  if (!/^[ -~]{1,255}$/.test(key))
    throw new TrustWeaveError('INVALID_INPUT', 'An Idempotency-Key has 1 to 255 ASCII characters.');
  const { storage, environment, sealer } = tenant.parts;
  const db = await storage.open<ServerTables>(schema);
  const now = () => environment.clock().getTime();
  const id = sha256Base64Url(JSON.stringify([tenant.name, callerId, key]));
  const request = sha256Base64Url(repeatable.request);
  const claim = randomUUID();
  const label = `reply:${id}`;

  // Deleting by id takes no range locks, which would deadlock with inserts on MySQL.
  const isExpired = ['expires_at', '<=', now()] as const;
  const expired = await db
    .selectFrom('tw_server_replies')
    .select('id')
    .where(...isExpired)
    .limit(100)
    .execute();
  for (const stale of expired.length > 0 ? [id, ...expired.map((row) => row.id)] : [])
    await db
      .deleteFrom('tw_server_replies')
      .where('id', '=', stale)
      .where(...isExpired)
      .execute();

  const row = { id, claim, request, reply: null, expires_at: now() + CLAIM_MS };
  if (!(await storage.insertIfAbsent(db.insertInto('tw_server_replies').values(row)))) {
    const first = await db.selectFrom('tw_server_replies').selectAll().where('id', '=', id).executeTakeFirst();
    if (first && first.request !== request)
      return problem('CONFLICT', 'This Idempotency-Key was used for another request.');
    if (!first?.reply)
      return problem('CONFLICT', 'A request with this Idempotency-Key is still running.', 409, { 'retry-after': '1' });
    return replay(sealer.unseal(first.reply, label));
  }

  async function settle(reply: Reply | undefined): Promise<unknown> {
    if (!reply || ((reply.status ?? 200) >= 400 && !reply.hadEffect))
      return db.deleteFrom('tw_server_replies').where('id', '=', id).where('claim', '=', claim).execute();
    const sealed = await sealer.seal(JSON.stringify(storable(reply)), label);
    return db
      .updateTable('tw_server_replies')
      .set({ reply: sealed, expires_at: now() + keepSeconds * 1000 })
      .where('id', '=', id)
      .where('claim', '=', claim)
      .execute();
  }

  let reply: Reply | undefined;
  try {
    reply = await work();
    return reply;
  } finally {
    // The caller is better off with the outcome than with this failure; the claim runs out by itself.
    await settle(reply).catch((err: unknown) => tenant.parts.logger?.warn({ err }, 'An answer was not kept'));
  }
}

async function replay(opening: Promise<string>): Promise<Reply> {
  const text = await opening.catch((cause: unknown) => {
    throw new TrustWeaveError('INTERNAL_ERROR', 'The kept answer was sealed by other keys.', { cause });
  });
  const reply = JSON.parse(text) as Reply;
  return { ...reply, headers: { ...reply.headers, 'idempotent-replayed': 'true' } };
}

function storable({ status, headers, body, replayBody = body }: Reply): Reply {
  return holdsPrivateKey(replayBody)
    ? problem('CONFLICT', 'This request succeeded before. Its answer held a private key, and was not kept.')
    : { status, headers, body: replayBody };
}

function holdsPrivateKey(value: unknown): boolean {
  if (typeof value === 'string') return value.includes('PRIVATE KEY-----');
  if (typeof value !== 'object' || value === null) return false;
  if ('kty' in value && ('d' in value || 'k' in value)) return true;
  return Object.entries(value).some(([name, member]) => (SECRET_NAME.test(name) && member) || holdsPrivateKey(member));
}
