import { TrustWeaveError } from '@trustweave/core';

export type ContractStatus =
  'DRAFT' | 'PENDING' | 'ACTIVE' | 'SUSPENDED' | 'EXECUTED' | 'EXPIRED' | 'CANCELLED' | 'TERMINATED';

export const ACTIONS = [
  'draft',
  'bind',
  'countersign',
  'activate',
  'execute',
  'miss',
  'fulfill',
  'lapse',
  'update',
  'expire',
] as const;
export type Action = (typeof ACTIONS)[number];

/** For each state, what may be done in it and where that may lead. */
const TRANSITIONS: Record<ContractStatus, Partial<Record<Action, readonly ContractStatus[]>>> = {
  DRAFT: { bind: ['PENDING'], update: ['CANCELLED'], expire: ['EXPIRED'] },
  PENDING: { countersign: ['PENDING'], activate: ['ACTIVE'], update: ['CANCELLED'], expire: ['EXPIRED'] },
  ACTIVE: {
    countersign: ['ACTIVE'],
    execute: ['EXECUTED', 'ACTIVE'],
    miss: ['ACTIVE'],
    fulfill: ['EXECUTED', 'ACTIVE'],
    lapse: ['EXECUTED', 'ACTIVE'],
    update: ['SUSPENDED', 'EXPIRED', 'TERMINATED', 'CANCELLED'],
    expire: ['EXPIRED'],
  },
  SUSPENDED: {
    countersign: ['SUSPENDED'],
    fulfill: ['SUSPENDED'],
    update: ['ACTIVE', 'TERMINATED', 'CANCELLED'],
    expire: ['EXPIRED'],
  },
  EXECUTED: { fulfill: ['EXECUTED'] },
  // A deadline that passed while the contract was in force counts, however late it is noticed.
  EXPIRED: { lapse: ['EXPIRED'], execute: ['EXPIRED'] },
  CANCELLED: { lapse: ['CANCELLED'] },
  TERMINATED: { lapse: ['TERMINATED'] },
};

export const STATUSES: readonly ContractStatus[] = Object.keys(TRANSITIONS) as ContractStatus[];
export const OPEN_STATUSES: readonly ContractStatus[] = STATUSES.filter((status) => TRANSITIONS[status].expire);

export function isAllowed(from: ContractStatus, action: Action, to: ContractStatus): boolean {
  return TRANSITIONS[from][action]?.includes(to) === true;
}

export function checkTransition(from: ContractStatus, action: Action, to: ContractStatus): void {
  if (isAllowed(from, action, to)) return;
  if (from === 'EXPIRED' && action !== 'update') throw new TrustWeaveError('EXPIRED', 'The contract has expired.');
  const ways = Object.entries(TRANSITIONS[from])
    .filter(([, targets]) => targets.some((target) => target !== from))
    .map(([name, targets]) => `${name} (to ${targets.join(', ')})`);
  throw new TrustWeaveError(
    'INVALID_TRANSITION',
    `The contract is ${from}, so "${action}" cannot make it ${to}. ${ways.length > 0 ? `It allows: ${ways.join('; ')}.` : 'That is final.'}`,
  );
}
