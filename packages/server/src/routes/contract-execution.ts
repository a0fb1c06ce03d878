// The routes by which something falls due.
import { type ErrorCode, isJsonObject, type JsonObject, nonEmptyText, TrustWeaveError } from '@trustweave/core';
import * as v from 'valibot';
import { publicMessage } from '../problem.js';
import { defineRoute, type Route } from '../route.js';
import { asParty, asRunner } from './contract-dids.js';
import { byId, settled } from './contract-replies.js';
import { secured } from './verdicts.js';

const receipt = v.optional(v.string());
const outcomes = v.array(v.looseObject({ id: v.string(), obligationId: v.string(), partyDid: v.string() }));
const failures = v.array(v.object({ id: v.string(), code: v.string(), detail: v.string() }));
const shared = { method: 'POST', params: byId, idempotent: true, actsAs: asRunner } as const;

const toPublic = ({ id, code, message }: { id: string; code: ErrorCode; message: string }) => ({
  id,
  code,
  detail: publicMessage({ code, message }),
});

export function executionRoutes(): Route[] {
  return [
    defineRoute({
      ...shared,
      path: '/contracts/{id}/readings',
      operationId: 'submitReading',
      actsAs: asParty,
      summary: 'Hands a contract a credential from one of its oracles',
      scope: 'contracts:submit',
      body: v.strictObject({ reading: secured }),
      responses: {
        200: {
          description: 'Whether it made something due, and the receipt where it left a record',
          schema: v.object({ contractId: v.string(), executed: v.boolean(), receipt }),
        },
      },
      async handle(request) {
        const { tw, params, body } = request;
        const { terms } = await settled(tw.contracts.getContract(params.id), request);
        // With no oracle, the data would be the caller's own word, and this key could make the contract pay.
        if (!terms.oracles)
          throw new TrustWeaveError('FORBIDDEN', 'This contract names no oracle, so its data needs contracts:execute.');
        const executing = tw.contracts.executeContract(params.id, { triggerData: body.reading });
        const { contractId, executed, receipt } = await settled(executing, request);
        return { body: { contractId, executed, receipt } };
      },
    }),
    defineRoute({
      ...shared,
      path: '/contracts/{id}/execute',
      operationId: 'executeContract',
      summary: 'Executes a contract if its conditions hold',
      scope: 'contracts:execute',
      body: v.optional(
        v.strictObject({
          triggerData: v.nullish(secured),
          eventData: v.nullish(secured),
          approval: v.nullish(v.union([v.array(secured), secured])),
          timeContext: v.nullish(v.string()),
          additionalContext: v.optional(v.unknown()),
        }),
        {},
      ),
      responses: {
        200: { description: 'What fell due', schema: v.looseObject({ executed: v.boolean(), outcomes, receipt }) },
      },
      handle: async (request) => ({
        body: await settled(request.tw.contracts.executeContract(request.params.id, request.body), request),
      }),
    }),
    defineRoute({
      ...shared,
      path: '/contracts/{id}/fulfill',
      operationId: 'fulfillObligation',
      summary: 'Records that a duty was done',
      scope: 'contracts:fulfill',
      body: v.strictObject({
        obligationId: nonEmptyText,
        reason: v.optional(v.string()),
        metadata: v.optional(v.unknown()),
      }),
      responses: { 200: { description: 'The rewards that it earned', schema: v.looseObject({ outcomes, receipt }) } },
      async handle(request) {
        const fulfilling = request.tw.contracts.fulfillObligation({ ...request.body, contractId: request.params.id });
        return { body: await settled(fulfilling, request) };
      },
    }),
    defineRoute({
      method: 'POST',
      path: '/contracts/{id}/evaluate',
      operationId: 'evaluateConditions',
      actsAs: asParty,
      summary: 'Tries the conditions on plain data, and executes nothing',
      scope: 'contracts:read',
      params: byId,
      body: v.strictObject({ data: v.custom<JsonObject>(isJsonObject, 'must be an object') }),
      responses: { 200: { description: 'Each condition', schema: v.looseObject({ overallResult: v.boolean() }) } },
      handle: async (request) => ({
        body: await settled(request.tw.contracts.evaluateConditions(request.params.id, request.body.data), request),
      }),
    }),
    defineRoute({
      method: 'POST',
      path: '/contracts/run-due',
      operationId: 'runDue',
      summary: "Does what time has made due in the tenant's contracts",
      scope: 'contracts:run',
      idempotent: true,
      body: v.optional(v.strictObject({ limit: v.optional(v.pipe(v.number(), v.maxValue(1000)), 1000) }), {}),
      responses: {
        200: {
          description: 'What fell due; call again while `hasMore`',
          schema: v.object({ outcomes, failures, hasMore: v.boolean() }),
        },
      },
      async handle({ tw, body }) {
        const due = await tw.contracts.runDue(body).getOrThrow();
        return { body: { ...due, failures: due.failures.map(toPublic) } };
      },
    }),
    defineRoute({
      method: 'POST',
      path: '/contracts/anchor-receipts',
      operationId: 'anchorReceipts',
      summary: 'Anchors the receipts that wait',
      scope: 'contracts:run',
      responses: { 200: { description: 'How many', schema: v.object({ anchored: v.number(), failures }) } },
      async handle({ tw }) {
        const done = await tw.contracts.anchorReceipts().getOrThrow();
        return { body: { ...done, failures: done.failures.map(toPublic) } };
      },
    }),
  ];
}
