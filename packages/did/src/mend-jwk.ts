import { isJsonObject, type Json, toBase64Url } from '@trustweave/core';
import { CURVES } from '@trustweave/kms/internal';

const BASE64 = /^[\w+/-]{1,2048}={0,2}$/;
const MOST_ZEROS_LOST = 2;

/**
 * The same key as RFC 7518 spells it, or the very same object where nothing is off. Libraries pad their base64, write
 * a coordinate as a signed integer of the fewest bytes, and use the draft name of secp256k1. Other members stay.
 */
export function mendJwk(jwk: Json): Json {
  if (!isJsonObject(jwk)) return jwk;
  const crv = jwk.crv === 'P-256K' ? 'secp256k1' : jwk.crv;
  const size = Object.entries(CURVES).find(([name, { kty }]) => name === crv && kty === 'EC')?.[1].size;
  const numbers = ['x', 'y', 'n', 'e'].map((name) => [name, mendNumber(jwk[name], size)] as const);
  const changes = [['crv', crv] as const, ...numbers].filter(([name, value]) => value !== jwk[name]);
  return changes.length > 0 ? { ...jwk, ...Object.fromEntries(changes) } : jwk;
}

function mendNumber(text: Json | undefined, size: number | undefined): Json | undefined {
  if (typeof text !== 'string' || !BASE64.test(text)) return text;
  const bytes = Buffer.from(text, 'base64');
  const lost = (size ?? bytes.length) - bytes.length;
  if (lost === -1 && bytes[0] === 0) return toBase64Url(bytes.subarray(1));
  return toBase64Url(lost > 0 && lost <= MOST_ZEROS_LOST ? Buffer.concat([Buffer.alloc(lost), bytes]) : bytes);
}
