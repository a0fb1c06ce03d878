// Every call of `tw.contracts`. This file, and all that it needs, loads on first use.
import { copyJson, copyJsonObject, nonEmptyText, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import type { Credential } from '@trustweave/credentials';
import { issueCredential } from '@trustweave/credentials/internal';
import * as v from 'valibot';
import { checkEnforceable } from './binding.js';
import { evaluate } from './conditions.js';
import type { Change, ConditionEvaluation, Contract } from './contract.js';
import { APPROVAL, COUNTERSIGNATURE, verifyStatement } from './evidence.js';
import { type Stored, signersOf, viewOf } from './history.js';
import type { ContractServices } from './services.js';
import { checkTransition, STATUSES } from './states.js';
import { advance, load } from './store.js';
import { partiesOf } from './terms.js';

export { verifyContract } from './audit.js';
export { bindContract } from './binding.js';
export { draft } from './draft.js';
export { executeContract } from './execute.js';
export { listContracts } from './list.js';

const signerSchema = v.strictObject({
  contractId: nonEmptyText,
  partyDid: nonEmptyText,
  keyId: v.optional(nonEmptyText),
});
const signedSchema = v.strictObject({ contractId: nonEmptyText, credential: v.unknown() });
const updateSchema = v.object({
  status: v.picklist(STATUSES),
  reason: v.optional(v.pipe(v.string(), v.maxLength(10_000))),
});

export async function getContract(services: ContractServices, id: unknown): Promise<Contract> {
  return viewOf(await load(services, id));
}

export async function evaluateConditions(
  services: ContractServices,
  id: unknown,
  data: unknown,
): Promise<ConditionEvaluation> {
  const { agreement } = await load(services, id);
  const { limits, clock } = services.credentials;
  return evaluate(services, agreement, copyJsonObject(data, 'The data', limits), clock());
}

async function activation(services: ContractServices, stored: Stored): Promise<Change> {
  checkTransition(stored.status, 'activate', 'ACTIVE');
  await checkEnforceable(services, stored);
  return { action: 'activate', to: 'ACTIVE' };
}

export async function activateContract(services: ContractServices, id: unknown): Promise<Contract> {
  return viewOf(await advance(services, id, (stored) => activation(services, stored)));
}

export async function updateStatus(
  services: ContractServices,
  id: unknown,
  request: { status: unknown; reason: unknown; metadata: unknown },
): Promise<Contract> {
  const { status: to, reason } = parseInput(updateSchema, request, 'updateStatus');
  const metadata =
    request.metadata === undefined ? undefined : copyJson(request.metadata, '"metadata"', services.credentials.limits);
  const updated = await advance(services, id, async (stored) => {
    const change: Change =
      stored.status === 'PENDING' && to === 'ACTIVE' ? await activation(services, stored) : { action: 'update', to };
    return { ...change, reason, metadata };
  });
  return viewOf(updated);
}

async function signAs(services: ContractServices, type: string, input: unknown): Promise<Credential> {
  const { contractId, partyDid, keyId } = parseInput(signerSchema, input, `The request for a ${type}`);
  const { agreement } = await load(services, contractId);
  if (!partiesOf(agreement).includes(partyDid))
    throw new TrustWeaveError('UNTRUSTED_ISSUER', `${quote(partyDid)} is not one of the parties.`);
  return issueCredential(
    { format: 'vc-jwt', type, issuer: partyDid, keyId, subject: { contractId } },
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
  const signed = await advance(services, contractId, async (stored) => {
    checkTransition(stored.status, 'countersign', 'PENDING');
    const trustedIssuers = partiesOf(stored.agreement);
    const signature = await verifyStatement(services, credential, {
      type: COUNTERSIGNATURE,
      contractId,
      trustedIssuers,
    });
    return signersOf(stored).includes(signature.issuer)
      ? undefined
      : { action: 'countersign', to: 'PENDING', evidence: [signature] };
  });
  return viewOf(signed);
}
