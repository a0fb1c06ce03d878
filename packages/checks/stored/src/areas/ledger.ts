import assert from 'node:assert/strict';
import { createOutbox } from '@trustweave/anchor';
import { type ContractDraftRequest, extensionContext } from 'trustweave';
import { type Area, AWKWARD, area, newDid } from '../area.js';
import type { Instance } from '../site.js';

const chainId = 'local:main';
const items = [{ name: AWKWARD }, [1, 2], 'text'];
const outboxOf = (tw: Instance) => {
  const { storage, environment } = extensionContext(tw);
  return createOutbox({ ...environment, storage, chainId });
};

export const anchors: Area = area(
  async ({ tw }) => {
    const { refs } = await tw.blockchains.anchorMany({ items, chainId });
    const { ref } = await tw.blockchains.anchor({ data: 'once', chainId, idempotencyKey: 'order-1' });
    await outboxOf(tw).add({ request: 'r', attempt: 0, signed: '0x01', turn: { account: 'A', nonce: 7, revision: 0 } });
    return { refs, ref };
  },
  async ({ tw }, { refs, ref }) => {
    const { blockchains } = tw;
    assert.deepEqual(await Promise.all(refs.map((one) => blockchains.read(one))), items);
    for (const [at, one] of refs.entries()) assert.ok((await blockchains.verify({ ref: one, data: items[at] })).valid);
    assert.equal((await blockchains.verify({ ref, data: 'twice' })).outcome, 'invalid');
    assert.equal(
      (await blockchains.anchor({ data: 'once', chainId, idempotencyKey: 'order-1' })).ref.txHash,
      ref.txHash,
    );
    assert.equal(await outboxOf(tw).nextNonce('A'), 8);
    assert.equal((await outboxOf(tw).attemptsOf('r'))[0]?.signed, '0x01');
  },
);

const STEPS = ['DRAFT', 'PENDING', 'ACTIVE', 'EXECUTED'];

function policy(insurer: string, farmer: string): ContractDraftRequest {
  const amount = { value: '1000.00', currency: 'USD' };
  return {
    contractType: 'insurance',
    executionModel: { type: 'parametric', triggerType: 'earth-observation' },
    parties: { primaryPartyDid: insurer, counterpartyDid: farmer },
    terms: {
      obligations: [{ id: 'pay', partyDid: insurer, description: 'Pay', obligationType: 'payment', amount }],
      conditions: [{ id: 'flood', description: 'Flood', conditionType: 'threshold', expression: '$.depth >= 50' }],
    },
    effectiveDate: '2027-01-01T00:00:00Z',
    contractData: { note: AWKWARD },
  };
}

const stepsOf = ({ contracts }: Instance, contractId: string, issuerDid: string) => [
  () => contracts.bindContract({ contractId, issuerDid, chainId }).getOrThrow(),
  () => contracts.activateContract(contractId).getOrThrow(),
  () => contracts.executeContract(contractId, { triggerData: { depth: 75 } }).getOrThrow(),
];

/** One contract in each state, each of which is then taken to its end. */
export const contracts: Area = area(
  async ({ tw }) => {
    const [insurer, farmer] = [await newDid(tw), await newDid(tw)];
    const ids = [];
    for (const reached of STEPS.keys()) {
      const { id } = await tw.contracts.draft(policy(insurer, farmer)).getOrThrow();
      for (const step of stepsOf(tw, id, insurer).slice(0, reached)) await step();
      ids.push(id);
    }
    return { insurer, farmer, ids };
  },
  async ({ tw }, { insurer, farmer, ids }) => {
    assert.equal((await tw.contracts.listContracts({ partyDid: farmer }).getOrThrow()).contracts.length, STEPS.length);
    for (const [reached, id] of ids.entries()) {
      const { status, contractData } = await tw.contracts.getContract(id).getOrThrow();
      assert.deepEqual([status, contractData], [STEPS[reached], { note: AWKWARD }]);
      for (const step of stepsOf(tw, id, insurer).slice(reached)) await step();
      const { history } = await tw.contracts.getContract(id).getOrThrow();
      assert.deepEqual(
        history.map(({ to }) => to),
        STEPS,
      );
    }
  },
);
