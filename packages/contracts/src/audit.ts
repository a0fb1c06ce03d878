// A receipt shows who wrote a step. That the step follows from the terms is proved again here, from its evidence.
import {
  attempt,
  type ErrorCode,
  isJsonObject,
  nonEmptyText,
  parseInput,
  type TrustWeaveError,
} from '@trustweave/core';
import * as v from 'valibot';
import { checkAnchor, checkSignatures, checkSigners, requireBinding } from './binding.js';
import type { Step } from './contract.js';
import { decide, type Rules } from './decide.js';
import { claimsOfSeal, DOSSIER } from './dossier.js';
import { COUNTERSIGNATURE, verifyStatement } from './evidence.js';
import { FIRST_REVISION, isSpellingOf } from './first-revision.js';
import { CREDENTIAL_SUFFIX, lacksReceipt, type Stored, serialize, tampered } from './history.js';
import { fulfilmentAt, lapseAt } from './progress.js';
import { checkReceipts, holdsReceipt, verifyFromRunner } from './receipts.js';
import type { ContractServices } from './services.js';
import { OPEN_STATUSES } from './states.js';
import { load } from './store.js';
import { partiesOf } from './terms.js';

/** How far the clock of the instance that executed may be ahead. */
export const CLOCK_SKEW_MS = 300_000;
/** How far the time of a block may be behind. */
const BLOCK_DRIFT_MS = 7_200_000;
/** The refusals of this package. That of a credential or an anchor says for itself whether it is final. */
const REFUSALS: readonly ErrorCode[] = [
  'CONTRACT_TAMPERED',
  'CONTRACT_MISMATCH',
  'HISTORY_CONFLICT',
  'INVALID_TRANSITION',
  'INVALID_INPUT',
  'INVALID_DID',
  'INVALID_PROOF',
  'UNSUPPORTED_FORMAT',
  'UNTRUSTED_ISSUER',
  'NOT_YET_VALID',
  'EXPIRED',
  'ALREADY_EXISTS',
];
const optionsSchema = v.strictObject({ receipt: v.optional(v.unknown()) });

export function isRefusal({ code, cause }: TrustWeaveError): boolean {
  return isJsonObject(cause) && 'outcome' in cause ? cause.outcome === 'invalid' : REFUSALS.includes(code);
}

export async function verifyContract(services: ContractServices, input: unknown, options: unknown): Promise<boolean> {
  const given = parseInput(nonEmptyText, input, 'verifyContract');
  const { receipt } = parseInput(optionsSchema, options ?? {}, 'verifyContract');
  const id = given.endsWith(CREDENTIAL_SUFFIX) ? given.slice(0, -CREDENTIAL_SUFFIX.length) : given;
  const checked = await attempt(async () => {
    const stored = await load(services, id);
    await audit(services, stored, { checkAnchors: true, checkStatus: true });
    return receipt === undefined || holdsReceipt(services, stored, receipt);
  });
  return !checked.ok && isRefusal(checked.error) ? false : checked.getOrThrow();
}

/** Throws unless all of a contract is signed, follows from its terms and is anchored. Chains are asked last. */
export async function audit(
  services: ContractServices,
  stored: Stored,
  { checkAnchors, checkStatus = false }: { readonly checkAnchors: boolean; readonly checkStatus?: boolean },
): Promise<void> {
  const { encoded, anchorRef } = requireBinding(stored);
  await checkSignatures(services, stored);
  if (lacksReceipt(stored)) throw tampered('a step has no receipt');
  await checkReceipts(services, stored);
  await checkDossier(services, stored);
  await checkSteps(services, stored);
  // Only a copy can be behind, and show as open what has been ended since.
  if (checkStatus && stored.copy && OPEN_STATUSES.includes(stored.status))
    await checkSignatures(services, stored, true);
  if (!checkAnchors) return;
  await checkAnchor(services, anchorRef, encoded);
  for (const [position, { at }] of stored.history.entries()) {
    const { receipt = null, receiptAnchor } = stored.receipts[position] ?? {};
    const anchoredAt = receiptAnchor && (await checkAnchor(services, receiptAnchor, receipt));
    if (anchoredAt && Date.parse(at) > anchoredAt.getTime() + BLOCK_DRIFT_MS)
      throw tampered(`its step of ${at} was anchored before that time, at ${anchoredAt.toISOString()}`);
  }
}

async function checkDossier(services: ContractServices, stored: Stored): Promise<void> {
  if (!stored.copy) return;
  const { dossier } = stored.copy;
  checkIsPast(services, dossier.exportedAt);
  const sealed = await verifyFromRunner(services, stored, DOSSIER, dossier.seal, dossier.exportedAt);
  if (sealed !== serialize(claimsOfSeal(dossier))) throw tampered('its dossier is not the one that was sealed');
  const asked = { type: COUNTERSIGNATURE, contractId: stored.id, trustedIssuers: partiesOf(stored.agreement) };
  for (const signature of dossier.countersignatures)
    await verifyStatement(services, signature, { ...asked, checkStatus: false });
}

function checkIsPast({ credentials }: ContractServices, time: string): void {
  if (Date.parse(time) > credentials.clock().getTime() + CLOCK_SKEW_MS)
    throw tampered(`it holds a time in the future, ${time}`);
}

async function checkSteps(services: ContractServices, stored: Stored): Promise<void> {
  for (const [index, { from, reason, metadata, ...step }] of stored.history.entries()) {
    if (!from || ['bind', 'countersign', 'update'].includes(step.action)) continue;
    const before = { ...stored, status: from, history: stored.history.slice(0, index) };
    if (step.action === 'activate') checkSigners(before);
    else checkIsPast(services, step.at);
    if (step.action !== 'activate' && step.action !== 'expire' && !(await follows(services, before, step)))
      throw tampered(`its step "${step.action}" at ${step.at} does not follow from the terms and the evidence`);
  }
}

async function follows(services: ContractServices, before: Stored, step: Omit<Step, 'from'>): Promise<boolean> {
  const at = new Date(step.at);
  if (step.action === 'lapse') return serialize(step) === serialize(lapseAt(before, at) ?? {});
  if (step.action === 'fulfill')
    return serialize(step) === serialize(fulfilmentAt(before, step.obligationIds?.[0] ?? '', at) ?? {});
  // The revision is in the signed terms, so no row can claim the older rules for a newer contract.
  const isFirstRevision = before.agreement.revision === undefined;
  if (isFirstRevision && (await followsFromEvidence(services, before, step, FIRST_REVISION))) return true;
  return followsFromEvidence(services, before, step, undefined);
}

async function followsFromEvidence(
  services: ContractServices,
  before: Stored,
  step: Omit<Step, 'from'>,
  rules: Rules | undefined,
): Promise<boolean> {
  const at = new Date(step.at);
  const approvals = (step.evidence ?? []).map(({ encoded }) => encoded);
  const data = before.agreement.terms.oracles ? approvals.pop() : step.data;
  const trigger = { data, approvals, until: new Date(step.occurrences?.at(-1) ?? at) };
  // A status list does not say when an entry was set.
  const { change = {} } = await decide(services, before, trigger, { at, checkStatus: false }, rules);
  const [kept, derived] = [serialize(step), serialize(change)];
  const mayBePrefixed = rules === FIRST_REVISION && step.evidence?.some(({ encoded }) => isJsonObject(encoded));
  return mayBePrefixed ? isSpellingOf(JSON.parse(kept), JSON.parse(derived)) : kept === derived;
}
