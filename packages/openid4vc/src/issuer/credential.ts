// OpenID4VCI 1.0, sections 8 and 9.
import { OAuthError } from '../flows/endpoint.js';
import { type Flows, nowMs } from '../flows/flows.js';
import { findRow } from '../flows/requests.js';
import { randomToken } from '../flows/tokens.js';
import { markRetrieved } from '../flows/transitions.js';
import { type Access, authenticate, checkScope, findCollectable, keepReference, offerIdOf } from './access.js';
import { openExchange } from './encryption.js';
import { denied, issueOnce } from './issue.js';
import { type ProvenKey, proveKeys } from './key-proof.js';
import { amendOffer, type OpenOffer, openOffer } from './stored-offers.js';

const INTERVAL_SECONDS = 60;
/** How long after an offer a wallet can still report on it, or learn that it has ended. */
const AFTERWARDS_MS = 86_400_000;

export async function collectCredential(flows: Flows, request: Request): Promise<Response> {
  const access = await authenticate(flows, request, '/credential');
  const { body, reply } = await openExchange(flows, request);
  // An authorization server that hands out identifiers must use the template's id as one.
  const { credential_configuration_id: configuration, credential_identifier: identifier } = body;
  const wanted = configuration ?? identifier;
  if (typeof wanted !== 'string' || (configuration !== undefined && identifier !== undefined))
    throw new OAuthError('invalid_credential_request', 'Give credential_configuration_id or credential_identifier.');
  const { offer, clientId, hasIdentifier } = await findCollectable(flows, access, wanted);
  const { template, subject, deferralMs } = offer.payload;
  if (template.id !== wanted || (identifier && !hasIdentifier))
    throw new OAuthError(`unknown_credential_${identifier ? 'identifier' : 'configuration'}`, 'That was not granted.');
  const keys = await proveKeys(flows, body, template, clientId);
  await markRetrieved(flows, offer.id);
  const ready = subject === undefined ? 'redeemed' : 'created';
  if (!deferralMs) return reply(await handOver(flows, access, offer, ready, keys));

  const [id, expiresAt] = [randomToken(), nowMs(flows) + deferralMs];
  await keepReference(flows, access, 'transaction', { id, offerId: offer.id, until: expiresAt + AFTERWARDS_MS });
  await amendOffer(flows, offer.id, (current) => {
    if (current?.step !== ready) throw denied('The offer has been collected.');
    return { step: 'deferred', expiresAt, payload: { ...current.payload, keys } };
  });
  return reply({ transaction_id: id, interval: INTERVAL_SECONDS }, 202);
}

export async function collectDeferred(flows: Flows, request: Request): Promise<Response> {
  const access = await authenticate(flows, request, '/deferred');
  const { body, reply } = await openExchange(flows, request);
  const { transaction_id: id } = body;
  if (typeof id !== 'string') throw new OAuthError('invalid_credential_request', 'Give transaction_id.');
  const offerId = await offerIdOf(flows, access, 'transaction', id);
  if (!offerId || (await findRow(flows, { id: offerId }))?.outcome === 'succeeded')
    throw new OAuthError('invalid_transaction_id', 'The transaction is used or unknown.');
  const offer = await openOffer(flows, offerId);
  if (!offer?.payload.keys) throw denied('The offer was refused, or has expired.');
  checkScope(access, offer);
  if (offer.payload.deferralMs) return reply({ transaction_id: id, interval: INTERVAL_SECONDS }, 202);
  return reply(await handOver(flows, access, offer, 'deferred', offer.payload.keys));
}

async function handOver(flows: Flows, access: Access, offer: OpenOffer, step: string, keys: readonly ProvenKey[]) {
  const id = randomToken();
  // First, since nothing may fail once the offer is spent.
  await keepReference(flows, access, 'notification', { id, offerId: offer.id, until: nowMs(flows) + AFTERWARDS_MS });
  const issued = await issueOnce(flows, offer, step, keys);
  return { credentials: issued.map((credential) => ({ credential })), notification_id: id };
}
