// What docs/contracts.md says that a contract does, in whole cents and milliseconds. It uses nothing of the SDK.
import { isDeepStrictEqual } from 'node:util';

export const HOUR = 3_600_000;

export interface Duty {
  id: string;
  /** The amount is `cents`, and `perUnit` more for each unit in the data. */
  cents: number;
  perUnit?: number;
  /** It falls due on at least this many units, on this event or, with neither, at every full hour. */
  atLeast?: number;
  event?: string;
  deadline?: { at: number; penalty: number; reward: number };
}

export interface Plan {
  kind: 'parametric' | 'event-driven' | 'scheduled';
  duties: Duty[];
  limit: number;
  start: number;
  expiry: number;
}

export interface Payment {
  name: string;
  cents: number;
}

export interface State {
  status: string;
  payments: Payment[];
  /** When each duty fell due. */
  due: Record<string, number>;
  fulfilled: Record<string, number>;
  usedReadings: string[];
  hoursRun: number;
  /** Deadlines up to this time count, even though the contract is no longer active. */
  activeUntil: number;
}

export interface Action {
  name: 'execute' | 'fulfil' | 'update' | 'runDue' | 'export';
  units?: number;
  event?: string;
  readingId?: string;
  obligationId?: string;
  status?: string;
}

export const ACTIVATED: State = {
  status: 'ACTIVE',
  payments: [],
  due: {},
  fulfilled: {},
  usedReadings: [],
  hoursRun: 0,
  activeUntil: 0,
};

const NEXT = {
  ACTIVE: ['SUSPENDED', 'EXPIRED', 'TERMINATED', 'CANCELLED'],
  SUSPENDED: ['ACTIVE', 'TERMINATED', 'CANCELLED'],
};
const ALLOWED = { execute: ['ACTIVE'], fulfil: ['ACTIVE', 'SUSPENDED', 'EXECUTED'] };

export const totalOf = (payments: Payment[]) => payments.reduce((sum, { cents }) => sum + cents, 0);
export const statusAt = (plan: Plan, { status }: State, now: number) =>
  status in NEXT && now >= plan.expiry ? 'EXPIRED' : status;

function pay(plan: Plan, state: State, name: string, cents: number) {
  state.payments.push({ name, cents: Math.min(cents, plan.limit - totalOf(state.payments)) });
}

const nextHour = (plan: Plan, state: State) => (Math.ceil(plan.start / HOUR) + state.hoursRun) * HOUR;
const hasDeadline = (state: State, { id, deadline }: Duty) => deadline !== undefined && state.due[id] < deadline.at;

/** The duties whose penalty can still fall due, or should already have. */
const atRisk = (plan: Plan, state: State) =>
  plan.duties.filter(
    (duty) =>
      hasDeadline(state, duty) &&
      !(state.fulfilled[duty.id] < duty.deadline.at) &&
      !state.payments.some(({ name }) => name === `${duty.id} penalty`),
  );

function finishIfDone(plan: Plan, state: State, now: number) {
  const isDone =
    plan.kind === 'scheduled'
      ? nextHour(plan, state) >= plan.expiry
      : plan.duties.every(({ id }) => id in state.due) && atRisk(plan, state).length === 0;
  if (isDone && statusAt(plan, state, now) === 'ACTIVE') state.status = 'EXECUTED';
}

function runSchedule(plan: Plan, state: State, now: number) {
  for (; nextHour(plan, state) <= now; state.hoursRun++)
    for (const { id, cents } of plan.duties)
      pay(plan, state, `${id} ${new Date(nextHour(plan, state)).toISOString()}`, cents);
}

function execute(plan: Plan, state: State, { units, event, readingId }: Action, now: number) {
  if (state.usedReadings.includes(readingId)) return 'ALREADY_EXISTS';
  for (const { id, cents, perUnit = 0, ...trigger } of plan.duties) {
    if (id in state.due || !(units >= trigger.atLeast || (event && event === trigger.event))) continue;
    state.due[id] = now;
    pay(plan, state, id, cents + perUnit * units);
    if (readingId) state.usedReadings.push(readingId);
  }
  if (plan.kind === 'scheduled') runSchedule(plan, state, now);
  return 'ok';
}

function fulfil(plan: Plan, state: State, { obligationId }: Action, now: number) {
  const { id, deadline } = plan.duties.find(({ id }) => id === obligationId);
  if (id in state.fulfilled) return 'ok';
  state.fulfilled[id] = now;
  if (deadline && now < deadline.at) pay(plan, state, `${id} reward`, deadline.reward);
  return 'ok';
}

/** One call other than `runDue`. It is atomic. */
export function apply(plan: Plan, before: State, action: Action, now: number): { code: string; state: State } {
  const state = structuredClone(before);
  const status = statusAt(plan, state, now);
  if (action.name === 'export') return { code: 'ok', state };
  if (action.name === 'update') {
    if (!NEXT[status]?.includes(action.status)) return { code: 'INVALID_TRANSITION', state };
    return {
      code: 'ok',
      state: { ...state, status: action.status, activeUntil: status === 'ACTIVE' ? now : state.activeUntil },
    };
  }
  if (!ALLOWED[action.name].includes(status))
    return { code: status === 'EXPIRED' ? 'EXPIRED' : 'INVALID_TRANSITION', state };
  const code = (action.name === 'execute' ? execute : fulfil)(plan, state, action, now);
  if (!isDeepStrictEqual(state, before)) finishIfDone(plan, state, now);
  return { code, state };
}

/** The next thing that `runDue` has to do for a contract, if any. Another call may come between two of them. */
export function tick(plan: Plan, before: State, now: number): State | undefined {
  if (statusAt(plan, before, now) === 'SUSPENDED') return undefined;
  const state = structuredClone(before);
  const countsUntil = state.status === 'ACTIVE' ? Math.min(now, plan.expiry) : state.activeUntil;
  const missed = atRisk(plan, state).filter(({ deadline }) => deadline.at <= countsUntil);
  for (const { id, deadline } of missed) pay(plan, state, `${id} penalty`, deadline.penalty);
  if (plan.kind === 'scheduled' && state.status === 'ACTIVE') runSchedule(plan, state, Math.min(now, plan.expiry - 1));
  finishIfDone(plan, state, now);
  return isDeepStrictEqual(state, before) ? undefined : state;
}
