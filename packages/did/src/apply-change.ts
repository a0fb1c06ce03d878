// For methods whose state is the document itself.
import { quote, TrustWeaveError, toList } from '@trustweave/core';
import { withoutUndefined } from '@trustweave/core/internal';
import { type PublicJwk, thumbprint, toMultikey } from '@trustweave/kms';
import { NO_CHANGE } from './change-did.js';
import {
  DID_CONTEXT,
  type DidDocument,
  MULTIKEY_CONTEXT,
  PROOF_PURPOSES,
  type ProofPurpose,
  type VerificationMethod,
} from './document.js';
import { withAgreementKey } from './key-purposes.js';
import type { DidChange } from './method.js';
import { absoluteId } from './syntax.js';
import { allMethods, listedKeys } from './verification-keys.js';

/** The first document of a DID with one key. */
export async function firstDocument(
  did: string,
  key: PublicJwk,
  purposes?: readonly ProofPurpose[],
): Promise<DidDocument> {
  const addKeys = await withAgreementKey(key, purposes);
  return applyChange({ '@context': [DID_CONTEXT], id: did }, { ...NO_CHANGE, addKeys });
}

/** A key's fragment is its thumbprint, so an id never comes to name another key. */
export function applyChange(document: DidDocument, change: DidChange): DidDocument {
  const did = document.id;
  const idOf = (entry: string | { id: string }) => absoluteId(typeof entry === 'string' ? entry : entry.id, did);
  const added = change.addKeys.map(({ publicKey, purposes }) => {
    const method: VerificationMethod = {
      id: `${did}#${thumbprint(publicKey)}`,
      type: 'Multikey',
      controller: did,
      publicKeyMultibase: toMultikey(publicKey),
    };
    return { method, purposes };
  });
  checkStillApplies(document, change);

  const orNothing = <T>(list: readonly T[]) => (list.length > 0 ? list : undefined);
  const relationships = PROOF_PURPOSES.map((purpose) => {
    const leaving = [...change.removeKeys, ...(purpose === 'assertionMethod' ? [] : change.demoteKeys)];
    const staying = (document[purpose] ?? []).filter((entry) => !leaving.includes(idOf(entry)));
    return [
      purpose,
      orNothing([
        ...added.filter(({ purposes }) => purposes.includes(purpose)).map(({ method }) => method.id),
        ...staying,
      ]),
    ];
  });
  const methods = [
    ...added.map(({ method }) => method),
    ...(document.verificationMethod ?? []).filter((method) => !change.removeKeys.includes(idOf(method))),
  ];
  const services = [
    ...(document.service ?? []).filter((service) => !change.removeServices.includes(idOf(service))),
    ...change.addServices,
  ];

  const ids = [...methods, ...services].map(idOf);
  const repeated = ids.find((id, index) => ids.indexOf(id) < index);
  if (repeated)
    throw new TrustWeaveError(
      'ALREADY_EXISTS',
      `The document already has ${quote(repeated)}. Remove it in the same update to replace it.`,
    );
  const changed: DidDocument = withoutUndefined({
    ...document,
    '@context': [...new Set([...toList(document['@context']), ...(added.length > 0 ? [MULTIKEY_CONTEXT] : [])])],
    alsoKnownAs: orNothing(change.alsoKnownAs ?? document.alsoKnownAs ?? []),
    verificationMethod: methods,
    ...Object.fromEntries(relationships),
    service: orNothing(services),
  });
  if (!(changed.assertionMethod || changed.authentication || changed.keyAgreement))
    throw new TrustWeaveError(
      'INVALID_INPUT',
      'A DID needs a key that issues, authenticates or receives messages. To end it, use deactivateDid.',
    );
  return changed;
}

/** Another call may have changed the DID since this change was worked out. */
function checkStillApplies(document: DidDocument, { addKeys, removeKeys, demoteKeys, rotateControl }: DidChange): void {
  const present = allMethods(document).map(({ id }) => absoluteId(id, document.id));
  const leaving = [...removeKeys, ...demoteKeys];
  // A compromised key must go even if a routine rotation came first: a retry would remove its successor instead.
  if (rotateControl && demoteKeys.length === 0 && leaving.some((id) => present.includes(id))) return;
  const gone = leaving.find((id) => !present.includes(id));
  if (gone) throw new TrustWeaveError('CONFLICT', `The key ${quote(gone)} was removed meanwhile. Try again.`);

  const handedOver = demoteKeys.length > 0 ? addKeys.flatMap(({ purposes }) => purposes) : [];
  if (handedOver.some((purpose) => !listedKeys(document, purpose).some(({ id }) => leaving.includes(id))))
    throw new TrustWeaveError('CONFLICT', `The key ${quote(demoteKeys[0])} was rotated meanwhile.`);
}
