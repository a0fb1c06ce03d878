import { attempt, lazy, type ResultPromise } from '@trustweave/core';
import type { Credential, CredentialInput } from '@trustweave/credentials';
import type {
  BoundContract,
  ConditionEvaluation,
  Contract,
  ContractPage,
  Dossier,
  DossierInput,
  DossierOptions,
  DossierVerification,
  DueResult,
  ExecutionContext,
  ExecutionResult,
  Failure,
  FulfilmentResult,
} from './contract.js';
import type { ContractServices } from './services.js';
import type { ContractStatus } from './states.js';
import type { ContractDraftRequest, WithNulls } from './terms.js';

/** A party whose key this instance holds. */
interface Signer {
  readonly contractId: string;
  readonly partyDid: string;
  readonly keyId?: string;
}

/** Agreements between DIDs, from draft to execution. */
export interface Contracts<Chain extends string = string> {
  /** Checks the terms and stores them, for good: other terms are another contract. */
  draft(request: ContractDraftRequest | WithNulls<ContractDraftRequest>): ResultPromise<Contract>;
  /** The same as `draft`. */
  createDraft(request: ContractDraftRequest | WithNulls<ContractDraftRequest>): ResultPromise<Contract>;
  /** Signs the terms and anchors the credential. After any failure, call it again. */
  bindContract(request: {
    readonly contractId: string;
    readonly issuerDid: string;
    readonly issuerKeyId?: string;
    /** May be left out where the instance has one chain. */
    readonly chainId?: Chain;
  }): ResultPromise<BoundContract>;
  /** Adds a party's signature: made here, or a `ContractCountersignature` that the party issued elsewhere. */
  countersignContract(
    request: Signer | { readonly contractId: string; readonly credential: CredentialInput },
  ): ResultPromise<Contract>;
  activateContract(contractId: string): ResultPromise<Contract>;
  /** Makes the `approval` that executes a manual contract. */
  approveContract(request: Signer): ResultPromise<Credential>;
  /**
   * Executes the stored, signed terms if their conditions hold. Only one of any number of calls gets the outcomes.
   *
   * @example
   * const { executed, outcomes } = await tw.contracts.executeContract(id, { triggerData: reading }).getOrThrow();
   */
  executeContract(
    contractId: string,
    context?: { readonly [Name in keyof ExecutionContext]: ExecutionContext[Name] | null },
  ): ResultPromise<ExecutionResult>;
  /** Records that a duty was done, once. In time, that earns its rewards and averts its penalties. */
  fulfillObligation(request: {
    readonly contractId: string;
    readonly obligationId: string;
    readonly reason?: string;
    readonly metadata?: unknown;
  }): ResultPromise<FulfilmentResult>;
  /**
   * Does all that time has made due, over all contracts. Each outcome goes to one call, on any number of instances.
   * It stops once it has `limit` outcomes, 100,000 by default.
   *
   * @example
   * for (const outcome of (await tw.contracts.runDue().getOrThrow()).outcomes) await pay(outcome);
   */
  runDue(options?: { readonly limit?: number }): ResultPromise<DueResult>;
  /** Anchors the receipts that are not anchored yet, 1,000 to a transaction. */
  anchorReceipts(): ResultPromise<{ readonly anchored: number; readonly failures: readonly Failure[] }>;
  /** The contract as JSON that another instance can check. It anchors the contract's receipts first, unless told not to. */
  exportContract(contractId: string, options?: { readonly anchor?: boolean }): ResultPromise<Dossier>;
  /** Verifies a dossier and merges it: as a copy or, where the contract runs here, for its countersignatures. */
  importContract(dossier: DossierInput, options?: DossierOptions): ResultPromise<Contract>;
  /** The checks of `importContract`, with nothing stored. It never rejects. */
  verifyDossier(dossier: DossierInput, options?: DossierOptions): Promise<DossierVerification>;
  /** Tries the conditions on plain data. It executes nothing, and asks for no oracle. */
  evaluateConditions(contractId: string, data: object): ResultPromise<ConditionEvaluation>;
  /** Suspends, resumes or ends a contract. It cannot stand in for binding or execution. */
  updateStatus(
    contractId: string,
    status: ContractStatus,
    reason?: string | null,
    metadata?: unknown,
  ): ResultPromise<Contract>;
  getContract(contractId: string): ResultPromise<Contract>;
  /**
   * Whether the terms and each step are signed and anchored, and each outcome follows from them. With a `receipt`, the
   * history must also hold that step. It fails where it cannot tell.
   */
  verifyContract(contractOrCredentialId: string, options?: { readonly receipt?: string }): ResultPromise<boolean>;
  /** Oldest first, 50 to a page unless `limit` says otherwise. */
  listContracts(query?: {
    readonly status?: ContractStatus;
    readonly partyDid?: string;
    readonly limit?: number;
    readonly cursor?: string | undefined;
  }): ResultPromise<ContractPage>;
}

const operations = lazy(() => import('./operations.js'));

export function createContracts(services: ContractServices): Contracts {
  const call = <T>(work: (loaded: Awaited<ReturnType<typeof operations>>) => Promise<T>) =>
    attempt(async () => work(await operations()));
  const draft: Contracts['draft'] = (request) => call((all) => all.draft(services, request));
  return {
    draft,
    createDraft: draft,
    bindContract: (request) => call((all) => all.bindContract(services, request)),
    countersignContract: (request) => call((all) => all.countersignContract(services, request)),
    activateContract: (id) => call((all) => all.activateContract(services, id)),
    approveContract: (request) => call((all) => all.approveContract(services, request)),
    executeContract: (id, context) => call((all) => all.executeContract(services, id, context)),
    evaluateConditions: (id, data) => call((all) => all.evaluateConditions(services, id, data)),
    updateStatus: (id, status, reason, metadata) =>
      call((all) => all.updateStatus(services, id, { status, reason, metadata })),
    getContract: (id) => call((all) => all.getContract(services, id)),
    verifyContract: (id, options) => call((all) => all.verifyContract(services, id, options)),
    fulfillObligation: (request) => call((all) => all.fulfillObligation(services, request)),
    runDue: (options) => call((all) => all.runDue(services, options)),
    anchorReceipts: () => call((all) => all.anchorReceipts(services)),
    exportContract: (id, options) => call((all) => all.exportContract(services, id, options)),
    importContract: (dossier, options) => call((all) => all.importContract(services, dossier, options)),
    verifyDossier: async (dossier, options) => (await operations()).verifyDossier(services, dossier, options),
    listContracts: (query) => call((all) => all.listContracts(services, query)),
  };
}
