export type { BakeRequest } from './baking/index.js';
export type {
  Credential,
  CredentialContent,
  CredentialInput,
  Encoded,
  Presentation,
  StatusReference,
  Subject,
} from './credential.js';
export type {
  CredentialDraft,
  DeviceKey,
  EngineCapabilities,
  Opened,
  OpenedAnswer,
  OpenedCredential,
  OpenedPresentation,
  OpenedResponse,
  PresentationDraft,
  Proof,
  ProofEngine,
  ProofEngineContext,
  ProofEngineProvider,
  ProofOperations,
  ProofOptions,
  ProvenAnswer,
  ResponseDocument,
  Sealed,
  SealedCredential,
  SealedPresentation,
  Session,
  ShownCredential,
} from './engine.js';
export type { Formats } from './engines.js';
export type { IssueRequest } from './issue-request.js';
export type { RootPolicy } from './key-lookup.js';
export type { PresentRequest } from './present.js';
export type { Check, CheckName, Problem, Warning } from './report.js';
export type { VerificationResult } from './verify-credential.js';
export type { VerifyOptions, VerifyPresentationOptions } from './verify-options.js';
export type { PresentationResult } from './verify-presentation.js';
