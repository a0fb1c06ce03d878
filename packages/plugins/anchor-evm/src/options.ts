import { chainOptions } from '@trustweave/anchor';
import { nonEmptyText } from '@trustweave/core';
import * as v from 'valibot';

export interface EvmOptions {
  readonly rpcUrl: string;
  /** A secp256k1 key of the key store. Without one the chain can only be read. */
  readonly keyId?: string | undefined;
  /** Blocks, counting the transaction's own, that `anchor` waits for and `verify` requires. Default: 12. */
  readonly confirmations?: number | undefined;
  /** The most that is ever offered for a unit of gas, in wei. Default: 500 gwei. */
  readonly maxFeePerGas?: bigint | undefined;
  /** How long a transaction may wait for a block before it is offered at a higher fee. Default: 60,000. */
  readonly replaceAfterMs?: number | undefined;
  /** For a whole call. Default: 600,000. */
  readonly timeoutMs?: number | undefined;
  /** Default: 2,000. */
  readonly pollMs?: number | undefined;
}

const { positive } = chainOptions;

export const optionsSchema: v.GenericSchema<unknown, EvmOptions> = v.strictObject({
  rpcUrl: v.pipe(
    v.string(),
    v.check((text) => /^https?:\/\//.test(text) && URL.canParse(text), 'must be an HTTP(S) URL'),
  ),
  keyId: v.optional(nonEmptyText),
  confirmations: v.optional(positive),
  maxFeePerGas: v.optional(v.pipe(v.bigint(), v.minValue(1n))),
  replaceAfterMs: v.optional(positive),
  timeoutMs: v.optional(positive),
  pollMs: v.optional(positive),
});
