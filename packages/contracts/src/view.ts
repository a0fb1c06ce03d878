import { TrustWeaveError } from '@trustweave/core';
import { withoutUndefined } from '@trustweave/core/internal';
import type { Contract, HistoryEntry, Outcome } from './contract.js';
import { bindingOf, type Stored, signersOf, tampered } from './history.js';
import { outcomesByStep } from './outcomes.js';

function outcomesOf(stored: Stored): Outcome[][] {
  try {
    return outcomesByStep(stored);
  } catch (error) {
    // Each amount was worked out before its step was stored.
    if (error instanceof TrustWeaveError) throw tampered('an amount does not follow from its data');
    throw error;
  }
}

export function lastStepOf(stored: Stored): { outcomes: readonly Outcome[]; receipt?: string | undefined } {
  return withoutUndefined({ outcomes: outcomesOf(stored).at(-1) ?? [], receipt: stored.receipts.at(-1)?.receipt });
}

export function viewOf(stored: Stored): Contract {
  const { id, agreement, status, history, receipts, copy } = stored;
  const binding = bindingOf(stored);
  const outcomes = outcomesOf(stored);
  const entries = history.map(
    (step, at): HistoryEntry => ({
      ...step,
      ...receipts[at],
      ...((step.action === 'execute' || step.obligationIds) && { outcomes: outcomes[at] ?? [] }),
    }),
  );
  return {
    ...agreement,
    id,
    status,
    updatedAt: history.findLast(({ action }) => action !== 'miss')?.at ?? agreement.createdAt,
    credentialId: binding?.id,
    credential: binding?.encoded,
    anchorRef: binding?.anchorRef,
    signedBy: [...signersOf(stored), ...(copy?.signers ?? [])],
    runBy: binding?.issuer,
    ...(copy && { copyAsOf: copy.dossier.exportedAt }),
    history: entries.filter(({ action }) => action !== 'miss'),
    misses: entries.filter(({ action }) => action === 'miss'),
  };
}
