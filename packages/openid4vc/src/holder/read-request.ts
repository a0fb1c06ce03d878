// A wallet's reading of a request object: OpenID4VP 1.0, section 5, and RFC 9101.
import { fromUtf8, nonEmptyText, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import { type Jwt, parseJwt } from '@trustweave/kms';
import { certifiedKey } from '@trustweave/trust/internal';
import * as v from 'valibot';
import { type Flows, nowMs } from '../flows/flows.js';
import { type PresentationQuery, readQuery } from '../query/query.js';
import { certificateHash, hasDnsName, REQUEST_TYPE } from '../verifier/client.js';

/** A request whose signature is that of its client. */
export interface SignedRequest {
  /** The request by value. */
  readonly url: string;
  readonly clientId: string;
  readonly name: string | undefined;
  readonly certificateSubject: string | undefined;
  readonly responseUri: string;
  readonly nonce: string;
  readonly state: string | undefined;
  readonly expiresAt: number | undefined;
  readonly query: PresentationQuery;
  /** Set where the answer must be encrypted. */
  readonly encryption: { readonly keys: readonly unknown[]; readonly methods: readonly string[] } | undefined;
}

const SKEW_MS = 60_000;
const unsupported = v.optional(v.never('is not supported'));
const schema = v.object({
  client_id: nonEmptyText,
  response_type: v.literal('vp_token'),
  response_mode: v.picklist(['direct_post', 'direct_post.jwt']),
  response_uri: v.pipe(v.string(), v.url()),
  redirect_uri: unsupported,
  transaction_data: unsupported,
  nonce: nonEmptyText,
  state: v.optional(v.string()),
  exp: v.optional(v.number()),
  nbf: v.optional(v.number()),
  dcql_query: v.unknown(),
  client_metadata: v.optional(
    v.object({
      client_name: v.optional(v.string()),
      jwks: v.optional(v.object({ keys: v.array(v.unknown()) })),
      encrypted_response_enc_values_supported: v.optional(v.array(v.string())),
    }),
    {},
  ),
});

const notTheClient = (reason: string) =>
  new TrustWeaveError('INVALID_PROOF', `The request is not its client's: ${reason}.`);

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

/** Gives the subject of the client's certificate, if it has one. */
async function authenticate(
  flows: Flows,
  jwt: Jwt,
  clientId: string,
  responseUri: string,
): Promise<string | undefined> {
  const [, prefix, name = ''] = /^([^:]*):(.*)$/s.exec(clientId) ?? [];
  if (prefix === 'decentralized_identifier') {
    if (!jwt.keyId) throw notTheClient('it names no key');
    const keysFor = (purpose: 'authentication' | 'assertionMethod') =>
      flows.credentials.didKeys.authorised(name, purpose, jwt.keyId, jwt.recoverKeys);
    const keys = [...(await keysFor('authentication')), ...(await keysFor('assertionMethod'))];
    if (!keys.some(({ publicKey }) => jwt.verify(publicKey))) throw notTheClient('no key of the DID signed it');
    return undefined;
  }
  if (prefix !== 'x509_hash' && prefix !== 'x509_san_dns')
    throw new TrustWeaveError(
      'UNSUPPORTED_OPERATION',
      `The client ${quote(clientId)} is named by neither a DID nor a certificate.`,
    );
  const [leaf] = await flows.checkChain(jwt.header.x5c, 'request');
  if (!jwt.verify(certifiedKey(leaf))) throw notTheClient("the certificate's key did not sign it");
  if (prefix === 'x509_hash' ? certificateHash(leaf) !== name : !hasDnsName(leaf, name.toLowerCase()))
    throw notTheClient('the certificate is for another client');
  if (prefix === 'x509_san_dns' && new URL(responseUri).hostname !== name.toLowerCase())
    throw new TrustWeaveError('DOMAIN_MISMATCH', `The answer would go to another host than ${quote(name)}.`);
  return leaf.subject?.split('\n').reverse().join(',');
}

export function checkNotExpired(flows: Flows, expiresAt: number | undefined): void {
  if (expiresAt !== undefined && expiresAt + SKEW_MS <= nowMs(flows))
    throw new TrustWeaveError('EXPIRED', 'The request has expired. Ask the verifier for a new one.');
}

/** Of the link, only the client's id and the way to the signed object count. */
export async function readSignedRequest(flows: Flows, url: string): Promise<SignedRequest> {
  const { limits } = flows.credentials;
  const { searchParams } = new URL(url);
  const token = await fetchRequestObject(flows, searchParams);
  const jwt = parseJwt(token, 'The request', limits);
  if (jwt.type !== REQUEST_TYPE)
    throw new TrustWeaveError('INVALID_INPUT', `The request's type must be ${REQUEST_TYPE}.`);
  const request = parseInput(schema, jwt.payload, 'The request');
  const { client_id: clientId, response_uri: responseUri, client_metadata: metadata, nonce, state } = request;
  if (searchParams.get('client_id') !== clientId) throw notTheClient('the link names another client');
  const certificateSubject = await authenticate(flows, jwt, clientId, responseUri);
  const expiresAt = request.exp === undefined ? undefined : request.exp * 1000;
  checkNotExpired(flows, expiresAt);
  if ((request.nbf ?? 0) * 1000 > nowMs(flows) + SKEW_MS)
    throw new TrustWeaveError('NOT_YET_VALID', 'The request is not valid yet.');
  const encryption =
    request.response_mode === 'direct_post.jwt'
      ? { keys: metadata.jwks?.keys ?? [], methods: metadata.encrypted_response_enc_values_supported ?? ['A128GCM'] }
      : undefined;
  const query = readQuery(request.dcql_query, limits);
  return {
    url: `openid4vp://?${new URLSearchParams({ client_id: clientId, request: token })}`,
    clientId,
    name: metadata.client_name,
    certificateSubject,
    responseUri,
    nonce,
    state,
    expiresAt,
    query,
    encryption,
  };
}
