// What every proof of possession has in common.
import { type Json, toList } from '@trustweave/core';
import { type Jwt, parseJwt } from '@trustweave/kms';
import { OAuthError, refusingAs } from '../flows/endpoint.js';
import { baseUrlOf, type Flows, nowMs } from '../flows/flows.js';
import { remember } from '../flows/tokens.js';
import { CLOCK_SKEW_MS } from './nonces.js';

export const PROOF_ALGORITHMS: readonly string[] = ['ES256', 'EdDSA', 'Ed25519', 'ES384', 'ES256K'];

const MAX_AGE_MS = 300_000;

/** Reads a proof and checks its type, algorithm and age. */
export async function openProof(flows: Flows, token: string, type: string, error: string): Promise<Jwt> {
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

export function isForThisIssuer(flows: Flows, { payload }: Jwt): boolean {
  const audiences = toList<Json>(payload.aud);
  return audiences.length === 1 && audiences[0] === baseUrlOf(flows);
}

/** True once for each `jti` of a key. */
export async function isFirstUse(flows: Flows, purpose: string, keyId: string, { payload }: Jwt): Promise<boolean> {
  const keepUntil = nowMs(flows) + MAX_AGE_MS + 2 * CLOCK_SKEW_MS;
  return typeof payload.jti === 'string' && remember(flows, purpose, `${keyId}.${payload.jti}`, keepUntil);
}
