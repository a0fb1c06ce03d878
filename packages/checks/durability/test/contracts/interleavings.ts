import { inspect, isDeepStrictEqual } from 'node:util';
import { TrustWeave } from 'trustweave';
import { expect, it, onTestFinished } from 'vitest';
import { PASSPHRASE } from '../../src/workload.js';
import { type NewUrl, newDid, openTables, times } from '../instances.js';
import { explain } from './explain.js';
import { ACTIVATED, type Action, apply, HOUR, type Plan, type State, statusAt, tick, totalOf } from './model.js';
import { createRandom, draftOf, GAUGE, MINUTE, outcomesOf, paymentOf, randomAction, randomPlan } from './plans.js';
import { startRunners } from './runners.js';

const SEED = process.env.FUZZ_SEED ?? '2030';
/** Each generation is a new set of contracts, played to their end. */
const GENERATIONS = Math.ceil(Number(process.env.FUZZ_RUNS ?? 200) / 67);
const [ROUNDS, KILLS_EACH] = [36, 2];
const KINDS = ['parametric', 'event-driven', 'event-driven', 'scheduled'] as const;
/** How many statements of its transaction a process sends before it dies. */
const UP_TO_COMMIT = 99;
const MOMENTS = [UP_TO_COMMIT, 2, 5, UP_TO_COMMIT, 3, 6, 4];

interface Tracked {
  id: string;
  plan: Plan;
  /** All that the model may be in, given what was seen. */
  states: State[];
  log: unknown[];
}

export function interleavingTests(newUrl: NewUrl) {
  it(`two instances that race and are killed pay what the model pays, once (seed ${SEED})`, async () => {
    let random = createRandom(SEED);
    const url = await newUrl();
    let now = Date.UTC(2030, 0, 1, 0, 10);
    const clock = () => new Date(now);
    const tw = await TrustWeave.build((b) =>
      b.storage({ url }).keys({ provider: 'database', passphrase: PASSPHRASE }).anchor('local:main').clock(clock),
    );
    const outsider = await TrustWeave.build((b) => b.clock(clock));
    onTestFinished(() => Promise.all([tw.close(), outsider.close()]));
    const parties = { payer: await newDid(tw), payee: await newDid(outsider), oracle: await newDid(outsider) };
    const db = await openTables(url);
    const runners = startRunners(url, db);
    const audit = (dossier) => outsider.contracts.importContract(dossier, { checkAnchors: false }).getOrThrow();
    const handedOut: string[] = [];
    const seen = new Set<string>();
    let readings = [];
    let kills = 0;

    async function activate(plan: Plan): Promise<Tracked> {
      const { id } = await tw.contracts.draft(draftOf(plan, parties)).getOrThrow();
      await tw.contracts.bindContract({ contractId: id, issuerDid: parties.payer }).getOrThrow();
      await tw.contracts.activateContract(id).getOrThrow();
      return { id, plan, states: [ACTIVATED], log: [] };
    }

    async function randomCall({ id, plan, states }: Tracked) {
      const action = randomAction(random, plan, states[0].status);
      const call = { ...action, contractId: id };
      if (action.name !== 'execute' || plan.kind === 'scheduled') return call;
      const { units, event } = action;
      if (event) return { ...call, context: { eventData: { eventType: event, units } } };
      if (readings.length > 0 && random.below(4) === 0) return random.pick(readings);
      const request = { issuer: parties.oracle, type: 'Reading', format: 'vc-jwt', subject: { id: GAUGE, units } };
      const reading = await outsider.issue(request).getOrThrow();
      readings.push({ ...call, readingId: reading.id, context: { triggerData: reading.encoded } });
      return readings.at(-1);
    }

    /** Makes the calls at once, and holds their replies and the stored contracts to the model. */
    async function play(contracts: Tracked[], calls: (Action & { contractId?: string })[], dieAfter?: number) {
      await runners.ready();
      const first = random.below(2);
      const replies = await times(calls.length, (at) =>
        runners.send((first + at) % 2, { call: calls[at], now, dieAfter: at === 0 ? dieAfter : undefined }),
      );
      handedOut.push(...replies.flatMap((reply) => reply?.value?.outcomes ?? []).map(({ id }) => id));

      for (const contract of contracts) {
        const { id, plan, states, log } = contract;
        const witnessed = [];
        for (const [at, { context: _, contractId, ...action }] of calls.entries()) {
          if (action.name !== 'runDue' && contractId !== id) continue;
          const { code, value } = replies[at] ?? {};
          if (code && action.name === 'runDue') expect(value).toMatchObject({ failures: [], hasMore: false });
          const copy = value?.seal && (await audit(value));
          const outcomes = copy ? outcomesOf(copy) : (value?.outcomes ?? []);
          const payments = outcomes.filter((outcome) => outcome.contractId === id).map(paymentOf);
          witnessed.push({ action, reply: code && { code, payments } });
          seen.add(code);
        }
        if (witnessed.length === 0) continue;
        const stored = await tw.contracts.getContract(id).getOrThrow();
        const found = [stored.status, outcomesOf(stored).map(paymentOf)];
        // The next step would write a lost row anew, and hide that runDue could not have found the contract.
        if (dieAfter && ['ACTIVE', 'SUSPENDED'].includes(stored.status))
          expect(await db.selectFrom('tw_contract_due').selectAll().where('contract', '=', id).execute()).toHaveLength(
            1,
          );
        log.push({ at: clock(), witnessed });
        const possible = states
          .flatMap((state) => [...explain(plan, state, witnessed, now)])
          .filter((state) => isDeepStrictEqual([statusAt(plan, state, now), state.payments], found));
        if (possible.length === 0)
          expect.fail(
            `No order of the last calls explains this:\n${inspect({ plan, log, states, found }, { depth: 8, compact: 6, breakLength: 200 })}`,
          );
        contract.states = [...new Map(possible.map((state) => [JSON.stringify(state), state])).values()];
      }
    }

    function wouldPay({ plan, states: [state] }: Tracked, action: Action) {
      const next = action.name === 'runDue' ? tick(plan, state, now) : apply(plan, state, action, now).state;
      return next?.payments.length > state.payments.length;
    }

    const recorded = [];
    for (let generation = 0; generation < GENERATIONS; generation++) {
      random = createRandom(`${SEED} ${generation}`);
      const contracts = await times(KINDS.length, (at) => activate(randomPlan(random, KINDS[at], now)));
      readings = [];
      for (let round = 0; round < ROUNDS; round++) {
        // Drawn anew, so that the winner of one race does not change every later call.
        random = createRandom(`${SEED} ${generation} ${round}`);
        if (random.below(3) === 0) now += random.below(50) * MINUTE;
        const contract = random.pick(contracts);
        const call = await randomCall(contract);
        const rival = random.below(3) === 0 ? call : await randomCall(contract);
        // Kills are spread out, and fall where money is at stake.
        const isKillDue = kills < KILLS_EACH * (generation + round / ROUNDS) && wouldPay(contract, call);
        const dieAfter = isKillDue ? MOMENTS[kills++ % MOMENTS.length] : undefined;
        await play(contracts, dieAfter === UP_TO_COMMIT ? [call] : [call, rival], dieAfter);
      }

      now += 7 * HOUR;
      await play(contracts, [{ name: 'runDue' }, { name: 'runDue' }]);
      for (const { id, plan } of contracts) {
        const copy = await audit(await tw.contracts.exportContract(id).getOrThrow());
        const outcomes = outcomesOf(await tw.contracts.getContract(id).getOrThrow());
        expect([await tw.contracts.verifyContract(id).getOrThrow(), outcomesOf(copy)]).toEqual([true, outcomes]);
        expect(totalOf(outcomes.map(paymentOf))).toBeLessThanOrEqual(plan.limit);
        recorded.push(...outcomes);
        for (const { to } of copy.history) seen.add(to);
      }
    }

    const ids = recorded.map(({ id }) => id);
    expect([new Set(ids).size, new Set(handedOut).size]).toEqual([ids.length, handedOut.length]);
    expect(ids).toEqual(expect.arrayContaining(handedOut));
    // The run must have reached what it is there for.
    for (const { obligationType, cappedFrom } of recorded) seen.add(obligationType).add(cappedFrom && 'capped');
    if (ids.length > handedOut.length) seen.add('reply lost');
    const wanted = ['penalty', 'reward', 'capped', 'reply lost', 'ALREADY_EXISTS', 'SUSPENDED', 'EXPIRED', 'EXECUTED'];
    expect(wanted.filter((kind) => !seen.has(kind))).toEqual([]);
    expect(kills).toBeGreaterThanOrEqual(GENERATIONS);
  });
}
