// How far each obligation has come, by the history, and what time will make due next.
import { toDate } from '@trustweave/core/internal';
import type { Change, Step } from './contract.js';
import { nextOccurrence } from './schedule.js';
import { type ContractStatus, OPEN_STATUSES } from './states.js';
import {
  type Agreement,
  clausesOf,
  conditionsOf,
  hasOwnTrigger,
  isItemised,
  needsData,
  type Obligation,
} from './terms.js';

export interface Standing {
  readonly agreement: Agreement;
  readonly status: ContractStatus;
  readonly history: readonly Step[];
}

export const deadlineOf = ({ deadline }: Obligation): number =>
  deadline ? toDate(deadline, '"deadline"').getTime() : Number.POSITIVE_INFINITY;

/** When each obligation was first the matter of such a step. */
export function timesOf(action: Step['action'], history: readonly Step[]): ReadonlyMap<string, number> {
  const times = new Map<string, number>();
  for (const step of history) {
    if (step.action !== action) continue;
    for (const id of step.obligationIds ?? []) if (!times.has(id)) times.set(id, Date.parse(step.at));
  }
  return times;
}

export function lastOccurrence(history: readonly Step[]): string | undefined {
  return history.findLast((step) => step.occurrences)?.occurrences?.at(-1);
}

/** The obligations that can still fall due. In a schedule, those with no trigger of their own do so every time. */
export function stillToFallDue({ agreement, history }: Standing): Obligation[] {
  const fallen = timesOf('execute', history);
  const isScheduled = agreement.executionModel.type === 'scheduled';
  return agreement.terms.obligations.filter((one) => !fallen.has(one.id) || (isScheduled && !hasOwnTrigger(one)));
}

/** The obligations that were owed by their deadline and not done by then, and whose lapse is not yet recorded. */
function waitingOnDeadline({ agreement, history }: Standing): Obligation[] {
  if (!isItemised(agreement)) return [];
  const [fallen, done, lapsed] = [timesOf('execute', history), timesOf('fulfill', history), timesOf('lapse', history)];
  const named = new Set(clausesOf(agreement).map(({ obligationId }) => obligationId));
  const ofTiers = agreement.terms.obligations.flatMap(({ conditionIds = [] }) => conditionIds);
  const isUnconditional = conditionsOf(agreement).every(({ id }) => ofTiers.includes(id));
  return agreement.terms.obligations.filter((obligation) => {
    const { id, deadline } = obligation;
    const isInTime = (times: ReadonlyMap<string, number>) => (times.get(id) ?? Number.NaN) <= deadlineOf(obligation);
    const isOwed = isInTime(fallen) || (isUnconditional && named.has(id) && !hasOwnTrigger(obligation));
    return deadline && isOwed && !isInTime(done) && !lapsed.has(id);
  });
}

/** Those whose deadline counts: while the contract is active, and after its end if it was active then or later. */
function mayLapse(standing: Standing): Obligation[] {
  const { agreement, status, history } = standing;
  if (status === 'ACTIVE') return waitingOnDeadline(standing);
  if (OPEN_STATUSES.includes(status)) return [];
  const wasActiveSince = (time: number) =>
    !(time >= Date.parse(agreement.expirationDate ?? '')) &&
    history.some(({ to }, index) => to === 'ACTIVE' && !(Date.parse(history[index + 1]?.at ?? '') <= time));
  return waitingOnDeadline(standing).filter((obligation) => wasActiveSince(deadlineOf(obligation)));
}

function isComplete(standing: Standing, next = nextOccurrence): boolean {
  const { agreement, history } = standing;
  const { executionModel: model } = agreement;
  const isOver = model.type === 'scheduled' && !next(model.schedule, agreement, lastOccurrence(history));
  // Without items, one execution is all there is, and a schedule runs to its end.
  if (!isItemised(agreement)) return model.type === 'scheduled' ? isOver : history.at(-1)?.action === 'execute';
  return (isOver || stillToFallDue(standing).length === 0) && waitingOnDeadline(standing).length === 0;
}

/** A change with the status that it leads to. */
export function withStatus(
  standing: Standing,
  change: Omit<Change, 'to'> & { readonly at: string },
  next: typeof nextOccurrence = nextOccurrence,
): Change {
  const { status, history } = standing;
  const after = { ...standing, history: [...history, { ...change, from: status, to: status }] };
  return { ...change, to: status === 'ACTIVE' && isComplete(after, next) ? 'EXECUTED' : status };
}

/** An active contract has nothing left to do if its last duty was done during a suspension. */
const isLeftOpen = (standing: Standing) =>
  standing.status === 'ACTIVE' && isItemised(standing.agreement) && isComplete(standing);

/** The record of the deadlines that have passed by now, if there are any. */
export function lapseAt(standing: Standing, at: Date): Change | undefined {
  const obligationIds = mayLapse(standing).flatMap((one) => (deadlineOf(one) < at.getTime() ? one.id : []));
  if (obligationIds.length === 0 && !isLeftOpen(standing)) return undefined;
  return withStatus(standing, { action: 'lapse', at: at.toISOString(), obligationIds });
}

/** The record that a duty was done, unless there is one. */
export function fulfilmentAt(standing: Standing, id: string, at: Date): Change | undefined {
  if (timesOf('fulfill', standing.history).has(id)) return undefined;
  return withStatus(standing, { action: 'fulfill', at: at.toISOString(), obligationIds: [id] });
}

/** The next occurrence of a schedule that runs with no data. */
export function nextUnattended({ agreement, status, history }: Standing): number | undefined {
  // What was due when a contract ran out is still owed.
  const isInArrears =
    agreement.revision && history.some(({ action, from }) => action === 'expire' && from === 'ACTIVE');
  const { executionModel: model } = agreement;
  if ((status !== 'ACTIVE' && !isInArrears) || model.type !== 'scheduled' || needsData(agreement)) return undefined;
  const next = nextOccurrence(model.schedule, agreement, lastOccurrence(history));
  return next === undefined ? undefined : Date.parse(next);
}

/** The first time at which `runDue` will have something to do. */
export function nextDue(standing: Standing): number | undefined {
  const { expirationDate } = standing.agreement;
  const times = [
    OPEN_STATUSES.includes(standing.status) && expirationDate ? Date.parse(expirationDate) : undefined,
    nextUnattended(standing),
    isLeftOpen(standing) ? 1 : undefined,
    ...mayLapse(standing).map((obligation) => deadlineOf(obligation) + 1),
  ].filter((time) => time !== undefined);
  return times.length > 0 ? Math.min(...times) : undefined;
}
