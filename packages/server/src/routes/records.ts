// The register of what was issued, the audit trail, erasing and pruning. The SDK checks each value.
import { isJsonObject } from '@trustweave/core';
import type { IssuedQuery } from 'trustweave';
import * as v from 'valibot';
import { noDid } from '../caller.js';
import { type Caller, defineRoute, type RouteGroup } from '../route.js';

const text = v.optional(v.string());
const digits = v.optional(v.pipe(v.string(), v.digits(), v.transform(Number)));
// Unlike a record schema, this passes the object on untouched.
const claim = v.optional(
  v.pipe(
    v.custom<NonNullable<IssuedQuery['claim']>>(isJsonObject, 'must be an object'),
    v.description('Values by name'),
  ),
);
const period = { issuer: text, from: text, until: text };
const impersonal = {
  ...period,
  id: text,
  type: text,
  batch: text,
  status: v.optional(v.picklist(['active', 'suspended', 'revoked'])),
};
const conditions = { ...impersonal, subjectId: text, claim };
const auditConditions = { ...period, action: text, actor: text, target: text };

const counts = (...names: string[]) => v.object(v.entriesFromList(names, v.number()));
const pageOf = (item: v.GenericSchema) => ({
  200: {
    description: 'The newest first',
    schema: v.object({ items: v.array(item), nextCursor: v.nullable(v.string()) }),
  },
});
const credentials = pageOf(v.looseObject({ id: text, issuer: v.string(), status: v.string(), issuedAt: v.string() }));
const toPage = ({ items, nextCursor }: { items: unknown; nextCursor: string | undefined }) => ({
  body: { items, nextCursor: nextCursor ?? null },
});

type Query = { readonly issuer?: string | undefined };

const issuerOf = ({ issuer }: Query) => (issuer === undefined ? [] : [issuer]);

/** A caller that is limited to DIDs and names none of them means them all. */
const within = <Given extends Query>(query: Given, caller: Caller | undefined) => ({
  ...query,
  issuer: query.issuer ?? caller?.dids,
});

function issuedRoutes(): RouteGroup {
  return [
    defineRoute({
      method: 'GET',
      path: '/issued',
      operationId: 'listIssued',
      summary: 'Lists what was issued',
      scope: 'issued:read',
      query: v.strictObject({ ...impersonal, limit: digits, cursor: text }),
      responses: credentials,
      actsAs: ({ query }) => issuerOf(query),
      handle: async ({ tw, query, caller }) => toPage(await tw.issued.list(within(query, caller)).getOrThrow()),
    }),
    defineRoute({
      method: 'POST',
      path: '/issued/search',
      operationId: 'searchIssued',
      summary: 'Lists what was issued, also by subject or claim, which stay out of the URL',
      scope: 'issued:read',
      body: v.strictObject({ ...conditions, limit: v.optional(v.number()), cursor: v.nullish(v.string()) }),
      responses: credentials,
      actsAs: ({ body }) => issuerOf(body),
      handle: async ({ tw, body, caller }) => toPage(await tw.issued.list(within(body, caller)).getOrThrow()),
    }),
    defineRoute({
      method: 'POST',
      path: '/issued/count',
      operationId: 'countIssued',
      summary: 'Counts what a search finds',
      scope: 'issued:read',
      body: v.strictObject(conditions),
      responses: { 200: { description: 'The count', schema: counts('count') } },
      actsAs: ({ body }) => issuerOf(body),
      handle: async ({ tw, body, caller }) => ({
        body: { count: await tw.issued.count(within(body, caller)).getOrThrow() },
      }),
    }),
    defineRoute({
      method: 'GET',
      path: '/issued/days',
      operationId: 'countIssuedByDay',
      summary: 'Counts what was issued and revoked on each day',
      scope: 'issued:read',
      query: v.strictObject(period),
      responses: {
        200: {
          description: 'The oldest first',
          schema: v.object({ days: v.array(v.object({ day: v.string(), issued: v.number(), revoked: v.number() })) }),
        },
      },
      actsAs: ({ query }) => issuerOf(query),
      handle: async ({ tw, query, caller }) => ({
        body: { days: await tw.issued.countByDay(within(query, caller)).getOrThrow() },
      }),
    }),
    defineRoute({
      method: 'POST',
      path: '/issued/revoke',
      operationId: 'revokeIssued',
      summary: 'Revokes all that a search finds, if that is as many as expected',
      scope: 'issued:revoke',
      body: v.strictObject({
        // Checked here, since the caller's own DIDs would pass for a condition.
        query: v.pipe(
          v.strictObject(conditions),
          v.check(({ claim, ...rest }) => Object.keys({ ...claim, ...rest }).length > 0, 'has no condition'),
        ),
        count: v.number(),
        reason: text,
      }),
      responses: { 200: { description: 'What was done', schema: counts('revoked', 'alreadyRevoked', 'notRevocable') } },
      actsAs: ({ body }) => issuerOf(body.query),
      handle: async ({ tw, body: { query, ...options }, caller }) => ({
        body: await tw.issued.revoke(within(query, caller), options),
      }),
    }),
    defineRoute({
      method: 'POST',
      path: '/issued',
      operationId: 'addIssued',
      summary: 'Records a credential that was issued before the register',
      scope: 'issued:add',
      body: v.strictObject({ credential: v.union([v.string(), v.custom<object>(isJsonObject)]), batch: text }),
      responses: { 200: { description: 'Whether it was new', schema: v.object({ added: v.boolean() }) } },
      // Its issuer is known only once it is read, so `add` holds the caller to its DIDs.
      actsAs: noDid,
      handle: async ({ tw, body: { credential, batch }, caller }) => ({
        body: { added: await tw.issued.add(credential, { batch, issuer: caller?.dids }) },
      }),
    }),
  ];
}

const EXPORT_TYPES = { jsonl: 'application/jsonl', csv: 'text/csv' };

function toStream(texts: AsyncIterable<string>): ReadableStream<Uint8Array> {
  const source = texts[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await source.next();
      if (done) controller.close();
      else controller.enqueue(Buffer.from(value));
    },
  });
}

function auditRoutes(): RouteGroup {
  return [
    defineRoute({
      method: 'GET',
      path: '/audit',
      operationId: 'listAudit',
      summary: 'Lists who changed what, when and why',
      scope: 'audit:read',
      query: v.strictObject({ ...auditConditions, limit: digits, cursor: text }),
      responses: pageOf(v.looseObject({ sequence: v.number(), at: v.string(), actor: v.string(), action: v.string() })),
      actsAs: ({ query }) => issuerOf(query),
      handle: async ({ tw, query, caller }) => toPage(await tw.audit.list(within(query, caller)).getOrThrow()),
    }),
    defineRoute({
      method: 'GET',
      path: '/audit/export',
      operationId: 'exportAudit',
      summary: 'Gives the audit trail as a file',
      scope: 'audit:read',
      query: v.strictObject({ ...auditConditions, format: v.optional(v.picklist(['jsonl', 'csv']), 'jsonl') }),
      responses: { 200: { description: 'The oldest first', mediaTypes: Object.values(EXPORT_TYPES) } },
      actsAs: ({ query }) => issuerOf(query),
      handle: async ({ tw, query, caller }) => ({
        headers: {
          'content-type': `${EXPORT_TYPES[query.format]}; charset=utf-8`,
          'content-disposition': `attachment; filename="audit.${query.format}"`,
        },
        body: toStream(await tw.audit.export(within(query, caller)).getOrThrow()),
      }),
    }),
    defineRoute({
      method: 'POST',
      path: '/audit/verify',
      operationId: 'verifyAudit',
      summary: 'Checks the whole chain',
      scope: 'audit:verify',
      body: v.optional(v.strictObject({ head: text }), {}),
      responses: {
        200: {
          description: 'It is intact',
          schema: v.object({ valid: v.literal(true), entries: v.number(), head: v.string() }),
        },
        409: {
          description: 'It is broken',
          schema: v.object({ valid: v.literal(false), brokenAt: v.number(), message: v.string() }),
        },
      },
      async handle({ tw, body }) {
        const check = await tw.audit.verify(body).getOrThrow();
        return { status: check.valid ? 200 : 409, body: check };
      },
    }),
  ];
}

/** The register and the audit trail, where the instance keeps them, and erasing and pruning. */
export function recordRoutes(): RouteGroup {
  return [
    ...issuedRoutes(),
    ...auditRoutes(),
    defineRoute({
      method: 'POST',
      path: '/erase',
      operationId: 'erasePerson',
      summary: "Erases a person's data, and revokes nothing",
      scope: 'data:erase',
      body: v.strictObject({
        subjectId: text,
        claim,
        credentialId: text,
        identity: v.optional(v.union([v.string(), v.strictObject({ issuer: v.string(), identifier: v.string() })])),
        dryRun: v.optional(v.boolean()),
        reason: text,
      }),
      responses: {
        200: {
          description: 'How many of each',
          schema: counts('credentials', 'auditEntries', 'identities', 'requests', 'replies'),
        },
      },
      handle: async ({ tw, body }) => ({ body: await tw.erase(body) }),
    }),
    defineRoute({
      method: 'POST',
      path: '/prune',
      operationId: 'prune',
      summary: 'Removes what has expired',
      scope: 'data:prune',
      body: v.optional(v.strictObject({ expiredBefore: text }), {}),
      responses: {
        200: {
          description: 'How many of each',
          schema: counts('credentials', 'requests', 'replies', 'inboxMessages', 'deferrals'),
        },
      },
      handle: async ({ tw, body }) => ({ body: await tw.prune(body) }),
    }),
  ];
}
