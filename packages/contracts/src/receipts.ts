// A receipt is a credential by the DID that bound the contract. It signs one step, and through `head` all before it.
import { attempt, type ErrorCode } from '@trustweave/core';
import { issueCredential } from '@trustweave/credentials/internal';
import { LRUCache } from 'lru-cache';
import type { Step } from './contract.js';
import { verifyFrom } from './evidence.js';
import { bindingOf, claimsOfReceipt, type Stored, serialize, subjectOf, tampered } from './history.js';
import type { ContractServices } from './services.js';

const TYPE = 'ContractReceipt';
/** These say that this instance cannot sign for the runner at all, and not that it could not just now. */
const NO_KEY: readonly ErrorCode[] = ['KEY_NOT_FOUND', 'DID_DEACTIVATED', 'METHOD_NOT_REGISTERED'];

/** For each instance, the last receipt of a contract up to which all signatures were good. */
const checkedBy = new WeakMap<ContractServices, LRUCache<string, string>>();

/** The receipt for the last step, unless this instance has no key for it and the terms allow that. */
export async function signReceipt({ credentials }: ContractServices, stored: Stored): Promise<string | undefined> {
  const { id, agreement, history, head } = stored;
  const issuer = bindingOf(stored)?.issuer;
  if (!issuer || agreement.revision === undefined) return undefined;
  const position = history.length - 1;
  const step = history[position] as Step;
  const subject = claimsOfReceipt(stored, position, step, head);
  const request = {
    format: 'vc-jwt',
    id: `${id}:receipt:${position}`,
    type: TYPE,
    issuer,
    validFrom: step.at,
    subject,
  };
  const signed = await attempt(() => issueCredential(request, credentials));
  if (signed.ok) return signed.value.encoded as string;
  // Any read may find a contract expired, and must not fail for it.
  if (step.action === 'expire' || (NO_KEY.includes(signed.error.code) && !agreement.terms.requireReceipts))
    return undefined;
  throw signed.error;
}

/** Gives the subject of a receipt or seal that the contract's runner signed. */
export async function verifyFromRunner(
  services: ContractServices,
  stored: Stored,
  type: string,
  token: unknown,
  at: string | undefined,
): Promise<string> {
  const trustedIssuers = [bindingOf(stored)?.issuer ?? ''];
  const { types, subject } = await verifyFrom(services, token, `A ${type}`, { trustedIssuers, at, checkStatus: false });
  if (!types.includes(type)) throw tampered(`it holds another credential in place of a ${type}`);
  return serialize(subject);
}

/** Checks every signature. `replay` has found that each receipt is for its step. */
export async function checkReceipts(services: ContractServices, stored: Stored, from = 0): Promise<void> {
  for (const [position, { receipt }] of stored.receipts.entries()) {
    if (position < from || receipt === undefined) continue;
    const signed = await verifyFromRunner(services, stored, TYPE, receipt, stored.history[position]?.at);
    if (signed !== serialize(subjectOf(receipt) as object))
      throw tampered('a receipt signs something else than it shows');
  }
}

/** The same, but for those that this instance has checked: each receipt signs the digest of the one before. */
export async function checkNewReceipts(services: ContractServices, stored: Stored): Promise<void> {
  const checked = checkedBy.get(services) ?? new LRUCache<string, string>({ max: 1000 });
  checkedBy.set(services, checked);
  const known = checked.get(stored.id);
  await checkReceipts(services, stored, known ? stored.receipts.findIndex(({ receipt }) => receipt === known) + 1 : 0);
  checked.set(stored.id, stored.receipts.findLast(({ receipt }) => receipt)?.receipt);
}

/** Whether the history holds the step of a receipt that somebody was given. */
export async function holdsReceipt(services: ContractServices, stored: Stored, given: unknown): Promise<boolean> {
  const signed = await verifyFromRunner(services, stored, TYPE, given, undefined);
  return stored.receipts.some(({ receipt }) => receipt && serialize(subjectOf(receipt) as object) === signed);
}
