// The credentials that others hand in: readings of oracles, countersignatures and approvals.
import { TrustWeaveError } from '@trustweave/core';
import type { Credential, VerifyOptions } from '@trustweave/credentials';
import { verifyCredential } from '@trustweave/credentials/internal';
import type { Evidence } from './contract.js';
import type { Stored } from './history.js';
import type { ContractServices } from './services.js';
import { isItemised, partiesOf } from './terms.js';

export const COUNTERSIGNATURE = 'ContractCountersignature';
export const APPROVAL = 'ContractApproval';

/** When credentials are judged, and whether their status counts. */
export interface Moment {
  readonly at: Date;
  readonly checkStatus: boolean;
}

export const mismatch = (message: string): TrustWeaveError => new TrustWeaveError('CONTRACT_MISMATCH', message);

/** Naming the issuers keeps the trust registry out of it: only the contract says whom it trusts. */
export async function verifyFrom(
  { credentials }: ContractServices,
  input: unknown,
  what: string,
  options: VerifyOptions & { readonly trustedIssuers: readonly string[] },
): Promise<Credential> {
  const result = await verifyCredential(input, options, credentials);
  if (result.valid) return result.credential;
  const [{ code = 'INVALID_PROOF', message = '' } = {}] = result.errors;
  throw new TrustWeaveError(code, `${what} is refused. ${message}`, { cause: result });
}

export function toEvidence({ id, issuer, encoded, subjects }: Credential): Evidence {
  if (id === undefined || subjects.length !== 1)
    throw new TrustWeaveError(
      'INVALID_INPUT',
      'A credential that serves as evidence needs an id and exactly one subject.',
    );
  return { id, issuer, encoded };
}

/** The id of a contract is the digest of its terms, so to name it is to sign for those terms. */
export async function verifyStatement(
  services: ContractServices,
  input: unknown,
  { type, contractId, ...options }: Parameters<typeof verifyFrom>[3] & { type: string; contractId: string },
): Promise<Evidence> {
  const credential = await verifyFrom(services, input, `The ${type}`, options);
  if (!credential.types.includes(type)) throw mismatch(`The credential is not a ${type}.`);
  if (credential.subject.contractId !== contractId) throw mismatch(`The ${type} is not for this contract.`);
  return toEvidence(credential);
}

/** What executions have relied on. Data that made nothing due is not used up. */
export function evidenceFrom(issuer: string, { history }: Stored): Evidence[] {
  const used = history.flatMap(({ action, evidence = [] }) => (action === 'miss' ? [] : evidence));
  return used.filter((one) => one.issuer === issuer);
}

/** One of the named `approvers` is enough. Without them no party can make another pay: all that owe must approve. */
export async function verifyApprovals(
  services: ContractServices,
  stored: Stored,
  approvers: readonly string[] | undefined,
  inputs: readonly unknown[],
  moment: Moment,
): Promise<Evidence[]> {
  const { id: contractId, agreement } = stored;
  const debtors = approvers ? [] : [...new Set(agreement.terms.obligations.map(({ partyDid }) => partyDid))];
  const trustedIssuers = approvers ?? (debtors.length > 0 ? debtors : partiesOf(agreement));
  if (inputs.length === 0 || inputs.length > trustedIssuers.length)
    throw new TrustWeaveError(
      'INVALID_INPUT',
      'A manual contract needs an "approval", and at most one of each approver. Make one with approveContract.',
    );
  const approvals: Evidence[] = [];
  for (const input of inputs)
    approvals.push(await verifyStatement(services, input, { ...moment, type: APPROVAL, contractId, trustedIssuers }));
  const spent = approvals.find(({ id, issuer }) => evidenceFrom(issuer, stored).some((used) => used.id === id));
  if (spent && isItemised(agreement))
    throw new TrustWeaveError(
      'ALREADY_EXISTS',
      `The approval of ${spent.issuer} has been used. Each execution needs a new one.`,
    );
  const missing = debtors.filter((did) => !approvals.some(({ issuer }) => issuer === did));
  if (missing.length > 0)
    throw new TrustWeaveError('INVALID_INPUT', `"approval" must also list the approval of ${missing.join(', ')}.`);
  return approvals;
}
