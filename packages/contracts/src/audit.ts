// The history's chain has no key, so what a history says was signed or executed is proved again from its evidence.
import { attempt, type ErrorCode, isJsonObject, nonEmptyText, parseInput } from '@trustweave/core';
import { checkBinding, checkSigners } from './binding.js';
import type { Step } from './contract.js';
import { decide, type Rules } from './decide.js';
import { FIRST_REVISION, isSpellingOf } from './first-revision.js';
import { CREDENTIAL_SUFFIX, type Stored, serialize, tampered } from './history.js';
import type { ContractServices } from './services.js';
import { load } from './store.js';

/** How far the clock of the instance that executed may be ahead. */
const CLOCK_SKEW_MS = 300_000;
/** The refusals of this package. That of a credential or an anchor says for itself whether it is final. */
const REFUSALS: readonly ErrorCode[] = [
  'CONTRACT_TAMPERED',
  'CONTRACT_MISMATCH',
  'INVALID_TRANSITION',
  'INVALID_INPUT',
  'NOT_YET_VALID',
  'EXPIRED',
  'ALREADY_EXISTS',
];

export async function verifyContract(services: ContractServices, input: unknown): Promise<boolean> {
  const given = parseInput(nonEmptyText, input, 'verifyContract');
  const id = given.endsWith(CREDENTIAL_SUFFIX) ? given.slice(0, -CREDENTIAL_SUFFIX.length) : given;
  const checked = await attempt(async () => {
    const stored = await load(services, id);
    await checkBinding(services, stored);
    if (stored.history.some(({ action }) => action === 'activate')) checkSigners(stored);
    await checkExecutions(services, stored);
  });
  if (checked.ok) return true;
  const { code, cause } = checked.error;
  if (isJsonObject(cause) && 'outcome' in cause ? cause.outcome === 'invalid' : REFUSALS.includes(code)) return false;
  throw checked.error;
}

async function checkExecutions(services: ContractServices, stored: Stored): Promise<void> {
  for (const [index, { from, metadata, ...step }] of stored.history.entries()) {
    if (step.action !== 'execute') continue;
    if (Date.parse(step.at) > services.credentials.clock().getTime() + CLOCK_SKEW_MS)
      throw tampered('its history holds an execution in the future');
    const before = { ...stored, history: stored.history.slice(0, index) };
    const follows = (rules?: Rules) => followsFromEvidence(services, before, step, rules);
    // The revision is in the signed terms, so no row can claim the older rules for a newer contract.
    const isFirstRevision = stored.agreement.revision === undefined;
    if (!(isFirstRevision && (await follows(FIRST_REVISION))) && !(await follows()))
      throw tampered('an execution does not follow from its evidence');
  }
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
