import type { ErrorCode, Json } from '@trustweave/core';
import type { ChainRecord } from './client.js';
import type { AnchorRef } from './ref.js';

export interface AnchorOptions<Chain extends string = string> {
  readonly chainId: Chain;
  /** `false` lets anybody who can guess the data confirm the guess from the chain. */
  readonly salt?: boolean;
  /** A second call with this key and the same data gives the same refs, and sends nothing more. */
  readonly idempotencyKey?: string;
  /** Stops the wait. A transaction that was sent may still land; `resume` then finds it. */
  readonly signal?: AbortSignal;
}

export type AnchorVerification =
  | ({ readonly valid: true; readonly outcome: 'valid'; readonly errors: readonly [] } & Omit<ChainRecord, 'digest'>)
  | {
      readonly valid: false;
      /** `indeterminate` means that the chain could not be asked, or is the ledger of another database. */
      readonly outcome: 'invalid' | 'indeterminate';
      readonly errors: readonly { readonly code: ErrorCode; readonly message: string }[];
    };

/** Proves that data existed at a time. Only a digest goes on a chain. All but `verify` reject on failure. */
export interface Blockchains<Chain extends string = string> {
  /** The CAIP-2 ids that are configured. */
  readonly chainIds: readonly string[];
  /**
   * Anchors JSON, a credential or a status list.
   *
   * @example
   * const { ref } = await tw.blockchains.anchor({ data: record, chainId: 'local:main' });
   */
  anchor(request: AnchorOptions<Chain> & { readonly data: unknown }): Promise<{ ref: AnchorRef }>;
  /** One transaction for all the items, and a ref for each, in order. */
  anchorMany(
    request: AnchorOptions<Chain> & { readonly items: readonly unknown[] },
  ): Promise<{ root: string; refs: AnchorRef[] }>;
  /** Needs only the chain, not the database that anchored the data. */
  verify(request: {
    readonly ref: AnchorRef;
    readonly data: unknown;
    readonly signal?: AbortSignal;
  }): Promise<AnchorVerification>;
  /** The stored data, once it has been checked against the chain. */
  read(ref: AnchorRef, options?: { readonly signal?: AbortSignal }): Promise<Json>;
  /** Finishes up to 100 anchorings that were cut short, and gives their refs. Rejects only if it could finish none. */
  resume(request: { readonly chainId: Chain; readonly signal?: AbortSignal }): Promise<AnchorRef[]>;
}
