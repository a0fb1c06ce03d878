// eddsa-jcs-2022 by a did:key, the one kind of proof that version 1.0 allows.
import { canonicalJson, type JsonObject, parseDateTime, toTrustWeaveError } from '@trustweave/core';
import { fromBase58, fromMultikey, type Signer, toBase58, toMultikey, verifySignature } from '@trustweave/kms';
import { sha256 } from './entry.js';

const SUITE = { type: 'DataIntegrityProof', cryptosuite: 'eddsa-jcs-2022', proofPurpose: 'assertionMethod' };

const signedBytes = (options: JsonObject, document: JsonObject) =>
  Buffer.concat([sha256(canonicalJson(options)), sha256(canonicalJson(document))]);

export async function createProof(document: JsonObject, signer: Signer, created: string): Promise<JsonObject> {
  const key = toMultikey(signer.publicKey);
  const options = { ...SUITE, verificationMethod: `did:key:${key}#${key}`, created };
  return { ...options, proofValue: `z${toBase58(await signer.sign(signedBytes(options, document)))}` };
}

/** The multikey that a proof claims to be made by. The DID and its fragment must name the same one. */
export function claimedKey({ verificationMethod }: JsonObject): string | undefined {
  if (typeof verificationMethod !== 'string') return undefined;
  return /^did:key:(z6Mk\w{44})#\1$/.exec(verificationMethod)?.[1];
}

export function proofHolds(document: JsonObject, proof: JsonObject, now: Date): boolean {
  const { proofValue, ...options } = proof;
  const key = claimedKey(proof);
  if (!key || typeof proofValue !== 'string' || !/^z\w{64,88}$/.test(proofValue)) return false;
  if (Object.entries(SUITE).some(([name, value]) => options[name] !== value)) return false;
  try {
    if (options.expires !== undefined && parseDateTime(options.expires, 'expires') <= now) return false;
    const signature = fromBase58(proofValue.slice(1), 'The proof');
    return verifySignature(fromMultikey(key, 'The key'), 'EdDSA', signedBytes(options, document), signature);
  } catch (error) {
    if (toTrustWeaveError(error).code === 'INTERNAL_ERROR') throw error;
    return false;
  }
}
