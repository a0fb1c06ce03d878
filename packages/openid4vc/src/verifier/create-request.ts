import {
  addDuration,
  type JsonObject,
  nonEmptyText,
  parseInput,
  TrustWeaveError,
  toEpochSeconds,
} from '@trustweave/core';
import type { RootPolicy } from '@trustweave/credentials';
import { rootPoliciesSchema } from '@trustweave/credentials/internal';
import { signJwt } from '@trustweave/kms';
import * as v from 'valibot';
import { baseUrlOf, type Flows } from '../flows/flows.js';
import { createRequest, type FlowOptions, flowEntries } from '../flows/requests.js';
import { type CreatedRequest, describeCreated } from '../flows/status.js';
import { randomToken } from '../flows/tokens.js';
import type { PresentationQuery } from '../query/query.js';
import { publicUrl } from '../schemas.js';
import { type CertifiedVerifier, findClient, REQUEST_TYPE } from './client.js';
import { createResponseKey } from './encryption.js';
import { readOwnQuery } from './own-query.js';

interface TrustPolicy {
  readonly trustedIssuers?: readonly string[] | undefined;
  readonly trustedRoots?: readonly RootPolicy[] | undefined;
  /** As in `verify`. `false` with no `trustedIssuers` accepts any issuer. */
  readonly trustRegistry?: boolean | undefined;
}

export interface PresentationRequest extends FlowOptions, TrustPolicy {
  /** Who signs the request: a DID of this instance, or a certificate chain. */
  readonly verifier: string | CertifiedVerifier;
  readonly query: PresentationQuery;
  /** Default: `direct_post.jwt`, in which the wallet encrypts its answer. */
  readonly responseMode?: 'direct_post' | 'direct_post.jwt' | undefined;
  /** Where the wallet sends the browser, with a `response_code` without which the result cannot be read. */
  readonly redirectUri?: string | undefined;
  /** Your name, for the wallet and the page. */
  readonly name?: string | undefined;
  /** Why you ask, for the page. */
  readonly purpose?: string | undefined;
  /** Who asks, where one instance serves several callers. `getResult` refuses any other `owner`. */
  readonly owner?: string | undefined;
}

/** What is kept while a request is open. */
export interface OpenRequest {
  readonly requestObject: string;
  readonly clientId: string;
  readonly nonce: string;
  readonly state: string;
  readonly query: PresentationQuery;
  readonly policy: TrustPolicy;
  readonly privateKey: JsonObject | undefined;
  readonly redirectUri: string | undefined;
}

const label = v.optional(v.pipe(nonEmptyText, v.maxLength(500)));
const schema = v.strictObject({
  ...flowEntries,
  verifier: v.union([
    nonEmptyText,
    v.strictObject({ certificates: nonEmptyText, prefix: v.optional(v.picklist(['x509_hash', 'x509_san_dns'])) }),
  ]),
  query: v.unknown(),
  responseMode: v.optional(v.picklist(['direct_post', 'direct_post.jwt']), 'direct_post.jwt'),
  redirectUri: v.optional(publicUrl),
  trustedIssuers: v.optional(v.pipe(v.array(nonEmptyText), v.nonEmpty('must not be empty'))),
  trustedRoots: v.optional(v.pipe(rootPoliciesSchema, v.minLength(1, 'must not be empty'))),
  trustRegistry: v.optional(v.boolean()),
  name: label,
  purpose: label,
  owner: v.optional(nonEmptyText),
});

const ALGORITHMS = ['ES256', 'ES384', 'ES256K', 'EdDSA', 'Ed25519'];
const FORMATS = {
  'dc+sd-jwt': { 'sd-jwt_alg_values': ALGORITHMS, 'kb-jwt_alg_values': ALGORITHMS },
  jwt_vc_json: { alg_values: ALGORITHMS },
  ldp_vc: {
    proof_type_values: ['DataIntegrityProof', 'Ed25519Signature2020', 'Ed25519Signature2018', 'JsonWebSignature2020'],
  },
};

/** An event says `succeeded` and carries no warning, so accepting every issuer must be asked for. */
async function checkPolicy(flows: Flows, policy: TrustPolicy, query: PresentationQuery): Promise<void> {
  if (policy.trustedIssuers || policy.trustedRoots || policy.trustRegistry !== undefined) return;
  if (query.credentials.every((one) => one.trusted_authorities)) return;
  if (await flows.credentials.trustRegistry.isInForce()) return;
  throw new TrustWeaveError(
    'INVALID_INPUT',
    'Anybody can issue anything. Pass "trustedIssuers" or add a trust anchor; trustRegistry: false accepts any issuer.',
  );
}

export async function createPresentationRequest(flows: Flows, given: PresentationRequest): Promise<CreatedRequest> {
  const input = parseInput(schema, given, 'The presentation request');
  const { responseMode, redirectUri, name, purpose, callback, identity, expiresIn = { minutes: 10 } } = input;
  const base = baseUrlOf(flows);
  const query = readOwnQuery(input.query, flows.credentials.limits);
  const policy = {
    trustedIssuers: input.trustedIssuers,
    trustedRoots: input.trustedRoots,
    trustRegistry: input.trustRegistry,
  };
  await checkPolicy(flows, policy, query);
  const client = await findClient(flows, input.verifier);
  const [handle, nonce, state] = [randomToken(), randomToken(), randomToken()];
  const key = responseMode === 'direct_post.jwt' ? await createResponseKey() : undefined;
  const now = flows.credentials.clock();
  // Signed once, so that fetching it costs the key store nothing.
  const requestObject = await signJwt(
    client.signer,
    { typ: REQUEST_TYPE, ...client.header },
    {
      aud: 'https://self-issued.me/v2',
      iat: toEpochSeconds(now),
      exp: toEpochSeconds(addDuration(now, expiresIn)),
      client_id: client.id,
      response_type: 'vp_token',
      response_mode: responseMode,
      response_uri: `${base}/response/${handle}`,
      nonce,
      state,
      dcql_query: query as unknown as JsonObject,
      client_metadata: { client_name: name, vp_formats_supported: FORMATS, ...key?.metadata },
    },
  );
  const url = `openid4vp://?${new URLSearchParams({ client_id: client.id, request_uri: `${base}/request/${handle}` })}`;
  const record = await createRequest<OpenRequest>(flows, {
    kind: 'presentation',
    handle,
    expiresIn,
    callback,
    identity,
    owner: input.owner,
    display: { url, party: name, description: purpose },
    payload: {
      requestObject,
      clientId: client.id,
      nonce,
      state,
      query,
      policy,
      privateKey: key?.privateKey,
      redirectUri,
    },
  });
  return describeCreated(record, url);
}
