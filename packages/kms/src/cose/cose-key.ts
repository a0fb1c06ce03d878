// Public keys as COSE_Key: RFC 9052, 7, and RFC 9053, 7.
import { quote, TrustWeaveError, toBase64Url } from '@trustweave/core';
import { publicKeyFromBytes } from '../multikey.js';
import { CURVES, type Curve, keyTypeOf, type PublicJwk } from '../public-key.js';
import { unknownKey } from '../unknown-key.js';
import { asBytes, asMap, type Cbor, type CborKey, type CborMap } from './cbor.js';

const LABEL = { kty: 1, crv: -1, x: -2, y: -3, d: -4 };
const KEY_TYPES = { OKP: 1, EC: 2 };
const CURVE_NUMBERS = new Map<Cbor, Curve>([
  [1, 'P-256'],
  [2, 'P-384'],
  [3, 'P-521'],
  [4, 'X25519'],
  [6, 'Ed25519'],
  [8, 'secp256k1'],
]);

/** Reads an outside key. One that carries a private part is refused: whoever saw it can sign with it. */
export function parseCoseKey(value: Cbor, what: string): PublicJwk {
  const key = asMap(value, what);
  const refuse = (reason: string) => new TrustWeaveError('INVALID_INPUT', `${what} ${reason}.`);
  if (key.has(LABEL.d)) throw refuse('holds private key material');
  const [type, curve] = [key.get(LABEL.kty), key.get(LABEL.crv)];
  const crv = CURVE_NUMBERS.get(curve);
  if (!crv && typeof curve === 'number') throw unknownKey(`${what} is on the unsupported COSE curve ${curve}.`);
  if (!crv || KEY_TYPES[CURVES[crv].kty] !== type)
    throw refuse(`has the type ${quote(type)} and curve ${quote(curve)}`);

  const { kty, size } = CURVES[crv];
  const coordinate = (name: 'x' | 'y'): Uint8Array => {
    const bytes = asBytes(key.get(LABEL[name]), `"${name}" of ${what}`);
    if (bytes.length !== size) throw refuse(`needs "${name}" to be ${size} bytes`);
    return bytes;
  };
  const x = coordinate('x');
  if (kty === 'OKP') return { kty, crv, x: toBase64Url(x) };
  const y = key.get(LABEL.y);
  if (typeof y === 'boolean') return publicKeyFromBytes(crv, Buffer.concat([Uint8Array.of(y ? 3 : 2), x]), what);
  return { kty, crv, x: toBase64Url(x), y: toBase64Url(coordinate('y')) };
}

export function toCoseKey(key: PublicJwk): CborMap {
  for (const [number, curve] of CURVE_NUMBERS) {
    if (key.kty === 'RSA' || key.crv !== curve) continue;
    const members = new Map<CborKey, Cbor>([
      [LABEL.kty, KEY_TYPES[key.kty]],
      [LABEL.crv, number],
      [LABEL.x, Buffer.from(key.x, 'base64url')],
    ]);
    return key.kty === 'EC' ? members.set(LABEL.y, Buffer.from(key.y, 'base64url')) : members;
  }
  throw new TrustWeaveError('UNSUPPORTED_OPERATION', `A ${keyTypeOf(key)} key cannot be written as a COSE key.`);
}
