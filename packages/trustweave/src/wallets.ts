import { parseInput, quote, TrustWeaveError } from '@trustweave/core';
import { parseDid } from '@trustweave/did';
import type { Wallet } from '@trustweave/wallet';
import { withStatusFilter } from '@trustweave/wallet/internal';
import * as v from 'valibot';
import type { Parts } from './assemble.js';

export interface WalletRequest {
  readonly holder: string;
  /** `inMemory`, for a wallet that ends with the instance. Default: the provider given to the builder. */
  readonly provider?: string;
}

const requestSchema = v.strictObject({ holder: v.string(), provider: v.optional(v.string()) });

export async function openWallet(request: WalletRequest, parts: Parts): Promise<Wallet> {
  const { holder, provider } = parseInput(requestSchema, request, 'wallet');
  const store = provider === undefined ? parts.wallets : parts.walletsByProvider.get(provider);
  if (store) return withStatusFilter(await store.open(parseDid(holder).did), parts.credentials);
  const names = [...parts.walletsByProvider.keys()].join(', ');
  throw new TrustWeaveError(
    'PROVIDER_NOT_FOUND',
    `This instance has no wallet provider ${quote(provider)}. On hand: ${names}. Name another with .wallets({ provider }).`,
  );
}
