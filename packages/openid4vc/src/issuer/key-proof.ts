// OpenID4VCI 1.0, appendix F.
import { attempt, type Json, type JsonObject } from '@trustweave/core';
import { refusalOrThrow } from '@trustweave/core/internal';
import { didOf } from '@trustweave/did';
import { type Jwt, jwsAlgorithmOf, type PublicJwk, parsePublicJwk, thumbprint } from '@trustweave/kms';
import * as v from 'valibot';
import { OAuthError } from '../flows/endpoint.js';
import type { Flows } from '../flows/flows.js';
import { JWT_TYPES } from '../oauth.js';
import { type KeyAttestation, readKeyAttestation } from './attestations.js';
import { spendNonce } from './nonces.js';
import { isRequired } from './options.js';
import { isForThisIssuer, openProof, PROOF_ALGORITHMS } from './proof.js';
import { formatOf, type Template } from './template.js';

export interface ProvenKey {
  readonly key: PublicJwk;
  /** Set where the wallet named its key by a DID URL. */
  readonly did?: string;
  readonly keyId?: string;
}

/** `null` for an anonymous wallet, and `undefined` where its token does not tell. */
export type ClientId = string | null | undefined;

const proofsSchema = v.union([
  v.strictObject({ jwt: v.pipe(v.array(v.string()), v.minLength(1)) }),
  v.strictObject({ attestation: v.strictTuple([v.string()]) }),
]);
const singularSchema = v.object({ proof_type: v.literal('jwt'), jwt: v.string() });

const refuse = (reason: string) => new OAuthError('invalid_proof', reason);

export const algorithmsFor = (template: Template): readonly string[] =>
  PROOF_ALGORITHMS.filter((name) => formatOf(template) !== 'mdoc' || name !== 'ES256K');

function proofsOf(flows: Flows, { proof, proofs }: JsonObject): v.InferOutput<typeof proofsSchema> {
  if (proof === undefined) {
    if (v.is(proofsSchema, proofs)) return proofs;
    throw refuse('proofs must hold a list as jwt, or one attestation.');
  }
  // The drafts before 1.0 had this form.
  if (flows.settings.profile || proofs !== undefined) throw refuse('Give proofs, and no proof.');
  if (!v.is(singularSchema, proof)) throw refuse('proof must be of the proof_type jwt.');
  return { jwt: [proof.jwt] };
}

/** The keys to issue for: each proven or attested, all different, and no more than a batch. */
export async function proveKeys(
  flows: Flows,
  body: JsonObject,
  template: Template,
  clientId: ClientId,
): Promise<ProvenKey[]> {
  const { batchSize = 1 } = flows.settings.issuer ?? {};
  const proofs = proofsOf(flows, body);
  const tokens = 'jwt' in proofs ? proofs.jwt : [];
  if (tokens.length > batchSize) throw refuse(`There may be at most ${batchSize} of them in proofs.jwt.`);
  const jwts: Jwt[] = [];
  for (const token of tokens) jwts.push(await openKeyProof(flows, token, clientId));

  // The proofs of a batch mostly carry the same one.
  const sent = 'jwt' in proofs ? jwts.map(({ header }) => header.key_attestation) : proofs.attestation;
  const attestations = new Map<Json | undefined, KeyAttestation>();
  for (const token of new Set(sent))
    if (token !== undefined) attestations.set(token, await readKeyAttestation(flows, token));
    else if (isRequired(flows.settings.issuer?.keyAttestation)) throw refuse('A key attestation is required.');

  // Before any DID is resolved, so that lookups cost a nonce.
  const nonces = [...jwts.map(({ payload }) => payload), ...attestations.values()].map(({ nonce }) => String(nonce));
  for (const nonce of new Set(nonces))
    if (!(await spendNonce(flows, nonce)))
      throw new OAuthError('invalid_nonce', 'The nonce is used, expired or unknown.');

  const keys = new Map<string, ProvenKey>();
  for (const jwt of jwts) {
    const proven = await signerOf(flows, jwt, attestations.get(jwt.header.key_attestation));
    if (keys.has(thumbprint(proven.key))) throw refuse('Each proof must be for another key.');
    keys.set(thumbprint(proven.key), proven);
  }
  for (const { key } of [...attestations.values()].flatMap((one) => one.keys))
    if (keys.size < batchSize && !keys.has(thumbprint(key))) keys.set(thumbprint(key), { key });
  if (![...keys.values()].every(({ key }) => algorithmsFor(template).includes(jwsAlgorithmOf(key) ?? '')))
    throw refuse('This credential cannot be bound to a key of that kind.');
  return [...keys.values()];
}

async function openKeyProof(flows: Flows, token: string, clientId: ClientId): Promise<Jwt> {
  const jwt = await openProof(flows, token, JWT_TYPES.keyProof, 'invalid_proof');
  const { iss, nonce } = jwt.payload;
  if (!isForThisIssuer(flows, jwt)) throw refuse('The proof is for another issuer.');
  if (iss !== undefined && clientId !== undefined && (clientId === null || iss !== clientId))
    throw refuse('iss must be the client_id that the token was given to, or absent.');
  if (typeof nonce !== 'string') throw refuse('The proof has no nonce.');
  const { jwk, kid, x5c } = jwt.header;
  if (x5c !== undefined || (jwk === undefined) === (kid === undefined)) throw refuse('Give either jwk or kid.');
  return jwt;
}

async function signerOf(flows: Flows, jwt: Jwt, attestation: KeyAttestation | undefined): Promise<ProvenKey> {
  const proven = await attempt(async (): Promise<ProvenKey | undefined> => {
    const { keyId } = jwt;
    if (keyId === undefined || (attestation && !keyId.startsWith('did:'))) {
      // EU wallets name an attested key by its place in the list.
      const named = keyId && attestation?.keys.find(({ kid }, index) => keyId === kid || keyId === String(index));
      const key = named ? named.key : parsePublicJwk(jwt.header.jwk, '"jwk"');
      return jwt.verify(key) ? { key } : undefined;
    }
    const did = didOf(keyId);
    const keys = await flows.credentials.didKeys.authorised(did, 'authentication', keyId, jwt.recoverKeys);
    const found = keys.find(({ publicKey }) => jwt.verify(publicKey));
    return found && { key: found.publicKey, did, keyId: found.id };
  });
  if (!proven.ok) refusalOrThrow(proven.error);
  const signer = proven.getOrNull();
  // Why a lookup failed is not told: it would describe this server's network.
  if (!signer) throw refuse('The proof is not signed by its jwk, or by an authentication key of its DID.');
  if (attestation && !attestation.keys.some(({ key }) => thumbprint(key) === thumbprint(signer.key)))
    throw refuse('The proof is not signed by an attested key.');
  if (attestation && !attestation.expires) throw refuse('A key attestation in a proof must have exp.');
  return signer;
}
