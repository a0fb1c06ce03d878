import {
  copyJson,
  copyJsonObject,
  type JsonObject,
  parseInput,
  sha256Base64Url,
  TrustWeaveError,
} from '@trustweave/core';
import { toDate, withoutUndefined } from '@trustweave/core/internal';
import * as v from 'valibot';
import { checkEnforceable } from './binding.js';
import { evaluate } from './conditions.js';
import type { Change, ConditionEvaluation, Evidence, ExecutionResult, Outcome } from './contract.js';
import { APPROVAL, toEvidence, verifyReading, verifyStatement } from './evidence.js';
import type { Stored } from './history.js';
import { nextOccurrence } from './schedule.js';
import type { ContractServices } from './services.js';
import { checkTransition } from './states.js';
import { advance } from './store.js';
import { conditionsOf, partiesOf, type Schedule } from './terms.js';

const MAX_OCCURRENCES = 100;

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
type Context = v.InferOutput<typeof contextSchema>;

interface Decision {
  readonly executed: boolean;
  readonly conditions: ConditionEvaluation['conditions'];
  readonly evidence: readonly Evidence[];
  readonly change?: Change;
}
const NOTHING: Decision = { executed: false, conditions: [], evidence: [] };

const refuse = (message: string) => new TrustWeaveError('INVALID_INPUT', message);

export async function executeContract(
  services: ContractServices,
  id: unknown,
  input: unknown,
): Promise<ExecutionResult> {
  const context = parseInput(contextSchema, input ?? {}, 'executeContract');
  let decision = NOTHING;
  const stored = await advance(services, id, async (current) => {
    decision = await decide(services, current, context);
    return decision.change;
  });
  return {
    contractId: stored.id,
    executed: decision.executed,
    executionType: stored.agreement.executionModel.type,
    status: stored.status,
    conditions: decision.conditions,
    outcomes: decision.change?.outcomes ?? [],
    evidence: decision.evidence.map((credential) => credential.id),
    timestamp: services.credentials.clock().toISOString(),
  };
}

async function decide(services: ContractServices, stored: Stored, context: Context): Promise<Decision> {
  const { agreement } = stored;
  const { executionModel: model, effectiveDate } = agreement;
  const { clock, limits } = services.credentials;
  checkTransition(stored.status, 'execute', 'EXECUTED');
  const now = clock();
  if (now.getTime() < Date.parse(effectiveDate))
    throw new TrustWeaveError('NOT_YET_VALID', `The contract takes effect at ${effectiveDate}.`);
  const until = context.timeContext === undefined ? now : toDate(context.timeContext, '"timeContext"');
  if (until > now) throw refuse('"timeContext" cannot be in the future.');
  await checkEnforceable(services, stored);

  const run = model.type === 'scheduled' ? dueOccurrences(stored, model.schedule, until) : undefined;
  if (run?.due.length === 0) return NOTHING;
  const approvals =
    model.type === 'manual' ? [await verifyApproval(services, stored, model.approvers, context.approval)] : [];
  const { data, readings } = await readData(services, stored, context.triggerData ?? context.eventData);
  const evidence = [...approvals, ...readings];
  if (model.type === 'event-driven') {
    if (typeof data.eventType !== 'string') throw refuse('The event needs the text field "eventType".');
    if (!model.eventTypes.includes(data.eventType)) return { ...NOTHING, evidence };
  }
  const { conditions, overallResult: executed } = await evaluate(services, agreement, data);
  // An occurrence whose conditions fail is spent, or the data of the next one would pay for it too.
  if (!executed && !run) return { executed, conditions, evidence };
  const change: Change = {
    action: 'execute',
    to: run?.hasMore ? 'ACTIVE' : 'EXECUTED',
    data,
    evidence,
    outcomes: executed ? (run?.due ?? [undefined]).flatMap((time) => outcomesOf(stored, time)) : [],
    scheduledFor: run?.due.at(-1),
    metadata:
      context.additionalContext === undefined
        ? undefined
        : copyJson(context.additionalContext, '"additionalContext"', limits),
  };
  return { executed, conditions, evidence, change };
}

function dueOccurrences(
  { agreement, history }: Stored,
  schedule: Schedule,
  until: Date,
): { due: string[]; hasMore: boolean } {
  // One set of data speaks for one occurrence.
  const most = conditionsOf(agreement).length > 0 || agreement.terms.oracles ? 1 : MAX_OCCURRENCES;
  const due: string[] = [];
  let next = nextOccurrence(schedule, agreement, history.findLast((entry) => entry.scheduledFor)?.scheduledFor);
  while (next && new Date(next) <= until && due.length < most) {
    due.push(next);
    next = nextOccurrence(schedule, agreement, next);
  }
  return { due, hasMore: next !== undefined };
}

function verifyApproval(
  services: ContractServices,
  { id, agreement }: Stored,
  approvers: readonly string[] | undefined,
  approval: unknown,
): Promise<Evidence> {
  if (approval === undefined) throw refuse('A manual contract needs an "approval". Make one with approveContract.');
  const debtors = agreement.terms.obligations.map(({ partyDid }) => partyDid);
  const trustedIssuers = approvers ?? (debtors.length > 0 ? debtors : partiesOf(agreement));
  return verifyStatement(services, approval, { type: APPROVAL, contractId: id, trustedIssuers });
}

async function readData(
  services: ContractServices,
  stored: Stored,
  input: unknown,
): Promise<{ data: JsonObject; readings: Evidence[] }> {
  const { oracles } = stored.agreement.terms;
  if (oracles) {
    const reading = await verifyReading(services, stored, oracles, input);
    return { data: reading.subject, readings: [toEvidence(reading)] };
  }
  const data =
    typeof input === 'string' ? undefined : copyJsonObject(input ?? {}, 'The data', services.credentials.limits);
  if (!data || 'credentialSubject' in data || ('encoded' in data && 'issuer' in data))
    throw refuse('The data must be a plain JSON object: this contract names no oracle to check a credential against.');
  return { data, readings: [] };
}

function outcomesOf({ id: contractId, agreement }: Stored, scheduledFor: string | undefined): Outcome[] {
  return agreement.terms.obligations.map(({ id, ...obligation }) =>
    withoutUndefined({
      ...obligation,
      id: sha256Base64Url(JSON.stringify([contractId, id, scheduledFor])),
      obligationId: id,
      scheduledFor,
    }),
  );
}
