// What ties a contract's rows together: its id is the digest of the agreement, and each entry is chained to the last.
// The chain has no key. It shows damage and a careless edit, so entries that fit it are still read as outside data.
import { canonicalJson, type Json, sha256Base64Url, TrustWeaveError } from '@trustweave/core';
import * as v from 'valibot';
import type { Contract, Evidence, Step } from './contract.js';
import { outcomesOf } from './outcomes.js';
import { ACTIONS, type ContractStatus, isAllowed, STATUSES } from './states.js';
import type { Agreement } from './terms.js';

export const CREDENTIAL_SUFFIX = ':credential';
export const MAX_OCCURRENCES = 100;

const time = v.pipe(
  v.string(),
  v.check((text) => new Date(text).toJSON() === text),
);
const anything = v.optional(v.unknown());
const stepSchema = v.strictObject({
  action: v.picklist(ACTIONS),
  from: v.nullable(v.picklist(STATUSES)),
  to: v.picklist(STATUSES),
  at: time,
  reason: v.optional(v.string()),
  metadata: anything,
  evidence: v.optional(v.array(v.object({ id: v.string(), issuer: v.string(), encoded: v.unknown() }))),
  anchorRef: anything,
  data: anything,
  executed: v.optional(v.boolean()),
  occurrences: v.optional(v.pipe(v.array(time), v.nonEmpty(), v.maxLength(MAX_OCCURRENCES))),
});
const agreementSchema = v.looseObject({
  createdAt: time,
  effectiveDate: v.string(),
  executionModel: v.looseObject({}),
  terms: v.looseObject({ obligations: v.array(v.looseObject({})) }),
});

/** A contract whose rows were found to agree. */
export interface Stored {
  readonly id: string;
  readonly agreement: Agreement;
  readonly status: ContractStatus;
  readonly history: readonly Step[];
  /** The digest of the last entry. */
  readonly head: string;
}

export function tampered(reason: string): TrustWeaveError {
  return new TrustWeaveError(
    'CONTRACT_TAMPERED',
    `The stored contract was edited: ${reason}. Restore it from a backup.`,
  );
}

export function serialize(value: object): string {
  return canonicalJson(value as Json);
}

export function idOf(agreement: string): string {
  return `urn:trustweave:${sha256Base64Url(agreement)}`;
}

export function chain(previous: string, entry: string): string {
  return sha256Base64Url(`${previous}\n${entry}`);
}

export function firstEntry({ createdAt }: Agreement): string {
  return serialize({ action: 'draft', from: null, to: 'DRAFT', at: createdAt } satisfies Step);
}

function parseRow<Row>(schema: v.GenericSchema, text: string): Row {
  const parsed = v.safeParse(v.pipe(v.string(), v.parseJson()), text);
  if (!parsed.success || !v.is(schema, parsed.output)) throw tampered('one of its rows cannot be read');
  return parsed.output as Row;
}

/** Rebuilds a contract from its history, and refuses one whose rows tell different stories. */
export function replay(
  id: string,
  terms: string,
  rows: readonly { entry: string; status: string; head: string }[],
): Stored {
  if (idOf(terms) !== id) throw tampered('its terms are not those that its id was made from');
  const agreement = parseRow<Agreement>(agreementSchema, terms);
  const head = rows.reduce((previous, { entry }) => chain(previous, entry), id);
  if (head !== rows[0]?.head || rows[0].entry !== firstEntry(agreement)) throw tampered('its history was changed');
  const history = rows.map(({ entry }) => parseRow<Step>(stepSchema, entry));
  let status: ContractStatus = 'DRAFT';
  for (const step of history.slice(1)) {
    if (step.from !== status || !isAllowed(status, step.action, step.to) || !fitsModel(step, agreement))
      throw tampered('its history holds a step that is not allowed');
    status = step.to;
  }
  if (status !== rows[0].status) throw tampered('its status is not the one that its history leads to');
  // The next execution goes on from the last of these, and must not reach before the terms or repeat one.
  const times = history.flatMap(({ occurrences = [] }) => occurrences.map(Date.parse));
  if (!times.every((next, at) => next > (times[at - 1] ?? Date.parse(agreement.effectiveDate) - 1)))
    throw tampered('its occurrences are out of order');
  return { id, agreement, status, history, head };
}

function fitsModel({ action, to, executed, occurrences }: Step, { executionModel }: Agreement): boolean {
  if (action !== 'execute') return executed === undefined && occurrences === undefined;
  if (executionModel.type === 'scheduled') return occurrences !== undefined;
  return occurrences === undefined && to === 'EXECUTED';
}

export function bindingOf({ history }: Stored): (Evidence & Pick<Required<Step>, 'anchorRef'>) | undefined {
  const { evidence: [credential] = [], anchorRef } = history.find(({ action }) => action === 'bind') ?? {};
  return credential && anchorRef && { ...credential, anchorRef };
}

export function signersOf({ history }: Stored): string[] {
  return history
    .filter(({ action }) => action === 'bind' || action === 'countersign')
    .flatMap(({ evidence }) => evidence?.[0]?.issuer ?? []);
}

export function viewOf(stored: Stored): Contract {
  const { id, agreement, status, history } = stored;
  const binding = bindingOf(stored);
  return {
    ...agreement,
    id,
    status,
    updatedAt: history.at(-1)?.at ?? agreement.createdAt,
    credentialId: binding?.id,
    credential: binding?.encoded,
    anchorRef: binding?.anchorRef,
    signedBy: signersOf(stored),
    history: history.map((step) =>
      step.action === 'execute' ? { ...step, outcomes: outcomesOf(stored, step) } : step,
    ),
  };
}
