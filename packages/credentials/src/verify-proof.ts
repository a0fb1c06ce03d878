import { type PublicJwk, verifySignature } from '@trustweave/kms';
import { fromDerSignature, mayBeDerSignature, type SignatureCheck } from '@trustweave/kms/internal';
import type { Proof } from './engine.js';
import { nonconforming, type Report } from './report.js';

/** Whether the key made the proof. If so, the report is warned of what is off in how the proof is written. */
export async function verifyProof(
  proof: Proof,
  key: PublicJwk,
  report: Report | undefined,
  check: SignatureCheck = verifySignature,
): Promise<boolean> {
  const departures = [...(proof.departures ?? [])];
  const isMade = await proof.verify(key, (signer, alg, data, signature) => {
    if (alg === 'ES256K-R' || !mayBeDerSignature(signer, signature)) return check(signer, alg, data, signature);
    departures.push('An ECDSA signature must be its two numbers side by side, not DER');
    return fromDerSignature(signer, signature).then((plain) => plain !== undefined && check(signer, alg, data, plain));
  });
  if (isMade) report?.warn(...departures.map(nonconforming));
  return isMade;
}
