// OpenID4VCI 1.0, section 6.
import { timingSafeEqual } from 'node:crypto';
import { sha256Base64Url } from '@trustweave/core';
import { jsonResponse, OAuthError, readForm } from '../flows/endpoint.js';
import { type Flows, nowMs } from '../flows/flows.js';
import { type FlowRecord, findOpenRequest } from '../flows/requests.js';
import { randomToken, remember, requestIdOf } from '../flows/tokens.js';
import { advance, fail, markRetrieved, takeAttempt } from '../flows/transitions.js';
import { PRE_AUTHORIZED } from '../oauth.js';
import { checkDpop } from './key-proof.js';
import type { OfferPayload } from './offers.js';

const PIN_ATTEMPTS = 5;
const TOKEN_LIFETIME_MS = 300_000;

const spent = () => new OAuthError('invalid_grant', 'The code is used, locked, expired or unknown.');

export async function findOffer(
  flows: Flows,
  purpose: string,
  token: string,
): Promise<FlowRecord<OfferPayload> | undefined> {
  const id = await requestIdOf(flows, purpose, token);
  return id === undefined ? undefined : findOpenRequest<OfferPayload>(flows, 'issuance', { id });
}

export async function redeemCode(flows: Flows, request: Request): Promise<Response> {
  const form = await readForm(flows, request);
  const { grant_type: grant, 'pre-authorized_code': code, tx_code: pin } = form;
  if (grant && grant !== PRE_AUTHORIZED) throw new OAuthError('unsupported_grant_type', `Use ${PRE_AUTHORIZED}.`);
  if (!grant || !code) throw new OAuthError('invalid_request', 'grant_type and pre-authorized_code are required.');
  const offer = await findOffer(flows, 'code', code);
  if (offer?.step !== 'created') throw spent();
  const dpopKey = await checkDpop(flows, request, '/token');
  if (!dpopKey && flows.settings.issuer?.requireDpop) throw new OAuthError('invalid_dpop_proof', 'DPoP is required.');
  await markRetrieved(flows, offer.id);
  await checkPin(flows, offer, pin || undefined);

  const accessToken = randomToken();
  const expiresAt = Math.min(offer.expiresAt, nowMs(flows) + TOKEN_LIFETIME_MS);
  if (!(await advance(flows, offer.id, 'created', 'redeemed', { ...offer.payload, dpopKey }))) throw spent();
  await remember(flows, 'access', accessToken, expiresAt, offer.id);
  const { id } = offer.payload.template;
  const granted = { type: 'openid_credential', credential_configuration_id: id, credential_identifiers: [id] };
  return jsonResponse({
    access_token: accessToken,
    token_type: dpopKey ? 'DPoP' : 'Bearer',
    expires_in: Math.ceil((expiresAt - nowMs(flows)) / 1000),
    // Section 6.2: a wallet that asks by details is answered by them. Whatever it asks, a code grants its offer alone.
    authorization_details: form.authorization_details ? [granted] : undefined,
  });
}

async function checkPin(flows: Flows, { id, payload }: FlowRecord<OfferPayload>, given?: string): Promise<void> {
  if (payload.pin === undefined && given === undefined) return;
  if (payload.pin === undefined) throw new OAuthError('invalid_request', 'This offer has no tx_code.');
  if (given === undefined) throw new OAuthError('invalid_request', 'This offer needs a tx_code.');
  // Counted before it is compared, so that guesses sent at once get no more tries.
  const attempt = await takeAttempt(flows, id, PIN_ATTEMPTS);
  if (attempt === 0) throw spent();
  if (timingSafeEqual(Buffer.from(sha256Base64Url(given)), Buffer.from(sha256Base64Url(payload.pin)))) return;
  if (attempt < PIN_ATTEMPTS) throw new OAuthError('invalid_grant', 'The tx_code is wrong.');
  await fail(flows, id, { code: 'LIMIT_EXCEEDED', message: `${PIN_ATTEMPTS} wrong PINs locked the offer.` });
  throw new OAuthError('invalid_grant', 'The tx_code is wrong, and the offer is now locked.');
}
