// Outcomes are never stored, so that no row can say another amount or debtor than the terms. Their ids never change.
import { isJsonObject, type JsonObject, quote, sha256Base64Url, TrustWeaveError } from '@trustweave/core';
import { withoutUndefined } from '@trustweave/core/internal';
import { Decimal } from 'decimal.js';
import type { Outcome, Step } from './contract.js';
import { compileFormula } from './formula.js';
import { deadlineOf } from './progress.js';
import { type Agreement, hasOwnTrigger, isFormula, type Money, type Obligation } from './terms.js';

interface Signed {
  readonly id: string;
  readonly agreement: Agreement;
}

// An amount has at most 70 digits, so sums are exact.
const Exact = Decimal.clone({ precision: 100 });

export function amountOf({ id, amount }: Obligation, { minorUnits }: Agreement, data: JsonObject): Money | undefined {
  if (!isFormula(amount)) return amount;
  const { formula, currency, decimals = minorUnits?.[currency] ?? 0 } = amount;
  try {
    return { value: compileFormula(formula)(data, decimals), currency };
  } catch (cause) {
    if (!(cause instanceof TrustWeaveError)) throw cause;
    throw new TrustWeaveError(cause.code, `The amount of ${quote(id)}: ${cause.message}`, { cause });
  }
}

/** What each step of a history made due, within the limit of the terms. */
export function outcomesByStep(contract: Signed & { readonly history: readonly Step[] }): Outcome[][] {
  const { limit } = contract.agreement.terms;
  let left = new Exact(limit?.value ?? 0);
  function capped(outcome: Outcome): Outcome {
    const { amount } = outcome;
    if (!limit || !amount) return outcome;
    const rest = left;
    left = Exact.max(0, rest.minus(amount.value));
    if (rest.gte(amount.value)) return outcome;
    const places = Math.max(
      rest.decimalPlaces(),
      ...[limit, amount].map(({ value }) => value.split('.')[1]?.length ?? 0),
    );
    return { ...outcome, amount: { ...amount, value: rest.toFixed(places) }, cappedFrom: amount };
  }
  return contract.history.map((step) =>
    (step.action === 'execute' ? ofExecution(contract, step) : ofClauses(contract, step)).map(capped),
  );
}

function ofExecution({ id: contractId, agreement }: Signed, step: Step): Outcome[] {
  const { executed, occurrences = [undefined], obligationIds, data } = step;
  if (!executed) return [];
  const due = agreement.terms.obligations.filter(({ id }) => obligationIds?.includes(id) ?? true);
  return occurrences.flatMap((scheduledFor) =>
    due.map((obligation) =>
      withoutUndefined({
        ...obligation,
        id: sha256Base64Url(
          JSON.stringify([contractId, obligation.id, hasOwnTrigger(obligation) ? null : scheduledFor]),
        ),
        contractId,
        obligationId: obligation.id,
        amount: amountOf(obligation, agreement, isJsonObject(data) ? data : {}),
        scheduledFor,
      }),
    ),
  );
}

function ofClauses({ id: contractId, agreement }: Signed, { action, at, obligationIds = [] }: Step): Outcome[] {
  const { terms, parties } = agreement;
  const kind = action === 'lapse' ? 'penalty' : 'reward';
  return ((kind === 'penalty' ? terms.penalties : terms.rewards) ?? []).flatMap((clause) => {
    const duty = terms.obligations.find(({ id }) => id === clause.obligationId && obligationIds.includes(id));
    if (!duty || (kind === 'reward' && Date.parse(at) > deadlineOf(duty))) return [];
    const other = duty.partyDid === parties.primaryPartyDid ? parties.counterpartyDid : parties.primaryPartyDid;
    return {
      ...clause,
      id: sha256Base64Url(JSON.stringify([contractId, duty.id, kind, clause.id])),
      contractId,
      obligationId: duty.id,
      clauseId: clause.id,
      obligationType: kind,
      partyDid: clause.partyDid ?? (kind === 'penalty' ? duty.partyDid : other),
    };
  });
}
