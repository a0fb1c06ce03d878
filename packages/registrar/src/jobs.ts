import { randomUUID } from 'node:crypto';
import { attempt, type Clock, canonicalJson, quote, TrustWeaveError, withTimeout } from '@trustweave/core';
import { failedState } from './failure.js';
import type { Job, JobStorage } from './job-storage.js';
import { type DidRegistrar, isCompleted, type Operation, type Registration, targetOf } from './registrar.js';
import { withoutSecrets } from './secrets.js';

export interface JobOptions {
  readonly registrar: DidRegistrar;
  readonly storage: JobStorage;
  /** Lets a request with `returnSecrets` have them. Default: false. */
  readonly returnSecrets?: boolean;
  /** An operation that takes longer is answered with `wait`, and goes on. Default: 5,000. */
  readonly answerWithinMs?: number;
  /** Is given each operation as it starts, so that a shutdown can wait for one that outlasts its answer. */
  readonly waitUntil?: (work: Promise<unknown>) => void;
  readonly clock?: Clock;
}

/** Runs a registrar's operations as stored jobs. A job's secrets go only to the `caller` who started it. */
export interface Jobs {
  /** Starts an operation, or continues the job that it names. */
  submit(request: Operation, caller?: string): Promise<Registration>;
  /** Where a job stands. One that waits at the registrar is asked about once. */
  get(jobId: string, caller?: string): Promise<Registration>;
}

/** With no answer stored by then, the process that ran a job is taken to have stopped. */
const INTERRUPTED_AFTER_MS = 5 * 60_000;
const INTERRUPTED =
  'The job was interrupted, and may or may not have taken effect. Resolve the DID before trying again.';

export function createJobs(options: JobOptions): Jobs {
  const { registrar, storage, answerWithinMs = 5000, clock = () => new Date() } = options;
  const releases = (job: Job) => job.wantsSecrets && options.returnSecrets === true;
  // A registrar gives a secret once, so nobody else may be the one to ask.
  const isReserved = (job: Job, caller: string) => releases(job) && job.caller !== caller;

  function call(job: Job, given: Operation): Promise<Registration> {
    // A registrar that may not hand a new key over has to keep it.
    const keeping = given.operation === 'create' &&
      !given.jobId &&
      !given.options?.clientSecretMode && { storeSecrets: true };
    const secrets = releases(job) ? { returnSecrets: true } : { ...keeping, returnSecrets: false };
    const request = { ...given, options: { ...secrets, ...given.options, returnSecrets: secrets.returnSecrets } };
    // The registrar's own job id is stored as soon as there is one, so that a restart can pick it up.
    const wait = { waitMs: 0 };
    if (request.operation === 'create') return registrar.create(request, wait);
    return request.operation === 'update' ? registrar.update(request, wait) : registrar.deactivate(request, wait);
  }

  function present(job: Job, registration: Registration): Registration {
    const shown = { ...(releases(job) ? registration : withoutSecrets(registration)), jobId: job.id };
    if (!job.wantsSecrets || releases(job)) return shown;
    return { ...shown, didRegistrationMetadata: { ...shown.didRegistrationMetadata, secretsWithheld: true } };
  }

  const save = (job: Job, registration: Registration) =>
    storage.store({ ...job, registration: withoutSecrets(registration), updatedAt: clock().getTime() });

  async function advance(job: Job, request: Operation): Promise<Registration> {
    const registration = await call(job, request).catch(async (error: unknown) => {
      // A failed poll says nothing about the job.
      if (!job.registration) await save(job, { didState: failedState(error) });
      throw error;
    });
    // The operation is done: failing to note that must not cost the caller the new DID or its only copy of a key.
    if (isCompleted(registration)) await attempt(() => save(job, registration));
    else await save(job, registration);
    return present(job, registration);
  }

  async function start(request: Operation, caller: string): Promise<Registration> {
    const wantsSecrets = request.options?.returnSecrets === true;
    const job: Job = {
      id: randomUUID(),
      target: targetOf(request),
      caller,
      wantsSecrets,
      updatedAt: clock().getTime(),
    };
    await storage.store(job);
    const work = attempt(() => advance(job, request));
    options.waitUntil?.(work);
    // Secrets are never stored, so this answer is their only way out.
    const patience = releases(job) ? INTERRUPTED_AFTER_MS : answerWithinMs;
    const result = await withTimeout(work, patience, 'The operation').catch(() => undefined);
    return result ? result.getOrThrow() : standing(job);
  }

  function standing(job: Job): Registration {
    if (job.registration) return present(job, job.registration);
    return present(job, {
      didState:
        clock().getTime() - job.updatedAt > INTERRUPTED_AFTER_MS
          ? { state: 'failed', error: 'ABORTED', reason: INTERRUPTED }
          : { state: 'wait', wait: 'The operation is under way.' },
    });
  }

  async function find(jobId: unknown): Promise<Job> {
    const job = typeof jobId === 'string' ? await storage.get(jobId) : undefined;
    if (!job) throw new TrustWeaveError('NOT_FOUND', `There is no job ${quote(jobId)}.`);
    return job;
  }

  return {
    async submit(request, caller = '') {
      if (!request.jobId) return start(request, caller);
      const job = await find(request.jobId);
      if (canonicalJson(job.target) !== canonicalJson(targetOf(request)))
        throw new TrustWeaveError('INVALID_INPUT', 'The job belongs to another operation, method or DID.');
      if (!job.registration || isCompleted(job.registration) || isReserved(job, caller)) return standing(job);
      return advance(job, { ...request, jobId: job.registration.jobId });
    },
    async get(jobId, caller = '') {
      const job = await find(jobId);
      if (job.registration?.didState.state !== 'wait' || isReserved(job, caller)) return standing(job);
      return advance(job, { ...job.target, jobId: job.registration.jobId });
    },
  };
}
