// How a holder proves control of a DID to this server.
import { randomBytes } from 'node:crypto';
import { type JsonObject, quote, sha256Base64Url, TrustWeaveError } from '@trustweave/core';
import { Refusal, statusOf } from '../problem.js';
import type { RouteRequest, Tenant } from '../route.js';
import { PROOF_TYPE } from './protocol.js';
import { inTurn, nowOf, openTables } from './tables.js';

const LIFETIME_MS = 2 * 60_000;
/** Anyone may ask for a challenge, so they go round a ring: a flood can neither grow the table nor fill it for good. */
const SLOTS = 100_000;

export interface ControlProof {
  readonly challenge: string;
  readonly proof: JsonObject;
}

/** Never the `Host` header: a server that relays a holder's proof would send its own name there. */
export function originOf({ name, publicUrl }: Tenant): string {
  if (!publicUrl)
    throw new TrustWeaveError('INVALID_INPUT', `The inbox needs a \`publicUrl\` for the tenant ${quote(name)}.`);
  return publicUrl.origin;
}

const digestOf = (tenant: Tenant, challenge: string) =>
  sha256Base64Url(JSON.stringify([originOf(tenant), tenant.name, challenge]));

const refusal = (message: string) => new Refusal('UNAUTHENTICATED', message, 401, { 'www-authenticate': 'DIDComm' });

export function newChallenge(tenant: Tenant): Promise<string> {
  return inTurn(tenant, 'challenges', async (db, position) => {
    const slot = position % SLOTS;
    const challenge = `${slot}.${randomBytes(32).toString('base64url')}`;
    const row = { slot, digest: digestOf(tenant, challenge), expires_at: nowOf(tenant) + LIFETIME_MS };
    await db.deleteFrom('tw_inbox_challenges').where('slot', '=', slot).execute();
    await db.insertInto('tw_inbox_challenges').values(row).execute();
    return challenge;
  });
}

/** Spends the challenge, and gives the DID that signed it for this very URL. */
export async function provenHolder({
  tenant,
  url,
  body,
}: RouteRequest<unknown, unknown, ControlProof>): Promise<string> {
  const { challenge, proof } = body;
  const { numDeletedRows } = await (await openTables(tenant))
    .deleteFrom('tw_inbox_challenges')
    .where('slot', '=', Number.parseInt(challenge, 10))
    .where('digest', '=', digestOf(tenant, challenge))
    .where('expires_at', '>', nowOf(tenant))
    .executeTakeFirst();
  if (numDeletedRows !== 1n) throw refusal('The challenge is unknown, used or expired. Ask for another.');

  const signed = await tenant.tw.messaging.verify(proof);
  if (!signed.ok) {
    const { code } = signed.error;
    throw statusOf(code) >= 500 ? signed.error : refusal(`The proof does not show control of a DID: ${code}.`);
  }
  const { sender, message } = signed.value;
  const target = originOf(tenant) + url.pathname;
  if (message.type !== PROOF_TYPE || message.body?.challenge !== challenge || message.body.url !== target)
    throw refusal(`The proof must be a ${PROOF_TYPE} that names this challenge and ${target}.`);
  return sender;
}
