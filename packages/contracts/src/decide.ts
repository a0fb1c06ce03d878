// What an execution does, given the terms, the history so far and what the caller handed in. It stores nothing.
import { copyJsonObject, isJsonObject, type JsonObject, TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import { evaluate } from './conditions.js';
import type { Change, ConditionEvaluation, Evidence } from './contract.js';
import { type Moment, toEvidence, verifyApprovals } from './evidence.js';
import { MAX_OCCURRENCES, type Stored } from './history.js';
import { checkSignedReading, verifyReading } from './reading.js';
import { nextOccurrence } from './schedule.js';
import type { ContractServices } from './services.js';
import { conditionsOf, type Schedule } from './terms.js';

interface Trigger {
  readonly data: unknown;
  readonly approvals: readonly unknown[];
  /** The last time at which an occurrence counts as due. */
  readonly until: Date;
}

export interface Decision {
  readonly conditions: ConditionEvaluation['conditions'];
  readonly evidence: readonly Evidence[];
  readonly change?: Change;
}

/** What differs between revisions of the terms. */
export interface Rules {
  readonly nextOccurrence: typeof nextOccurrence;
  readonly checkSignedReading: typeof checkSignedReading;
}

const refuse = (message: string) => new TrustWeaveError('INVALID_INPUT', message);

export async function decide(
  services: ContractServices,
  stored: Stored,
  trigger: Trigger,
  moment: Moment,
  rules: Rules = { nextOccurrence, checkSignedReading },
): Promise<Decision> {
  const { executionModel: model, effectiveDate, expirationDate } = stored.agreement;
  const { at } = moment;
  if (at < new Date(effectiveDate))
    throw new TrustWeaveError('NOT_YET_VALID', `The contract takes effect at ${effectiveDate}.`);
  if (expirationDate && at >= new Date(expirationDate))
    throw new TrustWeaveError('EXPIRED', 'The contract has expired.');
  if (trigger.until > at) throw refuse('"timeContext" cannot be in the future.');

  const run = model.type === 'scheduled' ? dueOccurrences(stored, model.schedule, trigger.until, rules) : undefined;
  if (run?.due.length === 0) return { conditions: [], evidence: [] };
  const approvals =
    model.type === 'manual' ? await verifyApprovals(services, stored, model.approvers, trigger.approvals, moment) : [];
  const { data, readings, areListsSigned } = await readData(services, stored, trigger.data, moment, rules);
  const evidence = [...approvals, ...readings];
  if (model.type === 'event-driven') {
    if (typeof data.eventType !== 'string') throw refuse('The event needs the text field "eventType".');
    if (!model.eventTypes.includes(data.eventType)) return { conditions: [], evidence };
  }
  const { conditions, overallResult: executed } = await (areListsSigned
    ? evaluate(services, stored.agreement, data, at)
    : evaluateWithoutLists(services, stored, data, at));
  // An occurrence whose conditions fail is spent, or the data of the next one would pay for it too.
  if (!executed && !run) return { conditions, evidence };
  const to = run?.hasMore ? 'ACTIVE' : 'EXECUTED';
  const change = { action: 'execute', to, at: at.toISOString(), data, evidence, executed } as const;
  return { conditions, evidence, change: { ...change, occurrences: run?.due } };
}

function dueOccurrences(
  { agreement, history }: Stored,
  schedule: Schedule,
  until: Date,
  rules: Rules,
): { due: string[]; hasMore: boolean } {
  // One set of data speaks for one occurrence.
  const most = conditionsOf(agreement).length > 0 || agreement.terms.oracles ? 1 : MAX_OCCURRENCES;
  const due: string[] = [];
  let next = rules.nextOccurrence(
    schedule,
    agreement,
    history.findLast((step) => step.occurrences)?.occurrences?.at(-1),
  );
  while (next && new Date(next) <= until && due.length < most) {
    due.push(next);
    next = rules.nextOccurrence(schedule, agreement, next);
  }
  return { due, hasMore: next !== undefined };
}

async function readData(
  services: ContractServices,
  stored: Stored,
  input: unknown,
  moment: Moment,
  rules: Rules,
): Promise<{ data: JsonObject; readings: Evidence[]; areListsSigned: boolean }> {
  const { oracles } = stored.agreement.terms;
  if (oracles) {
    const reading = await verifyReading(services, stored, oracles, input, moment);
    const readings = [toEvidence(reading)];
    await rules.checkSignedReading(services, stored, reading);
    return { data: reading.subject, readings, areListsSigned: reading.format === 'vc-jwt' };
  }
  const data =
    typeof input === 'string' ? undefined : copyJsonObject(input ?? {}, 'The data', services.credentials.limits);
  if (!data || 'credentialSubject' in data || ('encoded' in data && 'issuer' in data))
    throw refuse('The data must be a plain JSON object: this contract names no oracle to check a credential against.');
  return { data, readings: [], areListsSigned: true };
}

/** The bearer of an SD-JWT or of JSON-LD may drop or move an element, and so choose what `$.readings[0]` is. */
function evaluateWithoutLists(
  services: ContractServices,
  { agreement }: Stored,
  data: JsonObject,
  at: Date,
): Promise<ConditionEvaluation> {
  let hasLists = false;
  function withoutLists(object: JsonObject): JsonObject {
    const members = Object.entries(object).filter(([, value]) => !Array.isArray(value));
    hasLists ||= members.length < Object.keys(object).length;
    return Object.fromEntries(
      members.map(([name, value]) => [name, isJsonObject(value) ? withoutLists(value) : value]),
    );
  }
  return evaluate(services, agreement, withoutLists(data), at).catch((cause: unknown) => {
    const { code, message } = toTrustWeaveError(cause);
    if (!hasLists || code !== 'INVALID_INPUT') throw cause;
    throw new TrustWeaveError(code, `${message} Conditions see the lists of a reading only in a vc-jwt.`, { cause });
  });
}
