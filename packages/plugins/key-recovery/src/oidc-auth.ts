import {
  type Http,
  lazy,
  nonEmptyText,
  parseInput,
  TrustWeaveError,
  toList,
  toTrustWeaveError,
} from '@trustweave/core';
import type { JWTPayload, JWTVerifyGetKey } from 'jose';
import { extensionContext } from 'trustweave';
import * as v from 'valibot';
import type { AuthProvider } from './auth-provider.js';

export interface OidcAuthOptions {
  /** Compared exactly with `iss`. */
  readonly issuer: string;
  /** Your client id. */
  readonly audience: string;
  /** The only source of keys: nothing that a token names is fetched. */
  readonly jwksUri: string;
}

const optionsSchema = v.strictObject({
  issuer: nonEmptyText,
  audience: nonEmptyText,
  jwksUri: v.pipe(v.string(), v.url('must be a URL')),
});
const keySetSchema = v.object({ keys: v.array(v.looseObject({ kty: v.string() })) });
const ALGORITHMS = 'RS256 RS384 RS512 PS256 PS384 PS512 ES256 ES384 ES512 EdDSA Ed25519'.split(' ');
const CLOCK_SKEW_SECONDS = 60;
const MAX_KEY_SET_BYTES = 256 * 1024;

/**
 * Accepts the OpenID Connect ID tokens of one issuer for one client.
 *
 * @example
 * const auth = oidcAuth(tw, { issuer: 'https://id.example', audience: 'app', jwksUri: 'https://id.example/keys' });
 */
export function oidcAuth(tw: object, options: OidcAuthOptions): AuthProvider {
  const { issuer, audience, jwksUri } = parseInput(optionsSchema, options, 'oidcAuth');
  const { http, clock } = extensionContext(tw).environment;
  const keys = lazy(() => remoteKeys(jwksUri, http));

  async function verify(token: string): Promise<JWTPayload> {
    const { jwtVerify, errors } = await import('jose');
    try {
      const { payload } = await jwtVerify(token, await keys(), {
        issuer,
        audience,
        algorithms: ALGORITHMS,
        requiredClaims: ['exp', 'iat'],
        currentDate: clock(),
        clockTolerance: CLOCK_SKEW_SECONDS,
      });
      return payload;
    } catch (error) {
      // The key set could not be had, which says nothing about the token.
      if (error instanceof TrustWeaveError) throw error;
      // No cause is kept: jose's errors hold the token's claims.
      if (error instanceof errors.JWTExpired) throw refused('has expired');
      if (error instanceof errors.JWTClaimValidationFailed) throw refused(`has a wrong or missing "${error.claim}"`);
      // jose reports an exception from Web Crypto as a wrong signature with a cause.
      const fault = error instanceof errors.JWSSignatureVerificationFailed ? error.cause : error;
      if (fault && !(fault instanceof errors.JOSEError))
        throw toTrustWeaveError(fault, 'INTERNAL_ERROR', 'The ID token could not be checked');
      throw refused('is not signed with a key of the issuer');
    }
  }

  return {
    async authenticate(token) {
      const { sub, aud, azp, events } = await verify(token);
      if (typeof sub !== 'string' || sub === '') throw refused('has a wrong or missing "sub"');
      // OpenID Connect Core 3.1.3.7: another client that the token also names must not act as this one.
      if ((azp !== undefined || toList(aud).length > 1) && azp !== audience) throw refused('is for another client');
      // A back-channel logout token has every other claim of an ID token.
      if (events !== undefined) throw refused('is not an ID token');
      return { issuer, subject: sub };
    },
  };
}

function refused(reason: string): TrustWeaveError {
  return new TrustWeaveError('UNAUTHENTICATED', `The token ${reason}. Sign in again.`);
}

/** jose keeps the set for ten minutes, and asks again for an unknown key at most every 30 seconds. */
async function remoteKeys(url: string, http: Http): Promise<JWTVerifyGetKey> {
  const { createRemoteJWKSet, customFetch } = await import('jose');
  return createRemoteJWKSet(new URL(url), {
    async [customFetch]() {
      const body = await http.json(url, { maxAgeMs: 0, maxBytes: MAX_KEY_SET_BYTES });
      return Response.json(parseInput(keySetSchema, body, "The issuer's key set", 'BAD_RESPONSE'));
    },
  });
}
