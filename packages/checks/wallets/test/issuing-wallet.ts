// `@openid4vc/*` as a wallet that collects, with jose for its cryptography. Its provider attests it and its keys.
import { createHash, randomBytes, X509Certificate } from 'node:crypto';
import {
  clientAuthenticationAnonymous,
  clientAuthenticationClientAttestationJwt,
  requestClientAttestationChallenge,
} from '@openid4vc/oauth2';
import { Openid4vciClient, Openid4vciWalletProvider } from '@openid4vc/openid4vci';
import { compactVerify, SignJWT } from 'jose';
import { createDeviceKey } from '../src/mdoc-authority.js';

export const CLIENT_ID = 'https://wallet.example';
export const REDIRECT = 'https://wallet.example/back';

export async function startWallet(fetch, authority) {
  const [instance, dpopKey, ...devices] = await Promise.all(Array.from({ length: 5 }, createDeviceKey));
  const signerOf = ({ publicKey }) => ({ method: 'jwk', alg: 'ES256', publicJwk: publicKey });
  const callbacks = {
    fetch,
    hash: (data) => createHash('sha256').update(data).digest(),
    generateRandom: randomBytes,
    async signJwt(signer, { header, payload }) {
      const own = [instance, dpopKey, ...devices].find(({ publicKey }) => publicKey.x === signer.publicJwk?.x);
      const { d, ...signerJwk } = own?.privateKey ?? authority.signerKey;
      return { jwt: await new SignJWT(payload).setProtectedHeader(header).sign({ ...signerJwk, d }), signerJwk };
    },
    async verifyJwt({ x5c }, { compact }) {
      const { publicKey } = new X509Certificate(Buffer.from(x5c[0], 'base64'));
      await compactVerify(compact, publicKey);
      return { verified: true, signerJwk: publicKey.export({ format: 'jwk' }) };
    },
  };
  const provider = new Openid4vciWalletProvider({ callbacks });
  const attesting = authority && {
    signer: { method: 'x5c', alg: 'ES256', x5c: [new X509Certificate(authority.signer).raw.toString('base64')] },
    expiresAt: new Date(Date.now() + 600_000),
  };
  const confirmation = { jwk: instance.publicKey };
  const attestation = { ...attesting, clientId: CLIENT_ID, confirmation };
  const clientAttestationJwt = attesting && (await provider.createWalletAttestationJwt(attestation));
  async function attest(request) {
    // The library does not ask for a challenge by itself before it pushes a request.
    const { authorizationServerMetadata } = request;
    const { challenge } = authorizationServerMetadata.challenge_endpoint
      ? await requestClientAttestationChallenge({ authorizationServerMetadata, callbacks })
      : {};
    return clientAuthenticationClientAttestationJwt({ callbacks, clientAttestationJwt, challenge })(request);
  }
  const clientAuthentication = attesting ? attest : clientAuthenticationAnonymous();
  const client = new Openid4vciClient({ callbacks: { ...callbacks, clientAuthentication } });
  const dpop = { signer: signerOf(dpopKey) };

  async function authorize(credentialOffer, issuerMetadata, scope, signIn) {
    const offered = { credentialOffer, issuerMetadata, redirectUri: REDIRECT };
    const begun = await client.initiateAuthorization({ ...offered, clientId: CLIENT_ID, scope, dpop });
    const { code } = client.parseAndVerifyAuthorizationResponseRedirectUrl({
      url: await signIn(begun.authorizationRequestUrl),
      authorizationServerMetadata: issuerMetadata.authorizationServers.find(
        (one) => one.issuer === begun.authorizationServer,
      ),
    });
    const proof = { authorizationCode: code, pkceCodeVerifier: begun.pkce.codeVerifier, dpop: begun.dpop };
    return client.retrieveAuthorizationCodeAccessTokenFromOffer({ ...offered, ...proof });
  }

  /** Asks for three credentials, by a `jwt` proof for each key or by one `attestation`. */
  async function collect(url, { signIn, txCode, proofType = 'jwt' } = {}) {
    const credentialOffer = await client.resolveCredentialOffer(url);
    const issuerMetadata = await client.resolveIssuerMetadata(credentialOffer.credential_issuer);
    const [credentialConfigurationId] = credentialOffer.credential_configuration_ids;
    const { scope } = issuerMetadata.knownCredentialConfigurations[credentialConfigurationId];
    const { accessTokenResponse } = signIn
      ? await authorize(credentialOffer, issuerMetadata, scope, signIn)
      : await client.retrievePreAuthorizedCodeAccessTokenFromOffer({ credentialOffer, issuerMetadata, txCode, dpop });
    const access = { issuerMetadata, accessToken: accessTokenResponse.access_token, dpop };

    const { c_nonce: nonce } = await client.requestNonce({ issuerMetadata });
    const attestedKeys = devices.map(({ publicKey }) => publicKey);
    const attested = {
      ...attesting,
      attestedKeys,
      nonce,
      keyStorage: ['iso_18045_high'],
      use: `proof_type.${proofType}`,
    };
    const keyAttestationJwt = attesting && (await provider.createKeyAttestationJwt(attested));
    const proving = {
      issuerMetadata,
      credentialConfigurationId,
      nonce,
      keyAttestationJwt,
      clientId: attesting && CLIENT_ID,
    };
    const prove = async (key) =>
      (await client.createCredentialRequestJwtProof({ ...proving, signer: signerOf(key) })).jwt;
    const proofs =
      proofType === 'jwt' ? { jwt: await Promise.all(devices.map(prove)) } : { attestation: [keyAttestationJwt] };
    const { credentialResponse } = await client.retrieveCredentials({ ...access, credentialConfigurationId, proofs });
    return { ...credentialResponse, access, attestedKeys };
  }
  return { client, dpop, collect };
}
