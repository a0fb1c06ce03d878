import { setTimeout as sleep } from 'node:timers/promises';
import {
  attempt,
  checkHttpStatus,
  type HttpResponse,
  isJsonObject,
  type JsonObject,
  parseInput,
  quote,
  TrustWeaveError,
} from '@trustweave/core';
import { createHttp, DEFAULT_LIMITS, type HttpOptions, readJsonBody } from '@trustweave/core/internal';
import { parseDid } from '@trustweave/did';
import * as v from 'valibot';
import { type DidRegistrar, type Operation, type Registration, targetOf, type WaitOptions } from './registrar.js';

export interface UniversalRegistrarOptions {
  /** With or without `/1.0`, or GoDiddy's up to `/universal-registrar`. There is no default. */
  readonly url: string;
  readonly headers?: Readonly<Record<string, string>>;
  /** How long a call follows a job that says `wait`. Default: 60,000. */
  readonly waitMs?: number;
  /** The first pause between polls. It doubles, up to 10 seconds. Default: 250. */
  readonly pollMs?: number;
  readonly http?: HttpOptions;
}

const MAX_PAUSE_MS = 10_000;
const MAX_ANSWER_BYTES = 1024 * 1024;
const PASSING_FAULTS = ['UNREACHABLE', 'TIMEOUT', 'RATE_LIMITED', 'REMOTE_ERROR'];

const waitSchema = v.pipe(v.number(), v.minValue(0), v.maxValue(3_600_000));
const optionsSchema = v.strictObject({
  url: v.pipe(v.string(), v.url(), v.regex(/^[^?#]*$/, 'must have no query or fragment')),
  headers: v.optional(v.record(v.string(), v.string()), {}),
  waitMs: v.optional(waitSchema, 60_000),
  pollMs: v.optional(v.pipe(v.number(), v.minValue(1), v.maxValue(MAX_PAUSE_MS)), 250),
  http: v.optional(v.custom<HttpOptions>(isJsonObject, 'must be an object'), {}),
});
const object = v.custom<JsonObject>(isJsonObject, 'must be an object');
const answerSchema = v.object({
  jobId: v.nullish(v.union([v.string(), object])),
  didState: v.looseObject({
    state: v.picklist(['finished', 'failed', 'action', 'wait']),
    ...v.entriesFromList(['did', 'error', 'reason'], v.nullish(v.string())),
    ...v.entriesFromList(['didDocument', 'secret'], v.nullish(object)),
  }),
  didRegistrationMetadata: v.nullish(object),
  didDocumentMetadata: v.nullish(object),
});

const withoutNulls = (value: object) =>
  Object.fromEntries(Object.entries(value).filter(([, member]) => member !== null));

async function readAnswer(response: HttpResponse, request: Operation): Promise<Registration> {
  const read = await attempt(() =>
    parseInput(answerSchema, readJsonBody(response, DEFAULT_LIMITS), "The registrar's answer", 'BAD_RESPONSE'),
  );
  // A refusal comes with an error status. Under such a status nothing else is believed.
  if (read.getOrNull()?.didState.state !== 'failed') checkHttpStatus(response);
  const answer = read.getOrThrow();
  const { state, did, didDocument } = answer.didState;
  const bad = (fault: string) => new TrustWeaveError('BAD_RESPONSE', `The registrar's answer ${fault}.`);
  if (state === 'wait' && !answer.jobId && !request.jobId) throw bad('says to wait, but names no job');
  if (state === 'finished') {
    const isAsked =
      request.operation === 'create'
        ? (await attempt(() => parseDid(did)).getOrNull())?.method === request.method
        : !did || did === request.did;
    if (!isAsked) throw bad(`is about ${quote(did)}, which was not asked for`);
    if (didDocument?.id && didDocument.id !== (request.operation === 'create' ? did : request.did))
      throw bad('holds the document of another DID');
  }
  const jobId = answer.jobId ?? (state === 'wait' || state === 'action' ? request.jobId : null) ?? null;
  return { ...withoutNulls(answer), jobId, didState: withoutNulls(answer.didState) as Registration['didState'] };
}

/** A client for any Universal Registrar. It sends an operation once, and only ever repeats a poll. */
export function createUniversalRegistrar(
  options: UniversalRegistrarOptions,
): DidRegistrar & { close(): Promise<void> } {
  const settings = parseInput(optionsSchema, options, 'The options of a Universal Registrar');
  const http = createHttp(settings.http, () => new Date(), DEFAULT_LIMITS);
  const root = settings.url.replace(/\/$/, '');
  const base = /\/(?:1\.0|\d+\.\d+\.\d+\/universal-registrar)$/.test(root) ? root : `${root}/1.0`;

  async function send(request: Operation, signal: AbortSignal | undefined): Promise<Registration> {
    const method = request.operation === 'create' ? request.method : parseDid(request.did).method;
    const response = await http.request(`${base}/${request.operation}?${new URLSearchParams({ method })}`, {
      method: 'POST',
      headers: { ...settings.headers, accept: 'application/json', 'content-type': 'application/json' },
      body: JSON.stringify({ ...request, operation: undefined, method: undefined }),
      maxBytes: MAX_ANSWER_BYTES,
      signal,
    });
    return readAnswer(response, request);
  }

  async function run(
    request: Operation,
    { waitMs = settings.waitMs, signal }: WaitOptions = {},
  ): Promise<Registration> {
    const deadline = performance.now() + parseInput(waitSchema, waitMs, '"waitMs"');
    let answer = await send(request, signal);
    for (let pause = settings.pollMs; answer.didState.state === 'wait'; pause = Math.min(pause * 2, MAX_PAUSE_MS)) {
      const left = deadline - performance.now();
      if (left <= 0) break;
      const asked = Number(answer.didState.waitTime ?? answer.didState.waittime) || 0;
      await sleep(Math.min(Math.max(pause, asked), MAX_PAUSE_MS, left), undefined, { signal }).catch(
        (cause: unknown) => {
          throw new TrustWeaveError('ABORTED', 'The wait was aborted. The job goes on at the registrar.', { cause });
        },
      );
      const { jobId, didState } = answer;
      const polled = await attempt(() => send({ ...targetOf(request), jobId, options: request.options }, signal));
      if (!polled.ok && PASSING_FAULTS.includes(polled.error.code)) continue;
      answer = polled.getOrThrow();
      // Some drivers give the secret once, with the first answer.
      if (didState.secret) answer = { ...answer, didState: { secret: didState.secret, ...answer.didState } };
    }
    return answer;
  }

  return {
    create: (request, wait) => run({ ...request, operation: 'create' }, wait),
    update: (request, wait) => run({ ...request, operation: 'update' }, wait),
    deactivate: (request, wait) => run({ ...request, operation: 'deactivate' }, wait),
    close: () => http.close(),
  };
}
