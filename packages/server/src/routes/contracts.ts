import { isJsonObject, type JsonObject, nonEmptyText, parseInput } from '@trustweave/core';
import type { ContractDraftRequest, ContractStatus } from 'trustweave';
import * as v from 'valibot';
import { defineRoute, type Route, type RouteGroup } from '../route.js';
import { asParty, asRunner, partyAmong } from './contract-dids.js';
import { executionRoutes } from './contract-execution.js';
import { byId, CHANGED, contractSchema, NAMED_BY_CALLER, settled, shownTo } from './contract-replies.js';
import { dossierRoutes } from './dossiers.js';
import { problemDetailsOf, secured } from './verdicts.js';

export interface ContractRouteOptions {
  /** Of a dossier in a request, in place of `maxBodyBytes`. Default: 16 MiB. */
  readonly maxDossierBytes?: number;
}

const optionsSchema = v.strictObject({
  maxDossierBytes: v.optional(v.pipe(v.number(), v.safeInteger(), v.minValue(1)), 16 * 1024 * 1024),
});

const STATUSES = [
  'DRAFT',
  'PENDING',
  'ACTIVE',
  'SUSPENDED',
  'EXECUTED',
  'EXPIRED',
  'CANCELLED',
  'TERMINATED',
] as const satisfies readonly ContractStatus[];
const status = v.picklist(STATUSES);
const name = v.optional(nonEmptyText);
const signer = v.strictObject({ partyDid: nonEmptyText, keyId: name });
const draft = v.pipe(
  v.custom<JsonObject>(isJsonObject, 'must be an object'),
  v.description('As for contracts.draft: contractType, executionModel, parties, terms, effectiveDate and so on'),
);
const verdict = v.looseObject({ verified: v.boolean() });
const UNPROVEN = {
  code: 'INVALID_PROOF',
  message: 'The contract is not bound, or a signature, an anchor, an outcome or the receipt does not hold.',
} as const;

/** Contracts, from draft to execution, and their dossiers. Each kind of act has a scope of its own. */
export function contractRoutes(options: ContractRouteOptions = {}): RouteGroup {
  const { maxDossierBytes } = parseInput(optionsSchema, options, 'The contract routes');
  return [
    ...readingRoutes(),
    ...signingRoutes(),
    ...statusRoutes(),
    ...executionRoutes(),
    ...dossierRoutes(maxDossierBytes),
  ];
}

function readingRoutes(): Route[] {
  return [
    defineRoute({
      method: 'GET',
      path: '/contracts',
      operationId: 'listContracts',
      summary: 'Lists contracts, without their history and misses',
      scope: 'contracts:read',
      query: v.strictObject({
        status: v.optional(status),
        partyDid: name,
        limit: v.optional(v.pipe(v.string(), v.digits(), v.toNumber())),
        cursor: name,
      }),
      responses: {
        200: {
          description: 'Oldest first; send `nextCursor` as `cursor`',
          schema: v.object({ contracts: v.array(contractSchema), tampered: v.array(v.string()), nextCursor: name }),
        },
      },
      actsAs: ({ query }) => [query.partyDid],
      async handle({ tw, query }) {
        const { contracts, ...page } = await tw.contracts.listContracts(query).getOrThrow();
        return { body: { contracts: contracts.map(({ history, misses, ...rest }) => rest), ...page } };
      },
    }),
    defineRoute({
      method: 'GET',
      path: '/contracts/{id}',
      operationId: 'getContract',
      actsAs: asParty,
      summary: 'Gives a contract, with its history and outcomes',
      scope: 'contracts:read',
      params: byId,
      responses: { 200: { description: 'The contract', schema: contractSchema } },
      handle: async (request) => ({
        body: await settled(request.tw.contracts.getContract(request.params.id), request),
      }),
    }),
    defineRoute({
      method: 'POST',
      path: '/contracts/{id}/verify',
      operationId: 'verifyContract',
      actsAs: asParty,
      summary: 'Checks every signature, anchor and outcome of a contract, and that it holds a receipt',
      scope: 'contracts:read',
      params: byId,
      body: v.optional(v.strictObject({ receipt: name }), {}),
      responses: {
        200: { description: 'All holds', schema: verdict },
        400: { description: 'It does not. A malformed request gets a problem document instead', schema: verdict },
      },
      async handle(request) {
        const verified = await settled(request.tw.contracts.verifyContract(request.params.id, request.body), request);
        return {
          status: verified ? 200 : 400,
          body: { verified, problemDetails: problemDetailsOf(verified ? [] : [UNPROVEN]) },
        };
      },
    }),
  ];
}

function signingRoutes(): Route[] {
  return [
    defineRoute({
      method: 'POST',
      path: '/contracts',
      operationId: 'draftContract',
      summary: 'Checks and stores the terms of a contract',
      scope: 'contracts:draft',
      idempotent: true,
      body: draft,
      actsAs: ({ body, caller }) => partyAmong(body.parties, caller),
      responses: { 201: CHANGED },
      async handle(request) {
        // The SDK checks the draft's shape.
        const drafting = request.tw.contracts.draft(request.body as unknown as ContractDraftRequest);
        return { status: 201, body: shownTo(request.caller, await settled(drafting, request, NAMED_BY_CALLER)) };
      },
    }),
    defineRoute({
      method: 'POST',
      path: '/contracts/{id}/bind',
      operationId: 'bindContract',
      summary: 'Signs the terms as a DID of the tenant, and anchors them',
      scope: 'contracts:bind',
      params: byId,
      body: v.strictObject({ issuerDid: nonEmptyText, issuerKeyId: name, chainId: name }),
      actsAs: async (request) => [request.body.issuerDid, ...(await asParty(request))],
      responses: { 200: CHANGED },
      async handle(request) {
        const binding = request.tw.contracts.bindContract({ ...request.body, contractId: request.params.id });
        return { body: shownTo(request.caller, (await settled(binding, request, NAMED_BY_CALLER)).contract) };
      },
    }),
    defineRoute({
      method: 'POST',
      path: '/contracts/{id}/sign',
      operationId: 'signContract',
      summary: 'Countersigns as a party whose key the tenant holds',
      scope: 'contracts:sign',
      params: byId,
      body: signer,
      actsAs: ({ body }) => [body.partyDid],
      responses: { 200: CHANGED },
      async handle(request) {
        const signing = request.tw.contracts.countersignContract({ ...request.body, contractId: request.params.id });
        return { body: shownTo(request.caller, await settled(signing, request, NAMED_BY_CALLER)) };
      },
    }),
    defineRoute({
      method: 'POST',
      path: '/contracts/{id}/countersignatures',
      operationId: 'addCountersignature',
      actsAs: asParty,
      summary: 'Takes a ContractCountersignature that a party issued elsewhere',
      scope: 'contracts:countersign',
      params: byId,
      body: v.strictObject({ credential: secured }),
      responses: { 200: CHANGED },
      async handle(request) {
        const adding = request.tw.contracts.countersignContract({ ...request.body, contractId: request.params.id });
        return { body: shownTo(request.caller, await settled(adding, request)) };
      },
    }),
    defineRoute({
      method: 'POST',
      path: '/contracts/{id}/approvals',
      operationId: 'approveContract',
      summary: 'Makes the approval for a manual contract, as a party whose key the tenant holds',
      scope: 'contracts:approve',
      params: byId,
      idempotent: true,
      body: signer,
      actsAs: ({ body }) => [body.partyDid],
      responses: { 201: { description: 'The approval, as a JWT', schema: v.object({ approval: v.string() }) } },
      async handle(request) {
        const approving = request.tw.contracts.approveContract({ ...request.body, contractId: request.params.id });
        return { status: 201, body: { approval: (await settled(approving, request, NAMED_BY_CALLER)).encoded } };
      },
    }),
  ];
}

function statusRoutes(): Route[] {
  const shared = {
    method: 'POST',
    scope: 'contracts:status',
    params: byId,
    idempotent: true,
    actsAs: asRunner,
  } as const;
  return [
    defineRoute({
      ...shared,
      path: '/contracts/{id}/activate',
      operationId: 'activateContract',
      summary: 'Checks the signatures and the anchor, and puts a contract in force',
      responses: { 200: CHANGED },
      handle: async (request) => ({
        body: shownTo(request.caller, await settled(request.tw.contracts.activateContract(request.params.id), request)),
      }),
    }),
    defineRoute({
      ...shared,
      path: '/contracts/{id}/status',
      operationId: 'updateContractStatus',
      summary: 'Suspends, resumes or ends a contract',
      body: v.strictObject({ status, reason: v.optional(v.string()), metadata: v.optional(v.unknown()) }),
      responses: { 200: CHANGED },
      async handle(request) {
        const { tw, params, body, caller } = request;
        const updating = tw.contracts.updateStatus(params.id, body.status, body.reason, body.metadata);
        return { body: shownTo(caller, await settled(updating, request)) };
      },
    }),
  ];
}
