// The credentials that others hand in: readings of oracles, countersignatures and approvals.
import { quote, TrustWeaveError, toEpochSeconds } from '@trustweave/core';
import type { Credential, VerifyOptions } from '@trustweave/credentials';
import { verifyCredential } from '@trustweave/credentials/internal';
import type { Evidence } from './contract.js';
import type { Stored } from './history.js';
import type { ContractServices } from './services.js';
import { type Oracle, partiesOf } from './terms.js';

export const COUNTERSIGNATURE = 'ContractCountersignature';
export const APPROVAL = 'ContractApproval';
const DEFAULT_MAX_AGE_SECONDS = 86_400;

/** When credentials are judged, and whether their status counts. */
export interface Moment {
  readonly at: Date;
  readonly checkStatus: boolean;
}

const mismatch = (message: string) => new TrustWeaveError('CONTRACT_MISMATCH', message);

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

/** One of the named `approvers` is enough. Without them no party can make another pay: all that owe must approve. */
export async function verifyApprovals(
  services: ContractServices,
  { id: contractId, agreement }: Stored,
  approvers: readonly string[] | undefined,
  inputs: readonly unknown[],
  moment: Moment,
): Promise<Evidence[]> {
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
  const missing = debtors.filter((did) => !approvals.some(({ issuer }) => issuer === did));
  if (missing.length > 0)
    throw new TrustWeaveError('INVALID_INPUT', `"approval" must also list the approval of ${missing.join(', ')}.`);
  return approvals;
}

export async function verifyReading(
  services: ContractServices,
  stored: Stored,
  oracles: readonly Oracle[],
  input: unknown,
  moment: Moment,
): Promise<Credential> {
  const what = 'This contract takes only a credential from its oracles, and the data';
  const reading = await verifyFrom(services, input, what, { ...moment, trustedIssuers: oracles.map(({ did }) => did) });
  const { id, issuer, types, subject, validFrom } = reading;
  if (subject.contractId !== undefined && subject.contractId !== stored.id)
    throw mismatch('The reading is for another contract.');
  const oracle = oracles.find(
    ({ did, credentialType, subjectId }) =>
      did === issuer &&
      (credentialType === undefined || types.includes(credentialType)) &&
      (subjectId === undefined ? subject.contractId === stored.id : subject.id === subjectId),
  );
  if (!oracle)
    throw mismatch(
      'The reading must have the "credentialType" and "subjectId" in the terms or, where they give no subject, this "contractId".',
    );
  const { maxAgeSeconds = DEFAULT_MAX_AGE_SECONDS } = oracle;
  if (!validFrom || toEpochSeconds(moment.at) - toEpochSeconds(validFrom) > maxAgeSeconds)
    throw new TrustWeaveError(
      'EXPIRED',
      `The reading must have a "validFrom" within the last ${maxAgeSeconds} seconds.`,
    );
  if (toEpochSeconds(validFrom) < toEpochSeconds(new Date(stored.agreement.effectiveDate)))
    throw new TrustWeaveError('EXPIRED', 'The reading is from before the contract took effect.');
  // By id and not by bytes: a signature can be re-encoded, and disclosures dropped.
  if (stored.history.some(({ evidence }) => evidence?.some((used) => used.id === id && used.issuer === issuer)))
    throw new TrustWeaveError('ALREADY_EXISTS', `The reading ${quote(id)} has been used for this contract already.`);
  return reading;
}
