import { type ContractDraftRequest, type IssueRequest, TrustWeave } from 'trustweave';

export type Instance = TrustWeave<'key' | 'jwk', 'vc-ld' | 'vc-jwt' | 'sd-jwt-vc', 'local:main'>;

export const PASSPHRASE = 'a test passphrase';
export const FLOOD = { triggerData: { depth: 75 } };

export function openInstance(url: string, capacity = 65_536): Promise<Instance> {
  return TrustWeave.build((b) =>
    b.storage({ url }).keys({ provider: 'database', passphrase: PASSPHRASE }).status({ capacity }).anchor('local:main'),
  );
}

export function badge(issuer: string): IssueRequest<'vc-jwt'> {
  return { issuer, type: 'Badge', subject: { level: 1 }, format: 'vc-jwt', revocable: true };
}

/** A payment on each leap day since 2020, so that `runDue` has some to make. */
export function instalment(payer: string, payee: string): ContractDraftRequest {
  const { terms, ...request } = policy(payer, payee);
  const executionModel = { type: 'scheduled', schedule: { cronExpression: '0 0 29 2 *' } } as const;
  return { ...request, executionModel, terms: { ...terms, conditions: [] } };
}

export function policy(insurer: string, farmer: string): ContractDraftRequest {
  const amount = { value: '1000.00', currency: 'USD' };
  return {
    contractType: 'insurance',
    executionModel: { type: 'parametric', triggerType: 'earth-observation' },
    parties: { primaryPartyDid: insurer, counterpartyDid: farmer },
    terms: {
      obligations: [{ id: 'pay', partyDid: insurer, description: 'Pay', obligationType: 'payment', amount }],
      conditions: [{ id: 'flood', description: 'Flood', conditionType: 'threshold', expression: '$.depth >= 50' }],
    },
    effectiveDate: '2020-01-01T00:00:00Z',
    contractData: {},
  };
}
