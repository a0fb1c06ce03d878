// The Kotlin TrustWeave's pages on smart contracts and their API, step by step.
import { TrustWeave } from 'trustweave';
import { afterAll, expect, it } from 'vitest';

const tw = await TrustWeave.quickStart();
afterAll(() => tw.close());
const { contracts } = tw;
const newDid = () => tw.createDid().getOrThrow();
const [insurer, insured, broker] = [await newDid(), await newDid(), await newDid()];
const THRESHOLD = {
  id: 'condition-1',
  description: 'Half a metre',
  conditionType: 'threshold',
  expression: '$.floodDepth >= 50',
};

const request = (changes = {}, conditions = [THRESHOLD]) => ({
  contractType: 'insurance',
  executionModel: { type: 'parametric', triggerType: 'earth-observation', evaluationEngine: 'parametric-insurance' },
  parties: { primaryPartyDid: insurer.did, counterpartyDid: insured.did, additionalParties: { broker: broker.did } },
  terms: {
    obligations: [
      { id: 'obligation-1', partyDid: insurer.did, description: 'Pay', obligationType: 'payment', deadline: null },
    ],
    conditions,
    penalties: null,
    rewards: null,
    jurisdiction: null,
    governingLaw: null,
    disputeResolution: null,
  },
  effectiveDate: new Date(Date.now() - 2 * 86_400_000).toISOString(),
  expirationDate: null,
  contractData: { productType: 'SarFlood', coverageAmount: 1_000_000, location: { latitude: 35.2271 } },
  ...changes,
});

async function activated(...terms) {
  const { id } = await contracts.createDraft(request(...terms)).getOrThrow();
  await contracts.bindContract({ contractId: id, issuerDid: insurer.did }).getOrThrow();
  return (await contracts.activateContract(id).getOrThrow()).id;
}

it('a flood policy is drafted, bound, activated, tried, executed and verified', async () => {
  const expirationDate = new Date(Date.now() + 365 * 86_400_000).toISOString();
  const { id, status, terms } = await contracts.draft(request({ expirationDate })).getOrThrow();
  expect([status, Object.keys(terms), terms.obligations[0].deadline]).toEqual([
    'DRAFT',
    ['conditions', 'obligations'],
    undefined,
  ]);
  const bound = await contracts
    .bindContract({ contractId: id, issuerDid: insurer.did, issuerKeyId: insurer.keyId, chainId: 'local:main' })
    .getOrThrow();
  expect(bound).toMatchObject({ contract: { status: 'PENDING' }, anchorRef: { txHash: expect.any(String) } });
  expect((await contracts.updateStatus(id, 'EXECUTED', null, null)).error.code).toBe('INVALID_TRANSITION');
  await contracts.activateContract(id).getOrThrow();
  expect((await contracts.updateStatus(id, 'SUSPENDED', 'Under review').getOrThrow()).status).toBe('SUSPENDED');
  await contracts.updateStatus(id, 'ACTIVE', null).getOrThrow();

  // The page tests "floodDepth" and sends "floodDepthCm".
  expect((await contracts.executeContract(id, { triggerData: { floodDepthCm: 75 } })).error.message).toContain(
    '$.floodDepth',
  );
  expect(await contracts.evaluateConditions(id, { floodDepth: 75 }).getOrThrow()).toMatchObject({
    overallResult: true,
  });
  const context = { triggerData: { floodDepth: 75 }, eventData: null, timeContext: null, additionalContext: null };
  expect(await contracts.executeContract(id, context).getOrThrow()).toMatchObject({
    executed: true,
    outcomes: [{ description: 'Pay' }],
  });
  expect((await contracts.getContract(id).getOrThrow()).anchorRef).toEqual(bound.anchorRef);
  expect(await contracts.verifyContract(bound.credentialId).getOrThrow()).toBe(true);
});

it.each([
  [
    { type: 'conditional', conditions: [THRESHOLD], evaluationEngine: 'rule-engine' },
    { triggerData: { floodDepth: 50 } },
  ],
  [
    { type: 'scheduled', schedule: { cronExpression: '0 0 * * *', timezone: 'UTC' }, evaluationEngine: 'scheduler' },
    {},
  ],
  [
    {
      type: 'event-driven',
      eventTypes: ['payment.received', 'delivery.completed'],
      evaluationEngine: 'event-processor',
    },
    { eventData: { eventType: 'payment.received' } },
  ],
])('a contract with the model %j executes', async (executionModel, context) => {
  const id = await activated({ executionModel }, []);
  expect(await contracts.executeContract(id, context).getOrThrow()).toMatchObject({
    executed: true,
    executionType: executionModel.type,
  });
});

it('a manual contract executes on an approval', async () => {
  const contractId = await activated({ executionModel: { type: 'manual' } }, []);
  const approval = await contracts.approveContract({ contractId, partyDid: insurer.did }).getOrThrow();
  expect((await contracts.executeContract(contractId, { approval }).getOrThrow()).status).toBe('EXECUTED');
});

it('a draft is validated, and a contract that is not there is not found', async () => {
  for (const [changes, conditions, code] of [
    [{ parties: { primaryPartyDid: insurer.did, counterpartyDid: 'insured-456' } }, undefined, 'INVALID_DID'],
    [{ expirationDate: '2000-01-01T00:00:00Z' }, undefined, 'INVALID_INPUT'],
    [{}, [THRESHOLD, THRESHOLD], 'INVALID_INPUT'],
  ])
    expect((await contracts.draft(request(changes, conditions))).error.code).toBe(code);
  expect((await contracts.getContract('none')).error.code).toBe('NOT_FOUND');
});
