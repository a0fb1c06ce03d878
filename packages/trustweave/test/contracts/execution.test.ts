import { expect, it } from 'vitest';
import { codeOf, FLOOD, scheduled, setUp } from './set-up.js';

it('a missing field is an error that names it, and nothing runs before the effective date', async () => {
  const { contracts, active } = await setUp();
  const id = await active();
  await expect(contracts.executeContract(id, { triggerData: { depthCm: 75 } }).getOrThrow()).rejects.toThrow('$.depth');
  expect(await contracts.evaluateConditions(id, { depth: 50 }).getOrThrow()).toMatchObject({ overallResult: true });
  expect(await codeOf(contracts.executeContract(await active({ effectiveDate: '2031-01-01' }), FLOOD))).toBe(
    'NOT_YET_VALID',
  );
});

it.each(['vc-ld', 'vc-jwt', 'sd-jwt-vc'])(
  'only a fresh %s of the oracle about this contract pays, whatever the registry trusts',
  async (format) => {
    const { tw, contracts, active, oracle, farmer, time } = await setUp(undefined, (b) =>
      b.status({ baseUrl: 'https://oracle.example/status' }),
    );
    await tw.trust.addAnchor({ issuer: farmer, types: ['Reading'] });
    const id = await active({ terms: { oracles: [{ did: oracle, credentialType: 'Reading' }] } });
    const subject = { contractId: id, depth: 75 };
    const issue = (changes = {}) =>
      tw.issue({ format, issuer: oracle, type: 'Reading', subject, ...changes }).getOrThrow();
    const execute = (triggerData) => codeOf(contracts.executeContract(id, { triggerData }));
    expect(await execute(subject)).toBe('UNSUPPORTED_FORMAT');
    expect(await execute(await issue({ issuer: farmer }))).toBe('UNTRUSTED_ISSUER');
    expect(await execute(await issue({ type: 'Forecast' }))).toBe('CONTRACT_MISMATCH');
    expect(await execute(await issue({ subject: { depth: 75 } }))).toBe('CONTRACT_MISMATCH');
    expect(await execute(await issue({ subject: { ...subject, contractId: await active() } }))).toBe(
      'CONTRACT_MISMATCH',
    );
    expect(await execute(await issue({ validFrom: '2029-12-31T23:00:00Z' }))).toBe('EXPIRED');
    const revoked = await issue({ revocable: true });
    await tw.revoke(revoked);
    expect(await execute(revoked)).toBe('REVOKED');
    const stale = await issue();
    time.now = new Date('2030-01-03');
    expect(await execute(stale)).toBe('EXPIRED');
    const dry = await issue({ subject: { ...subject, depth: 1 } });
    expect(await contracts.executeContract(id, { triggerData: { ...dry, subject } }).getOrThrow()).toMatchObject({
      executed: false,
    });
    const fresh = await issue();
    expect(await contracts.executeContract(id, { triggerData: fresh.encoded }).getOrThrow()).toMatchObject({
      executed: true,
      evidence: [fresh.id],
    });
    time.now = new Date('2031-01-01');
    expect(await contracts.verifyContract(id).getOrThrow()).toBe(true);
  },
);

it("the bearer of a reading cannot choose a list's first element by withholding another", async () => {
  const { tw, contracts, active, oracle } = await setUp();
  const conditions = [{ id: 'latest', expression: '$.gauge.depths[0] >= 50' }];
  const id = await active({ terms: { conditions, oracles: [{ did: oracle }] } });
  const read = async (format: string, depths: number[]) =>
    (
      await tw
        .issue({ format, issuer: oracle, type: 'Reading', subject: { contractId: id, gauge: { depths } } })
        .getOrThrow()
    ).encoded;
  const parts = (await read('sd-jwt-vc', [1, 75])).split('~');
  const shortened = parts.filter((part) => !Buffer.from(part, 'base64url').toString().endsWith('",1]')).join('~');
  expect((await tw.verify(shortened)).credential.subject.gauge).toEqual({ depths: [75] });
  await expect(contracts.executeContract(id, { triggerData: shortened }).getOrThrow()).rejects.toThrow(
    'only in a vc-jwt',
  );
  expect(await codeOf(contracts.executeContract(id, { triggerData: await read('vc-jwt', [75, 1]) }))).toBe('ok');
  expect((await contracts.getContract(id).getOrThrow()).status).toBe('EXECUTED');
});

it('one reading serves one occurrence, and an occurrence that fails its conditions is spent', async () => {
  const { tw, contracts, active, oracle, time } = await setUp();
  const id = await active({
    ...scheduled('0 * * * *'),
    terms: { oracles: [{ did: oracle, subjectId: 'urn:gauge:1' }] },
  });
  time.now = new Date('2030-01-01T05:00:00Z');
  const read = async (depth: number, gauge = 'urn:gauge:1') => ({
    triggerData: await tw.issue({ format: 'vc-jwt', issuer: oracle, subject: { id: gauge, depth } }).getOrThrow(),
  });
  expect(await codeOf(contracts.executeContract(id, await read(75, 'urn:gauge:2')))).toBe('CONTRACT_MISMATCH');
  expect(await contracts.executeContract(id, await read(1)).getOrThrow()).toMatchObject({ executed: false });
  const flood = await read(75);
  expect((await contracts.executeContract(id, flood).getOrThrow()).outcomes).toMatchObject([
    { scheduledFor: '2030-01-01T01:00:00.000Z' },
  ]);
  expect(await codeOf(contracts.executeContract(id, flood))).toBe('ALREADY_EXISTS');
  expect(await contracts.verifyContract(id).getOrThrow()).toBe(true);
});

it.each([
  ['30 2 * * *', '2030-03-09', '2030-03-12', ['03-09T07:30', '03-10T07:30', '03-11T06:30']],
  ['30 1 * * *', '2030-11-02', '2030-11-05', ['11-02T05:30', '11-03T05:30', '11-04T06:30']],
  ['0 * * * *', '2030-11-03T05:00:00Z', '2030-11-03T07:30:00Z', ['11-03T05:00', '11-03T06:00', '11-03T07:00']],
])(
  '%s in New York from %s runs once each time as the clocks change',
  async (cron, effectiveDate, expirationDate, times) => {
    const { contracts, active, time } = await setUp();
    const id = await active({ ...scheduled(cron, 'America/New_York'), effectiveDate, expirationDate });
    time.now = new Date(Date.parse(expirationDate) - 1);
    expect(await codeOf(contracts.executeContract(id, { timeContext: '2040-01-01' }))).toBe('INVALID_INPUT');
    const { outcomes, status } = await contracts.executeContract(id).getOrThrow();
    expect([status, outcomes.map(({ scheduledFor }) => scheduledFor?.slice(5, 16))]).toEqual(['EXECUTED', times]);
    expect(new Set(outcomes.map((outcome) => outcome.id)).size).toBe(3);
    expect(await contracts.verifyContract(id).getOrThrow()).toBe(true);
  },
);

it('an event executes only if its type is listed, and a conditional contract needs all its conditions', async () => {
  const { contracts, active } = await setUp();
  const executes = async (id: string, eventData: object) =>
    (await contracts.executeContract(id, { eventData }).getOrThrow()).executed;
  const onEvent = await active({ executionModel: { type: 'event-driven', eventTypes: ['levee.broke'] } });
  expect(await executes(onEvent, { eventType: 'rain', depth: 75 })).toBe(false);
  expect(await executes(onEvent, { eventType: 'levee.broke', depth: 75 })).toBe(true);
  const onWind = await active({
    executionModel: { type: 'conditional', conditions: [{ id: 'calm', expression: '$.wind < 30' }] },
  });
  expect(await executes(onWind, { depth: 75, wind: 30 })).toBe(false);
  expect(await executes(onWind, { depth: 75, wind: 29 })).toBe(true);
});

it('a manual contract needs the approval, for this contract, of the party that owes', async () => {
  const { contracts, active, insurer, farmer } = await setUp();
  const manual = { executionModel: { type: 'manual' }, terms: { conditions: [] } };
  const id = await active(manual);
  const approve = async (contractId: string, partyDid: string) =>
    codeOf(
      contracts.executeContract(id, {
        approval: await contracts.approveContract({ contractId, partyDid }).getOrThrow(),
      }),
    );
  expect(await codeOf(contracts.executeContract(id))).toBe('INVALID_INPUT');
  expect(await approve(id, farmer)).toBe('UNTRUSTED_ISSUER');
  expect(await approve(await active(manual), insurer)).toBe('CONTRACT_MISMATCH');
  expect(await approve(id, insurer)).toBe('ok');
  expect((await contracts.getContract(id).getOrThrow()).status).toBe('EXECUTED');
});

it('where two parties owe, neither can make the other pay, unless the terms name it as an approver', async () => {
  const { contracts, active, insurer, farmer } = await setUp();
  const obligations = [insurer, farmer].map((partyDid) => ({
    id: partyDid,
    partyDid,
    description: 'Pay',
    obligationType: 'payment',
  }));
  const manual = (approvers?: string[]) =>
    active({ executionModel: { type: 'manual', approvers }, terms: { conditions: [], obligations } });
  async function approve(contractId: string, ...dids: string[]) {
    const approvals = dids.map((partyDid) => contracts.approveContract({ contractId, partyDid }).getOrThrow());
    return codeOf(contracts.executeContract(contractId, { approval: await Promise.all(approvals) }));
  }
  const id = await manual();
  expect(await approve(id, farmer)).toBe('INVALID_INPUT');
  expect(await approve(id, farmer, farmer)).toBe('INVALID_INPUT');
  expect(await approve(id, farmer, insurer)).toBe('ok');
  expect(await contracts.verifyContract(id).getOrThrow()).toBe(true);
  expect(await approve(await manual([insurer, farmer]), farmer)).toBe('ok');
});
