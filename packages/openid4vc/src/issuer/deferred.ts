// The back end's side of deferred issuance.
import { nonEmptyText, parseInput, TrustWeaveError } from '@trustweave/core';
import * as v from 'valibot';
import type { Flows } from '../flows/flows.js';
import { noSuchRequest, type Owned, ownRow } from '../flows/status.js';
import { addClaims, checkMandatory, readClaims } from './claims.js';
import { amendOffer } from './stored-offers.js';
import { rehearse } from './templates.js';

export interface OfferCompletion extends Owned {
  readonly requestId: string;
  /** Added to those of the offer, such as what the check has found. */
  readonly claims?: object | undefined;
}

const completionSchema = v.strictObject({
  requestId: nonEmptyText,
  claims: v.optional(v.unknown(), {}),
  owner: v.optional(nonEmptyText),
});

export async function completeOffer(flows: Flows, given: OfferCompletion): Promise<void> {
  const { requestId: id, claims: added, owner } = parseInput(completionSchema, given, 'completeOffer');
  if ((await ownRow(flows, id, { owner })).kind !== 'issuance') throw noSuchRequest();
  await amendOffer(flows, id, async (offer) => {
    if (!offer?.payload.deferralMs)
      throw new TrustWeaveError('INVALID_TRANSITION', 'The offer has ended, is complete, or was not deferred.');
    const { template, validUntil } = offer.payload;
    const claims = addClaims(template, offer.payload.claims, readClaims(flows, template, added));
    checkMandatory(template, claims);
    await rehearse(flows, template, claims, validUntil);
    return { ...offer, payload: { ...offer.payload, claims, deferralMs: undefined } };
  });
}
