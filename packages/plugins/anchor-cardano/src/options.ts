import { chainOptions } from '@trustweave/anchor';
import { nonEmptyText, quote, TrustWeaveError } from '@trustweave/core';
import * as v from 'valibot';

export interface CardanoOptions {
  /** A Blockfrost API, with its path, such as `https://cardano-preprod.blockfrost.io/api/v0`. */
  readonly url: string;
  readonly projectId?: string | undefined;
  /** An Ed25519 key of the key store, which pays. Without one the chain can only be read. */
  readonly keyId?: string | undefined;
  /** In lovelace. Default: 1,000,000. */
  readonly maxFee?: number | undefined;
  /** The blocks that make a transaction final, its own included. Default: 3. */
  readonly confirmations?: number | undefined;
  /** For a whole call. Default: 600,000. */
  readonly timeoutMs?: number | undefined;
  /** Default: 5,000. */
  readonly pollMs?: number | undefined;
}

const { url, token, positive } = chainOptions;

export const optionsSchema: v.GenericSchema<unknown, CardanoOptions> = v.strictObject({
  url,
  projectId: v.optional(token),
  keyId: v.optional(nonEmptyText),
  maxFee: v.optional(positive),
  confirmations: v.optional(positive),
  timeoutMs: v.optional(positive),
  pollMs: v.optional(positive),
});

const MAINNET_MAGIC = 764_824_073;

/** Reads a chain id of CIP-34. */
export function networkOf(chainId: string): { id: number; magic: number } {
  const [, id, magic] = /^cip34:([01])-([1-9]\d{0,9})$/.exec(chainId) ?? [];
  if (id && (id === '1') === (Number(magic) === MAINNET_MAGIC)) return { id: Number(id), magic: Number(magic) };
  throw new TrustWeaveError(
    'INVALID_INPUT',
    `${quote(chainId)} is not a Cardano network. Use "cip34:1-${MAINNET_MAGIC}" (mainnet), "cip34:0-1" (preprod) or "cip34:0-2" (preview).`,
  );
}
