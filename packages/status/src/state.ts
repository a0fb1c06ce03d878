import { hash } from 'node:crypto';
import type { JsonObject } from '@trustweave/core';
import { packBitstring, packTokenList } from './bits.js';
import type { StatusList } from './options.js';
import { bitsOf, shownValue } from './own-list.js';
import type { Store } from './store.js';

/** A list with a digest of its entries, which unlike a signed copy changes only when a status does. */
export async function stateOf(store: Store, { id, url, issuer }: StatusList): Promise<JsonObject | undefined> {
  const list = await store.find(id);
  if (list?.url !== url || list.issuer !== issuer) return undefined;
  const values = (await store.marked(list)).map(({ position, state }) => [position, shownValue(list, state)] as const);
  const packed =
    list.purpose === 'token' ? packTokenList(list.size, values, bitsOf(list)) : packBitstring(list.size, values);
  return { id, url, issuer, entriesDigest: hash('sha256', packed, 'hex') };
}
