// AnonCreds v1.0, "Encoding Attribute Data".
import { createHash } from 'node:crypto';
import { quote } from '@trustweave/core';
import * as v from 'valibot';
import { BITS, fromBytes, invalidProof } from '../cl/numbers.js';
import { integer, type Reader } from './fields.js';

export interface AttributeValue {
  readonly raw: string;
  readonly encoded: bigint;
}

export const attributeValue: Reader<AttributeValue> = v.object({ raw: v.string(), encoded: integer(BITS.attribute) });

/** Names are compared without case or spaces. */
export function canonicalName(name: string): string {
  return name.replaceAll(' ', '').toLowerCase();
}

export function isInt32(value: bigint): boolean {
  return BigInt.asIntN(32, value) === value;
}

/** A 32-bit integer stands for itself, and any other text for its SHA-256. */
export function encode(raw: string): bigint {
  const number = /^[+-]?\d+$/.test(raw) ? Number(raw) : Number.NaN;
  if (Number.isSafeInteger(number) && isInt32(BigInt(number))) return BigInt(number);
  return fromBytes(createHash('sha256').update(raw).digest());
}

/** The text that a signature on `encoded` stands behind. "007" and "+7" are signed as 7, so they come back as "7". */
export function signedText(name: string, { raw, encoded }: AttributeValue): string {
  // UTF-8 has no half of a surrogate pair, so one would be hashed as U+FFFD and could stand in for it.
  if (encode(raw) !== encoded || /\p{Cs}/u.test(raw))
    throw invalidProof(`The value of ${quote(name)} is not the one that was signed`);
  return isInt32(encoded) ? String(encoded) : raw;
}
