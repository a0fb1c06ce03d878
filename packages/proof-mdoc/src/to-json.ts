// The JSON form of CBOR, after RFC 8949, 6.1. `element-types.ts` goes the other way.
import { formatDateTime, type Json, type JsonObject, quote, toBase64Url } from '@trustweave/core';
import { malformed } from '@trustweave/credentials/internal';
import { type Cbor, type CborMap, CborTag } from '@trustweave/kms/cose';

export const TAG = { dateTime: 0, epoch: 1, fullDate: 1004 } as const;

export function toJson(value: Cbor): Json {
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number') return Number.isFinite(value) ? value : null;
  if (typeof value === 'bigint') return String(value);
  if (value instanceof Uint8Array) return toBase64Url(value);
  if (Array.isArray(value)) return value.map(toJson);
  if (value instanceof Map) return toJsonObject(value);
  if (!(value instanceof CborTag)) return null;
  const time = value.tag === TAG.epoch && typeof value.value === 'number' && new Date(value.value * 1000);
  return time && !Number.isNaN(time.getTime()) ? formatDateTime(time) : toJson(value.value);
}

export function toJsonObject(map: CborMap): JsonObject {
  const object: Record<string, Json> = {};
  for (const [key, value] of map) addMember(object, String(toJson(key)), toJson(value));
  return object;
}

/** Of two values under one name, each reader could take another. */
export function addMember(object: Record<string, Json>, name: string, value: Json): void {
  if (name === '__proto__') throw malformed('The mdoc uses "__proto__" as a name');
  if (Object.hasOwn(object, name)) throw malformed(`The mdoc has ${quote(name)} twice in one place`);
  object[name] = value;
}
