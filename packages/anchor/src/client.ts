import type { Environment, JsonObject, NoOptions, Provider } from '@trustweave/core';
import type { Storage } from '@trustweave/storage';

/** Where a digest went. */
export interface Receipt {
  readonly txHash: string;
  /** Whatever else the chain needs to find the transaction, such as its round. */
  readonly location?: JsonObject | undefined;
}

/** What the chain says of a transaction that is final. */
export interface ChainRecord {
  /** `undefined` where the transaction anchors nothing. */
  readonly digest: Uint8Array | undefined;
  readonly anchoredAt?: Date | undefined;
  readonly blockNumber?: number | undefined;
  /** The account that sent it, or the subject of a timestamp authority's certificate. */
  readonly sender?: string | undefined;
}

/** Writes 32-byte digests to one chain and reads them back. */
export interface AnchorClient {
  /**
   * Resolves once the transaction is final. After a crash or a lost reply it is called again with the same `id`,
   * perhaps on several instances at once, and must then give the same receipt without paying again.
   */
  submit(request: { id: string; digest: Uint8Array; signal?: AbortSignal | undefined }): Promise<Receipt>;
  /** Gives `undefined` only when the chain has no such transaction. It throws when it cannot tell yet. */
  lookUp(receipt: Receipt, signal?: AbortSignal): Promise<ChainRecord | undefined>;
  close?(): void | Promise<void>;
}

export interface AnchorClientContext extends Environment {
  /** The CAIP-2 id that the client was configured for, with any alias resolved. */
  readonly chainId: string;
  readonly storage: Storage;
}

/** The builder also gives a client the key store as `keys`. One that signs names it in `Extra`. */
export type AnchorClientProvider<Name extends string = string, Options = NoOptions, Extra = unknown> = Provider<
  'anchor',
  Name,
  Options,
  AnchorClientContext & Extra,
  AnchorClient
>;
