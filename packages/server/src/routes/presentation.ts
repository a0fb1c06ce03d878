import { TrustWeaveError } from '@trustweave/core';
import type { PresentationRequest } from 'trustweave';
import * as v from 'valibot';
import { noDid, ownerOf, reachOf, withOwner } from '../caller.js';
import { defineRoute, type Instance, type RouteGroup, type RouteRequest } from '../route.js';

/** A request to the browser's Digital Credentials API, or its answer. */
export const browserMessage: v.GenericSchema<{ protocol: string; data: unknown }> = v.object({
  protocol: v.string(),
  data: v.unknown(),
});

// These describe the main members. The instance checks each request in full.
const request = v.looseObject({ verifier: v.optional(v.unknown()), query: v.unknown() });
const created = v.object({
  ...v.entriesFromList(['requestId', 'handle', 'url', 'qrCode', 'expiry'], v.string()),
  digital: v.optional(v.object({ requests: v.array(browserMessage) })),
});
/** A caller that is limited to DIDs finds only the requests that it made. */
const byRequestId = { params: v.object({ requestId: v.string() }), actsAs: noDid };
const link = {
  url: v.optional(v.string()),
  request: v.optional(browserMessage),
  origin: v.optional(v.string()),
  transactionTypes: v.optional(v.array(v.string())),
  holder: v.string(),
};
const redirectUri = v.optional(v.string());
const sent = {
  description: "The verifier took it, or `response` is for the browser's page",
  schema: v.object({ redirectUri, response: v.optional(browserMessage) }),
};

/** Without the details of a failure, which may quote a claim. */
async function requestStatus(request: RouteRequest<{ requestId: string }>) {
  const { tw, params } = request;
  const { result: _details, ...status } = await tw.openid4vc.getStatus(params.requestId, reachOf(request)).getOrThrow();
  if (status.kind !== 'presentation') throw new TrustWeaveError('NOT_FOUND', 'There is no such presentation request.');
  return status;
}

const asHolder = ({ body }: { readonly body: { readonly holder: string } }) => [body.holder];

const review = (tw: Instance, asked: object) =>
  tw.openid4vc.holder.reviewRequest(asked as Parameters<typeof tw.openid4vc.holder.reviewRequest>[0]).getOrThrow();

/** The back end's side of OpenID4VP: asking wallets, and answering the requests of others. */
export function presentationRoutes(): RouteGroup {
  return [
    defineRoute({
      method: 'POST',
      path: '/presentation-requests',
      operationId: 'createPresentationRequest',
      summary: 'Asks a wallet for credentials',
      scope: 'requests:create',
      idempotent: true,
      body: request,
      responses: { 201: { description: 'The link and its QR code', schema: created } },
      actsAs: ({ body }) => (body.verifier === undefined ? [] : [body.verifier]),
      async handle(asked) {
        const owned = withOwner(asked) as PresentationRequest;
        return { status: 201, body: await asked.tw.openid4vc.verifier.createRequest(owned).getOrThrow() };
      },
    }),
    defineRoute({
      method: 'GET',
      path: '/presentation-requests/{requestId}',
      operationId: 'getPresentationRequest',
      summary: 'Tells how a presentation request stands',
      scope: 'requests:read',
      ...byRequestId,
      responses: { 200: { description: 'Its state and events', schema: v.looseObject({ state: v.string() }) } },
      handle: async (asked) => ({ body: await requestStatus(asked) }),
    }),
    defineRoute({
      method: 'POST',
      path: '/presentation-requests/{requestId}/result',
      operationId: 'getPresentationResult',
      summary: 'Gives the verified claims to the caller that made the request',
      scope: 'requests:claims',
      ...byRequestId,
      body: v.optional(v.strictObject({ responseCode: v.optional(v.string()) })),
      responses: {
        200: { description: 'By the ids of the query', schema: v.looseObject({ credentials: v.unknown() }) },
      },
      handle: async (asked) => ({
        body: await asked.tw.openid4vc.verifier
          .getResult({ ...asked.body, ...asked.params, owner: ownerOf(asked) })
          .getOrThrow(),
      }),
    }),
    defineRoute({
      method: 'POST',
      path: '/presentation-requests/{requestId}/response',
      operationId: 'submitPresentationResponse',
      summary: "Takes the answer that a page got from the browser's Digital Credentials API",
      scope: 'requests:create',
      ...byRequestId,
      body: browserMessage,
      responses: { 200: { description: 'The request has taken it', schema: v.object({ redirectUri }) } },
      async handle(asked) {
        const { tw, params, body } = asked;
        if (reachOf(asked).owner) await requestStatus(asked);
        return { body: await tw.openid4vc.verifier.submitResponse({ ...params, response: body }).getOrThrow() };
      },
    }),
    defineRoute({
      method: 'DELETE',
      path: '/presentation-requests/{requestId}',
      operationId: 'cancelPresentationRequest',
      summary: 'Cancels a presentation request',
      scope: 'requests:create',
      ...byRequestId,
      responses: { 200: { description: 'Whether it was still open', schema: v.object({ cancelled: v.boolean() }) } },
      async handle(asked) {
        const { requestId } = await requestStatus(asked);
        return { body: { cancelled: await asked.tw.openid4vc.cancel(requestId) } };
      },
    }),
    defineRoute({
      method: 'POST',
      path: '/holder/requests/review',
      operationId: 'reviewRequest',
      summary: "Checks a verifier's request, and shows what a wallet would disclose",
      scope: 'holder:present',
      actsAs: asHolder,
      body: v.strictObject(link),
      responses: { 200: { description: 'Who asks, and what fits', schema: v.looseObject({ url: v.string() }) } },
      handle: async ({ tw, body }) => ({ body: await review(tw, body) }),
    }),
    defineRoute({
      method: 'POST',
      path: '/holder/requests/answer',
      operationId: 'answerRequest',
      summary: "Sends the chosen credentials; `url` is the review's",
      scope: 'holder:present',
      actsAs: asHolder,
      body: v.strictObject({ ...link, selection: v.record(v.string(), v.array(v.string())) }),
      responses: { 200: sent },
      async handle({ tw, body: { selection, ...asked } }) {
        const reviewed = await review(tw, asked);
        // Behind a reference, the verifier could now ask for more than the user saw.
        if (reviewed.url !== (asked.url ?? ''))
          throw new TrustWeaveError('INVALID_INPUT', 'Pass the "url" that the review gave.');
        return { body: await reviewed.send(selection) };
      },
    }),
    defineRoute({
      method: 'POST',
      path: '/holder/requests/decline',
      operationId: 'declineRequest',
      summary: 'Tells the verifier that nothing will be shown',
      scope: 'holder:present',
      actsAs: asHolder,
      body: v.strictObject(link),
      responses: { 200: sent },
      handle: async ({ tw, body }) => ({ body: await (await review(tw, body)).decline() }),
    }),
  ];
}
