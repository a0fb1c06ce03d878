import { attempt, nonEmptyText, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import { findSigner, type KeyAlgorithm, type KeyStore, keyTypeOf, type PublicJwk, thumbprint } from '@trustweave/kms';
import { KEY_ALGORITHMS } from '@trustweave/kms/internal';
import * as v from 'valibot';
import { changeDid, existingIds, NO_CHANGE } from './change-did.js';
import type { CreatedDid, DidServices } from './create-did.js';
import { type DidDocument, PROOF_PURPOSES, type ProofPurpose } from './document.js';
import { withAgreementKey } from './key-purposes.js';
import { absoluteId } from './syntax.js';
import { allMethods, listedKeys, publicKeyOf } from './verification-keys.js';

export interface RotateKeyRequest {
  readonly did: string;
  /** The key to replace. Default: the one that issues now. */
  readonly keyId?: string;
  /** Of the new key. Default: that of the old one. */
  readonly algorithm?: KeyAlgorithm;
  /** Remove the old key at once, and with it the validity of all that it signed. */
  readonly compromised?: boolean;
}

export interface RotatedKey extends CreatedDid {
  /** Unless it was compromised, it still verifies what it issued. `retireKey` ends that. */
  readonly previousKeyId: string;
}

interface DocumentKey {
  readonly id: string;
  readonly publicKey: PublicJwk;
}

const rotateSchema = v.strictObject({
  did: v.string(),
  keyId: v.optional(nonEmptyText),
  algorithm: v.optional(v.picklist(KEY_ALGORITHMS)),
  compromised: v.optional(v.boolean()),
});

export async function rotateKey(input: RotateKeyRequest, services: DidServices): Promise<RotatedKey> {
  const { did, keyId, algorithm, compromised } = parseInput(rotateSchema, input, 'rotateKey');
  let previousKeyId = '';
  let newKey = '';
  const { document } = await changeDid(did, services, async (current) => {
    const keys = await readableKeys(current);
    const old = await keyToReplace(current, keys, keyId, services.keys);
    // The same key may stand under several ids, and an Ed25519 key also as the X25519 key that is derived from it.
    const forms = (await withAgreementKey(old.publicKey)).map(({ publicKey }) => thumbprint(publicKey));
    const ids = keys.filter(({ publicKey }) => forms.includes(thumbprint(publicKey))).map(({ id }) => id);
    const served = PROOF_PURPOSES.filter((purpose) => listedKeys(current, purpose).some(({ id }) => ids.includes(id)));
    const issuing = compromised ? [] : listedKeys(current, 'assertionMethod').map(({ id }) => id);

    const { publicKey } = await services.keys.generate(algorithm ?? (keyTypeOf(old.publicKey) as KeyAlgorithm));
    const addKeys = (await withAgreementKey(publicKey))
      .map((key) => ({ ...key, purposes: key.purposes.filter((purpose) => served.includes(purpose)) }))
      .filter(({ purposes }) => purposes.length > 0);
    const lost = served.find((purpose) => !addKeys.some(({ purposes }) => purposes.includes(purpose)));
    if (lost || !addKeys[0])
      throw new TrustWeaveError(
        'INVALID_INPUT',
        `A ${keyTypeOf(publicKey)} key cannot take over ${lost ?? 'a key with no purpose'}.`,
      );

    previousKeyId = old.id;
    newKey = thumbprint(addKeys[0].publicKey);
    const demoteKeys = ids.filter((id) => issuing.includes(id));
    return {
      ...NO_CHANGE,
      addKeys,
      demoteKeys,
      removeKeys: ids.filter((id) => !demoteKeys.includes(id)),
      rotateControl: true,
    };
  });
  const added = (await readableKeys(document)).find(({ publicKey }) => thumbprint(publicKey) === newKey);
  if (!added)
    throw new TrustWeaveError(
      'BAD_RESPONSE',
      `The change to ${quote(did)} was accepted, but its new key does not show yet.`,
    );
  return { did, keyId: added.id, previousKeyId, document };
}

/** Removes a key that was rotated out. The current key is not given up this way. */
export async function retireKey(
  input: { readonly did: string; readonly keyId: string },
  services: DidServices,
): Promise<CreatedDid> {
  const { did, keyId } = parseInput(v.strictObject({ did: v.string(), keyId: nonEmptyText }), input, 'retireKey');
  return changeDid(did, services, async (document) => {
    const removeKeys = existingIds([keyId], allMethods(document), did, 'key');
    // Without the second test, issuing would go back to a key that was rotated out.
    const isLast = (purpose: ProofPurpose) => listedKeys(document, purpose).every(({ id }) => removeKeys.includes(id));
    if (isLast('assertionMethod') || (listedKeys(document, 'authentication').length > 0 && isLast('authentication'))) {
      throw new TrustWeaveError(
        'INVALID_INPUT',
        `${quote(keyId)} is the DID's current key. Use rotateKey or deactivateDid.`,
      );
    }
    return { ...NO_CHANGE, removeKeys };
  });
}

async function readableKeys(document: DidDocument): Promise<DocumentKey[]> {
  const keys = allMethods(document).map((method) =>
    attempt(() => ({ id: absoluteId(method.id, document.id), publicKey: publicKeyOf(method) })).getOrNull(),
  );
  return (await Promise.all(keys)).filter((key) => key !== null);
}

async function keyToReplace(
  document: DidDocument,
  keys: readonly DocumentKey[],
  keyId: string | undefined,
  store: KeyStore,
): Promise<DocumentKey> {
  const named = keyId === undefined ? undefined : keys.find(({ id }) => id === absoluteId(keyId, document.id));
  if (named) return named;
  const issuing = keyId === undefined ? listedKeys(document, 'assertionMethod') : [];
  const candidates = issuing.flatMap((listed) => keys.filter(({ id }) => id === listed.id));
  for (const key of candidates) if (await findSigner(store, key.publicKey)) return key;
  // A key that was lost is the one most in need of replacing.
  if (candidates[0]) return candidates[0];
  throw new TrustWeaveError(
    'KEY_NOT_FOUND',
    `${quote(document.id)} has no key ${keyId ? quote(keyId) : 'that issues'} to replace.`,
  );
}
