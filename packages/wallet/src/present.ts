import { type Limits, limitExceeded, nonEmptyText, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import type { PresentRequest } from '@trustweave/credentials';
import * as v from 'valibot';
import type { StoredCredential, Wallet } from './wallet.js';

export interface WalletPresentRequest<Format extends string = string>
  extends Omit<PresentRequest<Format>, 'credentials' | 'holder'> {
  readonly wallet: Wallet;
  /** Each is an id that `store` gave, or the issuer's id for a credential where only one in the wallet claims it. */
  readonly credentialIds: readonly string[];
  /** Default: the wallet's. */
  readonly holder?: string;
}

const requestSchema = v.looseObject({
  // The object and not a holder's name, so that a request that arrives as JSON can never read a wallet.
  wallet: v.custom<Wallet>((value) => typeof Object(value).query === 'function', 'must be a wallet from tw.wallet(…)'),
  credentialIds: v.array(nonEmptyText),
  credentials: v.optional(v.never('cannot be given with "credentialIds"')),
});

/** Puts the credentials in place of their ids, in a request to present that has any. */
export async function takeFromWallet(request: unknown, limits: Limits): Promise<unknown> {
  if (!('wallet' in Object(request) || 'credentialIds' in Object(request))) return request;
  const { wallet, credentialIds, ...rest } = parseInput(requestSchema, request, 'The request to present');
  if (credentialIds.length > limits.maxItems) throw limitExceeded('The number of credentials', 'maxItems', limits);
  const credentials = await Promise.all(credentialIds.map((id) => find(wallet, id)));
  return { ...rest, holder: rest.holder ?? wallet.holder, credentials };
}

async function find(wallet: Wallet, id: string): Promise<StoredCredential> {
  const record = await wallet.get(id);
  if (record) return record;
  const page = await wallet.query((query) => query.byCredentialId(id).includeArchived().limit(1));
  if (!page[0]) throw new TrustWeaveError('NOT_FOUND', `The wallet has no credential ${quote(id)}.`);
  if (!page.next) return page[0];
  throw new TrustWeaveError(
    'INVALID_INPUT',
    `Several credentials claim the id ${quote(id)}. Give the "recordId" of one.`,
  );
}
