// A wallet's reading of a request: OpenID4VP 1.0, section 5 and appendix A, and RFC 9101.
import {
  attempt,
  fromUtf8,
  isJsonObject,
  type JsonObject,
  nonEmptyText,
  parseInput,
  quote,
  TrustWeaveError,
} from '@trustweave/core';
import { refusalOrThrow } from '@trustweave/core/internal';
import { type Jwt, parseJwt } from '@trustweave/kms';
import * as v from 'valibot';
import { type Flows, nowMs } from '../flows/flows.js';
import { readQuery } from '../query/query.js';
import { readTransactions } from '../query/transaction-data.js';
import { type Asker, bindingOf } from '../verifier/binding.js';
import { REQUEST_TYPE } from '../verifier/client.js';
import { authenticate, notTheClient, type ProvenClient } from './authenticate.js';
import { postResponse, recipientOf, toParameters } from './send-response.js';
import { checkNotExpired, SKEW_MS, type WalletRequest } from './wallet-request.js';

const common = {
  response_type: v.literal('vp_token'),
  nonce: nonEmptyText,
  exp: v.optional(v.number()),
  nbf: v.optional(v.number()),
  dcql_query: v.unknown(),
  transaction_data: v.optional(v.pipe(v.array(v.string()), v.nonEmpty('must not be empty'))),
  verifier_info: v.optional(v.array(v.custom<JsonObject>(isJsonObject, 'must be an object')), []),
  client_metadata: v.optional(
    v.object({
      jwks: v.optional(v.object({ keys: v.array(v.unknown()) })),
      encrypted_response_enc_values_supported: v.optional(v.array(v.string())),
    }),
    {},
  ),
};
const linkSchema = v.object({
  ...common,
  client_id: nonEmptyText,
  response_mode: v.picklist(['direct_post', 'direct_post.jwt']),
  response_uri: v.pipe(v.string(), v.url()),
  redirect_uri: v.optional(v.never('is not supported')),
  state: v.optional(v.string()),
});
const browserSchema = v.object({ ...common, response_mode: v.picklist(['dc_api', 'dc_api.jwt']) });

const MAX_SIGNATURES = 10;
const signedSchema = v.object({ request: v.string() });
const multisignedSchema = v.object({
  payload: v.string(),
  signatures: v.pipe(v.array(v.object({ protected: v.string(), signature: v.string() })), v.maxLength(MAX_SIGNATURES)),
});

function readParameters(flows: Flows, request: v.InferOutput<typeof linkSchema | typeof browserSchema>, asker: Asker) {
  const { limits } = flows.credentials;
  const { response_mode: responseMode, client_metadata: metadata, nonce } = request;
  const expiresAt = request.exp === undefined ? undefined : request.exp * 1000;
  checkNotExpired(flows, expiresAt);
  if ((request.nbf ?? 0) * 1000 > nowMs(flows) + SKEW_MS)
    throw new TrustWeaveError('NOT_YET_VALID', 'The request is not valid yet.');
  const query = readQuery(request.dcql_query, limits);
  const offer = {
    keys: metadata.jwks?.keys ?? [],
    methods: metadata.encrypted_response_enc_values_supported ?? ['A128GCM'],
  };
  const encryption = responseMode.endsWith('.jwt') ? offer : undefined;
  return {
    encryption,
    responseMode,
    query,
    expiresAt,
    answerTo: 'origin' in asker ? asker.origin : asker.responseUri,
    transactions: readTransactions(request.transaction_data ?? [], query, limits),
    verifierInfo: request.verifier_info,
    bind: async () => bindingOf(asker, nonce, encryption && recipientOf(flows, encryption).key),
  };
}

function readRequestObject(flows: Flows, token: string): Jwt {
  const jwt = parseJwt(token, 'The request', flows.credentials.limits);
  if (jwt.type === REQUEST_TYPE) return jwt;
  throw new TrustWeaveError('INVALID_INPUT', `The request's type must be ${REQUEST_TYPE}.`);
}

async function fetchRequestObject(flows: Flows, parameters: URLSearchParams): Promise<string> {
  const [byValue, uri] = [parameters.get('request'), parameters.get('request_uri')];
  if (byValue !== null && uri === null) return byValue;
  if (uri === null || byValue !== null)
    throw new TrustWeaveError(
      'INVALID_INPUT',
      'The link needs either "request_uri" or "request". Unsigned requests are not answered.',
    );
  const headers = { accept: `application/${REQUEST_TYPE}` };
  const { body } = await flows.credentials.http.send(uri, { headers, maxAgeMs: 0, maxBytes: 131_072 });
  return fromUtf8(body, 'The request').trim();
}

/** Of the link, only the client's id and the way to the signed object count. */
export async function readLinkRequest(flows: Flows, url: string): Promise<WalletRequest> {
  const { searchParams } = new URL(url);
  const token = await fetchRequestObject(flows, searchParams);
  const jwt = readRequestObject(flows, token);
  const request = parseInput(linkSchema, jwt.payload, 'The request');
  const { client_id: clientId, response_uri: responseUri, state } = request;
  if (searchParams.get('client_id') !== clientId) throw notTheClient('the link names another client');
  const client = await authenticate(flows, jwt, clientId, responseUri);
  const { encryption, ...read } = readParameters(flows, request, { clientId, responseUri });
  return {
    ...read,
    client,
    url: `openid4vp://?${new URLSearchParams({ client_id: clientId, request: token })}`,
    reply: async (reply) =>
      postResponse(flows, responseUri, await toParameters(flows, encryption, { ...reply, state })),
  };
}

type Signed = { readonly parameters: JsonObject; readonly client: ProvenClient };

async function readSigned(flows: Flows, jwt: Jwt, parameters: JsonObject, origin: string): Promise<Signed> {
  const schema = v.object({ client_id: nonEmptyText, expected_origins: v.array(v.string()) });
  const { client_id, expected_origins } = parseInput(schema, parameters, 'The request');
  const client = await authenticate(flows, jwt, client_id);
  if (!expected_origins.includes(origin))
    throw new TrustWeaveError('DOMAIN_MISMATCH', `The request was not made for ${quote(origin)}.`);
  return { parameters, client };
}

/** Each signature is for one trust framework. The first that this wallet can check names the client. */
async function readMultisigned(flows: Flows, data: JsonObject, origin: string): Promise<Signed> {
  const { payload, signatures } = parseInput(multisignedSchema, data.request ?? data, 'The request');
  let refusal: TrustWeaveError | undefined;
  for (const one of signatures) {
    const signed = await attempt(async () => {
      const jwt = parseJwt(`${one.protected}.${payload}.${one.signature}`, 'The request', flows.credentials.limits);
      const { client_id, verifier_info } = jwt.header;
      return readSigned(flows, jwt, { ...jwt.payload, client_id, verifier_info }, origin);
    });
    if (signed.ok) return signed.value;
    refusal ??= refusalOrThrow(signed.error);
  }
  throw refusal ?? notTheClient('it has no signature');
}

async function readForm(flows: Flows, protocol: string, data: JsonObject, origin: string): Promise<Partial<Signed>> {
  if (protocol === 'openid4vp-v1-unsigned') return { parameters: data };
  if (protocol === 'openid4vp-v1-multisigned') return readMultisigned(flows, data, origin);
  if (protocol !== 'openid4vp-v1-signed')
    throw new TrustWeaveError('UNSUPPORTED_OPERATION', `The protocol ${quote(protocol)} is not supported.`);
  const jwt = readRequestObject(flows, parseInput(signedSchema, data, 'The request').request);
  return readSigned(flows, jwt, jwt.payload, origin);
}

export async function readBrowserRequest(
  flows: Flows,
  protocol: string,
  data: JsonObject,
  origin: string,
): Promise<WalletRequest> {
  const { parameters, client } = await readForm(flows, protocol, data, origin);
  const { encryption, ...read } = readParameters(flows, parseInput(browserSchema, parameters, 'The request'), {
    origin,
  });
  return {
    ...read,
    client,
    url: '',
    // Appendix A.4: an error goes to the page in the clear.
    reply: async (reply) => ({
      redirectUri: undefined,
      response: { protocol, data: 'error' in reply ? reply : await toParameters(flows, encryption, reply) },
    }),
  };
}
