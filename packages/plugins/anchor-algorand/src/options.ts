import { chainOptions } from '@trustweave/anchor';
import { nonEmptyText } from '@trustweave/core';
import * as v from 'valibot';

export interface AlgorandOptions {
  readonly algodUrl: string;
  readonly algodToken?: string | undefined;
  /** Needed to verify what algod has forgotten, after about 1,000 rounds. */
  readonly indexerUrl?: string | undefined;
  readonly indexerToken?: string | undefined;
  /** An Ed25519 key of the key store. Without one the chain can only be read. */
  readonly keyId?: string | undefined;
  /** In microalgos. Default: 10,000. */
  readonly maxFee?: number | undefined;
  /** For a whole call. Default: 60,000. */
  readonly timeoutMs?: number | undefined;
  /** Default: 1,000. */
  readonly pollMs?: number | undefined;
}

const { url, token, positive } = chainOptions;

export const optionsSchema: v.GenericSchema<unknown, AlgorandOptions> = v.strictObject({
  algodUrl: url,
  algodToken: v.optional(token),
  indexerUrl: v.optional(url),
  indexerToken: v.optional(token),
  keyId: v.optional(nonEmptyText),
  maxFee: v.optional(positive),
  timeoutMs: v.optional(positive),
  pollMs: v.optional(positive),
});
