// A manual contract: an escrow agent pays a builder once the client, on an instance of their own, approves the work.
import { inMemoryChain } from '@trustweave/testkit';
import { TrustWeave } from 'trustweave';

const chain = inMemoryChain();
async function newParty() {
  const tw = await TrustWeave.build((b) => b.use(chain).anchor('example:main', { provider: 'inMemory' }));
  return { tw, contracts: tw.contracts, did: (await tw.createDid().getOrThrow()).did };
}
const [agent, client, builder] = [await newParty(), await newParty(), await newParty()];

const { id: contractId } = await agent.contracts
  .draft({
    contractType: 'financial',
    executionModel: { type: 'manual', approvers: [client.did] },
    parties: { primaryPartyDid: client.did, counterpartyDid: builder.did, additionalParties: { agent: agent.did } },
    terms: {
      obligations: [
        {
          id: 'release',
          partyDid: agent.did,
          description: 'Pay the builder for the new roof',
          obligationType: 'payment',
          amount: { value: '18000.00', currency: 'GBP' },
        },
      ],
    },
    effectiveDate: new Date(),
  })
  .getOrThrow();
await agent.contracts.bindContract({ contractId, issuerDid: agent.did }).getOrThrow();
await agent.contracts.activateContract(contractId).getOrThrow();
const dossier = await agent.contracts.exportContract(contractId).getOrThrow();

async function release(who: string, approval: Awaited<ReturnType<typeof agent.tw.issue>>): Promise<void> {
  const result = await agent.contracts.executeContract(contractId, { approval: approval.getOrThrow().encoded });
  const answer = result.fold(
    ({ outcomes }) => outcomes.map(({ amount }) => `release ${amount?.value} ${amount?.currency}`).join(),
    ({ code }) => `refused, ${code}`,
  );
  console.log(`${who}: ${answer}`);
}

// An approval is a credential, so anybody can write one. Only an approver's counts.
const request = { issuer: builder.did, type: 'ContractApproval', subject: { contractId } };
await release('The builder approves their own work', await builder.tw.issue(request));

await client.contracts.importContract(dossier, { runBy: agent.did }).getOrThrow();
const approval = await client.contracts.approveContract({ contractId, partyDid: client.did });
await release('The client approves', approval);
await release('The same approval again', approval);
await Promise.all([agent, client, builder].map(({ tw }) => tw.close()));
