import { type Environment, quote, TrustWeaveError } from '@trustweave/core';
import { refusalOrThrow } from '@trustweave/core/internal';
import { type DidDocument, didOf, PROOF_PURPOSES, type ProofPurpose, type VerificationKey } from '@trustweave/did';
import { type DidKeys, type DidResolver, parseDidUrl, publicKeyOf } from '@trustweave/did/internal';
import { canAgree, findAgreementKey, type KeyStore, type PublicJwk } from '@trustweave/kms';
import type { AgreementKey } from '@trustweave/kms/internal';

export interface MessagingServices extends Environment {
  readonly resolver: DidResolver;
  readonly didKeys: DidKeys;
  readonly keyStore: KeyStore;
}

export interface HeldKey extends AgreementKey {
  readonly id: string;
}

/** The key with exactly this id, which its own DID must list for the purpose today. */
export async function senderKey(id: string, purpose: ProofPurpose, { didKeys }: MessagingServices): Promise<PublicJwk> {
  const key = (await didKeys.authorised(parseDidUrl(id).did, purpose, id)).find((listed) => listed.id === id);
  if (!key) throw new TrustWeaveError('INVALID_PROOF', `The sender's DID does not list ${quote(id)} for ${purpose}.`);
  return key.publicKey;
}

/** A key of another DID is left out: its id would name that DID as the party. */
export async function agreementKeys(document: DidDocument, { didKeys }: MessagingServices): Promise<VerificationKey[]> {
  const keys = await didKeys.authorisedIn(document, 'keyAgreement');
  return keys.filter(({ id, publicKey }) => didOf(id) === document.id && canAgree(publicKey));
}

/** Those of a document's agreement keys that the key store can use. */
export async function heldKeys(document: DidDocument, services: MessagingServices): Promise<HeldKey[]> {
  const methods = [document.verificationMethod, ...PROOF_PURPOSES.map((purpose) => document[purpose])]
    .flatMap((entries) => entries ?? [])
    .filter((entry) => typeof entry !== 'string');
  const sources = methods.flatMap((method) => {
    try {
      return publicKeyOf(method);
    } catch (error) {
      refusalOrThrow(error);
      return [];
    }
  });
  const held: HeldKey[] = [];
  for (const { id, publicKey } of await agreementKeys(document, services)) {
    const key = await findAgreementKey(services.keyStore, publicKey, sources);
    if (key) held.push({ id, ...key });
  }
  return held;
}
