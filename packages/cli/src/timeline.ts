// A contract whose dossier was checked, as a person reads it.
import type { AnchorRef, Contract, Outcome } from 'trustweave';
import { totalsOf } from './totals.js';

type Step = Contract['history'][number];
type Obligation = Contract['terms']['obligations'][number];
/** What is known of an anchor, in words. */
type DescribeAnchor = (ref: AnchorRef) => string;
type NameOf = (did: string) => string;

const LONGEST = 200;

/** Anything but one plain word is shown as JSON and shortened, so that it cannot pass for a part of the report. */
function shown(value: unknown): string {
  if (typeof value === 'string' && /^[\w:.%#/@+=-]+$/.test(value)) return value;
  const json = JSON.stringify(value);
  return json.length > LONGEST ? `${json.slice(0, LONGEST)}… (shortened)` : json;
}

const listed = (values: readonly string[]) => values.map(shown).join(', ');
const present = (parts: readonly (string | false | undefined)[]) => parts.filter((part): part is string => !!part);
const indented = (lines: readonly string[]) => lines.map((line) => `  ${line}`);
const section = (title: string, lines: readonly string[]) => [title, ...indented(lines), ''];

function money(amount: NonNullable<Obligation['amount']>): string {
  return `${'formula' in amount ? shown(amount.formula) : amount.value} ${shown(amount.currency)}`;
}

export function timelineOf(contract: Contract, describeAnchor: DescribeAnchor): string[] {
  const { parties, runBy = '', signedBy, history, misses, effectiveDate, expirationDate } = contract;
  const roles = [
    ['primary party', parties.primaryPartyDid],
    ['counterparty', parties.counterpartyDid],
    ...Object.entries(parties.additionalParties ?? {}).map(([role, did]) => [`as ${shown(role)}`, did] as const),
  ] as const;
  const dids = [...new Set(roles.map(([, did]) => did))];
  // By number, since a role is the drafter's own text.
  const nameOf: NameOf = (did) => (dids.includes(did) ? `party ${dids.indexOf(did) + 1}` : shown(did));
  const party = (did: string) => {
    const its = roles.flatMap(([role, holder]) => (holder === did ? role : [])).join(', ');
    return `${nameOf(did)}  ${shown(did)}  ${its}; ${signedBy.includes(did) ? 'signed' : 'HAS NOT SIGNED'}`;
  };
  const steps = (entries: readonly Step[]) => entries.flatMap((step) => stepLines(step, nameOf, describeAnchor));
  const totals = totalsOf(contract).map((total) => `${money(total)} from ${nameOf(total.partyDid)}`);
  return [
    ...section(`Contract ${contract.id}`, [
      `type      ${shown(contract.contractType)}`,
      `status    ${contract.status}`,
      `term      from ${shown(effectiveDate)}, ${expirationDate ? `until ${shown(expirationDate)}` : 'with no end'}`,
      `run by    ${nameOf(runBy)}${dids.includes(runBy) ? '' : ', which is none of its parties'}`,
      `exported  ${contract.copyAsOf}; it shows no later step`,
    ]),
    ...section('Parties', dids.map(party)),
    ...section('Terms', termLines(contract, nameOf)),
    ...section('Timeline', steps(history)),
    ...section('Misses (data that made nothing due)', misses.length > 0 ? steps(misses) : ['none recorded']),
    ...section('Totals (fallen due, which is no proof of payment)', totals.length > 0 ? totals : ['no money']),
  ];
}

function termLines({ terms, executionModel: model, evaluator }: Contract, nameOf: NameOf): string[] {
  const conditions = [...(terms.conditions ?? []), ...((model.type === 'conditional' && model.conditions) || [])];
  const obligation = ({ id, partyDid, obligationType, amount, ...rest }: Obligation) =>
    present([
      `obligation ${shown(id)}: ${nameOf(partyDid)} owes ${amount ? money(amount) : shown(obligationType)}`,
      rest.eventTypes && `on ${listed(rest.eventTypes)}`,
      rest.conditionIds && `if ${listed(rest.conditionIds)}`,
      rest.deadline && `by ${shown(rest.deadline)}`,
      `(${shown(rest.description)})`,
    ]).join(' ');
  const clauses = (kind: string, given: typeof terms.penalties = []) =>
    given.map(({ id, amount, partyDid, obligationId, description }) =>
      present([
        `${kind} ${shown(id)}:`,
        amount && money(amount),
        partyDid && `from ${nameOf(partyDid)}`,
        obligationId && `if ${shown(obligationId)} is ${kind === 'penalty' ? 'late' : 'done in time'}`,
        `(${shown(description)})`,
      ]).join(' '),
    );
  return present([
    `execution: ${triggerOf(model, nameOf)}, judged by ${shown(evaluator.name)} ${shown(evaluator.version)}`,
    ...(terms.oracles?.map(
      ({ did, subjectId }) => `oracle ${nameOf(did)}${subjectId ? ` on ${shown(subjectId)}` : ''}`,
    ) ?? ["no oracle: any data is the runner's word"]),
    ...conditions.map(({ id, expression }) => `condition ${shown(id)}: ${shown(expression)}`),
    ...terms.obligations.map(obligation),
    ...clauses('penalty', terms.penalties),
    ...clauses('reward', terms.rewards),
    terms.limit && `limit: ${money(terms.limit)} in all`,
  ]);
}

function triggerOf(model: Contract['executionModel'], nameOf: NameOf): string {
  switch (model.type) {
    case 'parametric':
      return `parametric, on ${shown(model.triggerType)}`;
    case 'event-driven':
      return `on the events ${listed(model.eventTypes)}`;
    case 'scheduled':
      return `on the schedule ${shown(model.schedule.cronExpression)} in ${shown(model.schedule.timezone ?? 'UTC')}`;
    case 'manual':
      return `on the approval of ${model.approvers?.map(nameOf).join(' or ') ?? 'every party that owes'}`;
    default:
      return model.type;
  }
}

function headlineOf({ action, executed, evidence = [], obligationIds = [] }: Step, nameOf: NameOf): string {
  const signer = nameOf(evidence[0]?.issuer ?? '');
  const headlines: Record<Step['action'], string> = {
    draft: 'drafted',
    bind: `bound by ${signer}`,
    countersign: `countersigned by ${signer}`,
    activate: 'activated',
    execute: executed ? 'executed' : 'an occurrence passed, with its conditions unmet',
    miss: 'nothing fell due',
    fulfill: `fulfilled: ${listed(obligationIds)}`,
    lapse: obligationIds.length > 0 ? `deadline missed: ${listed(obligationIds)}` : 'nothing was left to do',
    update: 'status changed',
    expire: 'expired',
  };
  return headlines[action];
}

function stepLines(step: Step, nameOf: NameOf, describeAnchor: DescribeAnchor): string[] {
  const { at, action, from, to, reason, data, evidence = [], outcomes = [], anchorRef, receipt, receiptAnchor } = step;
  const anchor = (ref: AnchorRef) => `${shown(ref.chainId)} ${shown(ref.txHash)}, ${describeAnchor(ref)}`;
  const due = ({ obligationId, clauseId, obligationType, partyDid, amount, cappedFrom, scheduledFor }: Outcome) =>
    present([
      `due       ${amount ? money(amount) : shown(obligationType)} from ${nameOf(partyDid)}`,
      `for ${clauseId ? `the ${obligationType} ${shown(clauseId)}` : shown(obligationId)}`,
      scheduledFor && `of ${shown(scheduledFor)}`,
      cappedFrom && `(cut from ${money(cappedFrom)} by the limit)`,
    ]).join(' ');
  const isSignature = action === 'bind' || action === 'countersign';
  const details = present([
    reason && `reason    ${shown(reason)}`,
    ...(isSignature ? [] : evidence).map(({ id, issuer }) => `evidence  ${shown(id)} from ${nameOf(issuer)}`),
    data !== undefined && shown(data) !== '{}' && `data      ${shown(data)}`,
    ...outcomes.map(due),
    anchorRef && `terms     anchor ${anchor(anchorRef)}`,
    receipt
      ? `receipt   ${receiptAnchor ? `anchor ${anchor(receiptAnchor)}` : 'not anchored'}`
      : !!from && 'receipt   none',
  ]);
  return [`${shown(at)}  ${headlineOf(step, nameOf)}${from === to ? '' : ` → ${to}`}`, ...indented(indented(details))];
}
