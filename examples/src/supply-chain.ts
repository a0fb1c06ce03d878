// Two orders, driven by events. One is delivered in time and earns a bonus, and the other is late and is fined.
import { createTestClock } from '@trustweave/testkit';
import { type Outcome, TrustWeave } from 'trustweave';

const clock = createTestClock('2030-03-01T09:00:00Z');
const tw = await TrustWeave.build((b) => b.anchor('local:main').clock(clock));
const newDid = async () => (await tw.createDid().getOrThrow()).did;
const [buyer, supplier] = [await newDid(), await newDid()];

async function placeOrder(goods: string): Promise<string> {
  const { id } = await tw.contracts
    .draft({
      contractType: 'supply-chain',
      executionModel: { type: 'event-driven', eventTypes: ['deposit.received', 'goods.counted'] },
      parties: { primaryPartyDid: buyer, counterpartyDid: supplier },
      terms: {
        obligations: [
          {
            id: 'deliver',
            partyDid: supplier,
            description: `deliver the ${goods}`,
            obligationType: 'delivery',
            eventTypes: ['deposit.received'],
            deadline: '2030-03-15T17:00:00Z',
          },
          {
            id: 'pay',
            partyDid: buyer,
            description: 'pay the balance',
            obligationType: 'payment',
            eventTypes: ['goods.counted'],
            amount: { formula: '$.units * 12.40 - 1000', currency: 'EUR' },
          },
        ],
        penalties: [
          {
            id: 'late',
            description: 'pay a fine',
            obligationId: 'deliver',
            amount: { value: '500.00', currency: 'EUR' },
          },
        ],
        rewards: [
          {
            id: 'prompt',
            description: 'pay a bonus',
            obligationId: 'deliver',
            amount: { value: '150.00', currency: 'EUR' },
          },
        ],
      },
      effectiveDate: clock(),
    })
    .getOrThrow();
  await tw.contracts.bindContract({ contractId: id, issuerDid: buyer }).getOrThrow();
  await tw.contracts.countersignContract({ contractId: id, partyDid: supplier }).getOrThrow();
  await tw.contracts.activateContract(id).getOrThrow();
  return id;
}

function show(what: string, { outcomes }: { outcomes: readonly Outcome[] }): void {
  const duties = outcomes.map(
    ({ partyDid, description, amount }) =>
      `the ${partyDid === buyer ? 'buyer' : 'supplier'} must ${description}${amount ? ` of ${amount.value} EUR` : ''}`,
  );
  console.log(`${clock().toISOString().slice(0, 10)} ${what}: ${duties.join('; ') || 'nothing falls due'}`);
}
const notify = (contractId: string, eventData: { eventType: string; units?: number }) =>
  tw.contracts.executeContract(contractId, { eventData }).getOrThrow();
const delivered = (contractId: string) =>
  tw.contracts.fulfillObligation({ contractId, obligationId: 'deliver' }).getOrThrow();

const [pumps, valves] = [await placeOrder('pumps'), await placeOrder('valves')];
show('The deposit for the pumps arrives', await notify(pumps, { eventType: 'deposit.received' }));
show('The deposit for the valves arrives', await notify(valves, { eventType: 'deposit.received' }));
show('The bank sends that notice again', await notify(valves, { eventType: 'deposit.received' }));

clock.set('2030-03-12T10:00:00Z');
show('The pumps are delivered', await delivered(pumps));
show('500 pumps are counted', await notify(pumps, { eventType: 'goods.counted', units: 500 }));

// A real application calls runDue from a timer.
clock.set('2030-03-16T00:00:00Z');
show('The nightly run', await tw.contracts.runDue().getOrThrow());
clock.advance({ days: 1 });
show('The nightly run', await tw.contracts.runDue().getOrThrow());

clock.set('2030-03-20T10:00:00Z');
show('The valves are delivered', await delivered(valves));
show('480 valves are counted', await notify(valves, { eventType: 'goods.counted', units: 480 }));

const { contracts } = await tw.contracts.listContracts().getOrThrow();
console.log(`The orders are ${contracts.map(({ status }) => status).join(' and ')}`);
await tw.close();
