import { type JsonObject, quote, TrustWeaveError, toTrustWeaveError, withTimeout } from '@trustweave/core';
import type { ConditionEvaluation } from './contract.js';
import type { Evaluator } from './evaluator.js';
import type { ContractServices } from './services.js';
import { type Agreement, type ContractCondition, conditionsOf } from './terms.js';

const TIMEOUT_MS = 30_000;

/** The names that the Kotlin TrustWeave has for its engines. One language serves them all. */
const ALIASES = ['parametric-insurance', 'rule-engine', 'scheduler', 'event-processor'];

/** The name and version that a new contract signs. */
export function evaluatorFor(services: ContractServices, engine = 'expression'): Agreement['evaluator'] {
  const name = ALIASES.includes(engine) && !services.evaluators.has(engine) ? 'expression' : engine;
  return { name, version: evaluatorNamed(services, name).version };
}

function evaluatorNamed({ evaluators }: ContractServices, name: string): Evaluator {
  const evaluator = evaluators.get(name);
  if (evaluator) return evaluator;
  throw new TrustWeaveError(
    'PROVIDER_NOT_FOUND',
    `There is no evaluator ${quote(name)}. On hand: ${[...evaluators.keys()].join(', ')}. Add it with .evaluator(name).`,
  );
}

/** The evaluator that the agreement was made with, in that very version. */
export function evaluatorOf(services: ContractServices, { evaluator: { name, version } }: Agreement): Evaluator {
  const evaluator = evaluatorNamed(services, name);
  if (evaluator.version === version) return evaluator;
  throw new TrustWeaveError(
    'EVALUATOR_MISMATCH',
    `The contract needs version ${quote(version)} of the evaluator ${quote(name)}, but this is ${quote(evaluator.version)}.`,
  );
}

export async function checkConditions(services: ContractServices, agreement: Agreement): Promise<void> {
  const evaluator = evaluatorOf(services, agreement);
  for (const condition of conditionsOf(agreement)) await ask(condition, async () => evaluator.check(condition));
}

export async function evaluate(
  services: ContractServices,
  agreement: Agreement,
  data: JsonObject,
  now: Date,
  asked: readonly ContractCondition[] = conditionsOf(agreement),
): Promise<ConditionEvaluation> {
  const evaluator = evaluatorOf(services, agreement);
  const conditions = [];
  for (const condition of asked) {
    const satisfied = await ask(condition, async () => evaluator.evaluate(condition, data, { now }));
    if (typeof satisfied !== 'boolean')
      throw new TrustWeaveError('INTERNAL_ERROR', `The evaluator must answer true or false, not ${quote(satisfied)}.`);
    conditions.push({ conditionId: condition.id, satisfied });
  }
  return { conditions, overallResult: conditions.every(({ satisfied }) => satisfied), timestamp: now.toISOString() };
}

async function ask<T>({ id }: ContractCondition, question: () => Promise<T>): Promise<T> {
  try {
    return await withTimeout(question(), TIMEOUT_MS, 'The evaluator');
  } catch (cause) {
    const { code, message } = toTrustWeaveError(cause, 'INVALID_INPUT', 'The evaluator failed');
    throw new TrustWeaveError(code, `The condition ${quote(id)}: ${message}`, { cause });
  }
}
