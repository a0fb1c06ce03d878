// The routes by which a contract leaves this instance, or reaches it.
import { nonEmptyText } from '@trustweave/core';
import * as v from 'valibot';
import { noDid } from '../caller.js';
import { Refusal, statusOf } from '../problem.js';
import { defineRoute, type Route } from '../route.js';
import { asRunner } from './contract-dids.js';
import { byId, CHANGED, contractSchema, settled, shownTo } from './contract-replies.js';
import { detailOf, problemDetailsOf, VERDICT_STATUSES } from './verdicts.js';

const flag = v.optional(
  v.pipe(
    v.picklist(['true', 'false']),
    v.transform((given) => given === 'true'),
  ),
);
const verdict = v.object({
  verified: v.boolean(),
  outcome: v.picklist(['valid', 'invalid', 'indeterminate']),
  contract: v.optional(contractSchema),
  problemDetails: v.array(v.looseObject({ code: v.string(), detail: v.string() })),
});

export function dossierRoutes(maxBodyBytes: number): Route[] {
  const taking = {
    method: 'POST',
    query: v.strictObject({ runBy: v.optional(nonEmptyText), checkAnchors: flag, checkStatus: flag }),
    // As text, since the SDK gives a dossier more room than other JSON.
    bodyType: 'text',
    body: v.pipe(v.string(), v.description('The dossier, as it was exported')),
    maxBodyBytes,
  } as const;
  return [
    defineRoute({
      method: 'POST',
      path: '/contracts/{id}/export',
      operationId: 'exportContract',
      actsAs: asRunner,
      summary: "Anchors a contract's receipts, and seals its dossier",
      scope: 'contracts:export',
      params: byId,
      body: v.optional(v.strictObject({ anchor: v.optional(v.boolean()) }), {}),
      responses: { 200: { description: 'The dossier', schema: v.looseObject({ contractId: v.string() }) } },
      handle: async (request) => ({
        body: await settled(request.tw.contracts.exportContract(request.params.id, request.body), request),
      }),
    }),
    defineRoute({
      ...taking,
      path: '/dossiers/import',
      operationId: 'importContract',
      summary: 'Verifies a dossier, and keeps it as a copy or takes its countersignatures',
      scope: 'contracts:import',
      responses: { 200: CHANGED },
      async handle(request) {
        const { tw, body, query, caller } = request;
        const importing = tw.contracts.importContract(body, query);
        const imported = await importing;
        if (!imported.ok && ![409, 413, 503].includes(statusOf(imported.error.code))) {
          // One code may speak of the dossier or of the contract that is stored here. A check of the dossier alone tells.
          const { outcome, errors } = await tw.contracts.verifyDossier(body, query);
          const { error } = imported;
          if (errors[0]?.code === error.code) throw new Refusal(error.code, detailOf(error), VERDICT_STATUSES[outcome]);
        }
        return { body: shownTo(caller, await settled(importing, request)) };
      },
    }),
    defineRoute({
      ...taking,
      path: '/dossiers/verify',
      operationId: 'verifyDossier',
      actsAs: noDid,
      summary: 'Verifies a dossier, and stores nothing',
      scope: 'contracts:verify',
      responses: {
        200: { description: 'Valid, with the contract that it shows', schema: verdict },
        400: { description: 'Invalid. A malformed request gets a problem document instead', schema: verdict },
        422: { description: 'It could not be checked', schema: verdict },
      },
      async handle({ tw, body, query }) {
        const { valid, errors, ...found } = await tw.contracts.verifyDossier(body, query);
        return {
          status: VERDICT_STATUSES[found.outcome],
          body: { verified: valid, ...found, problemDetails: problemDetailsOf(errors) },
        };
      },
    }),
  ];
}
