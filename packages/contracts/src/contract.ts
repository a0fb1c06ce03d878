import type { AnchorRef } from '@trustweave/anchor';
import type { ErrorCode, Json, JsonObject } from '@trustweave/core';
import type { CredentialInput, Encoded } from '@trustweave/credentials';
import type { Action, ContractStatus } from './states.js';
import type { Agreement, Money, Obligation } from './terms.js';

/** An obligation, penalty or reward that has fallen due. The SDK moves no money: your code does, on this. */
export interface Outcome extends Omit<Obligation, 'id' | 'amount'> {
  /** The same for one obligation of one contract and occurrence, always. Use it as the payment's idempotency key. */
  readonly id: string;
  readonly contractId: string;
  readonly obligationId: string;
  /** The id of the penalty or reward, where `obligationType` is one of those two. */
  readonly clauseId?: string | undefined;
  readonly amount?: Money | undefined;
  /** What the amount would have been without `terms.limit`. */
  readonly cappedFrom?: Money | undefined;
  readonly scheduledFor?: string | undefined;
}

/** A credential that was verified and kept. */
export interface Evidence {
  readonly id: string;
  readonly issuer: string;
  readonly encoded: Encoded;
}

export interface ConditionEvaluation {
  readonly conditions: readonly { readonly conditionId: string; readonly satisfied: boolean }[];
  readonly overallResult: boolean;
  readonly timestamp: string;
}

export interface ExecutionContext {
  /** A JSON object or, where the terms name oracles, a credential from one of them. */
  readonly triggerData?: CredentialInput;
  /** The same under another name. An event names its kind in `eventType`. */
  readonly eventData?: CredentialInput;
  /** For a manual contract: a credential as `approveContract` makes it, or a list where several must approve. */
  readonly approval?: CredentialInput | readonly CredentialInput[];
  /** For a scheduled contract: run only what was due by this time, which cannot be in the future. */
  readonly timeContext?: Date | string;
  /** Any JSON, kept in the history. */
  readonly additionalContext?: unknown;
}

export interface ExecutionResult {
  readonly contractId: string;
  readonly executed: boolean;
  readonly executionType: Agreement['executionModel']['type'];
  readonly status: ContractStatus;
  readonly conditions: ConditionEvaluation['conditions'];
  readonly outcomes: readonly Outcome[];
  /** The ids of the credentials relied on. The history has them whole. */
  readonly evidence: readonly string[];
  readonly timestamp: string;
  /** The signed record of this call, where it left one. */
  readonly receipt?: string | undefined;
}

export interface FulfilmentResult extends Pick<ExecutionResult, 'contractId' | 'status' | 'receipt'> {
  /** The rewards that it earned. */
  readonly outcomes: readonly Outcome[];
}

/** What could not be done, and is tried again by the next call. */
export interface Failure {
  /** Of a contract, or of the chain that did not take a batch of receipts. */
  readonly id: string;
  readonly code: ErrorCode;
  readonly message: string;
}

export interface DueResult {
  readonly outcomes: readonly Outcome[];
  readonly failures: readonly Failure[];
  /** Whether `limit` cut the call short. */
  readonly hasMore: boolean;
}

/** One thing that happens to a contract. */
export interface Change {
  readonly action: Action;
  readonly to: ContractStatus;
  /** When it was decided. Default: when it is stored. */
  readonly at?: string;
  readonly reason?: string | undefined;
  readonly metadata?: Json | undefined;
  readonly evidence?: readonly Evidence[];
  readonly anchorRef?: AnchorRef;
  readonly data?: Json;
  /** Of an execution: whether the conditions held. */
  readonly executed?: boolean;
  /** The occurrences of the schedule that an execution dealt with. */
  readonly occurrences?: readonly string[] | undefined;
  /** Those that fell due, were fulfilled or missed their deadline. An execution without it is of them all. */
  readonly obligationIds?: readonly string[] | undefined;
}

/** A change as it is stored. */
export interface Step extends Change {
  readonly from: ContractStatus | null;
  readonly at: string;
}

export interface Receipted {
  /** A `ContractReceipt` credential, as a `vc-jwt`, for this step and all before it. */
  readonly receipt?: string | undefined;
  readonly receiptAnchor?: AnchorRef | undefined;
}

export interface HistoryEntry extends Step, Receipted {
  readonly outcomes?: readonly Outcome[];
}

export interface Contract extends Agreement {
  readonly id: string;
  readonly status: ContractStatus;
  readonly updatedAt: string;
  readonly credentialId: string | undefined;
  /** The signed terms, as a `vc-jwt`. */
  readonly credential: Encoded | undefined;
  readonly anchorRef: AnchorRef | undefined;
  /** The DIDs that have signed the terms, by binding or countersigning. `verifyContract` checks their signatures. */
  readonly signedBy: readonly string[];
  /** The DID that bound it, and that signs its receipts. */
  readonly runBy: string | undefined;
  /** Set in a copy: when its dossier was exported. Later steps are not known here. */
  readonly copyAsOf?: string | undefined;
  readonly history: readonly HistoryEntry[];
  /** The data that made nothing due. */
  readonly misses: readonly HistoryEntry[];
}

/** All that another instance needs to check a contract. It is plain JSON. */
export interface Dossier {
  readonly type: 'ContractDossier';
  readonly version: 1;
  readonly contractId: string;
  readonly exportedAt: string;
  readonly agreement: Agreement;
  readonly steps: readonly (Step & Receipted)[];
  /** The signature over all the above, by the DID that runs the contract. */
  readonly seal: string;
  /** Those that were made on a copy, and that the running instance has not taken in yet. */
  readonly countersignatures: readonly Encoded[];
}

export type DossierInput = Dossier | JsonObject | string | Uint8Array;

export interface DossierOptions {
  /** The DID that must run the contract. Default: any of its parties. */
  readonly runBy?: string | undefined;
  /** `false` takes it without asking a chain, so that its times rest on the runner's word alone. */
  readonly checkAnchors?: boolean | undefined;
  /** `false` does not ask whether a contract that the dossier shows as open has been ended since. */
  readonly checkStatus?: boolean | undefined;
}

export type DossierVerification =
  | { readonly valid: true; readonly outcome: 'valid'; readonly errors: readonly []; readonly contract: Contract }
  | {
      readonly valid: false;
      /** `indeterminate` means that a chain, a DID, a status list or an evaluator was out of reach. */
      readonly outcome: 'invalid' | 'indeterminate';
      readonly errors: readonly { readonly code: ErrorCode; readonly message: string }[];
    };

/** One step of a contract, or the import of a dossier. It holds no data of a reading. */
export interface ContractEvent {
  readonly contractId: string;
  readonly action: Action | 'import';
  readonly from: ContractStatus | null;
  readonly to: ContractStatus;
  readonly outcomes: readonly Outcome[];
  readonly receipt?: string | undefined;
}

export interface BoundContract {
  readonly contract: Contract;
  readonly credentialId: string;
  readonly anchorRef: AnchorRef;
}

export interface ContractPage {
  readonly contracts: readonly Contract[];
  /** The ids on this page whose rows were edited, and which are left out of `contracts`. */
  readonly tampered: readonly string[];
  readonly nextCursor: string | undefined;
}
