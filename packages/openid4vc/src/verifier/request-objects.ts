// One request in the forms that a wallet is given: behind a link, and through the browser (appendix A).
import { type JsonObject, toEpochSeconds } from '@trustweave/core';
import { withoutUndefined } from '@trustweave/core/internal';
import { signJwt } from '@trustweave/kms';
import { baseUrlOf, type Flows } from '../flows/flows.js';
import type { DigitalRequests } from '../flows/status.js';
import { randomToken } from '../flows/tokens.js';
import type { PresentationQuery } from '../query/query.js';
import { type Client, REQUEST_TYPE } from './client.js';
import { createResponseKey } from './encryption.js';
import { createMdocRequest, ISO_MDOC, type MdocSession } from './iso-mdoc.js';

/** What every form asks. */
export interface Asking {
  readonly query: PresentationQuery;
  readonly isEncrypted: boolean;
  readonly name: string | undefined;
  readonly transactionData: readonly string[] | undefined;
  readonly verifierInfo: readonly JsonObject[] | undefined;
  readonly expiresAt: number;
}

/** Each form has its own, so that an answer to one is no answer to another. */
interface Secrets {
  readonly nonce: string;
  readonly privateKey: JsonObject | undefined;
}

export interface LinkRequest extends Secrets {
  readonly requestObject: string;
  readonly clientId: string;
  readonly state: string;
  /** Only an mdoc needs it, and requests from before mdocs do not have it. */
  readonly responseUri?: string;
}

export interface BrowserRequest {
  readonly digital: DigitalRequests;
  readonly browser: Secrets & { readonly origin: string; readonly mdoc: MdocSession | undefined };
}

const FULLY_SPECIFIED = ['ES256', 'ES384', 'ES256K', 'Ed25519'];
/** ES256 by both its numbers, ES384 and EdDSA. */
const COSE_ALGORITHMS = [-7, -9, -35, -8];
const FORMATS = {
  'dc+sd-jwt': { 'sd-jwt_alg_values': FULLY_SPECIFIED, 'kb-jwt_alg_values': FULLY_SPECIFIED },
  mso_mdoc: { issuerauth_alg_values: COSE_ALGORITHMS, deviceauth_alg_values: COSE_ALGORITHMS },
  jwt_vc_json: { alg_values: [...FULLY_SPECIFIED, 'EdDSA'] },
  ldp_vc: {
    proof_type_values: ['DataIntegrityProof', 'Ed25519Signature2020', 'Ed25519Signature2018', 'JsonWebSignature2020'],
  },
};

async function draft({ settings: { profile } }: Flows, asking: Asking, mode: 'direct_post' | 'dc_api') {
  const { query, isEncrypted, name } = asking;
  const nonce = randomToken();
  const key = isEncrypted ? await createResponseKey(profile) : undefined;
  const parameters: JsonObject = withoutUndefined({
    response_type: 'vp_token',
    response_mode: isEncrypted ? `${mode}.jwt` : mode,
    nonce,
    dcql_query: query as unknown as JsonObject,
    transaction_data: asking.transactionData,
    verifier_info: asking.verifierInfo,
    client_metadata: {
      // Wallets should ignore a name here, but many outside the profile have no other to show.
      ...(name && !profile && { client_name: name }),
      vp_formats_supported: Object.fromEntries(query.credentials.map(({ format }) => [format, FORMATS[format]])),
      ...key?.metadata,
    },
  });
  return { parameters, secrets: { nonce, privateKey: key?.privateKey } };
}

function sign(flows: Flows, client: Client, { expiresAt }: Asking, parameters: JsonObject): Promise<string> {
  const [iat, exp] = [flows.credentials.clock(), new Date(expiresAt)].map(toEpochSeconds);
  const payload = { aud: 'https://self-issued.me/v2', iat, exp, client_id: client.id, ...parameters };
  return signJwt(client.signer, { typ: REQUEST_TYPE, ...client.header }, payload);
}

export async function createLinkRequest(
  flows: Flows,
  asking: Asking,
  client: Client,
  handle: string,
): Promise<{ url: string; kept: LinkRequest }> {
  const base = baseUrlOf(flows);
  const [responseUri, state] = [`${base}/response/${handle}`, randomToken()];
  const { parameters, secrets } = await draft(flows, asking, 'direct_post');
  // Signed once, so that fetching it costs the key store nothing.
  const requestObject = await sign(flows, client, asking, { ...parameters, response_uri: responseUri, state });
  return {
    url: `openid4vp://?${new URLSearchParams({ client_id: client.id, request_uri: `${base}/request/${handle}` })}`,
    kept: { ...secrets, requestObject, clientId: client.id, state, responseUri },
  };
}

export async function createBrowserRequest(
  flows: Flows,
  asking: Asking,
  client: Client | undefined,
  origin: string,
  protocols: readonly string[],
): Promise<BrowserRequest> {
  const { parameters, secrets } = await draft(flows, asking, 'dc_api');
  const mdoc = protocols.includes(ISO_MDOC) ? await createMdocRequest(asking.query, origin, client) : undefined;
  const requests = protocols.map(async (protocol) => {
    if (mdoc && protocol === ISO_MDOC) return { protocol, data: mdoc.data };
    if (!client) return { protocol: 'openid4vp-v1-unsigned', data: parameters };
    const request = await sign(flows, client, asking, { ...parameters, expected_origins: [origin] });
    return { protocol: 'openid4vp-v1-signed', data: { request } };
  });
  return { digital: { requests: await Promise.all(requests) }, browser: { ...secrets, origin, mdoc: mdoc?.session } };
}
