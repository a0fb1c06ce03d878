import * as v from 'valibot';
import { openApiDocument } from '../openapi.js';
import { takesWrites } from '../readiness.js';
import { defineRoute, type RouteGroup } from '../route.js';

const status = v.object({ status: v.string() });

/** Health, readiness and the OpenAPI document. */
export function serviceRoutes(): RouteGroup {
  const documents = new WeakMap<object, string>();
  return [
    defineRoute({
      method: 'GET',
      path: '/health',
      operationId: 'health',
      summary: 'Tells that the process answers',
      scope: 'public',
      unmetered: true,
      responses: { 200: { description: 'It does', schema: status } },
      handle: () => ({ body: { status: 'ok' } }),
    }),
    defineRoute({
      method: 'GET',
      path: '/ready',
      operationId: 'ready',
      summary: 'Tells that every database takes writes',
      scope: 'public',
      unmetered: true,
      responses: {
        200: { description: 'They do', schema: status },
        503: { description: 'One does not', schema: status },
      },
      async handle({ server }) {
        return (await Promise.all(server.tenants.map(takesWrites))).every(Boolean)
          ? { body: { status: 'ready' } }
          : { status: 503, body: { status: 'unavailable' } };
      },
    }),
    defineRoute({
      method: 'GET',
      path: '/openapi.json',
      operationId: 'openApi',
      summary: 'Describes the routes of this server',
      scope: 'public',
      cors: true,
      responses: { 200: { description: 'An OpenAPI 3.1 document', mediaTypes: ['application/json'] } },
      handle({ server }) {
        const body = documents.get(server) ?? JSON.stringify(openApiDocument(server.routes));
        documents.set(server, body);
        return { body };
      },
    }),
  ];
}
