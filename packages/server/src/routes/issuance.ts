import { TrustWeaveError, toList } from '@trustweave/core';
import type { AcceptOfferRequest, OfferCompletion, OfferRequest, Template } from 'trustweave';
import { partsOf } from 'trustweave/internal';
import * as v from 'valibot';
import { mayActAs, noDid, reachOf, withOwner } from '../caller.js';
import { defineRoute, type Instance, type RouteGroup, type RouteRequest } from '../route.js';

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
/** A caller that is limited to DIDs finds only the offers that it made. */
const byRequestId = { params: v.object({ requestId: v.string() }), actsAs: noDid };

/** The scope for offers must not read presentations. */
async function offerStatus(request: RouteRequest<{ requestId: string }>) {
  const status = await request.tw.openid4vc.getStatus(request.params.requestId, reachOf(request)).getOrThrow();
  if (status.kind !== 'issuance') throw new TrustWeaveError('NOT_FOUND', 'There is no such offer.');
  // The result of a failure is its reason, which may quote a claim.
  return status.state === 'failed' ? { ...status, result: undefined } : status;
}

/** Nobody, where there is no such template. */
async function issuerOfTemplate(tw: Instance, id: string): Promise<string[]> {
  const found = await tw.openid4vc.issuer.getTemplate(id);
  return !found.ok && found.error.code === 'NOT_FOUND' ? [] : [found.getOrThrow().issuer];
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
      actsAs: async ({ tw, params, body }) => [body.issuer, ...(await issuerOfTemplate(tw, params.id))],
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
      actsAs: noDid,
      async handle({ tw, caller }) {
        const all = await tw.openid4vc.issuer.listTemplates().getOrThrow();
        return { body: { templates: all.filter(({ issuer }) => mayActAs(caller, issuer)) } };
      },
    }),
    defineRoute({
      method: 'DELETE',
      path: '/templates/{id}',
      operationId: 'deleteTemplate',
      summary: 'Deletes a credential template',
      scope: 'templates:write',
      params: byId,
      responses: { 204: { description: 'It is gone' } },
      actsAs: ({ tw, params }) => issuerOfTemplate(tw, params.id),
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
      actsAs: async ({ tw, body }) => [(await tw.openid4vc.issuer.getTemplate(body.template).getOrThrow()).issuer],
      async handle(request) {
        const { pin, ...made } = await request.tw.openid4vc.issuer
          .createOffer(withOwner(request) as OfferRequest)
          .getOrThrow();
        return { status: 201, body: { ...made, pin }, replayBody: made };
      },
    }),
    defineRoute({
      method: 'GET',
      path: '/offers/{requestId}',
      operationId: 'getOffer',
      summary: 'Tells how an offer stands',
      scope: 'offers:read',
      ...byRequestId,
      responses: { 200: { description: 'Its state, events and result', schema: v.looseObject({ state: v.string() }) } },
      handle: async (request) => ({ body: await offerStatus(request) }),
    }),
    defineRoute({
      method: 'POST',
      path: '/offers/{requestId}/complete',
      operationId: 'completeOffer',
      summary: 'Lets the wallet have the credential of a deferred offer',
      scope: 'offers:create',
      ...byRequestId,
      body: v.optional(v.strictObject({ claims: v.optional(v.unknown()) })),
      responses: { 204: { description: 'The wallet gets it when it next asks' } },
      async handle(request) {
        const { tw, params, body } = request;
        await tw.openid4vc.issuer.completeOffer({ ...body, ...params, ...reachOf(request) } as OfferCompletion);
        return { status: 204 };
      },
    }),
    defineRoute({
      method: 'DELETE',
      path: '/offers/{requestId}',
      operationId: 'cancelOffer',
      summary: 'Cancels an offer, or refuses a deferred one, and erases its claims',
      scope: 'offers:create',
      ...byRequestId,
      responses: { 200: { description: 'Whether it was still open', schema: v.object({ cancelled: v.boolean() }) } },
      async handle(request) {
        const { requestId } = await offerStatus(request);
        return { body: { cancelled: await request.tw.openid4vc.cancel(requestId) } };
      },
    }),
    defineRoute({
      method: 'POST',
      path: '/holder/offers/preview',
      operationId: 'previewOffer',
      actsAs: noDid,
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
      // A wallet provider signs with the key of a certificate, which is no DID's.
      actsAs: ({ body }) => [...toList(body.holder), ...toList(body.provider)],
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
      async actsAs({ tw, body }) {
        const { code, flows } = await partsOf(tw).loadOpenId4Vc();
        const { holders, provider } = await code.loadPending(flows, body.id);
        return [...holders, ...toList(provider)];
      },
      handle: async ({ tw, body }) => ({ body: await tw.openid4vc.holder.resumeOffer(body).getOrThrow() }),
    }),
  ];
}
