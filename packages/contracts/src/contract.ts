import type { AnchorRef } from '@trustweave/anchor';
import type { Json } from '@trustweave/core';
import type { CredentialInput, Encoded } from '@trustweave/credentials';
import type { Action, ContractStatus } from './states.js';
import type { Agreement, Obligation } from './terms.js';

/** An obligation that has fallen due. The SDK moves no money: your code does, on this. */
export interface Outcome extends Omit<Obligation, 'id'> {
  /** The same for one obligation of one contract and occurrence, always. Use it as the payment's idempotency key. */
  readonly id: string;
  readonly obligationId: string;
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
}

/** A change as it is stored. */
export interface Step extends Change {
  readonly from: ContractStatus | null;
  readonly at: string;
}

export interface HistoryEntry extends Step {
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
  readonly history: readonly HistoryEntry[];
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
