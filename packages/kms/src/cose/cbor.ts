// The CBOR data model (RFC 8949), and checks on the shape of what was read.
import { TrustWeaveError } from '@trustweave/core';

/** Byte strings that were read are views of the input, not copies. */
export type Cbor =
  | number
  | bigint
  | string
  | boolean
  | null
  | undefined
  | Uint8Array
  | readonly Cbor[]
  | CborMap
  | CborTag
  | EncodedCbor;

export type CborKey = number | bigint | string | Uint8Array;
export interface CborMap extends ReadonlyMap<CborKey, Cbor> {}

/** The tag of a byte string that holds CBOR. */
export const EMBEDDED_CBOR = 24;

export class CborTag {
  readonly tag: number;
  readonly value: Cbor;
  /** The tag and its value as they were received. They are written back in that form. */
  readonly encoded: Uint8Array | undefined;

  constructor(tag: number, value: Cbor, encoded?: Uint8Array) {
    this.tag = tag;
    this.value = value;
    this.encoded = encoded;
  }
}

/** An item that is already encoded, and is written as it is. */
export class EncodedCbor {
  readonly encoded: Uint8Array;

  constructor(encoded: Uint8Array) {
    this.encoded = encoded;
  }
}

/** A map with text keys. */
export function cborMap(members: Readonly<Record<string, Cbor>>): CborMap {
  const map = new Map<CborKey, Cbor>();
  for (const name of Object.keys(members)) map.set(name, members[name]);
  return map;
}

function refuse(what: string, shape: string): never {
  throw new TrustWeaveError('INVALID_INPUT', `${what} must be ${shape}.`);
}

export function asMap(value: Cbor, what: string): CborMap {
  return value instanceof Map ? value : refuse(what, 'a map');
}

export function asList(value: Cbor, what: string): readonly Cbor[] {
  return Array.isArray(value) ? value : refuse(what, 'an array');
}

export function asBytes(value: Cbor, what: string): Uint8Array {
  return value instanceof Uint8Array ? value : refuse(what, 'a byte string');
}

export function asText(value: Cbor, what: string): string {
  return typeof value === 'string' ? value : refuse(what, 'text');
}

export function asUint(value: Cbor, what: string): number {
  return Number.isSafeInteger(value) && (value as number) >= 0 ? (value as number) : refuse(what, 'a whole number');
}

/** The bytes under tag 24. */
export function asEmbedded(value: Cbor, what: string): Uint8Array {
  const isEmbedded = value instanceof CborTag && value.tag === EMBEDDED_CBOR && value.value instanceof Uint8Array;
  return isEmbedded ? value.value : refuse(what, 'a byte string under tag 24');
}

/** The value under `tag`, or the value itself if it has another tag or none. */
export function withoutTag(value: Cbor, tag: number): Cbor {
  return value instanceof CborTag && value.tag === tag ? value.value : value;
}
