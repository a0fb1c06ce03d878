import { TrustWeaveError } from '@trustweave/core';

export type ContractStatus =
  'DRAFT' | 'PENDING' | 'ACTIVE' | 'SUSPENDED' | 'EXECUTED' | 'EXPIRED' | 'CANCELLED' | 'TERMINATED';

export const ACTIONS = ['draft', 'bind', 'countersign', 'activate', 'execute', 'update', 'expire'] as const;
export type Action = (typeof ACTIONS)[number];

/** For each state, what may be done in it and where that may lead. */
const TRANSITIONS: Record<ContractStatus, Partial<Record<Action, readonly ContractStatus[]>>> = {
  DRAFT: { bind: ['PENDING'], update: ['CANCELLED'], expire: ['EXPIRED'] },
  PENDING: { countersign: ['PENDING'], activate: ['ACTIVE'], update: ['CANCELLED'], expire: ['EXPIRED'] },
  ACTIVE: {
    execute: ['EXECUTED', 'ACTIVE'],
    update: ['SUSPENDED', 'EXPIRED', 'TERMINATED', 'CANCELLED'],
    expire: ['EXPIRED'],
  },
  SUSPENDED: { update: ['ACTIVE', 'TERMINATED', 'CANCELLED'], expire: ['EXPIRED'] },
  EXECUTED: {},
  EXPIRED: {},
  CANCELLED: {},
  TERMINATED: {},
};

export const STATUSES: readonly ContractStatus[] = Object.keys(TRANSITIONS) as ContractStatus[];
export const OPEN_STATUSES: readonly ContractStatus[] = STATUSES.filter((status) => TRANSITIONS[status].expire);

export function isAllowed(from: ContractStatus, action: Action, to: ContractStatus): boolean {
  return TRANSITIONS[from][action]?.includes(to) === true;
}

export function checkTransition(from: ContractStatus, action: Action, to: ContractStatus): void {
  if (isAllowed(from, action, to)) return;
  if (from === 'EXPIRED' && action !== 'update') throw new TrustWeaveError('EXPIRED', 'The contract has expired.');
  const ways = Object.entries(TRANSITIONS[from]).map(([name, targets]) => `${name} (to ${targets.join(', ')})`);
  throw new TrustWeaveError(
    'INVALID_TRANSITION',
    `The contract is ${from}, so "${action}" cannot make it ${to}. ${ways.length > 0 ? `It allows: ${ways.join('; ')}.` : 'That is final.'}`,
  );
}
