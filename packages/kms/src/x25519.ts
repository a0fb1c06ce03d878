import { toTrustWeaveError } from '@trustweave/core';
import { isDegeneratePoint } from './ed25519.js';
import { publicKeyFromBytes, publicKeyToBytes } from './multikey.js';
import type { PublicJwk } from './public-key.js';

/** The X25519 key that belongs to an Ed25519 key, by the map of RFC 7748. */
export async function deriveX25519Key(ed25519Key: PublicJwk): Promise<PublicJwk> {
  const { ed25519 } = await import('@noble/curves/ed25519.js');
  const point = publicKeyToBytes(ed25519Key);
  try {
    return publicKeyFromBytes('X25519', ed25519.utils.toMontgomery(point), 'The derived key');
  } catch (error) {
    // Asked only now, since it costs as much as the map.
    if (ed25519.utils.isValidPublicKey(point, false) && !isDegeneratePoint(point)) throw toTrustWeaveError(error);
    throw toTrustWeaveError(error, 'INVALID_INPUT', 'The Ed25519 key is not a point on the curve');
  }
}
