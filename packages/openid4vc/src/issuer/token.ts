// OpenID4VCI 1.0, section 6.
import { timingSafeEqual } from 'node:crypto';
import { parseInput, parseJson, sha256Base64Url } from '@trustweave/core';
import * as v from 'valibot';
import { jsonResponse, OAuthError, readForm, refusingAs } from '../flows/endpoint.js';
import { baseUrlOf, type Flows, nowMs } from '../flows/flows.js';
import type { FlowRecord } from '../flows/requests.js';
import { randomToken, remember } from '../flows/tokens.js';
import { fail, markRetrieved, takeAttempt } from '../flows/transitions.js';
import { PRE_AUTHORIZED } from '../oauth.js';
import { bindingOf } from './access.js';
import { checkWalletAttestation } from './attestations.js';
import { checkDpop } from './dpop.js';
import type { OfferPayload } from './offers.js';
import { isRequired } from './options.js';
import { needsDpop } from './profile.js';
import { amendOffer, findOffer } from './stored-offers.js';

const PIN_ATTEMPTS = 5;
const TOKEN_LIFETIME_MS = 300_000;

const spent = () => new OAuthError('invalid_grant', 'The code is used, locked, expired or unknown.');

export async function redeemCode(flows: Flows, request: Request): Promise<Response> {
  const form = await readForm(flows, request);
  const { grant_type: grant, 'pre-authorized_code': code, tx_code: pin } = form;
  if (grant && grant !== PRE_AUTHORIZED) throw new OAuthError('unsupported_grant_type', `Use ${PRE_AUTHORIZED}.`);
  if (!grant || !code) throw new OAuthError('invalid_request', 'grant_type and pre-authorized_code are required.');
  const offer = await findOffer(flows, 'code', code);
  if (offer?.step !== 'created') throw spent();
  const { template, deferralMs = 0 } = offer.payload;
  const hasIdentifier = Boolean(form.authorization_details);
  if (form.authorization_details) await checkDetails(flows, form.authorization_details, template.id);
  const client = { id: await identifyClient(flows, request, form), hasIdentifier };
  const dpopKey = await checkDpop(flows, request, '/token');
  // Section 13.10: a token that lasts longer than five minutes must be bound to a key.
  if (!dpopKey && (needsDpop(flows) || deferralMs)) throw new OAuthError('invalid_dpop_proof', 'DPoP is required.');
  await markRetrieved(flows, offer.id);
  await checkPin(flows, offer, pin || undefined);

  const accessToken = randomToken();
  const expiresAt = deferralMs
    ? offer.expiresAt + deferralMs
    : Math.min(offer.expiresAt, nowMs(flows) + TOKEN_LIFETIME_MS);
  await amendOffer(flows, offer.id, (current) => {
    if (current?.step !== 'created') throw spent();
    return { ...current, step: 'redeemed', payload: { ...current.payload, dpopKey, client } };
  });
  await remember(flows, 'access', accessToken, expiresAt, offer.id);
  await remember(flows, 'binding', bindingOf(accessToken, dpopKey), expiresAt, offer.id);
  const { id } = template;
  const granted = { type: 'openid_credential', credential_configuration_id: id, credential_identifiers: [id] };
  return jsonResponse({
    access_token: accessToken,
    token_type: dpopKey ? 'DPoP' : 'Bearer',
    expires_in: Math.ceil((expiresAt - nowMs(flows)) / 1000),
    // Section 6.2: a wallet that asks by details is answered by them.
    authorization_details: hasIdentifier ? [granted] : undefined,
  });
}

/** RFC 9396, section 5. A code grants its offer alone. */
async function checkDetails(flows: Flows, text: string, templateId: string): Promise<void> {
  const details = v.object({
    type: v.literal('openid_credential'),
    credential_configuration_id: v.literal(templateId),
    locations: v.optional(v.pipe(v.array(v.string()), v.includes(baseUrlOf(flows)))),
  });
  const what = 'authorization_details';
  await refusingAs('invalid_authorization_details', () =>
    parseInput(v.pipe(v.array(details), v.minLength(1)), parseJson(text, what, flows.credentials.limits), what),
  );
}

/** `null` for a wallet that stays anonymous. */
async function identifyClient(
  flows: Flows,
  request: Request,
  form: Record<string, string | undefined>,
): Promise<string | null> {
  const refuse = (reason: string) => new OAuthError('invalid_client', reason, 401);
  if (form.client_assertion_type?.endsWith(':jwt-client-attestation'))
    throw refuse('Send a wallet attestation in the header OAuth-Client-Attestation.');
  const attested = await checkWalletAttestation(flows, request);
  if (!attested && isRequired(flows.settings.issuer?.walletAttestation))
    throw refuse('A wallet attestation is required.');
  if (attested && form.client_id && form.client_id !== attested) throw refuse('client_id is not the attested one.');
  return attested ?? (form.client_id || null);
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
