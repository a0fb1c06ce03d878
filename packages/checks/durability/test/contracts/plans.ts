// Seeded terms and calls, and how the model's terms and payments are written in the SDK.
import { hash } from 'node:crypto';
import { type Action, type Duty, HOUR, type Payment, type Plan } from './model.js';

export const MINUTE = 60_000;
export const GAUGE = 'urn:example:gauge:7';

export function createRandom(seed: string) {
  let draws = 0;
  const below = (bound: number) => hash('sha256', `${seed} ${draws++}`, 'buffer').readUInt32BE() % bound;
  return { below, pick: <T>(choices: readonly T[]) => choices[below(choices.length)] };
}
export type Random = ReturnType<typeof createRandom>;

/** The clock stops at whole minutes only, so it never stands on a deadline or an expiry. */
export function randomPlan({ below }: Random, kind: Plan['kind'], start: number): Plan {
  const cents = () => 10_000 + below(10_000);
  const within = (minutes: number) => start + below(minutes) * MINUTE + MINUTE / 2;
  const deadline = () => ({ at: within(150) + HOUR / 2, penalty: cents(), reward: cents() });
  const duties: Record<Plan['kind'], Duty[]> = {
    parametric: [20, 50, 70, 90].map((atLeast) => ({
      id: `over${atLeast}`,
      atLeast,
      cents: cents(),
      perUnit: below(50),
    })),
    'event-driven': [
      { id: 'pack', event: 'ordered', cents: cents(), deadline: deadline() },
      { id: 'ship', event: 'ordered', cents: cents(), deadline: deadline() },
      { id: 'pay', event: 'counted', cents: cents(), perUnit: 7, deadline: deadline() },
    ],
    scheduled: [{ id: 'rent', cents: cents() }],
  };
  return { kind, duties: duties[kind], limit: 30_000 + below(60_000), start, expiry: within(240) + 3 * HOUR };
}

export function randomAction({ below, pick }: Random, { kind, duties }: Plan, status: string): Action {
  const roll = below(100);
  if (roll < (status === 'SUSPENDED' ? 45 : 3)) return { name: 'update', status: 'ACTIVE' };
  if (roll < 50) {
    if (kind === 'scheduled') return { name: 'execute' };
    return { name: 'execute', units: below(100), ...(kind === 'event-driven' && { event: pick(duties).event }) };
  }
  if (roll < 64 && kind === 'event-driven') return { name: 'fulfil', obligationId: pick(duties).id };
  if (roll < 82) return { name: 'runDue' };
  if (roll < 90) return { name: 'export' };
  return { name: 'update', status: roll < 97 ? 'SUSPENDED' : pick(['TERMINATED', 'CANCELLED']) };
}

export function draftOf({ kind, duties, limit, start, expiry }: Plan, { payer, payee, oracle }) {
  const money = (cents: number) => ({ value: (cents / 100).toFixed(2), currency: 'USD' });
  const clauses = (type: 'penalty' | 'reward') =>
    duties
      .filter(({ deadline }) => deadline)
      .map(({ id, deadline }) => ({
        id: `${id}-${type}`,
        description: type,
        obligationId: id,
        amount: money(deadline[type]),
      }));
  const obligations = duties.map(({ id, cents, perUnit, atLeast, event, deadline }) => ({
    id,
    description: id,
    partyDid: payer,
    obligationType: 'payment',
    amount: perUnit ? { formula: `(${cents} + ${perUnit} * $.units) / 100`, currency: 'USD' } : money(cents),
    conditionIds: atLeast && [id],
    eventTypes: event && [event],
    deadline: deadline && new Date(deadline.at).toISOString(),
  }));
  const [model, terms] = {
    parametric: [
      { triggerType: 'weather' },
      {
        conditions: duties.map(({ id, atLeast }) => ({ id, expression: `$.units >= ${atLeast}` })),
        oracles: [{ did: oracle, subjectId: GAUGE }],
      },
    ],
    'event-driven': [
      { eventTypes: ['ordered', 'counted'] },
      { penalties: clauses('penalty'), rewards: clauses('reward') },
    ],
    scheduled: [{ schedule: { cronExpression: '0 * * * *' } }, {}],
  }[kind];
  return {
    contractType: 'financial',
    executionModel: { type: kind, ...model },
    parties: { primaryPartyDid: payer, counterpartyDid: payee },
    terms: { obligations, limit: money(limit), requireReceipts: true, ...terms },
    effectiveDate: new Date(start),
    expirationDate: new Date(expiry),
  };
}

export const paymentOf = ({ obligationId, obligationType, clauseId, scheduledFor, amount }): Payment => ({
  name: [obligationId, clauseId && obligationType, scheduledFor].filter(Boolean).join(' '),
  cents: Number(amount.value.replace('.', '')),
});

export const outcomesOf = ({ history }) => history.flatMap(({ outcomes = [] }) => outcomes);
