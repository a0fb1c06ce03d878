import { type Environment, quote, TrustWeaveError } from '@trustweave/core';
import type { VerificationKey } from '@trustweave/did';
import type { DidKeys } from '@trustweave/did/internal';
import type { KeyLookup } from './key-lookup.js';
import { createControllerLookup, isWebUrl } from './web-keys/controller-document.js';
import { createMetadataLookup, keysNamed } from './web-keys/issuer-metadata.js';

/** Keys come from the user's pins first, and otherwise from what the signer publishes at its DID or URL. */
export function createKeyLookup(
  didKeys: DidKeys,
  pinned: ReadonlyMap<string, readonly VerificationKey[]>,
  environment: Environment,
): KeyLookup {
  const fromMetadata = createMetadataLookup(environment);
  const fromController = createControllerLookup(didKeys, environment);
  return async (signer, purpose, { keyId, usesIssuerMetadata, recoverKeys }) => {
    const keys = pinned.get(signer);
    if (keys) return purpose === 'assertionMethod' ? keysNamed(keys, signer, keyId) : [];
    if (signer.startsWith('did:')) return didKeys.forProof(signer, purpose, keyId, recoverKeys);
    if (keyId?.startsWith('did:')) return [];
    if (!isWebUrl(signer)) {
      throw new TrustWeaveError(
        'KEY_NOT_FOUND',
        `No key is known for ${quote(signer)}. Pin its keys with .issuerKeys({ … }).`,
      );
    }
    const listed = await didKeys.authorisedAtUrl(signer, purpose, keyId);
    if (listed) return listed;
    if (!usesIssuerMetadata) return fromController(signer, purpose, keyId);
    return purpose === 'assertionMethod' ? fromMetadata(signer, keyId) : [];
  };
}
