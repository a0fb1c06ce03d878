// What ties a contract's rows together: its id is the digest of the agreement, and each entry is chained to the last.
// The chain has no key, and its receipts' signatures are not checked here, so entries are still read as outside data.
import { canonicalJson, type Json, type JsonObject, sha256Base64Url, TrustWeaveError } from '@trustweave/core';
import { withoutUndefined } from '@trustweave/core/internal';
import * as v from 'valibot';
import type { Dossier, Evidence, Receipted, Step } from './contract.js';
import { ACTIONS, type ContractStatus, isAllowed, STATUSES } from './states.js';
import { type Agreement, hasOwnTrigger, isItemised } from './terms.js';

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
  obligationIds: v.optional(v.array(v.string())),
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
  /** One for each step of the history. */
  readonly receipts: readonly Receipted[];
  /** Set where another instance runs the contract. */
  readonly copy?: { readonly dossier: Dossier; readonly signers: readonly string[] };
}

export type Copy = Stored & Required<Pick<Stored, 'copy'>>;

export interface Row extends Receipted {
  readonly entry: string;
}

export function tampered(reason: string): TrustWeaveError {
  return new TrustWeaveError(
    'CONTRACT_TAMPERED',
    `The contract was edited: ${reason}. Restore it from a backup, or ask for it again.`,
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

export function parseRow<Parsed>(schema: v.GenericSchema, text: string): Parsed {
  const parsed = v.safeParse(v.pipe(v.string(), v.parseJson()), text);
  if (!parsed.success || !v.is(schema, parsed.output)) throw tampered('a part of it cannot be read');
  return parsed.output as Parsed;
}

/** What the receipt of a step signs. `head` is the digest of the history up to it. */
export function claimsOfReceipt(
  { id, receipts }: Pick<Stored, 'id' | 'receipts'>,
  position: number,
  { action, to, at }: Step,
  head: string,
): JsonObject {
  let previous: string | undefined;
  for (let earlier = position - 1; earlier >= 0 && !previous; earlier--) previous = receipts[earlier]?.receipt;
  return {
    contractId: id,
    position,
    action,
    status: to,
    at,
    head,
    ...(previous && { previous: sha256Base64Url(previous) }),
  };
}

/** The subject of one of our own credentials, unverified. */
export function subjectOf(token: string): unknown {
  const payload = Buffer.from(token.split('.')[1] ?? '', 'base64url').toString();
  return parseRow<{ credentialSubject: unknown }>(v.object({ credentialSubject: v.looseObject({}) }), payload)
    .credentialSubject;
}

/** Whether a step lacks a receipt that it should have. A draft has no signer, and the terms themselves prove an expiry. */
export function lacksReceipt({ agreement, history, receipts }: Stored): boolean {
  const isProvedOtherwise = ({ from, action }: Step) => from === null || action === 'expire';
  const isBound = history[1]?.action === 'bind';
  return (
    agreement.revision !== undefined &&
    isBound &&
    history.some((step, at) => !receipts[at]?.receipt && !isProvedOtherwise(step))
  );
}

/** Rebuilds a contract from its history, and refuses one whose rows tell different stories. */
export function replay(id: string, terms: string, rows: readonly Row[]): Stored {
  if (idOf(terms) !== id) throw tampered('its terms are not those that its id was made from');
  const agreement = parseRow<Agreement>(agreementSchema, terms);
  if (rows[0]?.entry !== firstEntry(agreement)) throw tampered('its history was changed');
  const receipts = rows.map(({ receipt, receiptAnchor }) => withoutUndefined({ receipt, receiptAnchor }));
  let [status, head]: [ContractStatus, string] = ['DRAFT', id];
  const history = rows.map(({ entry, receipt }, position) => {
    const step = parseRow<Step>(stepSchema, entry);
    if (
      position > 0 &&
      (step.from !== status || !isAllowed(status, step.action, step.to) || !fitsTerms(step, agreement))
    )
      throw tampered('its history holds a step that is not allowed');
    [status, head] = [step.to, chain(head, entry)];
    const claims = receipt === undefined ? undefined : claimsOfReceipt({ id, receipts }, position, step, head);
    if (claims && serialize(subjectOf(receipt as string) as object) !== serialize(claims))
      throw tampered('a step is not the one that its receipt was signed for');
    return step;
  });
  checkNothingRepeats(history, agreement);
  const stored = { id, agreement, status, history, head, receipts };
  if (agreement.terms.requireReceipts && lacksReceipt(stored)) throw tampered('a step has no receipt');
  return stored;
}

function fitsTerms({ action, to, at, executed, occurrences, obligationIds }: Step, agreement: Agreement): boolean {
  const { executionModel, terms, revision, expirationDate = '' } = agreement;
  const isOfItems = action === 'fulfill' || action === 'lapse' || (action === 'execute' && isItemised(agreement));
  if (isOfItems !== (obligationIds !== undefined)) return false;
  if (obligationIds?.some((named) => !terms.obligations.some(({ id }) => id === named))) return false;
  if (action === 'expire' && revision && !(Date.parse(at) >= Date.parse(expirationDate))) return false;
  if (action !== 'execute') return executed === undefined && occurrences === undefined;
  if (executionModel.type === 'scheduled') return occurrences !== undefined;
  return occurrences === undefined && (to === 'EXECUTED' || (isOfItems && to === 'ACTIVE'));
}

function checkNothingRepeats(history: readonly Step[], { effectiveDate, executionModel, terms }: Agreement): void {
  // The next execution goes on from the last of these, and must not reach before the terms or repeat one.
  const times = history.flatMap(({ occurrences = [] }) => occurrences.map(Date.parse));
  if (!times.every((next, at) => next > (times[at - 1] ?? Date.parse(effectiveDate) - 1)))
    throw tampered('its occurrences are out of order');
  const recurring = executionModel.type === 'scheduled' ? terms.obligations.filter((one) => !hasOwnTrigger(one)) : [];
  const recurs = new Set(recurring.map(({ id }) => `execute ${id}`));
  const done = history.flatMap(({ action, obligationIds = [] }) => obligationIds.map((id) => `${action} ${id}`));
  const once = done.filter((what) => !recurs.has(what));
  if (new Set(once).size < once.length) throw tampered('an obligation stands in it twice');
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
