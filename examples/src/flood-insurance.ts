// Parametric flood insurance in tiers. Each of the four has an instance of its own, and they share only files and a chain.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inMemoryChain } from '@trustweave/testkit';
import { type Outcome, TrustWeave } from 'trustweave';

// A stand-in for a chain that all can read, such as an EVM chain or a timestamp authority.
const chain = inMemoryChain();
async function newParty() {
  const tw = await TrustWeave.build((b) => b.use(chain).anchor('example:main', { provider: 'inMemory' }));
  return { tw, contracts: tw.contracts, did: (await tw.createDid().getOrThrow()).did };
}
const [insurer, farmer, oracle, auditor] = [await newParty(), await newParty(), await newParty(), await newParty()];

const folder = mkdtempSync(join(tmpdir(), 'flood-'));
const send = (name: string, content: unknown) => writeFileSync(join(folder, name), JSON.stringify(content));
const receive = (name: string) => readFileSync(join(folder, name), 'utf8');

const GAUGE = 'urn:example:gauge:7';
const payment = { partyDid: insurer.did, obligationType: 'payment' };
const { id: contractId } = await insurer.contracts
  .draft({
    contractType: 'insurance',
    executionModel: { type: 'parametric', triggerType: 'earth-observation' },
    parties: { primaryPartyDid: insurer.did, counterpartyDid: farmer.did },
    terms: {
      conditions: [
        { id: 'over20', expression: '$.depthCm >= 20' },
        { id: 'over50', expression: '$.depthCm >= 50' },
        { id: 'over100', expression: '$.depthCm >= 100' },
      ],
      obligations: [
        {
          ...payment,
          id: 'minor',
          description: 'Pumping and cleaning',
          conditionIds: ['over20'],
          amount: { value: '10000.00', currency: 'USD' },
        },
        {
          ...payment,
          id: 'major',
          description: 'Lost crops, by depth',
          conditionIds: ['over50'],
          amount: { formula: 'min(50000, ($.depthCm - 20) * 750)', currency: 'USD' },
        },
        {
          ...payment,
          id: 'severe',
          description: 'Buildings and machines',
          conditionIds: ['over100'],
          amount: { value: '80000.00', currency: 'USD' },
        },
      ],
      limit: { value: '100000.00', currency: 'USD' },
      oracles: [{ did: oracle.did, credentialType: 'FloodReading', subjectId: GAUGE }],
      requireCountersignatures: true,
      requireReceipts: true,
    },
    effectiveDate: new Date(),
  })
  .getOrThrow();
const { anchorRef } = await insurer.contracts.bindContract({ contractId, issuerDid: insurer.did }).getOrThrow();
send('offer.json', await insurer.contracts.exportContract(contractId).getOrThrow());
console.log(`The insurer signs the policy, and anchors it on ${anchorRef.chainId}`);

const offer = await farmer.contracts.importContract(receive('offer.json'), { runBy: insurer.did }).getOrThrow();
console.log(`The farmer reads it: ${offer.terms.obligations.length} tiers, up to ${offer.terms.limit?.value} USD`);
await farmer.contracts.countersignContract({ contractId: offer.id, partyDid: farmer.did }).getOrThrow();
send('accepted.json', await farmer.contracts.exportContract(offer.id).getOrThrow());

await insurer.contracts.importContract(receive('accepted.json')).getOrThrow();
const { status } = await insurer.contracts.activateContract(contractId).getOrThrow();
console.log(`The farmer countersigns, and it is ${status}`);

const describe = ({ obligationId, amount, cappedFrom }: Outcome) =>
  `${obligationId} pays ${amount?.value} ${amount?.currency}${cappedFrom ? `, cut from ${cappedFrom.value}` : ''}`;

async function report(who: string, { tw, did }: typeof oracle, depthCm: number): Promise<void> {
  const subject = { id: GAUGE, depthCm };
  send('reading.json', (await tw.issue({ issuer: did, type: 'FloodReading', subject }).getOrThrow()).encoded);

  const result = await insurer.contracts.executeContract(contractId, { triggerData: receive('reading.json') });
  const answer = result.fold(
    ({ outcomes }) => outcomes.map(describe).join('; ') || 'no payout',
    ({ code }) => `refused, ${code}`,
  );
  console.log(`${who} reports ${depthCm} cm: ${answer}`);
}

await report('The oracle', oracle, 12);
await report('The farmer', farmer, 150);
await report('The oracle', oracle, 35);
await report('The oracle', oracle, 40);
await report('The oracle', oracle, 62.5);
await report('The oracle', oracle, 110);
await report('The oracle', oracle, 120);
send('dossier.json', await insurer.contracts.exportContract(contractId).getOrThrow());

const copy = await farmer.contracts.importContract(receive('dossier.json')).getOrThrow();
console.log(`The farmer's copy is ${copy.status}, and shows ${copy.misses.length} readings that paid nothing`);

// A dossier holds no payouts. The auditor's instance works them out from the terms and the oracle's readings.
const audited = await auditor.contracts.importContract(receive('dossier.json'), { runBy: insurer.did }).getOrThrow();
console.log(
  `The auditor finds both signatures: ${[insurer, farmer].every(({ did }) => audited.signedBy.includes(did))}`,
);
for (const outcome of audited.history.flatMap(({ outcomes = [] }) => outcomes))
  console.log(`The auditor works out: ${describe(outcome)}`);

const edited = receive('dossier.json').replace('* 750', '* 75');
console.log(`A dossier with another formula is ${(await auditor.contracts.verifyDossier(edited)).outcome}`);

await Promise.all([insurer, farmer, oracle, auditor].map(({ tw }) => tw.close()));
rmSync(folder, { recursive: true });
