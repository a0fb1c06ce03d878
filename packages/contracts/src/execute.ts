import { copyJson, parseInput, toList } from '@trustweave/core';
import { toDate } from '@trustweave/core/internal';
import * as v from 'valibot';
import { checkEnforceable } from './binding.js';
import type { Change, ExecutionResult } from './contract.js';
import { type Decision, decide } from './decide.js';
import { type Stored, serialize } from './history.js';
import type { ContractServices } from './services.js';
import { checkTransition } from './states.js';
import { advance } from './store.js';
import { lastStepOf } from './view.js';

const MOST_MISSES = 1000;
const LONGEST_MISS = 16_384;

const anything = v.pipe(
  v.nullish(v.unknown()),
  v.transform((value) => value ?? undefined),
);
const contextSchema = v.pipe(
  v.strictObject({
    triggerData: anything,
    eventData: anything,
    approval: anything,
    timeContext: v.nullish(v.union([v.date(), v.string()])),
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
  const until = timeContext === undefined || timeContext === null ? undefined : toDate(timeContext, '"timeContext"');
  const metadata =
    additionalContext === undefined ? undefined : copyJson(additionalContext, '"additionalContext"', limits);
  const trigger = { data: given.triggerData ?? given.eventData, approvals: toList(given.approval) };
  let decision: Decision = { conditions: [], evidence: [] };
  const stored = await advance(services, id, async (current) => {
    checkTransition(current.status, 'execute', 'EXECUTED');
    await checkEnforceable(services, current);
    const at = clock();
    decision = await decide(services, current, { ...trigger, until: until ?? at }, { at, checkStatus: true });
    const change = decision.change && { ...decision.change, metadata };
    return change?.action !== 'miss' || isWorthKeeping(change, current) ? change : undefined;
  });
  const { change, conditions, evidence } = decision;
  return {
    contractId: stored.id,
    executed: change?.executed === true,
    executionType: stored.agreement.executionModel.type,
    status: stored.status,
    conditions,
    ...(stored.isChanged ? lastStepOf(stored) : { outcomes: [] }),
    evidence: evidence.map((credential) => credential.id),
    timestamp: change?.at ?? clock().toISOString(),
  };
}

/** Whoever can send data must not be able to fill the history with it. */
function isWorthKeeping(miss: Change, { agreement, history }: Stored): boolean {
  const kept = history.filter(({ action }) => action === 'miss');
  if (!agreement.revision || kept.length >= MOST_MISSES || serialize(miss).length > LONGEST_MISS) return false;
  const textOf = ({ evidence = [], data }: Change) => serialize([evidence.map(({ id, issuer }) => [id, issuer]), data]);
  // Plain data has no id, so only a repeat of the last is taken for the same.
  return !(miss.evidence?.length ? kept : kept.slice(-1)).map(textOf).includes(textOf(miss));
}
