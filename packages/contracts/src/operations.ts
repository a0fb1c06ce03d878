// Every call of `tw.contracts`. This file, and all that it needs, loads on first use.
import { copyJson, copyJsonObject, nonEmptyText, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import * as v from 'valibot';
import { checkEnforceable, withdrawBinding } from './binding.js';
import { evaluate } from './conditions.js';
import type { Change, ConditionEvaluation, Contract, FulfilmentResult } from './contract.js';
import type { Stored } from './history.js';
import { fulfilmentAt } from './progress.js';
import type { ContractServices } from './services.js';
import { checkTransition, OPEN_STATUSES, STATUSES } from './states.js';
import { advance, load } from './store.js';
import { lastStepOf, viewOf } from './view.js';

export { anchorReceipts } from './anchor-receipts.js';
export { verifyContract } from './audit.js';
export { bindContract } from './binding.js';
export { approveContract, countersignContract } from './countersign.js';
export { draft } from './draft.js';
export { exportContract, importContract, verifyDossier } from './exchange.js';
export { executeContract } from './execute.js';
export { listContracts } from './list.js';
export { runDue } from './run-due.js';

const noted = { reason: v.nullish(v.pipe(v.string(), v.maxLength(10_000))), metadata: v.optional(v.unknown()) };
const updateSchema = v.object({ status: v.picklist(STATUSES), ...noted });
const fulfilSchema = v.strictObject({ contractId: nonEmptyText, obligationId: nonEmptyText, ...noted });

function notesOf(
  { credentials }: ContractServices,
  { reason, metadata }: { reason?: string | null | undefined; metadata?: unknown },
): Pick<Change, 'reason' | 'metadata'> {
  const kept = metadata === undefined ? undefined : copyJson(metadata, '"metadata"', credentials.limits);
  return { reason: reason ?? undefined, metadata: kept };
}

export async function getContract(services: ContractServices, id: unknown): Promise<Contract> {
  return viewOf(await load(services, id));
}

export async function evaluateConditions(
  services: ContractServices,
  id: unknown,
  data: unknown,
): Promise<ConditionEvaluation> {
  const { agreement } = await load(services, id);
  const { limits, clock } = services.credentials;
  return evaluate(services, agreement, copyJsonObject(data, 'The data', limits), clock());
}

async function activation(services: ContractServices, stored: Stored): Promise<Change> {
  checkTransition(stored.status, 'activate', 'ACTIVE');
  await checkEnforceable(services, stored);
  return { action: 'activate', to: 'ACTIVE' };
}

export async function activateContract(services: ContractServices, id: unknown): Promise<Contract> {
  return viewOf(await advance(services, id, (stored) => activation(services, stored)));
}

export async function updateStatus(
  services: ContractServices,
  id: unknown,
  request: { status: unknown; reason: unknown; metadata: unknown },
): Promise<Contract> {
  const { status: to, ...given } = parseInput(updateSchema, request, 'updateStatus');
  const notes = notesOf(services, given);
  const updated = await advance(services, id, async (stored) => {
    if (stored.status === 'PENDING' && to === 'ACTIVE') return { ...(await activation(services, stored)), ...notes };
    checkTransition(stored.status, 'update', to);
    // First, so that no crash can leave an ended contract with a credential that stands.
    if (!OPEN_STATUSES.includes(to)) await withdrawBinding(services, stored);
    return { action: 'update', to, ...notes };
  });
  return viewOf(updated);
}

export async function fulfillObligation(services: ContractServices, input: unknown): Promise<FulfilmentResult> {
  const { contractId, obligationId, ...given } = parseInput(fulfilSchema, input, 'fulfillObligation');
  const notes = notesOf(services, given);
  const stored = await advance(services, contractId, async (current) => {
    if (!current.agreement.terms.obligations.some(({ id }) => id === obligationId))
      throw new TrustWeaveError('NOT_FOUND', `The contract has no obligation ${quote(obligationId)}.`);
    checkTransition(current.status, 'fulfill', current.status);
    await checkEnforceable(services, current);
    const change = fulfilmentAt(current, obligationId, services.credentials.clock());
    return change && { ...change, ...notes };
  });
  return { contractId, status: stored.status, ...(stored.isChanged ? lastStepOf(stored) : { outcomes: [] }) };
}
