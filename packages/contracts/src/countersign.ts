// What the parties sign: their consent to the terms, and their approval of a manual execution.
import { nonEmptyText, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import type { Credential } from '@trustweave/credentials';
import { issueCredential } from '@trustweave/credentials/internal';
import * as v from 'valibot';
import type { Change, Contract } from './contract.js';
import { keepCopy } from './copies.js';
import { APPROVAL, COUNTERSIGNATURE, verifyStatement } from './evidence.js';
import { type Stored, signersOf } from './history.js';
import type { ContractServices } from './services.js';
import { checkTransition } from './states.js';
import { advance, load, untilUncontested } from './store.js';
import { partiesOf } from './terms.js';
import { viewOf } from './view.js';

const signerSchema = v.strictObject({
  contractId: nonEmptyText,
  partyDid: nonEmptyText,
  keyId: v.nullish(nonEmptyText),
});
const signedSchema = v.strictObject({ contractId: nonEmptyText, credential: v.unknown() });

async function signAs(services: ContractServices, type: string, input: unknown): Promise<Credential> {
  const { contractId, partyDid, keyId } = parseInput(signerSchema, input, `The request for a ${type}`);
  const { agreement } = await load(services, contractId);
  if (!partiesOf(agreement).includes(partyDid))
    throw new TrustWeaveError('UNTRUSTED_ISSUER', `${quote(partyDid)} is not one of the parties.`);
  return issueCredential(
    { format: 'vc-jwt', type, issuer: partyDid, keyId: keyId ?? undefined, subject: { contractId } },
    services.credentials,
  );
}

export function approveContract(services: ContractServices, input: unknown): Promise<Credential> {
  return signAs(services, APPROVAL, input);
}

export async function countersignContract(services: ContractServices, input: unknown): Promise<Contract> {
  const { contractId, credential } = v.is(signedSchema, input)
    ? input
    : { credential: await signAs(services, COUNTERSIGNATURE, input), ...v.parse(signerSchema, input) };
  return viewOf(await addCountersignature(services, contractId, credential));
}

/** A copy keeps the signature beside its history, until the instance that runs the contract takes it in. */
export function addCountersignature(
  services: ContractServices,
  contractId: string,
  credential: unknown,
): Promise<Stored> {
  async function signing(stored: Stored): Promise<Change | undefined> {
    const { status, agreement } = stored;
    const to = agreement.revision && status !== 'DRAFT' ? status : 'PENDING';
    checkTransition(status, 'countersign', to);
    const trustedIssuers = partiesOf(agreement);
    const signature = await verifyStatement(services, credential, {
      type: COUNTERSIGNATURE,
      contractId,
      trustedIssuers,
    });
    return signersOf(stored).includes(signature.issuer)
      ? undefined
      : { action: 'countersign', to, evidence: [signature] };
  }
  return untilUncontested(async () => {
    const stored = await load(services, contractId);
    const { copy } = stored;
    if (!copy) return advance(services, contractId, signing);
    const added = (await signing(stored))?.evidence?.map(({ encoded }) => encoded) ?? [];
    const held = { ...stored, copy };
    return keepCopy(services, held, held, [...copy.dossier.countersignatures, ...added]);
  });
}
