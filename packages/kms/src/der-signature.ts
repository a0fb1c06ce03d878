// An ECDSA signature as OpenSSL and Java write it: RFC 3279, section 2.2.3.
import { CURVES, type PublicJwk } from './public-key.js';

const SEQUENCE = 0x30;
const NIST_CURVES = { 'P-256': 'p256', 'P-384': 'p384', 'P-521': 'p521' } as const;

/** One that has the length of the JOSE form is only ever read as that. */
export function mayBeDerSignature(key: PublicJwk, signature: Uint8Array): boolean {
  return key.kty === 'EC' && signature[0] === SEQUENCE && signature.length !== 2 * CURVES[key.crv].size;
}

/** The same two numbers in the JOSE form, or `undefined` if these bytes are not exactly their DER. */
export async function fromDerSignature(key: PublicJwk, signature: Uint8Array): Promise<Uint8Array | undefined> {
  if (key.kty !== 'EC') return undefined;
  const { Signature } =
    key.crv === 'secp256k1'
      ? (await import('@noble/curves/secp256k1.js')).secp256k1
      : (await import('@noble/curves/nist.js'))[NIST_CURVES[key.crv as keyof typeof NIST_CURVES]];
  try {
    return Signature.fromBytes(signature, 'der').toBytes('compact');
  } catch {
    // It only parses, so whatever it throws is about the bytes.
    return undefined;
  }
}
