import { describe, expect, it } from 'vitest';
import { codeOf, scheduled, setUp } from './set-up.js';

const usd = (value: string) => ({ value, currency: 'USD' });
const DEADLINE = '2030-02-01T00:00:00Z';
const paid = ({ outcomes }) => outcomes.map((one) => `${one.clauseId ?? one.obligationId} ${one.amount?.value ?? '-'}`);

async function setUpTerms() {
  const trial = await setUp();
  const owed = (id: string, more = {}) => ({
    id,
    partyDid: trial.insurer,
    description: id,
    obligationType: 'payment',
    ...more,
  });
  const tiers = (terms = {}) => ({
    terms: {
      conditions: [20, 50, 100].map((depth) => ({ id: `over${depth}`, expression: `$.depth > ${depth}` })),
      obligations: [
        owed('minor', {
          conditionIds: ['over20'],
          amount: { currency: 'USD', formula: 'min(50000, ($.depth - 20) * 1000)' },
        }),
        owed('major', { conditionIds: ['over50'], amount: usd('100000.00') }),
        owed('total', { conditionIds: ['over100'], amount: usd('500000') }),
      ],
      ...terms,
    },
  });
  const supply = (more = {}) => ({
    executionModel: { type: 'event-driven', eventTypes: ['payment.received', 'delivery.completed'] },
    terms: {
      conditions: [],
      obligations: [
        owed('deliver', { eventTypes: ['payment.received'], deadline: DEADLINE }),
        owed('invoice', { eventTypes: ['delivery.completed'], partyDid: trial.farmer }),
      ],
      penalties: [{ id: 'late', description: 'Late', obligationId: 'deliver', amount: usd('500.00') }],
      rewards: [{ id: 'prompt', description: 'In time', obligationId: 'deliver', amount: usd('50.00') }],
    },
    ...more,
  });
  const { contracts } = trial;
  return {
    ...trial,
    owed,
    tiers,
    supply,
    read: (id: string, depth: unknown) => contracts.executeContract(id, { triggerData: { depth } }).getOrThrow(),
    send: (id: string, eventType: string) => contracts.executeContract(id, { eventData: { eventType } }).getOrThrow(),
    deliver: (contractId: string) => contracts.fulfillObligation({ contractId, obligationId: 'deliver' }).getOrThrow(),
    dueAt(time: string) {
      trial.time.now = new Date(time);
      return contracts.runDue().getOrThrow();
    },
    async endOf(id: string) {
      expect(await contracts.verifyContract(id).getOrThrow()).toBe(true);
      return (await contracts.getContract(id).getOrThrow()).status;
    },
  };
}

describe('obligations that fall due by themselves', () => {
  it('pay tier by tier as the water rises, each once', async () => {
    const { active, tiers, read, endOf } = await setUpTerms();
    const id = await active(tiers());
    expect(await read(id, 10)).toMatchObject({ executed: false, outcomes: [] });
    expect(await read(id, 50)).toMatchObject({ status: 'ACTIVE', outcomes: [{ amount: usd('30000.00') }] });
    expect(await read(id, 45)).toMatchObject({ executed: false, outcomes: [] });
    expect(paid(await read(id, 120))).toEqual(['major 100000.00', 'total 500000']);
    expect(await endOf(id)).toBe('EXECUTED');
  });

  it('stop at the limit, and say what was cut', async () => {
    const { active, tiers, read, endOf } = await setUpTerms();
    const id = await active(tiers({ limit: usd('120000.50') }));
    await read(id, 50);
    expect((await read(id, 120)).outcomes).toMatchObject([
      { amount: usd('90000.50'), cappedFrom: usd('100000.00') },
      { amount: usd('0.00'), cappedFrom: usd('500000') },
    ]);
    expect(await endOf(id)).toBe('EXECUTED');
  });

  it('pay nothing when one formula fails, and round to the minor unit', async () => {
    const { contracts, active, owed, read } = await setUpTerms();
    const amounts = [{ currency: 'JPY' }, { currency: 'KWD' }, { currency: 'USDC', decimals: 6 }];
    const obligations = amounts.map((amount) =>
      owed(amount.currency, { amount: { ...amount, formula: '10 / ($.depth - 60)' } }),
    );
    const id = await active({ terms: { obligations } });
    for (const depth of [60, 55])
      expect(await codeOf(contracts.executeContract(id, { triggerData: { depth } }))).toBe('INVALID_INPUT');
    expect(paid(await read(id, 63))).toEqual(['JPY 3', 'KWD 3.333', 'USDC 3.333333']);
  });

  it('take an event without the fields of a reading, and a reading that is no event', async () => {
    const { active, owed, read, send, endOf } = await setUpTerms();
    const obligations = [owed('pay', { conditionIds: ['flood'] }), owed('ship', { eventTypes: ['paid'] })];
    const id = await active({ terms: { obligations } });
    expect(paid(await send(id, 'paid'))).toEqual(['ship -']);
    expect(await send(id, 'paid')).toMatchObject({ executed: false });
    expect(paid(await read(id, 75))).toEqual(['pay -']);
    expect(await endOf(id)).toBe('EXECUTED');
  });

  it('each take the reading that has their fields', async () => {
    const { contracts, active, owed, read, endOf } = await setUpTerms();
    const conditions = ['depth', 'wind'].map((id) => ({ id, expression: `$.${id} > 20` }));
    const id = await active({
      terms: { conditions, obligations: conditions.map(({ id }) => owed(id, { conditionIds: [id] })) },
    });
    const execute = (triggerData) => contracts.executeContract(id, { triggerData });
    expect([await codeOf(execute({ rain: 30 })), await codeOf(execute({ depth: 30, wind: 'high' }))]).toEqual([
      'INVALID_INPUT',
      'INVALID_INPUT',
    ]);
    expect([paid(await read(id, 30)), paid(await execute({ wind: 30 }).getOrThrow())]).toEqual([
      ['depth -'],
      ['wind -'],
    ]);
    expect(await endOf(id)).toBe('EXECUTED');
  });

  it('do not take one approval twice', async () => {
    const { contracts, active, tiers, insurer } = await setUpTerms();
    const contractId = await active({ ...tiers(), executionModel: { type: 'manual' } });
    const approval = await contracts.approveContract({ contractId, partyDid: insurer }).getOrThrow();
    const execute = (depth: number) =>
      codeOf(contracts.executeContract(contractId, { approval, triggerData: { depth } }));
    expect([await execute(30), await execute(200)]).toEqual(['ok', 'ALREADY_EXISTS']);
  });

  it('are refused at draft where they could not work', async () => {
    const { contracts, request, owed, supply } = await setUpTerms();
    const penalties = [{ id: 'late', description: 'Late', obligationId: 'a' }];
    for (const changes of [
      { terms: { obligations: [owed('a', { conditionIds: ['none'] })] } },
      { terms: { obligations: [owed('a', { conditionIds: [] })] } },
      { terms: { obligations: [owed('a', { amount: { currency: 'BTC', formula: '1' } })] } },
      { terms: { obligations: [owed('a', { amount: { currency: 'XAU', formula: '1' } })] } },
      { terms: { obligations: [owed('a', { amount: { currency: 'USD', formula: '$.a ** 2' } })] } },
      { terms: { obligations: [owed('a', { amount: { ...usd('1'), formula: '1' } })] } },
      { terms: { limit: { value: '1', currency: 'EUR' } } },
      { terms: { penalties } },
      { terms: { obligations: [owed('a')], penalties } },
      supply({ expirationDate: DEADLINE }),
      supply({ executionModel: { type: 'event-driven', eventTypes: ['payment.received'] } }),
    ])
      expect(await codeOf(contracts.draft(request(changes))), JSON.stringify(changes)).toBe('INVALID_INPUT');
  });
});

describe('a deadline', () => {
  it('that is missed gives its penalty once, and the contract waits for it', async () => {
    const { active, supply, send, deliver, dueAt, endOf, insurer } = await setUpTerms();
    const id = await active(supply());
    await send(id, 'payment.received');
    expect(await send(id, 'delivery.completed')).toMatchObject({ status: 'ACTIVE' });
    expect(paid(await dueAt(DEADLINE))).toEqual([]);
    expect((await dueAt('2030-02-02')).outcomes).toMatchObject([
      { contractId: id, obligationType: 'penalty', obligationId: 'deliver', partyDid: insurer, amount: usd('500.00') },
    ]);
    expect([paid(await dueAt('2030-02-03')), paid(await deliver(id)), await endOf(id)]).toEqual([[], [], 'EXECUTED']);
  });

  it('that is met gives its reward once, owed by the other party', async () => {
    const { active, supply, send, deliver, dueAt, endOf, farmer } = await setUpTerms();
    const id = await active(supply());
    await send(id, 'payment.received');
    await send(id, 'delivery.completed');
    expect(await deliver(id)).toMatchObject({
      status: 'EXECUTED',
      outcomes: [{ clauseId: 'prompt', partyDid: farmer }],
    });
    expect([paid(await deliver(id)), paid(await dueAt('2031-01-01')), await endOf(id)]).toEqual([[], [], 'EXECUTED']);
  });

  it.each([
    ['a late fulfilment', ({ deliver }, id) => deliver(id)],
    ['a termination', ({ contracts }, id) => contracts.updateStatus(id, 'TERMINATED').getOrThrow()],
    ['an expiry', ({ time }) => Object.assign(time, { now: new Date('2030-04-01') })],
  ])('is not undone by %s before anybody noticed it', async (_name, then) => {
    const trial = await setUpTerms();
    const id = await trial.active(trial.supply({ expirationDate: '2030-03-01' }));
    await trial.send(id, 'payment.received');
    trial.time.now = new Date('2030-02-10');
    await then(trial, id);
    expect(paid(await trial.contracts.runDue().getOrThrow())).toEqual(['late 500.00']);
    await trial.endOf(id);
  });

  it('does not count for a duty that never fell due, or after the contract was ended', async () => {
    const { contracts, active, supply, send, dueAt } = await setUpTerms();
    const [unpaid, ended] = [await active(supply()), await active(supply())];
    await send(ended, 'payment.received');
    await contracts.updateStatus(ended, 'CANCELLED').getOrThrow();
    expect(paid(await dueAt('2030-02-02'))).toEqual([]);
    await send(unpaid, 'payment.received');
    expect(paid(await dueAt('2030-02-03'))).toEqual([]);
  });

  it('waits out a suspension, during which the last duty may be done', async () => {
    const { contracts, active, supply, send, deliver, dueAt, endOf } = await setUpTerms();
    const [late, done] = [await active(supply()), await active(supply())];
    for (const id of [late, done]) {
      await send(id, 'payment.received');
      await send(id, 'delivery.completed');
      await contracts.updateStatus(id, 'SUSPENDED').getOrThrow();
    }
    await deliver(done);
    expect(paid(await dueAt('2030-02-02'))).toEqual([]);
    for (const id of [late, done]) await contracts.updateStatus(id, 'ACTIVE').getOrThrow();
    expect((await dueAt('2030-02-03')).outcomes).toMatchObject([{ contractId: late }]);
    expect([await endOf(late), await endOf(done)]).toEqual(['EXECUTED', 'EXECUTED']);
  });

  it('counts after a suspension only if the contract was resumed, even if it ends before runDue is called', async () => {
    const { contracts, time, active, supply, send, dueAt } = await setUpTerms();
    const [resumed, never] = [await active(supply()), await active(supply())];
    for (const id of [resumed, never]) {
      await send(id, 'payment.received');
      await contracts.updateStatus(id, 'SUSPENDED').getOrThrow();
    }
    time.now = new Date('2030-02-02');
    await contracts.updateStatus(resumed, 'ACTIVE').getOrThrow();
    for (const id of [resumed, never]) await contracts.updateStatus(id, 'TERMINATED').getOrThrow();
    expect((await dueAt('2030-02-03')).outcomes).toMatchObject([{ contractId: resumed, obligationType: 'penalty' }]);
    expect(await contracts.verifyContract(resumed).getOrThrow()).toBe(true);
  });

  it('counts from the start only in a contract with no general condition', async () => {
    const { active, owed, dueAt } = await setUpTerms();
    const terms = {
      obligations: [owed('pay', { deadline: DEADLINE })],
      penalties: [{ id: 'late', description: 'Late', obligationId: 'pay' }],
    };
    await active({ terms });
    const certain = await active({ executionModel: { type: 'manual' }, terms: { ...terms, conditions: [] } });
    expect((await dueAt('2030-02-02')).outcomes).toMatchObject([{ contractId: certain }]);
  });

  it('is only text where no obligation is followed by itself', async () => {
    const { active, owed, read } = await setUpTerms();
    const terms = {
      obligations: [owed('pay', { deadline: DEADLINE })],
      penalties: [{ id: 'late', description: 'Late' }],
    };
    expect(await read(await active({ terms }), 75)).toMatchObject({ status: 'EXECUTED' });
  });
});

describe('runDue', () => {
  it('runs every occurrence that needs no data, in parts if asked, and expires what is overdue', async () => {
    const { tw, contracts, active, draft, time } = await setUpTerms();
    await active(scheduled('0 * * * *'));
    await active({ executionModel: scheduled('0 * * * *').executionModel });
    const overdue = await draft({ expirationDate: '2030-01-02' });
    const expired: string[] = [];
    tw.on('contractChanged', ({ contractId, to }) => to === 'EXPIRED' && expired.push(contractId));
    time.now = new Date('2030-01-11');
    const [first, rest] = [await contracts.runDue({ limit: 50 }).getOrThrow(), await contracts.runDue().getOrThrow()];
    expect([first.hasMore, rest.hasMore, rest.failures, expired]).toEqual([true, false, [], [overdue]]);
    const ids = [...first.outcomes, ...rest.outcomes].map(({ id }) => id);
    expect([ids.length, new Set(ids).size]).toEqual([241, 241]);
  });

  it('runs what was due when a contract ran out, and nothing after', async () => {
    const { contracts, active, dueAt, endOf } = await setUpTerms();
    const id = await active({ ...scheduled('0 12 * * *'), expirationDate: '2030-01-04' });
    expect([(await dueAt('2030-02-01')).outcomes.length, (await dueAt('2030-03-01')).outcomes.length]).toEqual([3, 0]);
    expect([await endOf(id), await codeOf(contracts.executeContract(id))]).toEqual(['EXPIRED', 'EXPIRED']);
  });

  it('gives each outcome to one of many calls', async () => {
    const { contracts, active, supply, send, time } = await setUpTerms();
    for (let count = 0; count < 5; count++) await send(await active(supply()), 'payment.received');
    time.now = new Date('2030-03-01');
    const results = await Promise.all([1, 2, 3].map(() => contracts.runDue().getOrThrow()));
    expect(results.flatMap(paid)).toEqual(Array(5).fill('late 500.00'));
  });
});
