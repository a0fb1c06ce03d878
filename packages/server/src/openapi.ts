import { toJsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';
import { PATH_PARAMETER, type ResponseDescription, type Route } from './route.js';

const problemSchema = v.object({
  type: v.string(),
  title: v.string(),
  status: v.number(),
  code: v.string(),
  detail: v.string(),
});
const PROBLEM = {
  description: 'An RFC 9457 problem. Branch on `code`.',
  content: { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } },
};
const BODY_TYPES = { json: 'application/json', text: '*/*' };

/** The OpenAPI 3.1 document of some routes. */
export function openApiDocument(routes: readonly Route[]): object {
  const paths: Record<string, object> = {};
  for (const route of routes) {
    const path = route.path.replace(PATH_PARAMETER, '{$1}');
    paths[path] = { ...paths[path], [route.method.toLowerCase()]: operationOf(route) };
  }
  return {
    openapi: '3.1.0',
    info: { title: 'TrustWeave', version: '1' },
    paths,
    components: {
      schemas: { Problem: jsonSchema(problemSchema) },
      securitySchemes: { apiKey: { type: 'http', scheme: 'bearer' } },
    },
  };
}

function operationOf(route: Route): object {
  const { operationId, summary, scope, body, bodyType = 'json' } = route;
  const responses = Object.entries(route.responses).map(([status, response]) => [status, responseOf(response)]);
  return {
    operationId,
    summary,
    security: scope === 'public' ? [] : [{ apiKey: [scope] }],
    parameters: parametersOf(route),
    requestBody: body && {
      required: !v.is(body, undefined),
      content: { [BODY_TYPES[bodyType]]: { schema: jsonSchema(body) } },
    },
    responses: { ...Object.fromEntries(responses), default: PROBLEM },
  };
}

function parametersOf({ path, params, query, scope, idempotent }: Route): object[] {
  const text = { type: 'string' };
  const inPath = (params && jsonSchema(params).properties) ?? {};
  const { properties = {}, required = [] } = query ? jsonSchema(query) : {};
  const headers = [...(scope === 'public' ? [] : ['X-Tenant']), ...(idempotent ? ['Idempotency-Key'] : [])];
  return [
    ...[...path.matchAll(PATH_PARAMETER)].map(([, name = '']) => ({
      name,
      in: 'path',
      required: true,
      schema: inPath[name] ?? text,
    })),
    ...Object.entries(properties).map(([name, schema]) => ({
      name,
      in: 'query',
      required: required.includes(name),
      schema,
    })),
    ...headers.map((name) => ({ name, in: 'header', schema: text })),
  ];
}

function responseOf({ description, schema, mediaTypes = schema && ['application/json'] }: ResponseDescription): object {
  const content = mediaTypes?.map((type) => [type, { schema: schema && jsonSchema(schema) }]);
  return { description, content: content && Object.fromEntries(content) };
}

/** Rules that JSON Schema cannot state are left out here, and still enforced. */
function jsonSchema(schema: v.GenericSchema): ReturnType<typeof toJsonSchema> {
  const { $schema: _, ...rest } = toJsonSchema(schema, {
    target: 'draft-2020-12',
    typeMode: 'input',
    errorMode: 'ignore',
  });
  return rest;
}
