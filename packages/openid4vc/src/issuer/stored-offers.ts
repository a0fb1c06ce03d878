import { type Flows, nowMs, openTables, pack, unpack } from '../flows/flows.js';
import { type FlowRecord, findOpenRequest, findRow } from '../flows/requests.js';
import { requestIdOf } from '../flows/tokens.js';
import type { OfferPayload } from './offers.js';

export type OpenOffer = FlowRecord<OfferPayload>;

type OfferState = Pick<OpenOffer, 'step' | 'expiresAt' | 'payload'>;

export const openOffer = (flows: Flows, id: string): Promise<OpenOffer | undefined> =>
  findOpenRequest<OfferPayload>(flows, 'issuance', { id });

export async function findOffer(flows: Flows, purpose: string, token: string): Promise<OpenOffer | undefined> {
  const id = await requestIdOf(flows, purpose, token);
  return id === undefined ? undefined : openOffer(flows, id);
}

/**
 * The wallet and the back end both write to a deferred offer, so a change holds only if nothing came between, and is
 * otherwise worked out again. `change` is given nothing for an offer that has ended, and must then throw.
 */
export async function amendOffer(
  flows: Flows,
  id: string,
  change: (offer: OfferState | undefined) => OfferState | Promise<OfferState>,
): Promise<OfferState> {
  const row = await findRow(flows, { id });
  if (row?.kind !== 'issuance' || row.payload === null || row.expires_at <= nowMs(flows)) return change(undefined);
  const payload = await unpack<OfferPayload>(flows, id, row.payload);
  const next = await change({ step: row.step, expiresAt: row.expires_at, payload });
  const { numUpdatedRows } = await (await openTables(flows))
    .updateTable('tw_oid_requests')
    .where('id', '=', id)
    .where('step', '=', row.step)
    .where('payload', '=', row.payload)
    .set({ step: next.step, expires_at: next.expiresAt, payload: await pack(flows, id, next.payload) })
    .executeTakeFirst();
  return numUpdatedRows === 1n ? next : amendOffer(flows, id, change);
}
