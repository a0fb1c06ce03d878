import { metricsOf } from '../metrics.js';
import { defineRoute, type RouteGroup } from '../route.js';

/** `GET /metrics`, for Prometheus. It is not a default, since many applications have that path already. */
export function metricsRoutes(): RouteGroup {
  return [
    defineRoute({
      method: 'GET',
      path: '/metrics',
      operationId: 'metrics',
      summary: "Counts and times the tenant's requests to this process",
      scope: 'metrics:read',
      responses: { 200: { description: "In Prometheus's text format", mediaTypes: ['text/plain'] } },
      handle: ({ server, tenant }) => ({
        headers: { 'content-type': 'text/plain; version=0.0.4; charset=utf-8' },
        body: metricsOf(server).textFor(tenant.name),
      }),
    }),
  ];
}
