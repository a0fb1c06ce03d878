import { type JsonObject, parseJson, sha256Base64Url } from '@trustweave/core';
import { type Endpoint, jsonResponse, OAuthError, readForm } from '../flows/endpoint.js';
import type { Flows } from '../flows/flows.js';
import { markRetrieved } from '../flows/transitions.js';
import { bindingOf } from './binding.js';
import { REQUEST_TYPE } from './client.js';
import type { OpenRequest } from './create-request.js';
import { decryptResponse } from './encryption.js';
import type { Answer } from './judge-answer.js';
import type { LinkRequest } from './request-objects.js';
import { type Declined, ENDED, findUnanswered, takeAnswer } from './take-answer.js';
import { malformedAnswer, readVpToken } from './vp-token.js';

type Linked = OpenRequest & LinkRequest;

const hasLink = (request: OpenRequest): request is Linked => request.requestObject !== undefined;

async function sendRequestObject(flows: Flows, _request: Request, handle: string): Promise<Response> {
  const record = await findUnanswered(flows, { handle });
  if (!record || !hasLink(record.payload)) throw new OAuthError('invalid_request_uri', ENDED, 404);
  await markRetrieved(flows, record.id);
  const headers = { 'content-type': `application/${REQUEST_TYPE}`, 'cache-control': 'no-store' };
  return new Response(record.payload.requestObject, { headers });
}

async function readParameters(flows: Flows, request: Request, { privateKey, profile }: Linked): Promise<JsonObject> {
  const { limits } = flows.credentials;
  const { response, vp_token, state, error } = await readForm(flows, request);
  // A wallet that cannot encrypt may still say so in the clear (section 8.3.1).
  if (error !== undefined) return { state, error };
  if (!privateKey) return { state, vp_token: vp_token && parseJson(vp_token, '"vp_token"', limits) };
  if (response === undefined) throw malformedAnswer('The response must be encrypted.');
  return decryptResponse(response, privateKey, limits, profile);
}

async function readAnswer(flows: Flows, request: Request, asked: Linked): Promise<Answer | Declined> {
  const { clientId, responseUri = '', nonce, privateKey, profile } = asked;
  const { state, error, vp_token } = await readParameters(flows, request, asked);
  if (typeof state !== 'string' || sha256Base64Url(state) !== sha256Base64Url(asked.state))
    throw malformedAnswer('The state is not that of the request.');
  if (error !== undefined) return { error };
  const binding = await bindingOf({ clientId, responseUri }, nonce, privateKey);
  return { presentations: readVpToken(vp_token, profile), binding };
}

async function takeResponse(flows: Flows, request: Request, handle: string): Promise<Response> {
  const record = await findUnanswered(flows, { handle });
  const asked = record?.payload;
  if (!record || !asked || !hasLink(asked)) throw malformedAnswer(ENDED);
  const taken = await takeAnswer(flows, record, () => readAnswer(flows, request, asked));
  if (!taken) throw malformedAnswer(ENDED);
  if ('refusal' in taken) throw new OAuthError('invalid_request', taken.refusal.message, taken.refusal.status);
  return jsonResponse({ redirect_uri: taken.redirectUri });
}

export const VERIFIER_ENDPOINTS: readonly Endpoint[] = [
  { method: 'GET', path: '/request/:handle', answer: sendRequestObject },
  { method: 'POST', path: '/response/:handle', answer: takeResponse },
];
