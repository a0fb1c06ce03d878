import { TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import { type AsnType, Constructed, fromBER } from 'asn1js';

const BOUNDS = { maxDepth: 32, maxNodes: 10_000 };
const CONTEXT_SPECIFIC = 3;

export const badToken = (reason: string): TrustWeaveError =>
  new TrustWeaveError('ANCHOR_MISMATCH', `The timestamp token is refused: ${reason}.`);

/** ASN.1.js and PKI.js throw errors of any class at malformed bytes, so `read` must do nothing but parse. */
export function readDer<T>(bytes: Uint8Array, read: (value: AsnType) => T): T {
  try {
    const { offset, result } = fromBER(bytes, BOUNDS);
    if (offset !== bytes.length) throw new Error(result.error || 'other bytes follow it');
    return read(result);
  } catch (cause) {
    throw toTrustWeaveError(cause, 'ANCHOR_MISMATCH', 'The timestamp token cannot be read');
  }
}

export function expectType<T>(type: abstract new (...values: never[]) => T, value: unknown): T {
  if (value instanceof type) return value;
  throw badToken('a field is missing or of the wrong type');
}

/** The members of a sequence, a set or an explicit tag. */
export const membersOf = (value: unknown): AsnType[] => expectType(Constructed, value).valueBlock.value;

export const hasTag = ({ idBlock }: AsnType, tag: number): boolean =>
  idBlock.tagClass === CONTEXT_SPECIFIC && idBlock.tagNumber === tag;

/** The bytes as they came. Encoding a value again might give others. */
export const encodingOf = (value: AsnType): Buffer => Buffer.from(value.valueBeforeDecodeView);
