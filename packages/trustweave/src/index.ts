export type {
  AnchorClient,
  AnchorClientProvider,
  AnchorRef,
  AnchorVerification,
  Blockchains,
} from '@trustweave/anchor';
export type {
  BoundContract,
  ConditionEvaluation,
  Contract,
  ContractCondition,
  ContractDraftRequest,
  ContractEvent,
  ContractStatus,
  Contracts,
  ContractTerms,
  Dossier,
  Evaluator,
  EvaluatorProvider,
  ExecutionContext,
  ExecutionModel,
  ExecutionResult,
  Outcome,
} from '@trustweave/contracts';
export {
  type Abortable,
  type Clock,
  type DiscoveredProviders,
  type Duration,
  type ErrorCode,
  type Json,
  type JsonObject,
  type Limits,
  type Logger,
  type Plugin,
  type Result,
  type ResultPromise,
  TrustWeaveError,
} from '@trustweave/core';
export { sha256DigestMultibase } from '@trustweave/core/internal';
export type {
  BakeRequest,
  Check,
  CheckName,
  Credential,
  CredentialInput,
  Encoded,
  EngineCapabilities,
  IssueRequest,
  Presentation,
  PresentationResult,
  PresentRequest,
  Problem,
  ProofEngine,
  ProofEngineProvider,
  RootPolicy,
  Subject,
  VerificationResult,
  VerifyOptions,
  VerifyPresentationOptions,
  Warning,
} from '@trustweave/credentials';
export { generateChallenge } from '@trustweave/credentials/internal';
export type {
  CreatedDid,
  Dereferenced,
  DidDocument,
  DidMethod,
  DidMethodProvider,
  ProofPurpose,
  ResolvedDid,
} from '@trustweave/did';
export type {
  KeyAlgorithm,
  KeyStore,
  KeyStoreProvider,
  PublicJwk,
  RekeyRequest,
  RekeySummary,
  StorageBackupRequest,
  StorageRestoreRequest,
} from '@trustweave/kms';
export type {
  DecryptedMessage,
  DecryptMessageOptions,
  EncryptMessageOptions,
  Message,
  MessageDraft,
  PackedMessage,
  ReceivedMessage,
  VerifyMessageOptions,
} from '@trustweave/messaging';
export type {
  AcceptedOffer,
  AcceptOfferRequest,
  Callback,
  ClaimSource,
  CreatedOffer,
  CreatedRequest,
  FlowEvent,
  FlowStatus,
  Identity,
  IdentityInput,
  IdentityLink,
  OfferCompletion,
  OfferPreview,
  OfferRequest,
  OpenId4VcOptions,
  PresentationQuery,
  PresentationRequest,
  Presented,
  PresentedCredential,
  PublicStatus,
  RequestReview,
  Template,
} from '@trustweave/openid4vc';
export type {
  Attribution,
  AuditCheck,
  AuditEntry,
  AuditQuery,
  ErasureRequest,
  IssuedCredential,
  IssuedQuery,
} from '@trustweave/records';
export type { SheetEvent, SheetFault, SheetOptions, SheetRequest } from '@trustweave/sheets';
export type { PublishedStatusList, StatusList, StatusListRequest, StatusOptions } from '@trustweave/status';
export type { StorageSummary } from '@trustweave/storage';
export type {
  Accreditation,
  DelegationRequest,
  DelegationResult,
  RootPurpose,
  RootSource,
  RootSourceContext,
  Trust,
  TrustAnchor,
  TrustedRoot,
  TrustOptions,
  TrustPath,
  TrustQuery,
  X509CheckOptions,
  X509ErrorCode,
  X509Problem,
  X509Result,
} from '@trustweave/trust';
export { type TrustListOptions, type TrustListService, trustList } from '@trustweave/trust';
export type {
  BackupRequest,
  BackupSummary,
  StoredCredential,
  Wallet,
  WalletEntry,
  WalletPresentRequest,
  WalletProvider,
  WalletQuery,
  WalletStatistics,
} from '@trustweave/wallet';
export type { Builder } from './builder.js';
export type { TrustWeaveEvents } from './events.js';
export { type ExtensionContext, extensionContext } from './extension-context.js';
export type { Messaging } from './messaging.js';
export type { OpenId4Vc } from './openid4vc/namespace.js';
export type { Audit, Issued } from './record-calls.js';
export { TrustWeave } from './trustweave.js';
