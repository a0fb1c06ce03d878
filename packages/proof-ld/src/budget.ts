import { type Limits, limitExceeded } from '@trustweave/core';

/** What one call may spend on all its documents together, as a multiple of a limit. */
const ALLOWANCES = {
  /** JSON values that are read. A document is read again for a chain, and each proof is one too. */
  values: ['maxCanonicalizationWork', 2],
  /** Steps of processing contexts and of telling blank nodes apart. One costs about as much as a short hash. */
  steps: ['maxCanonicalizationWork', 10],
  /** Statements of selective proofs, shown or withheld, each at the cost that its suite gives it. */
  selective: ['maxCanonicalizationWork', 2],
  /** Text grows in each of these forms, because an id or a node stands wherever it is used. */
  expanded: ['maxBytes', 4],
  canonical: ['maxBytes', 4],
  view: ['maxBytes', 4],
} as const;

/** The credentials of a presentation together get as much as this many. */
const DOCUMENTS_PER_PRESENTATION = 2;

/** Work is counted, not timed, so that the verdict does not depend on load. */
export class Budget {
  readonly limits: Limits;
  readonly #spent = { values: 0, steps: 0, selective: 0, expanded: 0, canonical: 0, view: 0 };
  readonly #shared: Budget | undefined;

  constructor(limits: Limits, shared?: Budget) {
    this.limits = limits;
    this.#shared = shared;
  }

  spend(account: keyof typeof ALLOWANCES, amount: number): void {
    const [limit, multiple] = ALLOWANCES[account];
    this.#spent[account] += amount;
    if (this.#spent[account] > multiple * this.limits[limit]) throw this.exceeded(limit);
    this.#shared?.spend(account, amount / DOCUMENTS_PER_PRESENTATION);
  }

  exceeded(limit: keyof Limits = 'maxCanonicalizationWork'): Error {
    return limitExceeded('The work of processing this JSON-LD document', limit, this.limits);
  }
}
