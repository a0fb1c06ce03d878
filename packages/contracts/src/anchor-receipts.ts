// Receipts go to the chain of their contract in batches, so that no step waits for a block.
import { attempt, sha256Base64Url } from '@trustweave/core';
import type { Failure } from './contract.js';
import type { ContractServices } from './services.js';
import { SCHEMA, type Tables } from './tables.js';

const BATCH = 1000;

/** Anchors the receipts that wait, of one contract or of all. */
export async function anchorReceipts(
  services: ContractServices,
  contractId?: string,
): Promise<{ anchored: number; failures: Failure[] }> {
  const failures: Failure[] = [];
  let anchored = 0;
  for (const chainId of services.blockchains.chainIds) {
    for (let count = BATCH; count === BATCH; anchored += count) {
      const batch = await attempt(() => anchorBatch(services, chainId, contractId));
      if (!batch.ok) failures.push({ id: chainId, code: batch.error.code, message: batch.error.message });
      count = batch.getOrNull() ?? 0;
    }
  }
  return { anchored, failures };
}

async function anchorBatch(
  { storage, blockchains }: ContractServices,
  chainId: string,
  contractId: string | undefined,
): Promise<number> {
  const db = await storage.open<Tables>(SCHEMA);
  const rows = await db
    .selectFrom('tw_contract_receipts')
    .select(['contract', 'position', 'receipt'])
    .where('unanchored_on', '=', chainId)
    .$if(contractId !== undefined, (query) => query.where('contract', '=', contractId as string))
    .orderBy('contract')
    .orderBy('position')
    .limit(BATCH)
    .execute();
  if (rows.length === 0) return 0;
  const items = rows.map(({ receipt }) => receipt);
  const idempotencyKey = `receipts:${sha256Base64Url(items.join())}`;
  const { refs } = await blockchains.anchorMany({ items, chainId, idempotencyKey });
  await db.transaction().execute(async (trx) => {
    for (const [at, { contract, position }] of rows.entries()) {
      await trx
        .updateTable('tw_contract_receipts')
        .set({ unanchored_on: null, anchor: JSON.stringify(refs[at]) })
        .where('contract', '=', contract)
        .where('position', '=', position)
        .where('anchor', 'is', null)
        .execute();
    }
  });
  return rows.length;
}
