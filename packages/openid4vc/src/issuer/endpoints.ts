import { type Endpoint, jsonResponse, OAuthError } from '../flows/endpoint.js';
import { findOpenRequest } from '../flows/requests.js';
import { markRetrieved } from '../flows/transitions.js';
import { collectCredential, collectDeferred } from './credential.js';
import { answerWithMetadata, authorizationServerMetadata } from './metadata.js';
import { createNonce } from './nonces.js';
import { takeNotification } from './notifications.js';
import type { OfferPayload } from './offers.js';
import { redeemCode } from './token.js';

export const ISSUER_ENDPOINTS: readonly Endpoint[] = [
  {
    method: 'GET',
    path: '/.well-known/openid-credential-issuer',
    answer: answerWithMetadata,
  },
  {
    method: 'GET',
    path: '/.well-known/oauth-authorization-server',
    answer: async (flows) => jsonResponse(authorizationServerMetadata(flows)),
  },
  {
    method: 'GET',
    path: '/offers/:handle',
    async answer(flows, _, handle) {
      const record = await findOpenRequest<OfferPayload>(flows, 'issuance', { handle });
      if (record?.step !== 'created') throw new OAuthError('not_found', 'The offer is used, expired or unknown.', 404);
      await markRetrieved(flows, record.id);
      return jsonResponse(record.payload.offer);
    },
  },
  { method: 'POST', path: '/token', answer: redeemCode },
  { method: 'POST', path: '/nonce', answer: async (flows) => jsonResponse({ c_nonce: await createNonce(flows) }) },
  { method: 'POST', path: '/credential', answer: collectCredential },
  { method: 'POST', path: '/deferred', answer: collectDeferred },
  { method: 'POST', path: '/notification', answer: takeNotification },
];
