// https://identity.foundation/didwebvh/v1.0/#did-witnesses
import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { type Json, parseInput, toTrustWeaveError } from '@trustweave/core';
import { fromMultikey, keyTypeOf } from '@trustweave/kms';
import * as v from 'valibot';
import { invalidLog, jsonObjects, type Parameters } from './entry.js';
import { claimedKey, proofHolds } from './proof.js';

export interface Quorum {
  readonly threshold: number;
  readonly keys: readonly string[];
}

export function quorumOf({ threshold, witnesses = [] }: Parameters['witness'] = {}): Quorum | undefined {
  if (threshold === undefined) return undefined;
  // The Rust implementation writes the bare key.
  const keys = witnesses.map(({ id }) => id.replace(/^did:key:/, ''));
  if (!keys.every(isEd25519)) throw invalidLog('a witness is not an Ed25519 did:key');
  if (new Set(keys).size < keys.length) throw invalidLog('a witness is named twice');
  if (threshold > keys.length) throw invalidLog('the threshold is more than the witnesses');
  return { threshold, keys };
}

function isEd25519(multikey: string): boolean {
  try {
    return keyTypeOf(fromMultikey(multikey, 'The key')) === 'Ed25519';
  } catch (error) {
    if (toTrustWeaveError(error).code === 'INTERNAL_ERROR') throw error;
    return false;
  }
}

const fileSchema = v.array(v.object({ versionId: v.string(), proof: jsonObjects }));

/** To approve an entry is to approve all before it. A proof for an entry that is not in the log counts for nothing. */
export async function checkWitnesses(
  versions: readonly { versionId: string; number: number; quorum: Quorum | undefined }[],
  file: Json,
  now: Date,
): Promise<void> {
  const numbers = new Map(versions.map(({ versionId, number }) => [versionId, number]));
  const witnesses = new Set(versions.flatMap(({ quorum }) => quorum?.keys ?? []));
  const approvedUpTo = new Map<string, number>();
  for (const { versionId, proof } of parseInput(fileSchema, file, 'did-witness.json', 'BAD_RESPONSE').toReversed()) {
    const number = numbers.get(versionId) ?? 0;
    for (const one of proof) {
      const key = claimedKey(one);
      if (!key || !witnesses.has(key) || number <= (approvedUpTo.get(key) ?? 0)) continue;
      if (proofHolds({ versionId }, one, now)) approvedUpTo.set(key, number);
      await yieldToOthers();
    }
  }
  for (const { number, quorum } of versions) {
    const approvals = quorum?.keys.filter((key) => (approvedUpTo.get(key) ?? 0) >= number).length ?? 0;
    if (quorum && approvals < quorum.threshold)
      throw invalidLog(`entry ${number} has ${approvals} of the ${quorum.threshold} witnesses that it needs`);
  }
}
