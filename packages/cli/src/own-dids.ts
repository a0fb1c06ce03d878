import { mapConcurrently } from '@trustweave/core';
import { type OwnDid, ownDids } from '@trustweave/did/internal';
import { toMultikey } from '@trustweave/kms';
import { storedKeyIds } from '@trustweave/kms/internal';
import { partsOf } from 'trustweave/internal';
import type { Instance } from './home.js';

/** Version 0.1.0 kept no record of a did:key, but one that has issued a revocable credential shows in its list. */
export async function didsOfHome(tw: Instance, limit: number): Promise<OwnDid[]> {
  const { storage, status } = partsOf(tw);
  const all = new Map((await ownDids(storage, limit)).map((own) => [own.did, own]));
  for (const { issuer } of await status.own(limit)) if (!all.has(issuer)) all.set(issuer, { did: issuer });
  return [...all.values()].slice(0, limit);
}

/** The way to any other did:key of version 0.1.0. */
export async function didsOfKeys(tw: Instance, limit: number): Promise<OwnDid[]> {
  const keys = await mapConcurrently(await storedKeyIds(partsOf(tw).storage, limit), (id) => tw.keys.get(id));
  return keys.flatMap((key) => (key ? [{ did: `did:key:${toMultikey(key.publicKey)}` }] : []));
}

/** It asks the database alone. */
export async function isDeactivated(tw: Instance, did: string): Promise<boolean> {
  const files = await tw.getDidFiles(did);
  return !files.ok && files.error.code === 'DID_DEACTIVATED';
}
