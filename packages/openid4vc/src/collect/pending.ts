// What a wallet keeps while an issuer has deferred a credential. It holds tokens, so it is sealed.
import { TrustWeaveError } from '@trustweave/core';
import { type Flows, nowMs, pack, unpack } from '../flows/flows.js';
import { isToken } from '../flows/tokens.js';
import { openIssuerTables } from '../issuer/tables.js';
import type { Token } from './obtain-token.js';
import type { Configuration, Offer } from './read-offer.js';
import type { ReceivingPolicy } from './receive.js';
import type { WalletProvider } from './wallet.js';

const LIFETIME_MS = 30 * 86_400_000;

export interface Transaction {
  readonly id: string;
  readonly wanted: Configuration;
  readonly interval: number;
}

export interface Collection {
  readonly id: string;
  readonly offer: Offer;
  readonly holders: readonly string[];
  readonly provider: WalletProvider | undefined;
  readonly policy: ReceivingPolicy;
  token: Token;
  waiting: readonly Transaction[];
}

/** One that waits for nothing more is deleted. */
export async function savePending(flows: Flows, collection: Collection): Promise<void> {
  const { id, waiting } = collection;
  const db = await openIssuerTables(flows);
  await db.deleteFrom('tw_vci_sealed').where('expires_at', '<=', nowMs(flows)).execute();
  if (waiting.length === 0) return void (await db.deleteFrom('tw_vci_sealed').where('id', '=', id).execute());
  const row = { sealed: await pack(flows, id, collection), expires_at: nowMs(flows) + LIFETIME_MS };
  if (!(await flows.storage.insertIfAbsent(db.insertInto('tw_vci_sealed').values({ id, ...row }))))
    await db.updateTable('tw_vci_sealed').where('id', '=', id).set(row).execute();
}

export async function loadPending(flows: Flows, id: string): Promise<Collection> {
  const live = (await openIssuerTables(flows)).selectFrom('tw_vci_sealed').where('expires_at', '>', nowMs(flows));
  const row = isToken(id) && (await live.select('sealed').where('id', '=', id).executeTakeFirst());
  if (!row)
    throw new TrustWeaveError('NOT_FOUND', 'Nothing is pending under that id: it was collected, refused or too old.');
  return unpack(flows, id, row.sealed);
}
