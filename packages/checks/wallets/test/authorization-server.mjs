import { randomBytes, X509Certificate } from 'node:crypto';
import Provider, { errors } from 'oidc-provider';

export function createAuthorizationServer({ url, baseUrl, scope, walletRoot, wallets, ...yourOwn }) {
  const root = new X509Certificate(walletRoot);
  return new Provider(url, {
    ...yourOwn, // jwks (a P-256 key), adapter, cookies, findAccount and interactions
    clients: wallets, // each { client_id, redirect_uris }
    clientDefaults: {
      token_endpoint_auth_method: 'attest_jwt_client_auth',
      dpop_bound_access_tokens: true,
      grant_types: ['authorization_code', 'refresh_token'],
      response_types: ['code'],
      id_token_signed_response_alg: 'ES256',
    },
    clientAuthMethods: ['attest_jwt_client_auth'],
    // A wallet that waits for a deferred credential outlasts its access token, and the user's session.
    issueRefreshToken: () => true,
    expiresWithSession: () => false,
    features: {
      fapi: { enabled: true, profile: '2.0' },
      pushedAuthorizationRequests: { enabled: true, requirePushedAuthorizationRequests: true },
      dPoP: { enabled: true, nonceSecret: randomBytes(32), requireNonce: () => true },
      attestClientAuth: {
        enabled: true,
        ack: 'draft-12',
        challengeSecret: randomBytes(32),
        getAttestationSignaturePublicKey(_context, header) {
          const signer = new X509Certificate(Buffer.from(header.x5c[0], 'base64'));
          const isCurrent = new Date(signer.validFrom) <= new Date() && new Date() <= new Date(signer.validTo);
          if (!isCurrent || !signer.checkIssued(root) || !signer.verify(root.publicKey))
            throw new Error('The wallet provider is not trusted.');
          return signer.publicKey;
        },
      },
      resourceIndicators: {
        enabled: true,
        defaultResource: () => baseUrl,
        useGrantedResource: () => true,
        getResourceServerInfo(_context, resource) {
          if (resource !== baseUrl) throw new errors.InvalidTarget();
          return { scope, accessTokenTTL: 300, accessTokenFormat: 'jwt', jwt: { sign: { alg: 'ES256' } } };
        },
      },
    },
  });
}
