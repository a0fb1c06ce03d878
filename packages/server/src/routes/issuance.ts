import { TrustWeaveError } from '@trustweave/core';
import type { AcceptOfferRequest, OfferCompletion, OfferRequest, Template } from 'trustweave';
import * as v from 'valibot';
import { defineRoute, type Instance, type RouteGroup } from '../route.js';

// These describe the main members. The instance checks each request in full.
const template = v.looseObject({ issuer: v.string(), type: v.union([v.string(), v.array(v.string())]) });
const offer = v.looseObject({
  template: v.string(),
  claims: v.unknown(),
  validUntil: v.optional(v.string()),
  pin: v.optional(v.union([v.boolean(), v.string()])),
});
const created = v.object({
  ...v.entriesFromList(['requestId', 'handle', 'url', 'qrCode', 'expiry'], v.string()),
  pin: v.optional(v.string()),
});
const collected = {
  200: {
    description: 'What was verified and stored, and what is pending',
    schema: v.looseObject({ issuer: v.string() }),
  },
};
const byId = v.object({ id: v.string() });
const byRequestId = v.object({ requestId: v.string() });

/** The scope for offers must not read presentations. */
async function offerStatus(tw: Instance, requestId: string) {
  const status = await tw.openid4vc.getStatus(requestId).getOrThrow();
  if (status.kind !== 'issuance') throw new TrustWeaveError('NOT_FOUND', 'There is no such offer.');
  // The result of a failure is its reason, which may quote a claim.
  return status.state === 'failed' ? { ...status, result: undefined } : status;
}

/** The back end's side of OpenID4VCI: templates, offers, and accepting the offers of others. */
export function issuanceRoutes(): RouteGroup {
  return [
    defineRoute({
      method: 'PUT',
      path: '/templates/{id}',
      operationId: 'saveTemplate',
      summary: 'Makes or replaces a credential template',
      scope: 'templates:write',
      params: byId,
      body: template,
      responses: { 200: { description: 'The template', schema: template } },
      handle: async ({ tw, params, body }) => ({
        body: await tw.openid4vc.issuer.saveTemplate({ ...body, id: params.id } as Template).getOrThrow(),
      }),
    }),
    defineRoute({
      method: 'GET',
      path: '/templates',
      operationId: 'listTemplates',
      summary: 'Lists the credential templates',
      scope: 'templates:read',
      responses: { 200: { description: 'All of them', schema: v.object({ templates: v.array(template) }) } },
      handle: async ({ tw }) => ({ body: { templates: await tw.openid4vc.issuer.listTemplates().getOrThrow() } }),
    }),
    defineRoute({
      method: 'DELETE',
      path: '/templates/{id}',
      operationId: 'deleteTemplate',
      summary: 'Deletes a credential template',
      scope: 'templates:write',
      params: byId,
      responses: { 204: { description: 'It is gone' } },
      handle: ({ tw, params }) => tw.openid4vc.issuer.deleteTemplate(params.id).then(() => ({ status: 204 })),
    }),
    defineRoute({
      method: 'POST',
      path: '/offers',
      operationId: 'createOffer',
      summary: 'Offers a credential to a wallet',
      scope: 'offers:create',
      idempotent: true,
      body: offer,
      responses: { 201: { description: 'The link and its QR code', schema: created } },
      async handle({ tw, body }) {
        const { pin, ...made } = await tw.openid4vc.issuer.createOffer(body as OfferRequest).getOrThrow();
        return { status: 201, body: { ...made, pin }, replayBody: made };
      },
    }),
    defineRoute({
      method: 'GET',
      path: '/offers/{requestId}',
      operationId: 'getOffer',
      summary: 'Tells how an offer stands',
      scope: 'offers:read',
      params: byRequestId,
      responses: { 200: { description: 'Its state, events and result', schema: v.looseObject({ state: v.string() }) } },
      handle: async ({ tw, params }) => ({ body: await offerStatus(tw, params.requestId) }),
    }),
    defineRoute({
      method: 'POST',
      path: '/offers/{requestId}/complete',
      operationId: 'completeOffer',
      summary: 'Lets the wallet have the credential of a deferred offer',
      scope: 'offers:create',
      params: byRequestId,
      body: v.optional(v.strictObject({ claims: v.optional(v.unknown()) })),
      responses: { 204: { description: 'The wallet gets it when it next asks' } },
      async handle({ tw, params, body }) {
        await tw.openid4vc.issuer.completeOffer({ ...body, requestId: params.requestId } as OfferCompletion);
        return { status: 204 };
      },
    }),
    defineRoute({
      method: 'DELETE',
      path: '/offers/{requestId}',
      operationId: 'cancelOffer',
      summary: 'Cancels an offer, or refuses a deferred one, and erases its claims',
      scope: 'offers:create',
      params: byRequestId,
      responses: { 200: { description: 'Whether it was still open', schema: v.object({ cancelled: v.boolean() }) } },
      async handle({ tw, params }) {
        await offerStatus(tw, params.requestId);
        return { body: { cancelled: await tw.openid4vc.cancel(params.requestId) } };
      },
    }),
    defineRoute({
      method: 'POST',
      path: '/holder/offers/preview',
      operationId: 'previewOffer',
      summary: "Reads another issuer's offer",
      scope: 'holder:collect',
      body: v.strictObject({ url: v.string(), metadataRoots: v.optional(v.array(v.string())) }),
      responses: {
        200: { description: 'Who offers what', schema: v.looseObject({ url: v.string(), issuer: v.string() }) },
      },
      handle: async ({ tw, body }) => ({ body: await tw.openid4vc.holder.previewOffer(body).getOrThrow() }),
    }),
    defineRoute({
      method: 'POST',
      path: '/holder/offers/accept',
      operationId: 'acceptOffer',
      summary: "Collects a pre-authorized offer into a holder's wallet",
      scope: 'holder:collect',
      body: v.looseObject({
        url: v.string(),
        holder: v.union([v.string(), v.array(v.string())]),
        pin: v.optional(v.string()),
      }),
      responses: collected,
      handle: async ({ tw, body }) => ({
        body: await tw.openid4vc.holder.acceptOffer(body as AcceptOfferRequest).getOrThrow(),
      }),
    }),
    defineRoute({
      method: 'POST',
      path: '/holder/offers/resume',
      operationId: 'resumeOffer',
      summary: 'Asks again for a credential that its issuer has deferred',
      scope: 'holder:collect',
      body: v.strictObject({ id: v.string() }),
      responses: collected,
      handle: async ({ tw, body }) => ({ body: await tw.openid4vc.holder.resumeOffer(body).getOrThrow() }),
    }),
  ];
}
