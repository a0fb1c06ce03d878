// OpenID4VCI 1.0, appendix F.1, and RFC 9449.

import { attempt, type Json, sha256Base64Url, toList } from '@trustweave/core';
import { refusalOrThrow } from '@trustweave/core/internal';
import { didOf } from '@trustweave/did';
import { type Jwt, type PublicJwk, parseJwt, parsePublicJwk, thumbprint } from '@trustweave/kms';
import { OAuthError, refusingAs } from '../flows/endpoint.js';
import { baseUrlOf, type Flows, nowMs } from '../flows/flows.js';
import { remember } from '../flows/tokens.js';
import { CLOCK_SKEW_MS, spendNonce } from './nonces.js';

export const PROOF_ALGORITHMS: readonly string[] = ['ES256', 'EdDSA', 'Ed25519', 'ES384', 'ES256K'];

const MAX_AGE_MS = 300_000;

export interface ProvenKey {
  readonly key: PublicJwk;
  /** Set where the wallet named its key by a DID URL. */
  readonly did?: string;
  readonly keyId?: string;
}

/** Reads a proof and checks its type, algorithm and age. */
async function openProof(flows: Flows, token: string, type: string, error: string): Promise<Jwt> {
  const jwt = await refusingAs(error, () => parseJwt(token, 'The proof', flows.credentials.limits));
  if (jwt.type !== type) throw new OAuthError(error, `The proof's typ must be ${type}.`);
  if (!PROOF_ALGORITHMS.some((name) => name === jwt.header.alg))
    throw new OAuthError(error, 'The algorithm is not supported.');
  const { iat, exp } = jwt.payload;
  const age = typeof iat === 'number' ? nowMs(flows) - iat * 1000 : Number.NaN;
  const hasExpired = exp !== undefined && (typeof exp !== 'number' || exp * 1000 + CLOCK_SKEW_MS <= nowMs(flows));
  if (!(age >= -CLOCK_SKEW_MS && age <= MAX_AGE_MS) || hasExpired)
    throw new OAuthError(error, 'The proof is not fresh.');
  return jwt;
}

export async function checkKeyProof(flows: Flows, token: string): Promise<ProvenKey> {
  const refuse = (reason: string) => new OAuthError('invalid_proof', reason);
  const jwt = await openProof(flows, token, 'openid4vci-proof+jwt', 'invalid_proof');
  const { aud, nonce } = jwt.payload;
  const audiences = toList<Json>(aud);
  if (audiences.length !== 1 || audiences[0] !== baseUrlOf(flows)) throw refuse('The proof is for another issuer.');
  if (typeof nonce !== 'string') throw refuse('The proof has no nonce.');
  const { jwk, kid, x5c } = jwt.header;
  if (x5c !== undefined || (jwk === undefined) === (kid === undefined)) throw refuse('Give either jwk or kid.');
  // Before the DID is resolved, so that each lookup costs a nonce.
  if (!(await spendNonce(flows, nonce)))
    throw new OAuthError('invalid_nonce', 'The nonce is used, expired or unknown.');

  const proven = await attempt(async (): Promise<ProvenKey | undefined> => {
    if (jwt.keyId === undefined) {
      const key = parsePublicJwk(jwk, '"jwk"');
      return jwt.verify(key) ? { key } : undefined;
    }
    const did = didOf(jwt.keyId);
    const keys = await flows.credentials.didKeys.authorised(did, 'authentication', jwt.keyId, jwt.recoverKeys);
    const found = keys.find(({ publicKey }) => jwt.verify(publicKey));
    return found && { key: found.publicKey, did, keyId: found.id };
  });
  if (!proven.ok) refusalOrThrow(proven.error);
  // Why a lookup failed is not told: it would describe this server's network.
  if (!proven.ok || !proven.value)
    throw refuse('The proof is not signed by its jwk, or by an authentication key of its DID.');
  return proven.value;
}

/** The thumbprint of the key that a request's DPoP header proves, if it has one. */
export async function checkDpop(
  flows: Flows,
  request: Request,
  path: string,
  accessToken?: string,
): Promise<string | undefined> {
  const token = request.headers.get('dpop');
  if (token === null) return undefined;
  const refuse = (reason: string) => new OAuthError('invalid_dpop_proof', reason);
  const jwt = await openProof(flows, token, 'dpop+jwt', 'invalid_dpop_proof');
  const key = await refusingAs('invalid_dpop_proof', () => parsePublicJwk(jwt.header.jwk, '"jwk"'));
  if (!(await refusingAs('invalid_dpop_proof', () => jwt.verify(key)))) throw refuse('The signature is wrong.');
  const { htm, htu, ath, jti } = jwt.payload;
  const target = typeof htu === 'string' && URL.canParse(htu) ? new URL(htu) : undefined;
  if (htm !== request.method || !target || target.origin + target.pathname !== baseUrlOf(flows) + path)
    throw refuse('The proof is for another request.');
  if (accessToken !== undefined && ath !== sha256Base64Url(accessToken))
    throw refuse('The proof is for another token.');
  const keyId = thumbprint(key);
  const keepUntil = nowMs(flows) + MAX_AGE_MS + 2 * CLOCK_SKEW_MS;
  if (typeof jti !== 'string' || !(await remember(flows, 'dpop', `${keyId}.${jti}`, keepUntil)))
    throw refuse('The proof needs a jti that was not used before.');
  return keyId;
}
