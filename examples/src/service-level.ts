// A conditional contract: a host refunds part of its fee if an outage was long, and was not announced maintenance.
import { TrustWeave } from 'trustweave';

const tw = await TrustWeave.quickStart();
const newDid = async () => (await tw.createDid().getOrThrow()).did;
const [host, customer] = [await newDid(), await newDid()];

const { id: contractId } = await tw.contracts
  .draft({
    contractType: 'service-level-agreement',
    executionModel: {
      type: 'conditional',
      conditions: [
        { id: 'long', expression: '$.minutesDown > 45' },
        { id: 'unannounced', expression: "$.cause != 'maintenance'" },
      ],
    },
    parties: { primaryPartyDid: host, counterpartyDid: customer },
    terms: {
      obligations: [
        {
          id: 'refund',
          partyDid: host,
          description: 'A tenth of the fee for each hour, up to the whole fee',
          obligationType: 'payment',
          amount: { formula: '2000 * min(1, $.minutesDown / 600)', currency: 'USD' },
        },
      ],
    },
    effectiveDate: new Date(),
  })
  .getOrThrow();
await tw.contracts.bindContract({ contractId, issuerDid: host }).getOrThrow();
await tw.contracts.countersignContract({ contractId, partyDid: customer }).getOrThrow();
await tw.contracts.activateContract(contractId).getOrThrow();

// These terms name no oracle, so the figures are the word of whoever makes this call.
async function report(minutesDown: number, cause: string): Promise<void> {
  const triggerData = { minutesDown, cause };
  const { outcomes, conditions } = await tw.contracts.executeContract(contractId, { triggerData }).getOrThrow();
  const unmet = conditions.filter(({ satisfied }) => !satisfied).map(({ conditionId }) => conditionId);
  const answer = outcomes[0] ? `refund ${outcomes[0].amount?.value} USD` : `no refund, as it was not ${unmet.join()}`;
  console.log(`Down for ${minutesDown} minutes (${cause}): ${answer}`);
}

await report(20, 'network');
await report(120, 'maintenance');
await report(95, 'power');
const { status, misses } = await tw.contracts.getContract(contractId).getOrThrow();
console.log(`The agreement is ${status}, with ${misses.length} more outages on record`);
await tw.close();
