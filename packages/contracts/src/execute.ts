import { copyJson, parseInput, toList } from '@trustweave/core';
import { toDate } from '@trustweave/core/internal';
import * as v from 'valibot';
import { checkEnforceable } from './binding.js';
import type { ExecutionResult } from './contract.js';
import { type Decision, decide } from './decide.js';
import { outcomesOf } from './outcomes.js';
import type { ContractServices } from './services.js';
import { checkTransition } from './states.js';
import { advance } from './store.js';

const anything = v.optional(v.unknown());
const contextSchema = v.pipe(
  v.strictObject({
    triggerData: anything,
    eventData: anything,
    approval: anything,
    timeContext: v.optional(v.union([v.date(), v.string()])),
    additionalContext: anything,
  }),
  v.check(
    ({ triggerData, eventData }) => triggerData === undefined || eventData === undefined,
    'may have "triggerData" or "eventData", not both',
  ),
);

export async function executeContract(
  services: ContractServices,
  id: unknown,
  input: unknown,
): Promise<ExecutionResult> {
  const { clock, limits } = services.credentials;
  const { timeContext, additionalContext, ...given } = parseInput(contextSchema, input ?? {}, 'executeContract');
  const until = timeContext === undefined ? undefined : toDate(timeContext, '"timeContext"');
  const metadata =
    additionalContext === undefined ? undefined : copyJson(additionalContext, '"additionalContext"', limits);
  const trigger = { data: given.triggerData ?? given.eventData, approvals: toList(given.approval) };
  let decision: Decision = { conditions: [], evidence: [] };
  const stored = await advance(services, id, async (current) => {
    checkTransition(current.status, 'execute', 'EXECUTED');
    await checkEnforceable(services, current);
    const at = clock();
    decision = await decide(services, current, { ...trigger, until: until ?? at }, { at, checkStatus: true });
    return decision.change && { ...decision.change, metadata };
  });
  const { change, conditions, evidence } = decision;
  return {
    contractId: stored.id,
    executed: change?.executed === true,
    executionType: stored.agreement.executionModel.type,
    status: stored.status,
    conditions,
    outcomes: change ? outcomesOf(stored, change) : [],
    evidence: evidence.map((credential) => credential.id),
    timestamp: change?.at ?? clock().toISOString(),
  };
}
