import { isDeepStrictEqual } from 'node:util';
import { type Action, apply, type Payment, type Plan, type State, tick } from './model.js';

/** A call as its caller saw it. One that was killed has no reply. An export's payments are all that its dossier shows. */
export interface Witnessed {
  action: Action;
  reply?: { code: string; payments: Payment[] };
}

/** The states that calls made at once can have led to: in any order that gives their replies, the killed done or not. */
export function* explain(plan: Plan, state: State, calls: Witnessed[], now: number): Generator<State> {
  if (calls.length === 0) yield state;
  for (const call of calls) {
    const { action, reply } = call;
    const others = calls.filter((other) => other !== call);
    const addedBy = ({ payments }: State) => payments.slice(action.name === 'export' ? 0 : state.payments.length);
    if (!reply) yield* explain(plan, state, others, now);

    if (action.name !== 'runDue') {
      const { code, state: next } = apply(plan, state, action, now);
      if (!reply || isDeepStrictEqual(reply, { code, payments: addedBy(next) }))
        yield* explain(plan, next, others, now);
      continue;
    }
    const next = tick(plan, state, now);
    if (next && !reply) yield* explain(plan, next, calls, now);
    if (!next && reply?.payments.length === 0) yield* explain(plan, state, others, now);
    if (next && reply && isDeepStrictEqual(addedBy(next), reply.payments.slice(0, addedBy(next).length))) {
      const rest = { action, reply: { ...reply, payments: reply.payments.slice(addedBy(next).length) } };
      yield* explain(plan, next, [rest, ...others], now);
    }
  }
}
