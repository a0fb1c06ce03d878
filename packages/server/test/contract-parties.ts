import { apiKeys, contractRoutes, serviceRoutes } from '../src/index.js';
import { clientOf, instance, listen } from './serve.js';

export const START = '2030-01-01T00:00:00Z';
export const DAY = 86_400_000;

/** An instance with a clock of its own, which holds the keys of an insurer, a farmer and an oracle. */
export async function insurance(configure = (builder) => builder) {
  const time = { now: Date.parse(START) };
  const tw = await instance((b) => configure(b.anchor('local:main').clock(() => new Date(time.now))));
  const newDid = async () => (await tw.createDid().getOrThrow()).did;
  const [insurer, farmer, oracle] = [await newDid(), await newDid(), await newDid()];
  const amount = { value: '1000.00', currency: 'USD' };
  const request = ({ terms = {}, ...rest } = {}) => ({
    contractType: 'insurance',
    executionModel: { type: 'parametric', triggerType: 'weather' },
    parties: { primaryPartyDid: insurer, counterpartyDid: farmer },
    terms: {
      obligations: [{ id: 'pay', partyDid: insurer, description: 'Pay', obligationType: 'payment', amount }],
      conditions: [{ id: 'flood', expression: '$.depth >= 50' }],
      ...terms,
    },
    effectiveDate: START,
    ...rest,
  });
  async function active(changes = {}) {
    const { id } = await tw.contracts.draft(request(changes)).getOrThrow();
    await tw.contracts.bindContract({ contractId: id, issuerDid: insurer }).getOrThrow();
    return (await tw.contracts.activateContract(id).getOrThrow()).id;
  }
  const daily = {
    executionModel: { type: 'scheduled', schedule: { cronExpression: '0 12 * * *' } },
    terms: { conditions: [] },
  };
  const sign = async (issuer, type, subject) =>
    (await tw.issue({ format: 'vc-jwt', issuer, type, subject }).getOrThrow()).encoded;
  return { tw, time, insurer, farmer, oracle, amount, request, active, daily, sign };
}

export async function served(configure?, options = {}) {
  const made = await insurance(configure);
  const { tw } = made;
  const { key } = await apiKeys(tw).create({ scopes: ['contracts:*'] });
  const errors = [];
  const logger = { debug() {}, info() {}, warn() {}, error: (details) => errors.push(details) };
  const { url } = await listen({ tw, logger, routes: [serviceRoutes(), contractRoutes()], ...options });
  const withScopes = async (...scopes) => clientOf(url, (await apiKeys(tw).create({ scopes })).key);
  return { ...made, errors, call: clientOf(url, key), withScopes };
}
