// A scheduled contract: four months of rent, each due once, even when the job that collects it was down.
import { createTestClock } from '@trustweave/testkit';
import { TrustWeave } from 'trustweave';

const clock = createTestClock('2030-01-20T00:00:00Z');
const tw = await TrustWeave.build((b) => b.anchor('local:main').clock(clock));
const newDid = async () => (await tw.createDid().getOrThrow()).did;
const [landlord, tenant] = [await newDid(), await newDid()];

const { id: contractId } = await tw.contracts
  .draft({
    contractType: 'legal',
    executionModel: { type: 'scheduled', schedule: { cronExpression: '0 9 1 * *', timezone: 'Europe/Berlin' } },
    parties: { primaryPartyDid: landlord, counterpartyDid: tenant },
    terms: {
      obligations: [
        {
          id: 'rent',
          partyDid: tenant,
          description: 'Rent for the workshop',
          obligationType: 'payment',
          amount: { value: '950.00', currency: 'EUR' },
        },
      ],
    },
    effectiveDate: '2030-02-01',
    expirationDate: '2030-05-31',
  })
  .getOrThrow();
await tw.contracts.bindContract({ contractId, issuerDid: landlord }).getOrThrow();
await tw.contracts.countersignContract({ contractId, partyDid: tenant }).getOrThrow();
await tw.contracts.activateContract(contractId).getOrThrow();

// A real application calls runDue from a timer, and gives each outcome's id to its bank as the idempotency key.
async function collect(day: string): Promise<void> {
  clock.set(`${day}T12:00:00Z`);
  const { outcomes } = await tw.contracts.runDue().getOrThrow();
  const rents = outcomes.map(({ amount, scheduledFor }) => `${amount?.value} EUR for ${scheduledFor}`);
  console.log(`${day}: ${rents.join(', ') || 'nothing is due'}`);
}

await collect('2030-01-31');
await collect('2030-02-01');
await collect('2030-02-02');
console.log('The job is down in March, and the clocks go forward');
await collect('2030-04-01');
await collect('2030-05-01');
console.log(`The lease is ${(await tw.contracts.getContract(contractId).getOrThrow()).status}`);
await tw.close();
