// COSE_Mac0: RFC 9052, 6.2, with HMAC as in RFC 9053, 3.1.
import { createHmac, timingSafeEqual } from 'node:crypto';
import { type Limits, quote, TrustWeaveError } from '@trustweave/core';
import { type Cbor, withoutTag } from './cbor.js';
import type { CborBudget } from './decode-cbor.js';
import {
  type CoseMessage,
  draftMessage,
  HEADER,
  type MessageContent,
  type OutsideData,
  parseMessage,
} from './message.js';

const MAC0_TAG = 17;
export const HMAC_256 = 5;

const ALGORITHMS = new Map<Cbor, { hash: string; tagBytes: number }>([
  [4, { hash: 'sha256', tagBytes: 8 }],
  [HMAC_256, { hash: 'sha256', tagBytes: 32 }],
  [6, { hash: 'sha384', tagBytes: 48 }],
  [7, { hash: 'sha512', tagBytes: 64 }],
]);

export interface Mac0 extends CoseMessage {
  /** The sender chooses it, and 4 has a tag of only 64 bits. Compare it with the one that the protocol names. */
  readonly algorithm: number;
  verify(key: Uint8Array, outside?: OutsideData): boolean;
}

/** Reads a decoded COSE_Mac0, with or without its tag. */
export function parseMac0(value: Cbor, what: string, limits: Limits, budget?: CborBudget): Mac0 {
  const { message, signature, covered } = parseMessage('MAC0', withoutTag(value, MAC0_TAG), what, limits, budget);
  const algorithm = message.header(HEADER.alg);
  const scheme = ALGORITHMS.get(algorithm);
  if (!scheme)
    throw new TrustWeaveError('INVALID_PROOF', `${what} has the algorithm ${quote(algorithm)}, not an HMAC.`);
  return {
    ...message,
    algorithm: algorithm as number,
    verify(key, outside) {
      const data = covered(outside);
      if (!data || signature.length !== scheme.tagBytes) return false;
      return timingSafeEqual(
        createHmac(scheme.hash, key).update(data).digest().subarray(0, scheme.tagBytes),
        signature,
      );
    },
  };
}

/** Gives an HMAC-SHA-256 message without its tag, for `encodeCbor`. */
export function createMac0(key: Uint8Array, content: MessageContent): Cbor[] {
  const { covered, parts } = draftMessage('MAC0', HMAC_256, content);
  return [...parts, createHmac('sha256', key).update(covered).digest()];
}
