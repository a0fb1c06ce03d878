import * as v from 'valibot';
import { flowPage, unknownFlowPage } from '../page/flow-page.js';
import { progressOf, StatusStreams } from '../page/status-streams.js';
import { defineRoute, type RouteGroup } from '../route.js';
import { browserMessage } from './presentation.js';

const params = v.object({ handle: v.string() });
const progress = v.object({
  state: v.picklist(['created', 'retrieved', 'succeeded', 'failed']),
  errorCode: v.optional(v.string()),
});

/** The page that a person opens for an offer or a presentation request, and its progress. */
export function pageRoutes(): RouteGroup {
  const streams = new StatusStreams();
  const common = { method: 'GET', scope: 'public', params } as const;
  const paths = { '': '/wallet-link/{handle}', OfTenant: '/tenants/{tenant}/wallet-link/{handle}' };
  return Object.entries(paths).flatMap(([suffix, path]) => [
    defineRoute({
      ...common,
      path,
      operationId: `showPage${suffix}`,
      summary: 'Shows an offer or a request, with its QR code',
      responses: { 200: { description: 'The page', mediaTypes: ['text/html'] } },
      async handle({ tw, params }) {
        const status = await tw.openid4vc.getPublicStatus(params.handle);
        if (status.ok) return flowPage(status.value);
        if (status.error.code === 'NOT_FOUND') return unknownFlowPage();
        throw status.error;
      },
    }),
    defineRoute({
      ...common,
      path: `${path}/status`,
      operationId: `getProgress${suffix}`,
      summary: 'Tells how an offer or a request stands',
      cors: true,
      responses: { 200: { description: 'Its state', schema: progress } },
      handle: async ({ tw, params }) => ({ body: await progressOf(tw, params.handle) }),
    }),
    defineRoute({
      ...common,
      method: 'POST',
      path: `${path}/response`,
      operationId: `submitBrowserResponse${suffix}`,
      summary: "Takes the answer that the page got from the browser's Digital Credentials API",
      body: browserMessage,
      responses: {
        200: { description: 'The request has taken it', schema: v.object({ redirectUri: v.optional(v.string()) }) },
      },
      handle: async ({ tw, params, body }) => ({
        body: await tw.openid4vc.verifier.submitResponse({ handle: params.handle, response: body }).getOrThrow(),
      }),
    }),
    defineRoute({
      ...common,
      path: `${path}/events`,
      operationId: `streamProgress${suffix}`,
      summary: 'Follows an offer or a request by server-sent events',
      cors: true,
      responses: { 200: { description: 'Its state, and then each change', mediaTypes: ['text/event-stream'] } },
      handle: ({ tw, params, signal, server }) => streams.open(tw, params.handle, [signal, server.closing]),
    }),
  ]);
}
