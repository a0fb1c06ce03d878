import { createStorage } from '@trustweave/storage/internal';
import { type ContractDraftRequest, type ResultPromise, TrustWeave } from 'trustweave';
import { onTestFinished } from 'vitest';

export const START = '2030-01-01T00:00:00Z';
export const FLOOD = { triggerData: { depth: 75 } };

export const codeOf = async (call: ResultPromise<unknown>) =>
  (await call).fold(
    () => 'ok',
    ({ code }) => code,
  );

export async function setUp(url = 'sqlite::memory:', configure = (builder) => builder) {
  const time = { now: new Date(START) };
  const tw = await TrustWeave.build((b) =>
    configure(
      b
        .storage({ url })
        .anchor('local:main')
        .clock(() => time.now),
    ),
  );
  onTestFinished(() => tw.close());
  const newDid = async () => (await tw.createDid().getOrThrow()).did;
  const [insurer, farmer, oracle] = [await newDid(), await newDid(), await newDid()];
  const { contracts } = tw;
  const request = ({ terms = {}, ...rest }: Record<string, unknown> = {}): ContractDraftRequest => ({
    contractType: 'insurance',
    executionModel: { type: 'parametric', triggerType: 'earth-observation' },
    parties: { primaryPartyDid: insurer, counterpartyDid: farmer },
    terms: {
      obligations: [
        {
          id: 'pay',
          partyDid: insurer,
          description: 'Pay',
          obligationType: 'payment',
          amount: { value: '1000.00', currency: 'USD' },
        },
      ],
      conditions: [{ id: 'flood', description: 'Flood', conditionType: 'threshold', expression: '$.depth >= 50' }],
      ...(terms as object),
    },
    effectiveDate: START,
    contractData: {},
    ...rest,
  });
  const draft = async (changes = {}) => (await contracts.draft(request(changes)).getOrThrow()).id;
  const bind = (contractId: string) => contracts.bindContract({ contractId, issuerDid: insurer });
  async function active(changes = {}) {
    const id = await draft(changes);
    await bind(id).getOrThrow();
    return (await contracts.activateContract(id).getOrThrow()).id;
  }
  return { tw, contracts, time, insurer, farmer, oracle, request, draft, bind, active };
}

export const scheduled = (cronExpression: string, timezone = 'UTC') => ({
  executionModel: { type: 'scheduled', schedule: { cronExpression, timezone } },
  terms: { conditions: [] },
});

export async function openTables(url: string) {
  const storage = createStorage({ url });
  onTestFinished(() => storage.close());
  return storage.open<Record<string, Record<string, string | number>>>({ name: 'test', migrations: [] });
}
