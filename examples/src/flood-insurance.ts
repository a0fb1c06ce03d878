// Parametric flood insurance, from draft to payout on the credential of an oracle.
import { TrustWeave } from 'trustweave';

const tw = await TrustWeave.quickStart();
const newDid = async () => (await tw.createDid().getOrThrow()).did;
const [insurer, farmer, oracle] = [await newDid(), await newDid(), await newDid()];

const { id: contractId, status } = await tw.contracts
  .draft({
    contractType: 'insurance',
    executionModel: { type: 'parametric', triggerType: 'earth-observation' },
    parties: { primaryPartyDid: insurer, counterpartyDid: farmer },
    terms: {
      obligations: [
        {
          id: 'pay',
          partyDid: insurer,
          description: 'Flood payout',
          obligationType: 'payment',
          amount: { value: '1000000.00', currency: 'USD' },
        },
      ],
      conditions: [{ id: 'flood', description: 'Half a metre of water', expression: '$.floodDepthCm >= 50' }],
      oracles: [{ did: oracle, credentialType: 'FloodReading', subjectId: 'urn:example:gauge:7' }],
      requireCountersignatures: true,
    },
    effectiveDate: new Date(),
    contractData: { location: { latitude: 35.2271, longitude: -80.8431 } },
  })
  .getOrThrow();
console.log(`The policy is a ${status}`);

const { anchorRef } = await tw.contracts
  .bindContract({ contractId, issuerDid: insurer, chainId: 'local:main' })
  .getOrThrow();
console.log(`The insurer signs it, and it is anchored on ${anchorRef.chainId}`);
await tw.contracts.countersignContract({ contractId, partyDid: farmer }).getOrThrow();
console.log(
  `The farmer countersigns, and it is ${(await tw.contracts.activateContract(contractId).getOrThrow()).status}`,
);

async function report(what: string, issuer: string, floodDepthCm: number): Promise<void> {
  const subject = { id: 'urn:example:gauge:7', floodDepthCm };
  const triggerData = await tw.issue({ issuer, type: 'FloodReading', subject }).getOrThrow();
  const result = await tw.contracts.executeContract(contractId, { triggerData });
  const answer = result.fold(
    ({ outcomes }) => outcomes.map(({ amount }) => `pay ${amount?.value} ${amount?.currency}`).join() || 'no payout',
    ({ code }) => `refused, ${code}`,
  );
  console.log(`${what} reports ${floodDepthCm} cm: ${answer}`);
}

await report('The oracle', oracle, 20);
await report('The farmer', farmer, 90);
await report('The oracle', oracle, 75);
await report('The oracle', oracle, 80);

const { history } = await tw.contracts.getContract(contractId).getOrThrow();
console.log(`History: ${history.map(({ action }) => action).join(', ')}`);
console.log(
  `Signed, anchored and executed by its terms: ${await tw.contracts.verifyContract(contractId).getOrThrow()}`,
);
await tw.close();
