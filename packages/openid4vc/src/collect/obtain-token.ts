import { parseInput, quote, sha256Base64Url, TrustWeaveError } from '@trustweave/core';
import { jwsAlgorithmOf, type Signer } from '@trustweave/kms';
import * as v from 'valibot';
import { randomToken } from '../flows/tokens.js';
import { endpointOf, fetchServerMetadata, PRE_AUTHORIZED, type ServerMetadata } from '../oauth.js';
import { walletAttester } from './attest.js';
import { type Post, toQuery } from './client.js';
import type { Offer } from './read-offer.js';
import type { Wallet } from './wallet.js';

/** How a wallet signs its user in, for an offer with no pre-authorized code. */
export interface WalletAuthorization {
  readonly clientId: string;
  readonly redirectUri: string;
  /** Takes the user to `url`, and gives the URL that they were sent back to. */
  signIn(url: string): Promise<string>;
}

export interface Token {
  readonly accessToken: string;
  readonly isBound: boolean;
  readonly clientId?: string | undefined;
  readonly refreshToken?: string | undefined;
  /** By configuration id, where the server named the credentials itself. */
  readonly identifiers: readonly {
    readonly credential_configuration_id?: string | undefined;
    readonly credential_identifiers?: readonly string[] | undefined;
  }[];
}

interface Connection {
  readonly server: ServerMetadata;
  readonly dpop: Signer | undefined;
  readonly attest: Post['attest'];
}

const details = v.object({
  credential_configuration_id: v.optional(v.string()),
  credential_identifiers: v.optional(v.pipe(v.array(v.string()), v.minLength(1), v.maxLength(20))),
});
const tokenSchema = v.object({
  access_token: v.pipe(v.string(), v.regex(/^[!-~]+$/, 'must be printable ASCII')),
  token_type: v.pipe(v.string(), v.toLowerCase(), v.picklist(['bearer', 'dpop'])),
  refresh_token: v.fallback(v.optional(v.string()), undefined),
  authorization_details: v.optional(v.array(details), []),
});

async function connect(wallet: Wallet, offer: Offer): Promise<Connection> {
  const server = await fetchServerMetadata(wallet.flows.credentials, offer.authorizationServer);
  const [{ signer }] = wallet.holders;
  const takesDpop = server.dpop_signing_alg_values_supported?.includes(jwsAlgorithmOf(signer.publicKey) ?? '');
  return { server, dpop: takesDpop ? signer : undefined, attest: walletAttester(wallet, server) };
}

async function requestToken(
  { client }: Wallet,
  { server, dpop, attest }: Connection,
  form: NonNullable<Post['form']>,
): Promise<Token> {
  const answer = await client.post({ url: endpointOf(server, 'token_endpoint'), form, dpop, attest });
  const token = parseInput(tokenSchema, answer, 'The token response', 'BAD_RESPONSE');
  return {
    accessToken: token.access_token,
    isBound: token.token_type === 'dpop' && dpop !== undefined,
    clientId: form.client_id,
    refreshToken: token.refresh_token ?? form.refresh_token,
    identifiers: token.authorization_details,
  };
}

export async function obtainToken(
  wallet: Wallet,
  offer: Offer,
  { pin, authorization }: { pin?: string | undefined; authorization?: WalletAuthorization | undefined },
): Promise<Token> {
  if (offer.pin && !pin) throw new TrustWeaveError('INVALID_INPUT', 'This offer needs a "pin".');
  const connection = await connect(wallet, offer);
  if (!offer.code) return requestToken(wallet, connection, await authorize(wallet, offer, connection, authorization));
  const client_id = connection.attest && wallet.provider?.clientId;
  const form = { grant_type: PRE_AUTHORIZED, 'pre-authorized_code': offer.code, tx_code: offer.pin && pin, client_id };
  return requestToken(wallet, connection, form);
}

export async function refreshToken(wallet: Wallet, offer: Offer, token: Token): Promise<Token> {
  const form = { grant_type: 'refresh_token', refresh_token: token.refreshToken, client_id: token.clientId };
  return requestToken(wallet, await connect(wallet, offer), { ...form, resource: offer.issuer });
}

/** The authorization code flow with PKCE, up to the form that redeems the code. */
async function authorize(
  wallet: Wallet,
  offer: Offer,
  { server, attest }: Connection,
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
    const pushed = await wallet.client.post({ url: server.pushed_authorization_request_endpoint, form, attest });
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
