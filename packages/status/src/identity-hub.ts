// Microsoft Entra Verified ID names a list by a query to its issuer's hub, after an early draft of DIF's Identity Hub.
import { randomUUID } from 'node:crypto';
import { type HttpResponse, isJsonObject, parseJson, quote, toList } from '@trustweave/core';
import { readJsonBody } from '@trustweave/core/internal';
import type { CredentialServices } from '@trustweave/credentials/internal';
import * as v from 'valibot';
import { parseStatusData, unavailable } from './pointer.js';

const SERVICE = 'IdentityHub';
const MAX_INSTANCES = 3;

// Only these members are passed on, so a credential cannot have us send a hub anything but a query.
const queriesSchema = v.strictTuple([
  v.object({ method: v.literal('CollectionsQuery'), schema: v.optional(v.string()), objectId: v.string() }),
]);
const statusSchema = v.optional(v.object({ code: v.number() }));
const answerSchema = v.object({
  status: statusSchema,
  replies: v.optional(
    v.array(v.object({ status: statusSchema, entries: v.nullish(v.array(v.object({ data: v.string() })), []) })),
    [],
  ),
});

export interface HubAnswer {
  readonly response: HttpResponse;
  /** The list, which has yet to be proven. */
  readonly body: Uint8Array;
  /** The id of the object that was asked for. */
  readonly address: string;
}

export async function askHub(didUrl: string, issuer: string, services: CredentialServices): Promise<HubAnswer> {
  const { resolver, http, limits } = services;
  const [, did, query] = /^([^?]*)\??([^#]*)/.exec(didUrl) ?? [];
  // The queries may be in plain base64, whose "+" is no space.
  const parameters = new URLSearchParams(query?.replaceAll('+', '%2B'));
  if (parameters.get('service') !== SERVICE) throw unavailable(`A DID URL is followed only to the service ${SERVICE}`);
  if (did !== issuer) throw unavailable("It is in the hub of another than the credential's issuer");
  const queries = Buffer.from(parameters.get('queries') ?? '', 'base64').toString();
  const [descriptor] = parseStatusData(queriesSchema, parseJson(queries, 'Its query', limits), 'Its query');

  const { document } = await resolver.resolve(issuer);
  const instances = (document.service ?? [])
    .filter(({ type }) => toList(type).includes(SERVICE))
    .flatMap(({ serviceEndpoint }) => toList(serviceEndpoint))
    .flatMap((endpoint) => (isJsonObject(endpoint) ? toList(endpoint.instances) : endpoint))
    .filter((instance) => typeof instance === 'string');

  let failure: unknown = unavailable(`The issuer's DID document has no ${SERVICE} service`);
  for (const instance of instances.slice(0, MAX_INSTANCES)) {
    try {
      const response = await http.send(instance, {
        method: 'POST',
        headers: { 'content-type': 'application/json', accept: 'application/json' },
        body: JSON.stringify({ requestId: randomUUID(), target: issuer, messages: [{ descriptor }] }),
      });
      return { response, body: onlyEntry(readJsonBody(response, limits)), address: descriptor.objectId };
    } catch (error) {
      failure = error;
    }
  }
  throw failure;
}

function onlyEntry(json: unknown): Uint8Array {
  const answer = parseStatusData(answerSchema, json, "The hub's answer");
  const refusal = [answer, ...answer.replies].find(({ status }) => status && status.code !== 200);
  if (refusal) throw unavailable(`The hub answered with the status ${quote(refusal.status?.code)}`);
  const entries = answer.replies.flatMap((reply) => reply.entries);
  // Of several editions, an older one would hide a revocation.
  if (!entries[0] || entries.length > 1) throw unavailable(`The hub gave ${entries.length} lists, not one`);
  const { data } = entries[0];
  return Buffer.from(data, data.includes('.') ? 'utf8' : 'base64');
}
