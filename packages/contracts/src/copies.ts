// The contracts that another instance runs. Each is kept as its dossier.
import { sha256Base64Url } from '@trustweave/core';
import type { Encoded } from '@trustweave/credentials';
import { readDossier } from './dossier.js';
import { type Copy, type Stored, serialize, signersOf } from './history.js';
import type { ContractServices } from './services.js';
import { insertListing } from './store.js';
import { SCHEMA, type Tables } from './tables.js';

/**
 * Replaces `held` with `newest` and the signatures that its history lacks, one of each party. All must have been
 * verified. Gives nothing if another call changed the copy first.
 */
export async function keepCopy(
  services: ContractServices,
  held: Copy | undefined,
  newest: Copy,
  signatures: readonly Encoded[],
): Promise<Stored | undefined> {
  const { storage, credentials } = services;
  const signers = new Set(signersOf(newest));
  const countersignatures: Encoded[] = [];
  for (const signature of signatures) {
    const { issuer } = await credentials.engines.decode(signature);
    if (!signers.has(issuer)) countersignatures.push(signature);
    signers.add(issuer);
  }
  const dossier = serialize({ ...newest.copy.dossier, countersignatures });
  const [digest, before] = [sha256Base64Url(dossier), held && sha256Base64Url(serialize(held.copy.dossier))];
  if (digest === before) return held;

  const kept = await readDossier(services, dossier);
  const { id: contract, status, head } = kept;
  const db = await storage.open<Tables>(SCHEMA);
  return db.transaction().execute(async (trx) => {
    if (before === undefined) {
      if (!(await storage.insertIfAbsent(trx.insertInto('tw_contract_copies').values({ contract, digest, dossier }))))
        return undefined;
      await insertListing(trx, kept);
      return kept;
    }
    const { numUpdatedRows } = await trx
      .updateTable('tw_contract_copies')
      .set({ digest, dossier })
      .where('contract', '=', contract)
      .where('digest', '=', before)
      .executeTakeFirstOrThrow();
    if (numUpdatedRows === 0n) return undefined;
    await trx.updateTable('tw_contracts').set({ status, head }).where('id', '=', contract).execute();
    return kept;
  });
}

/** Makes room for a good dossier. Tells whether there was a copy, and not a contract that is run here. */
export async function dropCopy({ storage }: ContractServices, id: string): Promise<boolean> {
  const db = await storage.open<Tables>(SCHEMA);
  return db.transaction().execute(async (trx) => {
    if (
      await trx
        .selectFrom('tw_contract_history')
        .select('position')
        .where('contract', '=', id)
        .limit(1)
        .executeTakeFirst()
    )
      return false;
    await trx.deleteFrom('tw_contract_copies').where('contract', '=', id).execute();
    await trx.deleteFrom('tw_contract_parties').where('contract', '=', id).execute();
    await trx.deleteFrom('tw_contracts').where('id', '=', id).execute();
    return true;
  });
}
