export type {
  BoundContract,
  ConditionEvaluation,
  Contract,
  ContractEvent,
  Dossier,
  ExecutionContext,
  ExecutionResult,
  Outcome,
} from './contract.js';
export type { Contracts } from './contracts.js';
export type { Evaluator, EvaluatorProvider } from './evaluator.js';
export type { ContractStatus } from './states.js';
export type { ContractCondition, ContractDraftRequest, ContractTerms, ExecutionModel } from './terms.js';
