// What becomes of a request when an answer arrives, by whichever way.
import { type JsonObject, TrustWeaveError } from '@trustweave/core';
import { refusalOrThrow } from '@trustweave/core/internal';
import type { Problem } from '@trustweave/credentials';
import { OAuthError } from '../flows/endpoint.js';
import type { FlowError } from '../flows/events.js';
import { type Flows, nowMs } from '../flows/flows.js';
import { type FlowRecord, findOpenRequest, type RequestKey } from '../flows/requests.js';
import { randomToken } from '../flows/tokens.js';
import { advance, fail, noteRefusal, succeed } from '../flows/transitions.js';
import type { OpenRequest } from './create-request.js';
import { type Answer, judgeAnswer } from './judge-answer.js';
import { ANSWERED, type HeldAnswer, lockResult, type Presented } from './result.js';

export const ENDED = 'The request is unknown, answered or expired.';
const MAX_REASON = 500;
const RETURN_MS = 300_000;

/** The wallet's own error code, in place of an answer. */
export type Declined = { readonly error: unknown };

export type Taken = { readonly redirectUri: string | undefined } | { readonly refusal: Refusal };

/** What the sender is told. `status` is for HTTP. */
type Refusal = Problem & { readonly status?: number };

export async function findUnanswered(flows: Flows, key: RequestKey): Promise<FlowRecord<OpenRequest> | undefined> {
  const record = await findOpenRequest<OpenRequest>(flows, 'presentation', key);
  return record?.step === ANSWERED ? undefined : record;
}

function toLink({ credentials }: Presented): JsonObject {
  const shown = Object.entries(credentials).flatMap(([queryId, list]) =>
    list.map(({ id, issuer, types, format }) => ({ queryId, credentialId: id, issuer, types, format })),
  );
  return { credentials: shown };
}

/** `reason` quotes no claim, so anyone who reads the status may have it. `detail` is for the back end alone. */
async function refuse(flows: Flows, id: string, reason: string, detail: FlowError, isFinal = false): Promise<void> {
  const { code } = detail;
  const refusal = { code, message: reason.slice(0, MAX_REASON) };
  const result = { errors: [{ code, message: detail.message.slice(0, MAX_REASON) }] };
  if (isFinal) return void (await fail(flows, id, refusal, result));
  flows.logger?.warn({ codes: [code] }, 'trustweave refused an answer and left its request open');
  await noteRefusal(flows, id, refusal, result);
}

async function refuseUnread(flows: Flows, id: string, error: unknown): Promise<{ refusal: Refusal }> {
  const isOurs = error instanceof OAuthError;
  const detail: Refusal = isOurs
    ? { code: 'INVALID_INPUT', message: error.message, status: error.status }
    : refusalOrThrow(error);
  // A parser's message may quote what it read.
  const isPlain = isOurs || detail.code === 'DECRYPTION_FAILED';
  await refuse(flows, id, isPlain ? detail.message : 'The answer is not well-formed, or is past a limit.', detail);
  return { refusal: detail };
}

/** `undefined` if the request has ended meanwhile. */
export async function takeAnswer(
  flows: Flows,
  { id, step, payload }: FlowRecord<OpenRequest>,
  read: () => Promise<Answer | Declined>,
): Promise<Taken | undefined> {
  const answer = await read().catch((error: unknown) => refuseUnread(flows, id, error));
  if ('refusal' in answer) return answer;
  // Section 8.2 wants a fresh value in every redirect, also in one that has no result to open.
  const responseCode = randomToken();
  const taken = { redirectUri: payload.redirectUri && `${payload.redirectUri}?response_code=${responseCode}` };

  if ('error' in answer) {
    const reason = typeof answer.error === 'string' && /^[a-z_]{1,40}$/.test(answer.error) ? answer.error : 'unknown';
    return (await fail(flows, id, { code: 'DECLINED', message: `The wallet declined (${reason}).` }))
      ? taken
      : undefined;
  }

  const verdict = await judgeAnswer(flows, payload, answer);
  if ('problem' in verdict) {
    const { problem, isFinal } = verdict;
    const { code } = problem;
    // No fault of the wallet's, so the request stays open for another try.
    if (code === 'INTERNAL_ERROR') throw new TrustWeaveError(code, problem.message);
    // The pipeline's messages may quote a claim. Those about the query are our own, and do not.
    const message = `The answer was refused: ${code}.${code === 'QUERY_NOT_SATISFIED' ? ` ${problem.message}` : ''}`;
    await refuse(flows, id, message, problem, isFinal);
    return { refusal: { code, message } };
  }

  const { presented } = verdict;
  const link = toLink(presented);
  if (!payload.redirectUri) return (await succeed(flows, id, { result: presented, link })) ? taken : undefined;
  const held: HeldAnswer = { result: await lockResult(presented, responseCode), link, until: nowMs(flows) + RETURN_MS };
  return (await (payload.profile ? advance(flows, id, step, ANSWERED, held) : succeed(flows, id, held)))
    ? taken
    : undefined;
}
