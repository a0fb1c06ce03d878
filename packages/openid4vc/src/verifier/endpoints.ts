import { type JsonObject, parseJson, sha256Base64Url, TrustWeaveError } from '@trustweave/core';
import { type Endpoint, jsonResponse, OAuthError, readForm, refusingAs } from '../flows/endpoint.js';
import type { Flows } from '../flows/flows.js';
import { findOpenRequest } from '../flows/requests.js';
import { randomToken } from '../flows/tokens.js';
import { fail, markRetrieved, succeed } from '../flows/transitions.js';
import { REQUEST_TYPE } from './client.js';
import type { OpenRequest } from './create-request.js';
import { decryptResponse } from './encryption.js';
import { judgeAnswer } from './judge-answer.js';
import { lockResult, type Presented } from './result.js';

const ENDED = 'The request is unknown, answered or expired.';
const ended = () => new OAuthError('invalid_request', ENDED);

async function sendRequestObject(flows: Flows, _request: Request, handle: string): Promise<Response> {
  const record = await findOpenRequest<OpenRequest>(flows, 'presentation', { handle });
  if (!record) throw new OAuthError('invalid_request_uri', ENDED, 404);
  await markRetrieved(flows, record.id);
  const headers = { 'content-type': `application/${REQUEST_TYPE}`, 'cache-control': 'no-store' };
  return new Response(record.payload.requestObject, { headers });
}

async function readAnswer(flows: Flows, request: Request, { privateKey }: OpenRequest): Promise<JsonObject> {
  const { limits } = flows.credentials;
  const { response, vp_token, state, error } = await readForm(flows, request);
  // A wallet that cannot encrypt may still say so in the clear (section 8.3.1).
  if (error !== undefined) return { state, error };
  if (!privateKey) return { state, vp_token: vp_token && parseJson(vp_token, '"vp_token"', limits) };
  if (response === undefined) throw new OAuthError('invalid_request', 'The response must be encrypted.');
  return decryptResponse(response, privateKey, limits);
}

function toLink({ credentials }: Presented): JsonObject {
  const shown = Object.entries(credentials).flatMap(([queryId, list]) =>
    list.map(({ id, issuer, types, format }) => ({ queryId, credentialId: id, issuer, types, format })),
  );
  return { credentials: shown };
}

async function takeAnswer(flows: Flows, request: Request, handle: string): Promise<Response> {
  const record = await findOpenRequest<OpenRequest>(flows, 'presentation', { handle });
  if (!record) throw ended();
  const { id, payload } = record;
  const { redirectUri } = payload;
  const answer = await refusingAs('invalid_request', () => readAnswer(flows, request, payload));
  if (typeof answer.state !== 'string' || sha256Base64Url(answer.state) !== sha256Base64Url(payload.state))
    throw new OAuthError('invalid_request', 'The state is not that of the request.');
  // Section 8.2 wants a fresh value in every redirect, also in one that has no result to open.
  const responseCode = randomToken();
  const taken = { redirect_uri: redirectUri && `${redirectUri}?response_code=${responseCode}` };

  if (answer.error !== undefined) {
    const reason = typeof answer.error === 'string' && /^[a-z_]{1,40}$/.test(answer.error) ? answer.error : 'unknown';
    if (!(await fail(flows, id, { code: 'DECLINED', message: `The wallet declined (${reason}).` }))) throw ended();
    return jsonResponse(taken);
  }

  const verdict = await judgeAnswer(flows, payload, answer.vp_token);
  if ('problem' in verdict) {
    const { code, message } = verdict.problem;
    // No fault of the wallet's, so the request stays open for another try.
    if (code === 'INTERNAL_ERROR') throw new TrustWeaveError(code, message);
    // The pipeline's own message may quote a claim, so only the back end gets it.
    const refusal = { code, message: `The answer was refused: ${code}.` };
    if (verdict.isFinal) await fail(flows, id, refusal, { errors: [{ code, message }] });
    else flows.logger?.warn({ codes: [code] }, 'trustweave refused an answer and left its request open');
    throw new OAuthError('invalid_request', refusal.message);
  }

  const { presented } = verdict;
  const result = redirectUri ? await lockResult(presented, responseCode) : presented;
  if (!(await succeed(flows, id, { result, link: toLink(presented) }))) throw ended();
  return jsonResponse(taken);
}

export const VERIFIER_ENDPOINTS: readonly Endpoint[] = [
  { method: 'GET', path: '/request/:handle', answer: sendRequestObject },
  { method: 'POST', path: '/response/:handle', answer: takeAnswer },
];
