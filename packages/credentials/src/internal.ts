export { type Allow, refuse, withAllowances } from './allow.js';
export { imageKindOf, maxImageBytes } from './baking/image-kind.js';
export { bake, unbake } from './baking/index.js';
export { certifiedIssuer, issuerToProve, subjectOfCertificate, toX5c } from './certificate-header.js';
export { generateChallenge } from './challenge.js';
export { checkPeriod } from './check-dates.js';
export { oldestFirst, ownerOfKey } from './check-proofs.js';
export { type ClaimPath, type ClaimTree, hasClaim, toClaimTree } from './claim-path.js';
export { createTrustedContexts, type FetchedContext, type TrustedContexts } from './contexts.js';
export { coseProof, readCwtClaims } from './cose-claims.js';
export { toCredential } from './credential.js';
export {
  BASE_CONTEXTS,
  type DataModel,
  dataModelOf,
  isUri,
  malformed,
  readParty,
  readTypedObjects,
  UNDEFINED_TERMS_CONTEXT,
  withBaseFirst,
} from './data-model.js';
export { firstDifference } from './difference.js';
export type { DeviceElements } from './engine.js';
export { Engines } from './engines.js';
export { issueCredential, type KeepIssued, signCredential } from './issue.js';
export { parseIssueRequest, type SecuringOptions } from './issue-request.js';
export { checkIssuerChain, type IssuerChain, readIssuerChain, toPem } from './issuer-chain.js';
export {
  allowMilliseconds,
  checkIsNoOtherToken,
  checkNoJwtClaims,
  isFormatName,
  jwtProof,
  openJwtCredential,
  openJwtPresentation,
  readTextClaim,
  readTimeClaim,
  toJwtClaims,
  withJwtClaims,
} from './jwt-claims.js';
export {
  type Certification,
  type ChainDemands,
  type KeyLookup,
  rootPoliciesSchema,
  type SignerLookup,
} from './key-lookup.js';
export { parsePinnedKeys } from './pins.js';
export { cannotHideClaims, type HolderStatement, present } from './present.js';
export { proveSigner, readProven } from './prove-credential.js';
export { toEncoded, unwrap, withoutFence } from './read-input.js';
export { doubtsAbout, type Findings, nonconforming } from './report.js';
export { SchemaStore } from './schemas/schema-store.js';
export type { CredentialServices } from './services.js';
export { createKeyLookup } from './signer-keys.js';
export type { ProvenSigner, StatusOrigin, StatusReservation, StatusService, StatusTimes } from './status-service.js';
export type { TrustRegistry } from './trust-registry.js';
export { RESTRICTIONS, readVcClaim } from './vc-claim.js';
export { unreadable, verifyCredential } from './verify-credential.js';
export { unreadablePresentation, verifyPresentation } from './verify-presentation.js';
export { END_FIELDS, readPeriod, readW3cCredential, START_FIELDS, withDates } from './w3c-credential.js';
export { isW3cPresentation, readW3cPresentation } from './w3c-presentation.js';
export { cachePublished, type Published } from './web-keys/published.js';
