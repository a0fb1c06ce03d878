import { TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import { parseDid } from '@trustweave/did';
import type { Operation } from '@trustweave/registrar/internal';
import { allows } from '../caller.js';
import { publicMessage, statusOf } from '../problem.js';
import { defineRoute, type Reply, type RouteGroup, type RouteRequest, type Tenant } from '../route.js';
import { checkNothingShared, type RegistrarRouteOptions, tenantJobs } from './registrar-jobs.js';
import * as schemas from './registrar-schemas.js';

const state = (description: string) => ({ description, schema: schemas.registration });
const standing = { 200: state('Where the operation stands: only `finished` means that it was done') };
const responses = { ...standing, 400: state('It failed') };
const universal = { ...responses, 500: state('The server or a service that it needs failed') };

/** A DID may have escapes of its own, as for a port, so the router's decoding would turn it into another DID. */
function didInPath({ url }: RouteRequest): string {
  const segment = url.pathname.slice(url.pathname.lastIndexOf('/') + 1);
  const isEscaped = !segment.startsWith('did:') || segment.includes('%25');
  return parseDid(isEscaped ? segment.replace(/%(3a|25|7e)/gi, decodeURIComponent) : segment).did;
}

/** A DID that is still to be made is none of a caller's. */
const didOf = (operation: object) => ['did' in operation ? operation.did : undefined];

/** The Universal Registrar's routes, and the same operations by resource. */
export function registrarRoutes(options: RegistrarRouteOptions = {}): RouteGroup {
  const jobsOf = tenantJobs(options);
  const checkSetUp = (tenants: readonly Tenant[]) => checkNothingShared(options, tenants);

  async function submit(request: RouteRequest, operation: Operation, isUniversal = false): Promise<Reply> {
    const answer = await jobsOf(request).jobs.submit(operation, request.caller?.id);
    // To a client of the Universal Registrar, a job id means that there is more to come.
    const hasEnded = ['finished', 'failed'].includes(answer.didState.state);
    const body = isUniversal && hasEnded ? { ...answer, jobId: null } : answer;
    const replayBody = { ...body, didState: { ...body.didState, secret: undefined } };
    const hadEffect = operation.operation === 'create' && body.didState.did !== undefined;
    return { status: body.didState.state === 'failed' ? 400 : 200, body, replayBody, hadEffect };
  }

  /** Clients of the Universal Registrar look for a failure in `didState`, under the status 400 or 500. */
  async function submitUniversal(request: RouteRequest, operation: Operation): Promise<Reply> {
    try {
      return await submit(request, operation, true);
    } catch (cause) {
      const error = toTrustWeaveError(cause);
      const { code } = error;
      const status = statusOf(code) >= 500 ? 500 : 400;
      // A poll that failed must not read as a job that did.
      if (operation.jobId && (status === 500 || code === 'RATE_LIMITED')) throw error;
      const body = { jobId: null, didState: { state: 'failed', error: code, reason: publicMessage(error) } };
      throw Object.assign(new TrustWeaveError(code, error.message, { cause }), { reply: { status, body } });
    }
  }

  const jobRoute = (path: string, operationId: string) =>
    defineRoute<{ id: string }>({
      method: 'GET',
      path,
      operationId,
      summary: 'Tells where a job stands',
      scope: 'dids:jobs',
      responses: standing,
      async actsAs(request) {
        const job = await jobsOf(request).storage.get(request.params.id);
        return job ? didOf(job.target) : [];
      },
      handle: async (request) => ({ body: await jobsOf(request).jobs.get(request.params.id, request.caller?.id) }),
    });
  const creating = { summary: 'Creates a DID', scope: 'dids:create', idempotent: true } as const;
  const updating = { summary: 'Updates a DID', scope: 'dids:update', idempotent: true } as const;
  const ending = { summary: 'Deactivates a DID', scope: 'dids:deactivate', idempotent: true } as const;

  return [
    defineRoute({
      ...creating,
      method: 'POST',
      path: '/1.0/create',
      operationId: 'registrarCreate',
      query: schemas.methodQuery,
      body: schemas.createBody,
      responses: universal,
      handle: (request) => submitUniversal(request, { ...request.body, ...request.query, operation: 'create' }),
    }),
    defineRoute({
      ...updating,
      method: 'POST',
      path: '/1.0/update',
      operationId: 'registrarUpdate',
      body: schemas.updateBody,
      actsAs: ({ body }) => didOf(body),
      responses: universal,
      handle: (request) => submitUniversal(request, { ...request.body, operation: 'update' }),
    }),
    defineRoute({
      ...ending,
      method: 'POST',
      path: '/1.0/deactivate',
      operationId: 'registrarDeactivate',
      body: schemas.deactivateBody,
      actsAs: ({ body }) => didOf(body),
      responses: universal,
      handle: (request) => submitUniversal(request, { ...request.body, operation: 'deactivate' }),
    }),
    defineRoute({
      ...creating,
      method: 'POST',
      path: '/1.0/dids',
      operationId: 'createDid',
      body: schemas.postBody,
      responses,
      handle: (request) => submit(request, { ...request.body, operation: 'create' }),
    }),
    defineRoute({
      ...updating,
      method: 'PUT',
      path: '/1.0/dids/{did}',
      operationId: 'updateDid',
      body: schemas.putBody,
      actsAs: (request) => [didInPath(request)],
      responses,
      handle: (request) => submit(request, { ...request.body, did: didInPath(request), operation: 'update' }),
    }),
    defineRoute({
      ...ending,
      method: 'DELETE',
      path: '/1.0/dids/{did}',
      operationId: 'deactivateDid',
      body: schemas.deleteBody,
      actsAs: (request) => [didInPath(request)],
      responses,
      handle: (request) => submit(request, { ...request.body, did: didInPath(request), operation: 'deactivate' }),
    }),
    defineRoute({
      method: 'POST',
      path: '/1.0/operations',
      operationId: 'submitOperation',
      summary: 'Creates, updates or deactivates a DID. It also needs the scope of that action',
      scope: 'dids:operations',
      idempotent: true,
      body: schemas.operationBody,
      actsAs: ({ body }) => didOf(body),
      responses,
      handle(request) {
        const scope = `dids:${request.body.operation}`;
        if (!request.caller || !allows(request.caller, scope))
          throw new TrustWeaveError('FORBIDDEN', `This operation needs the scope ${scope}.`);
        return submit(request, request.body);
      },
    }),
    jobRoute('/1.0/jobs/{id}', 'getJob'),
    jobRoute('/1.0/operations/{id}', 'getOperation'),
  ].map((route) => ({ ...route, checkSetUp }));
}
