// Access tokens of the user's own authorization server: JWTs (RFC 9068), or any kind by introspection (RFC 7662).

import { attempt, isJsonObject, type Json, type JsonObject, toList } from '@trustweave/core';
import { refusalOrThrow } from '@trustweave/core/internal';
import { cachePublished, type Published } from '@trustweave/credentials/internal';
import { fetchSigningKeys, type PublishedKey, parseJwt } from '@trustweave/kms';
import * as v from 'valibot';
import { baseUrlOf, type Flows, nowMs } from '../flows/flows.js';
import { endpointOf, fetchServerMetadata } from '../oauth.js';
import { CLOCK_SKEW_MS } from './nonces.js';
import type { AuthorizationServer } from './options.js';

export interface OutsideGrant {
  readonly subject: string;
  readonly clientId: string | undefined;
  readonly scopes: readonly string[];
  /** The configuration ids that its `authorization_details` name. */
  readonly configurations: readonly Json[];
  readonly issuerState: string | undefined;
  readonly dpopKey: string | undefined;
}

const words = v.optional(v.union([v.string(), v.array(v.string())]));
const claimsSchema = v.object({
  iss: v.string(),
  sub: v.string(),
  client_id: v.fallback(v.optional(v.string()), undefined),
  aud: words,
  exp: v.number(),
  nbf: v.optional(v.number(), 0),
  scope: words,
  scp: words,
  issuer_state: v.optional(v.string()),
  // Any other binding, such as to a TLS certificate, cannot be checked here.
  cnf: v.optional(v.strictObject({ jkt: v.string() })),
  authorization_details: v.optional(v.array(v.object({ type: v.string(), credential_configuration_id: words })), []),
});
const keySets = new WeakMap<Flows, Published<PublishedKey[]>>();

/** Nothing for a token that is not good. It rejects only when the server cannot be asked. */
export async function readOutsideToken(
  flows: Flows,
  server: AuthorizationServer,
  token: string,
): Promise<OutsideGrant | undefined> {
  const parsed = v.safeParse(claimsSchema, await (server.introspection ? introspect : verifyJwt)(flows, server, token));
  if (!parsed.success) return undefined;
  const { iss, sub, aud, exp, nbf, scope, scp, issuer_state, cnf, authorization_details } = parsed.output;
  const now = nowMs(flows);
  if (iss !== server.issuer || !toList(aud).includes(server.audience ?? baseUrlOf(flows))) return undefined;
  if (exp * 1000 <= now || nbf * 1000 > now + CLOCK_SKEW_MS) return undefined;
  return {
    subject: sub,
    clientId: parsed.output.client_id,
    scopes: toList(scope ?? scp).flatMap((text) => text.split(' ')),
    configurations: authorization_details.flatMap((one) =>
      one.type === 'openid_credential' ? toList(one.credential_configuration_id) : [],
    ),
    issuerState: issuer_state,
    dpopKey: cnf?.jkt,
  };
}

async function introspect(flows: Flows, server: AuthorizationServer, token: string): Promise<JsonObject | undefined> {
  const { clientId = '', clientSecret = '' } = server.introspection ?? {};
  const basic = Buffer.from([clientId, clientSecret].map(encodeURIComponent).join(':')).toString('base64');
  const metadata = await fetchServerMetadata(flows.credentials, server.issuer);
  const answer = await flows.credentials.http.json(endpointOf(metadata, 'introspection_endpoint'), {
    method: 'POST',
    headers: { authorization: `Basic ${basic}`, 'content-type': 'application/x-www-form-urlencoded' },
    body: new URLSearchParams({ token, token_type_hint: 'access_token' }).toString(),
  });
  return isJsonObject(answer) && answer.active === true ? { iss: server.issuer, ...answer } : undefined;
}

async function verifyJwt(flows: Flows, server: AuthorizationServer, token: string): Promise<JsonObject | undefined> {
  const { limits } = flows.credentials;
  const read = await attempt(() => parseJwt(token, 'The token', limits));
  if (!read.ok) refusalOrThrow(read.error);
  const jwt = read.getOrNull();
  if (!jwt || jwt.payload.iss !== server.issuer || !['at+jwt', 'jwt', undefined].includes(jwt.type)) return undefined;
  const isSigned = (keys: readonly PublishedKey[]) =>
    keys.some(({ kid, publicKey }) => (jwt.keyId ?? kid) === kid && jwt.verify(publicKey));
  return isSigned(await keySetsOf(flows)(server.issuer, isSigned)) ? jwt.payload : undefined;
}

function keySetsOf(flows: Flows): Published<PublishedKey[]> {
  const environment = flows.credentials;
  const fetchKeys = async (issuer: string) =>
    fetchSigningKeys(endpointOf(await fetchServerMetadata(environment, issuer), 'jwks_uri'), environment);
  const published = keySets.get(flows) ?? cachePublished(fetchKeys, environment);
  keySets.set(flows, published);
  return published;
}
