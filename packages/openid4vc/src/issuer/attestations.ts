// What a wallet's provider says of it and of its keys: OpenID4VCI 1.0, appendices D and E.
import { attempt, type Json, parseInput } from '@trustweave/core';
import { refusalOrThrow } from '@trustweave/core/internal';
import { type PublicJwk, parsePublicJwk, thumbprint } from '@trustweave/kms';
import * as v from 'valibot';
import { readCertifiedJwt } from '../certified-jwt.js';
import { OAuthError, refusingAs } from '../flows/endpoint.js';
import type { Flows } from '../flows/flows.js';
import { JWT_TYPES, MAX_BATCH } from '../oauth.js';
import type { AttestationPolicy } from './options.js';
import { isFirstUse, isForThisIssuer, openProof, PROOF_ALGORITHMS } from './proof.js';

export interface KeyAttestation {
  /** Each with the `kid` that the attestation gives it. */
  readonly keys: readonly { readonly key: PublicJwk; readonly kid: string | undefined }[];
  readonly nonce: string;
  readonly expires: boolean;
}

const levels = v.optional(v.array(v.string()), []);
const keyClaims = v.object({
  iat: v.number(),
  exp: v.optional(v.number()),
  nonce: v.string(),
  attested_keys: v.pipe(
    v.array(v.looseObject({ kid: v.optional(v.string()) })),
    v.minLength(1),
    v.maxLength(MAX_BATCH),
  ),
  key_storage: levels,
  user_authentication: levels,
});
const walletClaims = v.object({
  sub: v.pipe(v.string(), v.nonEmpty()),
  exp: v.number(),
  cnf: v.object({ jwk: v.unknown() }),
});

/** What a wallet may be told. Any other reason could describe this server's network. */
const TOLD = /^(INVALID_|UNTRUSTED_ISSUER|EXPIRED|NOT_YET_VALID|REVOKED|SUSPENDED)/;

async function readAttestation<Claims>(
  flows: Flows,
  token: Json,
  policy: AttestationPolicy | undefined,
  { what, type, schema }: { what: string; type: string; schema: v.GenericSchema<unknown, Claims> },
  refuse: (reason: string) => OAuthError,
): Promise<Claims> {
  if (!policy) throw refuse(`${what} cannot be checked: this issuer trusts no provider.`);
  if (typeof token !== 'string') throw refuse(`${what} must be a JWT.`);
  const read = await attempt(async () => {
    const { header, payload } = await readCertifiedJwt(flows, token, { what, type, trustedRoots: policy.trustedRoots });
    parseInput(v.picklist(PROOF_ALGORITHMS), header.alg, `${what}'s "alg"`);
    return parseInput(schema, payload, what);
  });
  if (read.ok) return read.value;
  const { code, message } = refusalOrThrow(read.error);
  flows.logger?.warn({ type, codes: [code] }, 'trustweave refused an attestation');
  throw refuse(TOLD.test(code) ? message : `${what} cannot be checked.`);
}

export async function readKeyAttestation(flows: Flows, token: Json): Promise<KeyAttestation> {
  const refuse = (reason: string) => new OAuthError('invalid_proof', reason);
  const policy = flows.settings.issuer?.keyAttestation;
  const kind = { what: 'The key attestation', type: JWT_TYPES.keyAttestation, schema: keyClaims };
  const claims = await readAttestation(flows, token, policy, kind, refuse);
  const meets = (given: string[], accepted?: readonly string[]) => accepted?.some((one) => given.includes(one)) ?? true;
  if (!meets(claims.key_storage, policy?.keyStorage)) throw refuse('The attested key_storage is not accepted.');
  if (!meets(claims.user_authentication, policy?.userAuthentication))
    throw refuse('The attested user_authentication is not accepted.');
  const keys = await refusingAs('invalid_proof', () =>
    claims.attested_keys.map((jwk) => ({ key: parsePublicJwk(jwk, 'An attested key'), kid: jwk.kid })),
  );
  return { keys, nonce: claims.nonce, expires: claims.exp !== undefined };
}

/** The client id that a request's attestation proves, if it has one. */
export async function checkWalletAttestation(flows: Flows, { headers }: Request): Promise<string | undefined> {
  const [token, possession] = [headers.get('oauth-client-attestation'), headers.get('oauth-client-attestation-pop')];
  if (token === null && possession === null) return undefined;
  const refuse = (reason: string) => new OAuthError('invalid_client', reason, 401);
  if (!token || !possession) throw refuse('Send both OAuth-Client-Attestation and OAuth-Client-Attestation-PoP.');
  const kind = { what: 'The wallet attestation', type: JWT_TYPES.walletAttestation, schema: walletClaims };
  const { sub, cnf } = await readAttestation(flows, token, flows.settings.issuer?.walletAttestation, kind, refuse);
  try {
    const key = await refusingAs('invalid_client', () => parsePublicJwk(cnf.jwk, '"cnf.jwk"'));
    const proof = await openProof(flows, possession, JWT_TYPES.walletProof, 'invalid_client');
    if (!(await refusingAs('invalid_client', () => proof.verify(key))))
      throw refuse('The proof is not signed by the attested key.');
    if (!isForThisIssuer(flows, proof) || (proof.payload.iss ?? sub) !== sub)
      throw refuse('The proof is for another issuer or client.');
    if (!(await isFirstUse(flows, 'attestation', thumbprint(key), proof)))
      throw refuse('The proof needs a jti that was not used before.');
    return sub;
  } catch (error) {
    throw error instanceof OAuthError ? refuse(error.message) : error;
  }
}
