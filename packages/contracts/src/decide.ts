// What an execution does, given the terms, the history so far and what the caller handed in. It stores nothing.
import {
  attempt,
  copyJsonObject,
  isJsonObject,
  type JsonObject,
  TrustWeaveError,
  toTrustWeaveError,
} from '@trustweave/core';
import { evaluate } from './conditions.js';
import type { Change, ConditionEvaluation, Evidence } from './contract.js';
import { type Moment, toEvidence, verifyApprovals } from './evidence.js';
import { isMissingField } from './expression.js';
import { MAX_OCCURRENCES, type Stored } from './history.js';
import { amountOf } from './outcomes.js';
import { lastOccurrence, nextUnattended, stillToFallDue, withStatus } from './progress.js';
import { checkSignedReading, verifyReading } from './reading.js';
import { nextOccurrence } from './schedule.js';
import type { ContractServices } from './services.js';
import {
  type Agreement,
  conditionsOf,
  hasOwnTrigger,
  isItemised,
  needsData,
  type Obligation,
  type Schedule,
} from './terms.js';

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
  const isOver =
    stored.status === 'EXPIRED' ? nextUnattended(stored) === undefined : at >= new Date(expirationDate ?? Number.NaN);
  if (isOver) throw new TrustWeaveError('EXPIRED', 'The contract has expired.');
  if (trigger.until > at) throw refuse('"timeContext" cannot be in the future.');

  const occurrences =
    model.type === 'scheduled' ? dueOccurrences(stored, model.schedule, trigger.until, rules) : undefined;
  if (occurrences?.length === 0) return { conditions: [], evidence: [] };
  const approvals =
    model.type === 'manual' ? await verifyApprovals(services, stored, model.approvers, trigger.approvals, moment) : [];
  const { data, readings, areListsSigned } = await readData(services, stored, trigger.data, moment, rules);
  const evidence = [...approvals, ...readings];
  const judging = (signed: JsonObject) => judge(services, stored, signed, at);
  const { conditions, executed, due } = await (areListsSigned ? judging(data) : withoutLists(data, judging));

  const record = { at: at.toISOString(), data, evidence };
  // An occurrence whose conditions fail is spent, or the data of the next one would pay for it too.
  if (!executed && !occurrences) return { conditions, evidence, change: { action: 'miss', to: 'ACTIVE', ...record } };
  const obligationIds = isItemised(stored.agreement) ? due.map(({ id }) => id) : undefined;
  const execution = { action: 'execute', ...record, executed, occurrences, obligationIds } as const;
  return { conditions, evidence, change: withStatus(stored, execution, rules.nextOccurrence) };
}

/** Asks only the conditions of the obligations that this data can make due, and works out their amounts. */
async function judge(
  services: ContractServices,
  stored: Stored,
  data: JsonObject,
  at: Date,
): Promise<Pick<Decision, 'conditions'> & { executed: boolean; due: Obligation[] }> {
  const { agreement } = stored;
  const { executionModel: model, terms } = agreement;
  const { eventType } = data;
  if (model.type === 'event-driven') {
    if (typeof eventType !== 'string') throw refuse('The event needs the text field "eventType".');
    if (!model.eventTypes.includes(eventType)) return { conditions: [], executed: false, due: [] };
  }
  const isAwaited = ({ eventTypes }: Obligation) => eventTypes?.includes(eventType as string);
  // In any other model, an event is no reading, and lacks the fields of one.
  const isReading = model.type === 'event-driven' || !terms.obligations.some(isAwaited);
  const concerned = stillToFallDue(stored).filter((obligation) => isAwaited(obligation) ?? isReading);

  const { conditions, due } = isItemised(agreement)
    ? await judgeEach(services, agreement, concerned, data, at)
    : await evaluate(services, agreement, data, at).then((all) => ({
        ...all,
        due: all.overallResult ? concerned : undefined,
      }));
  for (const obligation of due ?? []) amountOf(obligation, agreement, data);
  return { conditions, executed: due !== undefined, due: due ?? [] };
}

/** A reading of the wind says nothing of a flood tier. Only data that fits no obligation at all is an error. */
async function judgeEach(
  services: ContractServices,
  agreement: Agreement,
  obligations: readonly Obligation[],
  data: JsonObject,
  at: Date,
): Promise<Pick<Decision, 'conditions'> & { due: Obligation[] | undefined }> {
  const all = conditionsOf(agreement);
  const neededBy = (one: Obligation) => all.filter(({ id }) => !hasOwnTrigger(one) || one.conditionIds?.includes(id));
  const conditions: Decision['conditions'][number][] = [];
  let missing: TrustWeaveError | undefined;
  for (const condition of new Set(obligations.flatMap(neededBy))) {
    const answer = await attempt(() => evaluate(services, agreement, data, at, [condition]));
    if (!answer.ok && isMissingField(answer.error.cause)) missing ??= answer.error;
    else conditions.push(...answer.getOrThrow().conditions);
  }
  const answers = new Map(conditions.map(({ conditionId, satisfied }) => [conditionId, satisfied]));
  if (missing && !obligations.some((one) => neededBy(one).every(({ id }) => answers.has(id)))) throw missing;
  const due = obligations.filter((one) => neededBy(one).every(({ id }) => answers.get(id)));
  return { conditions, due: due.length > 0 ? due : undefined };
}

function dueOccurrences({ agreement, history }: Stored, schedule: Schedule, until: Date, rules: Rules): string[] {
  // One set of data speaks for one occurrence.
  const most = needsData(agreement) ? 1 : MAX_OCCURRENCES;
  const due: string[] = [];
  while (due.length < most) {
    const next = rules.nextOccurrence(schedule, agreement, due.at(-1) ?? lastOccurrence(history));
    if (!next || new Date(next) > until) break;
    due.push(next);
  }
  return due;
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
function withoutLists<T>(data: JsonObject, read: (signed: JsonObject) => Promise<T>): Promise<T> {
  let hasLists = false;
  function stripped(object: JsonObject): JsonObject {
    const members = Object.entries(object).filter(([, value]) => !Array.isArray(value));
    hasLists ||= members.length < Object.keys(object).length;
    return Object.fromEntries(members.map(([name, value]) => [name, isJsonObject(value) ? stripped(value) : value]));
  }
  return read(stripped(data)).catch((cause: unknown) => {
    const { code, message } = toTrustWeaveError(cause);
    if (!hasLists || code !== 'INVALID_INPUT') throw cause;
    throw new TrustWeaveError(code, `${message} Conditions and formulas see the lists of a reading only in a vc-jwt.`, {
      cause,
    });
  });
}
