import { parseInput, quote, sha256Base64Url, TrustWeaveError } from '@trustweave/core';
import { jwsAlgorithmOf, type Signer } from '@trustweave/kms';
import * as v from 'valibot';
import type { Flows } from '../flows/flows.js';
import { randomToken } from '../flows/tokens.js';
import { endpointOf, fetchServerMetadata, PRE_AUTHORIZED, type ServerMetadata } from '../oauth.js';
import { type Post, post, toQuery } from './client.js';
import type { Offer } from './read-offer.js';

/** How a wallet signs its user in, for an offer with no pre-authorized code. */
export interface WalletAuthorization {
  readonly clientId: string;
  readonly redirectUri: string;
  /** Takes the user to `url`, and gives the URL that they were sent back to. */
  signIn(url: string): Promise<string>;
}

export interface Token {
  readonly accessToken: string;
  readonly dpop: Signer | undefined;
  readonly clientId: string | undefined;
  /** By configuration id, where the server named the credentials itself. */
  readonly identifiers: ReadonlyMap<string | undefined, readonly string[] | undefined>;
}

const details = v.object({
  credential_configuration_id: v.optional(v.string()),
  credential_identifiers: v.optional(v.pipe(v.array(v.string()), v.minLength(1), v.maxLength(20))),
});
const tokenSchema = v.object({
  access_token: v.pipe(v.string(), v.regex(/^[!-~]+$/, 'must be printable ASCII')),
  token_type: v.pipe(v.string(), v.toLowerCase(), v.picklist(['bearer', 'dpop'])),
  authorization_details: v.optional(v.array(details), []),
});

export async function obtainToken(
  flows: Flows,
  offer: Offer,
  signer: Signer,
  { pin, authorization }: { pin?: string | undefined; authorization?: WalletAuthorization | undefined },
): Promise<Token> {
  if (offer.pin && !pin) throw new TrustWeaveError('INVALID_INPUT', 'This offer needs a "pin".');
  const server = await fetchServerMetadata(flows.credentials, offer.authorizationServer);
  const dpop = server.dpop_signing_alg_values_supported?.includes(jwsAlgorithmOf(signer.publicKey) ?? '')
    ? signer
    : undefined;
  const form = offer.code
    ? { grant_type: PRE_AUTHORIZED, 'pre-authorized_code': offer.code, tx_code: offer.pin && pin }
    : await authorize(flows, offer, server, authorization);
  const answer = await post(flows, { url: endpointOf(server, 'token_endpoint'), form, dpop });
  const token = parseInput(tokenSchema, answer, 'The token response', 'BAD_RESPONSE');
  return {
    accessToken: token.access_token,
    dpop: token.token_type === 'dpop' ? dpop : undefined,
    clientId: offer.code ? undefined : authorization?.clientId,
    identifiers: new Map(
      token.authorization_details.map((one) => [one.credential_configuration_id, one.credential_identifiers]),
    ),
  };
}

/** The authorization code flow with PKCE, up to the form that redeems the code. */
async function authorize(
  flows: Flows,
  offer: Offer,
  server: ServerMetadata,
  authorization: WalletAuthorization | undefined,
): Promise<NonNullable<Post['form']>> {
  if (!authorization) throw new TrustWeaveError('INVALID_INPUT', 'This offer needs a sign-in. Give "authorization".');
  const url = new URL(endpointOf(server, 'authorization_endpoint'));
  // A browser goes there, and no guard of ours. An issuer on plain HTTP has come through `allowHosts`.
  if (url.protocol !== 'https:' && url.origin !== new URL(server.issuer).origin)
    throw new TrustWeaveError('BAD_RESPONSE', `${quote(server.issuer)} signs users in without HTTPS.`);
  const [state, verifier] = [randomToken(), randomToken() + randomToken()];
  const client = { client_id: authorization.clientId, redirect_uri: authorization.redirectUri, resource: offer.issuer };
  const wanted = offer.credentials.every(({ scope }) => scope)
    ? { scope: offer.credentials.map(({ scope }) => scope).join(' ') }
    : {
        authorization_details: JSON.stringify(
          offer.credentials.map(({ id }) => ({
            type: 'openid_credential',
            credential_configuration_id: id,
            locations: [offer.issuer],
          })),
        ),
      };
  let form: NonNullable<Post['form']> = {
    ...client,
    ...wanted,
    response_type: 'code',
    state,
    issuer_state: offer.issuerState,
    code_challenge: sha256Base64Url(verifier),
    code_challenge_method: 'S256',
  };
  if (server.pushed_authorization_request_endpoint) {
    const pushed = await post(flows, { url: server.pushed_authorization_request_endpoint, form });
    const reference = parseInput(v.object({ request_uri: v.string() }), pushed, 'The pushed request', 'BAD_RESPONSE');
    form = { client_id: client.client_id, ...reference };
  }
  for (const [name, value] of toQuery(form)) url.searchParams.set(name, value);

  const back = new URL(parseInput(v.pipe(v.string(), v.url()), await authorization.signIn(url.href), 'signIn'))
    .searchParams;
  if (back.get('state') !== state)
    throw new TrustWeaveError('CHALLENGE_MISMATCH', 'The redirect is for another sign-in.');
  // RFC 9207: a code from one server must not be sent to another.
  if ((back.has('iss') || server.authorization_response_iss_parameter_supported) && back.get('iss') !== server.issuer)
    throw new TrustWeaveError('ISSUER_MISMATCH', 'The redirect is from another authorization server.');
  const code = back.get('code');
  if (!code) throw new TrustWeaveError('REMOTE_ERROR', `The sign-in failed: ${quote(back.get('error'))}.`);
  return { ...client, grant_type: 'authorization_code', code, code_verifier: verifier };
}
