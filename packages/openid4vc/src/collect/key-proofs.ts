// OpenID4VCI 1.0, appendix F, as a wallet writes it.
import { type JsonObject, quote, TrustWeaveError, toEpochSeconds } from '@trustweave/core';
import { jwsAlgorithmOf, signJwt } from '@trustweave/kms';
import { JWT_TYPES } from '../oauth.js';
import { attestKeys } from './attest.js';
import type { Configuration, Offer } from './read-offer.js';
import type { Holder, Wallet } from './wallet.js';

/** How to name a holder's key to this issuer. */
function proofHeader(
  { bindingMethods: methods, proofAlgorithms = [] }: Configuration,
  { did, signer }: Holder,
): JsonObject {
  const usual = jwsAlgorithmOf(signer.publicKey);
  const alg = [usual, usual === 'EdDSA' ? 'Ed25519' : usual].find((name) => name && proofAlgorithms.includes(name));
  const takesDid = methods.includes('did') || methods.some((method) => did.startsWith(`${method}:`));
  if (!alg || !(takesDid || methods.includes('jwk') || methods.includes('cose_key'))) {
    const accepted = `${quote(proofAlgorithms.join(' '))} with ${quote(methods.join(' '))}`;
    throw new TrustWeaveError(
      'UNSUPPORTED_OPERATION',
      `The issuer takes key proofs of ${accepted}. Use such a holder.`,
    );
  }
  return { alg, typ: JWT_TYPES.keyProof, ...(takesDid ? { kid: signer.id } : { jwk: { ...signer.publicKey } }) };
}

export function checkCanProve({ holders, provider }: Wallet, wanted: Configuration): void {
  if (!wanted.proofAlgorithms) return;
  for (const holder of holders) proofHeader(wanted, holder);
  if (wanted.keyAttestation === 'required' && !provider)
    throw new TrustWeaveError('INVALID_INPUT', 'This issuer requires a key attestation. Give "provider".');
}

/** The `proofs` of a request, under a new nonce. Nothing where the credential is bound to no key. */
export async function createProofs(
  wallet: Wallet,
  offer: Offer,
  wanted: Configuration,
  clientId: string | undefined,
): Promise<object | undefined> {
  if (!wanted.proofAlgorithms) return undefined;
  const holders = wallet.holders.slice(0, offer.batchSize);
  const fresh = offer.nonceEndpoint ? await wallet.client.post({ url: offer.nonceEndpoint }) : {};
  const nonce = typeof fresh.c_nonce === 'string' ? fresh.c_nonce : undefined;
  const key_attestation = wanted.keyAttestation && (await attestKeys(wallet, holders, nonce));
  if (wanted.proofType === 'attestation') return { attestation: [key_attestation] };
  const claims = { iss: clientId, aud: offer.issuer, iat: toEpochSeconds(wallet.flows.credentials.clock()), nonce };
  const jwt = holders.map((one) => signJwt(one.signer, { ...proofHeader(wanted, one), key_attestation }, claims));
  return { jwt: await Promise.all(jwt) };
}
