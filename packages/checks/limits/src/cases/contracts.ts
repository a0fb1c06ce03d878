import { open } from '../fixtures/instance.js';
import { type Limit, listOf, MiB, most } from '../limit.js';

async function drafting(expressions: readonly string[], contractData = {}) {
  const { tw, did } = await open();
  const { did: counterpartyDid } = await tw.createDid().getOrThrow();
  return () =>
    tw.contracts.draft({
      contractType: 'insurance',
      executionModel: { type: 'parametric', triggerType: 'earth-observation' },
      parties: { primaryPartyDid: did, counterpartyDid },
      terms: {
        obligations: [{ id: 'act', partyDid: did, description: 'Act', obligationType: 'service' }],
        conditions: expressions.map((expression, n) => ({
          id: `c${n}`,
          description: 'If',
          conditionType: 'threshold',
          expression,
        })),
      },
      effectiveDate: new Date(),
      contractData,
    });
}

export const CONTRACTS: readonly Limit[] = [
  {
    name: 'contracts: bytes of a draft',
    code: 'LIMIT_EXCEEDED',
    at: 2.5 * MiB - 2000,
    past: [2.5 * MiB + 1, 40 * MiB],
    prepare: (size) => drafting(['$.n > 1'], { text: 'a'.repeat(size) }),
  },
  {
    name: 'contracts: items in a list',
    code: 'INVALID_INPUT',
    ...most(100, 10_000),
    prepare: (size) => drafting(listOf(size, () => '$.n > 1')),
  },
  {
    name: 'contracts: characters of an expression, in brackets',
    code: 'LIMIT_EXCEEDED',
    ...most(1000, MiB),
    prepare(size) {
      const depth = Math.floor((size - 5) / 2);
      return drafting([`${'('.repeat(depth)}$.n>1${')'.repeat(depth)}`.padEnd(size)]);
    },
  },
  {
    name: 'contracts: a page',
    code: 'INVALID_INPUT',
    ...most(200),
    async prepare(limit) {
      const { tw } = await open();
      return () => tw.contracts.listContracts({ limit });
    },
  },
  {
    name: 'anchoring: items in a batch',
    code: 'INVALID_INPUT',
    ...most(100_000, 3_000_000),
    async prepare(size) {
      const { tw } = await open((b) => b.anchor('local:main'));
      const items = listOf(size, Number);
      return () => tw.blockchains.anchorMany({ items, chainId: 'local:main' });
    },
  },
];
