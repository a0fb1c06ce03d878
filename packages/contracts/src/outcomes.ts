import { sha256Base64Url } from '@trustweave/core';
import { withoutUndefined } from '@trustweave/core/internal';
import type { Change, Outcome } from './contract.js';
import type { Agreement } from './terms.js';

/** Outcomes are never stored, so that no row can say another amount or debtor than the terms. Their ids never change. */
export function outcomesOf(
  { id: contractId, agreement }: { readonly id: string; readonly agreement: Agreement },
  { executed, occurrences }: Change,
): Outcome[] {
  if (!executed) return [];
  return (occurrences ?? [undefined]).flatMap((scheduledFor) =>
    agreement.terms.obligations.map(({ id, ...obligation }) =>
      withoutUndefined({
        ...obligation,
        id: sha256Base64Url(JSON.stringify([contractId, id, scheduledFor])),
        obligationId: id,
        scheduledFor,
      }),
    ),
  );
}
