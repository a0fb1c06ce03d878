import { TrustWeaveError } from '@trustweave/core';
import { keyTypeOf, type PublicJwk } from '@trustweave/kms';
import { deriveX25519Key } from '@trustweave/kms/internal';
import { PROOF_PURPOSES, type ProofPurpose } from './document.js';
import type { NewKey } from './method.js';

const SIGNING_PURPOSES: readonly ProofPurpose[] = PROOF_PURPOSES.filter((purpose) => purpose !== 'keyAgreement');

/** All that a key of this type can do. */
export function purposesOf(key: PublicJwk): readonly ProofPurpose[] {
  if (keyTypeOf(key) === 'X25519') return ['keyAgreement'];
  return key.kty === 'OKP' ? SIGNING_PURPOSES : PROOF_PURPOSES;
}

/** The relationship members of a document that lists these keys. */
export function relationshipsOf(
  keys: readonly { id: string; purposes: readonly ProofPurpose[] }[],
): Partial<Record<ProofPurpose, string[]>> {
  const entries = PROOF_PURPOSES.map((purpose) => {
    const ids = keys.filter((key) => key.purposes.includes(purpose)).map((key) => key.id);
    return [purpose, ids] as const;
  });
  return Object.fromEntries(entries.filter(([, ids]) => ids.length > 0));
}

/**
 * A key with the purposes that are `wanted`, or all that it can serve. An Ed25519 key cannot agree, so it comes with
 * the X25519 key that is derived from it.
 */
export async function withAgreementKey(key: PublicJwk, wanted?: readonly ProofPurpose[]): Promise<NewKey[]> {
  const forms = keyTypeOf(key) === 'Ed25519' ? [key, await deriveX25519Key(key)] : [key];
  const impossible = wanted?.find((purpose) => !forms.flatMap(purposesOf).includes(purpose));
  if (impossible) throw new TrustWeaveError('INVALID_INPUT', `This ${keyTypeOf(key)} key cannot serve ${impossible}.`);
  const isWanted = (purpose: ProofPurpose) => wanted?.includes(purpose) ?? true;
  return forms
    .map((publicKey) => ({ publicKey, purposes: purposesOf(publicKey).filter(isWanted) }))
    .filter(({ purposes }) => purposes.length > 0);
}
