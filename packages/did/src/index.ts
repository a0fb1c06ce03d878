export { applyChange, firstDocument } from './apply-change.js';
export type { CreatedDid } from './create-did.js';
export type { Dereferenced } from './dereference.js';
export {
  type DidDocument,
  PROOF_PURPOSES,
  type ProofPurpose,
  parseDidDocument,
  type Service,
  type VerificationMethod,
} from './document.js';
export { relationshipsOf, withAgreementKey } from './key-purposes.js';
export type {
  DidChange,
  DidFile,
  DidMetadata,
  DidMethod,
  DidMethodContext,
  DidMethodProvider,
  DidVersion,
  KeysOfDids,
  NewKey,
  Resolution,
  ResolvedDid,
  VerificationKey,
} from './method.js';
export { toDidError } from './remote-errors.js';
export { absoluteId, didOf, type ParsedDid, parseDid } from './syntax.js';
export type { WebLocation } from './web/did-web.js';
export { normalUrl, webFolderOf, webIdOf } from './web/location.js';
