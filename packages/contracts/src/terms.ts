import type { JsonObject } from '@trustweave/core';

export interface Money {
  /** Decimal text such as `"1000000.00"`. */
  readonly value: string;
  readonly currency: string;
}

export interface ContractCondition {
  readonly id: string;
  readonly description?: string | undefined;
  readonly conditionType?: string | undefined;
  readonly expression: string;
}

/** A penalty or a reward. It is signed with the terms, and left to the parties to apply. */
export interface Clause {
  readonly id: string;
  readonly description: string;
  readonly partyDid?: string | undefined;
  readonly amount?: Money | undefined;
  readonly metadata?: JsonObject | undefined;
}

export interface Obligation extends Clause {
  /** The party that owes it. */
  readonly partyDid: string;
  readonly obligationType: string;
  readonly deadline?: string | undefined;
}

export interface Oracle {
  readonly did: string;
  readonly credentialType?: string | undefined;
  /** What its readings must be about, such as one gauge. Without it, a reading must name the contract. */
  readonly subjectId?: string | undefined;
  /** Counted from the credential's `validFrom`. Default: a day. */
  readonly maxAgeSeconds?: number | undefined;
}

export interface ContractTerms {
  readonly obligations: readonly Obligation[];
  /** All must hold. */
  readonly conditions?: readonly ContractCondition[] | undefined;
  /** Once there is one, the only data accepted is a credential from one of them. */
  readonly oracles?: readonly Oracle[] | undefined;
  /** Whether every party must have signed before activation. */
  readonly requireCountersignatures?: boolean | undefined;
  readonly penalties?: readonly Clause[] | undefined;
  readonly rewards?: readonly Clause[] | undefined;
  readonly jurisdiction?: string | undefined;
  readonly governingLaw?: string | undefined;
  readonly disputeResolution?: JsonObject | undefined;
}

export interface Schedule {
  /** Five fields, or six with seconds first. */
  readonly cronExpression: string;
  /** An IANA name. Default: UTC. */
  readonly timezone?: string | undefined;
}

export type ExecutionModel = { /** Default: `expression`. */ readonly evaluationEngine?: string | undefined } & (
  | { readonly type: 'parametric'; readonly triggerType: string }
  | { readonly type: 'conditional'; readonly conditions?: readonly ContractCondition[] | undefined }
  | { readonly type: 'scheduled'; readonly schedule: Schedule }
  | { readonly type: 'event-driven'; readonly eventTypes: readonly string[] }
  /** One of the `approvers` must approve. Default: every party that owes an obligation. */
  | { readonly type: 'manual'; readonly approvers?: readonly string[] | undefined }
);

export interface ContractDraftRequest {
  readonly contractType: string;
  readonly executionModel: ExecutionModel;
  readonly parties: {
    readonly primaryPartyDid: string;
    readonly counterpartyDid: string;
    /** DIDs by role. */
    readonly additionalParties?: Readonly<Record<string, string>> | undefined;
  };
  readonly terms: ContractTerms;
  readonly effectiveDate: Date | string;
  readonly expirationDate?: Date | string | undefined;
  /** Any JSON. */
  readonly contractData?: unknown;
}

/** All that is signed. It never changes: the contract's id is its digest. */
export interface Agreement extends ContractDraftRequest {
  readonly contractNumber: string;
  readonly createdAt: string;
  readonly effectiveDate: string;
  readonly expirationDate?: string | undefined;
  /** Of the rules that its executions are held to. Contracts of format version 1 have none. */
  readonly revision?: number | undefined;
  readonly evaluator: { readonly name: string; readonly version: string };
}

export function partiesOf({ parties }: ContractDraftRequest): string[] {
  return [
    ...new Set([parties.primaryPartyDid, parties.counterpartyDid, ...Object.values(parties.additionalParties ?? {})]),
  ];
}

export function conditionsOf({ terms, executionModel: model }: ContractDraftRequest): ContractCondition[] {
  return [...(terms.conditions ?? []), ...((model.type === 'conditional' && model.conditions) || [])];
}
