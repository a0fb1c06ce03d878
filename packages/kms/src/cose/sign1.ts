// COSE_Sign1: RFC 9052, 4.2, with the algorithms of RFC 9053, 8230, 8812 and 9864, and x5chain of RFC 9360.
import { type Limits, quote, TrustWeaveError } from '@trustweave/core';
import type { Signer } from '../key-store.js';
import { keyTypeOf, type PublicJwk } from '../public-key.js';
import { jwsAlgorithmOf, schemeOf, verifySignature } from '../signature.js';
import type { SignatureCheck } from '../signature-thread.js';
import { asBytes, type Cbor, withoutTag } from './cbor.js';
import type { CborBudget } from './decode-cbor.js';
import {
  type CoseMessage,
  draftMessage,
  HEADER,
  type MessageContent,
  type OutsideData,
  parseMessage,
} from './message.js';

export const SIGN1_TAG = 18;

/** The JOSE name of each algorithm. The first number for a name is the one that is written. */
const ALGORITHMS = new Map<Cbor, string>([
  [-7, 'ES256'],
  [-35, 'ES384'],
  [-36, 'ES512'],
  [-8, 'EdDSA'],
  [-47, 'ES256K'],
  [-9, 'ES256'],
  [-51, 'ES384'],
  [-52, 'ES512'],
  [-19, 'Ed25519'],
  [-37, 'PS256'],
  [-38, 'PS384'],
  [-39, 'PS512'],
  [-257, 'RS256'],
  [-258, 'RS384'],
  [-259, 'RS512'],
]);
const ED448_SIGNATURE_BYTES = 114;

export interface Sign1 extends CoseMessage {
  /** The algorithm, by its JOSE name. */
  readonly algorithm: string;
  /** The `x5chain` header in DER, the signer first. It is never empty. */
  readonly certificates: readonly Uint8Array[] | undefined;
  verify(key: PublicJwk, outside?: OutsideData): boolean;
  verify(key: PublicJwk, outside: OutsideData | undefined, check?: SignatureCheck): boolean | Promise<boolean>;
}

/** Reads a decoded COSE_Sign1, with or without its tag. */
export function parseSign1(value: Cbor, what: string, limits: Limits, budget?: CborBudget): Sign1 {
  const { message, signature, covered } = parseMessage(
    'Signature1',
    withoutTag(value, SIGN1_TAG),
    what,
    limits,
    budget,
  );
  const alg = message.header(HEADER.alg);
  const algorithm = ALGORITHMS.get(alg);
  if (!algorithm) {
    // Signature algorithms have negative numbers, so an unknown one of those may be good.
    const code = typeof alg === 'number' && alg < 0 ? 'UNSUPPORTED_SUITE' : 'INVALID_PROOF';
    throw new TrustWeaveError(code, `${what} has the algorithm ${quote(alg)}, which cannot be checked.`);
  }
  if (algorithm === 'EdDSA' && signature.length === ED448_SIGNATURE_BYTES) schemeOf('Ed448');
  return Object.assign(message, {
    algorithm,
    certificates: readChain(message.header(HEADER.x5chain), `${what}'s x5chain`),
    verify: ((key: PublicJwk, outside?: OutsideData, check: SignatureCheck = verifySignature) => {
      const signed = covered(outside);
      return signed !== undefined && check(key, algorithm, signed, signature);
    }) as Sign1['verify'],
  });
}

function readChain(value: Cbor, what: string): Uint8Array[] | undefined {
  if (value === undefined) return undefined;
  const chain: readonly Cbor[] = Array.isArray(value) ? value : [value];
  // Some wallets write an empty one on a signature that needs none.
  if (chain.length === 0) return undefined;
  return chain.map((certificate) => asBytes(certificate, `A certificate in ${what}`));
}

/** The value of an `x5chain` header: one certificate stands alone. */
export function toX5Chain(certificates: readonly Uint8Array[]): Cbor {
  return certificates.length === 1 ? certificates[0] : certificates;
}

/** Gives the message without its tag, for `encodeCbor`. */
export async function createSign1(signer: Signer, content: MessageContent): Promise<Cbor[]> {
  const { covered, parts } = draftMessage('Signature1', coseAlgorithmOf(signer.publicKey), content);
  return [...parts, await signer.sign(covered)];
}

/** The COSE algorithm that a key signs with. */
export function coseAlgorithmOf(key: PublicJwk): number {
  const algorithm = jwsAlgorithmOf(key);
  for (const [number, name] of ALGORITHMS) if (name === algorithm) return number as number;
  throw new TrustWeaveError('UNSUPPORTED_OPERATION', `A ${keyTypeOf(key)} key cannot sign a COSE message.`);
}
