import type { JsonObject } from '@trustweave/core';

export interface Money {
  /** Decimal text such as `"1000000.00"`. */
  readonly value: string;
  readonly currency: string;
}

/** An amount that is worked out from the data, such as `min(50000, ($.depth - 20) * 1000)`. */
export interface Formula {
  readonly formula: string;
  readonly currency: string;
  /** The places to round to. Default: the currency's minor unit in ISO 4217. */
  readonly decimals?: number | undefined;
  readonly value?: undefined;
}

/** One of the usual values, or any other text. */
type Open<Usual extends string> = Usual | (string & {});

export interface ContractCondition {
  readonly id: string;
  readonly description?: string | undefined;
  readonly conditionType?: Open<'threshold' | 'range' | 'comparison' | 'custom'> | undefined;
  readonly expression: string;
}

/** A penalty or a reward. Without an `obligationId` it is signed with the terms, and left to the parties to apply. */
export interface Clause {
  readonly id: string;
  readonly description: string;
  /** The party that owes it. Default: for a penalty the one that owed the obligation, and for a reward the other. */
  readonly partyDid?: string | undefined;
  /** A penalty falls due if this obligation misses its deadline, and a reward if it is fulfilled in time. */
  readonly obligationId?: string | undefined;
  readonly amount?: Money | undefined;
  readonly metadata?: JsonObject | undefined;
}

export interface Obligation {
  readonly id: string;
  readonly description: string;
  /** The party that owes it. */
  readonly partyDid: string;
  readonly obligationType: Open<'payment' | 'delivery' | 'service'>;
  readonly amount?: Money | Formula | undefined;
  /** It falls due by itself, once, when these conditions hold. */
  readonly conditionIds?: readonly string[] | undefined;
  /** It falls due by itself, once, on one of these events. */
  readonly eventTypes?: readonly string[] | undefined;
  readonly deadline?: string | undefined;
  readonly metadata?: JsonObject | undefined;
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
  /** All must hold for an obligation that has no `conditionIds` or `eventTypes`. */
  readonly conditions?: readonly ContractCondition[] | undefined;
  /** Once there is one, the only data accepted is a credential from one of them. */
  readonly oracles?: readonly Oracle[] | undefined;
  /** Whether every party must have signed before activation. */
  readonly requireCountersignatures?: boolean | undefined;
  /** Whether a step without a receipt is refused. Every instance that changes the contract then needs the binder's key. */
  readonly requireReceipts?: boolean | undefined;
  /** The most that all its outcomes may come to. */
  readonly limit?: Money | undefined;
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
  | { readonly type: 'parametric'; readonly triggerType: Open<'earth-observation' | 'weather' | 'market-data'> }
  | { readonly type: 'conditional'; readonly conditions?: readonly ContractCondition[] | undefined }
  | { readonly type: 'scheduled'; readonly schedule: Schedule }
  | { readonly type: 'event-driven'; readonly eventTypes: readonly string[] }
  /** One of the `approvers` must approve. Default: every party that owes an obligation. */
  | { readonly type: 'manual'; readonly approvers?: readonly string[] | undefined }
);

export interface ContractDraftRequest {
  readonly contractType: Open<'insurance' | 'legal' | 'financial' | 'service-level-agreement' | 'supply-chain'>;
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

/** In a request, `null` may stand for an optional member that is absent. */
export type WithNulls<T> = T extends string | Date | readonly string[]
  ? T
  : T extends readonly (infer Item)[]
    ? readonly WithNulls<Item>[]
    : T extends object
      ? { readonly [Name in keyof T]: undefined extends T[Name] ? WithNulls<T[Name]> | null : WithNulls<T[Name]> }
      : T;

/** All that is signed. It never changes: the contract's id is its digest. */
export interface Agreement extends ContractDraftRequest {
  readonly contractNumber: string;
  readonly createdAt: string;
  readonly effectiveDate: string;
  readonly expirationDate?: string | undefined;
  /** Of the rules that its executions are held to. Contracts of format version 1 have none. */
  readonly revision?: number | undefined;
  /** The decimal places of each currency that a formula has, so that no later table can change a payout. */
  readonly minorUnits?: Readonly<Record<string, number>> | undefined;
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

export function hasOwnTrigger({ conditionIds, eventTypes }: Obligation): boolean {
  return conditionIds !== undefined || eventTypes !== undefined;
}

export function clausesOf({ terms }: ContractDraftRequest): Clause[] {
  return [...(terms.penalties ?? []), ...(terms.rewards ?? [])];
}

/** Whether the obligations are followed one by one. Otherwise all fall due together, and deadlines are only text. */
export function isItemised(request: ContractDraftRequest): boolean {
  return request.terms.obligations.some(hasOwnTrigger) || clausesOf(request).some(({ obligationId }) => obligationId);
}

/** Whether an execution must be handed data, so that time alone cannot make it. */
export function needsData(request: ContractDraftRequest): boolean {
  const { oracles, obligations } = request.terms;
  const readsData = obligations.some(({ amount }) => isFormula(amount) && amount.formula.includes('$'));
  return oracles !== undefined || conditionsOf(request).length > 0 || readsData;
}

export function isFormula(amount: Obligation['amount']): amount is Formula {
  return amount !== undefined && 'formula' in amount;
}
