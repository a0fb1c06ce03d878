// OpenID4VCI 1.0, appendices D and E, as a wallet provider writes them.
import { toEpochSeconds } from '@trustweave/core';
import { signJwt } from '@trustweave/kms';
import { randomToken } from '../flows/tokens.js';
import { ATTESTED_CLIENT, JWT_TYPES, type ServerMetadata } from '../oauth.js';
import type { Post } from './client.js';
import type { Holder, Wallet } from './wallet.js';

const LIFETIME_SECONDS = 300;

/** Nothing for a server that takes no attestation, since one that is sent and cannot be checked may be refused. */
export function walletAttester({ flows, client, holders, provider }: Wallet, server: ServerMetadata): Post['attest'] {
  if (!provider || !server.token_endpoint_auth_methods_supported?.includes(ATTESTED_CLIENT)) return undefined;
  const [{ signer }] = holders;
  const { clientId } = provider;
  return async (given) => {
    const url = server.challenge_endpoint;
    const challenge = given ?? (url && (await client.post({ url })).attestation_challenge);
    const iat = toEpochSeconds(flows.credentials.clock());
    const proof = { iss: clientId, aud: server.issuer, jti: randomToken(), iat, challenge };
    const claims = { sub: clientId, cnf: { jwk: signer.publicKey } };
    return {
      'oauth-client-attestation': await provider.sign(JWT_TYPES.walletAttestation, claims, LIFETIME_SECONDS),
      'oauth-client-attestation-pop': await signJwt(signer, { typ: JWT_TYPES.walletProof }, proof),
    };
  };
}

export async function attestKeys(
  { provider }: Wallet,
  holders: readonly Holder[],
  nonce: string | undefined,
): Promise<string | undefined> {
  const levels = { key_storage: provider?.keyStorage, user_authentication: provider?.userAuthentication };
  const attested_keys = holders.map(({ signer }) => signer.publicKey);
  return provider?.sign(JWT_TYPES.keyAttestation, { attested_keys, ...levels, nonce }, LIFETIME_SECONDS);
}
