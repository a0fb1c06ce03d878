import { randomUUID } from 'node:crypto';
import { Disclosure, SDJWTException, unpackObj } from '@sd-jwt/core';
import {
  isJsonArray,
  isJsonObject,
  type Json,
  type JsonObject,
  type Limits,
  limitExceeded,
  quote,
  TrustWeaveError,
  toTrustWeaveError,
} from '@trustweave/core';
import { checkContainers } from '@trustweave/core/internal';

export interface ReceivedDisclosure {
  readonly encoded: string;
  readonly salt: string;
  /** Left out for an element of an array. */
  readonly name: string | undefined;
  readonly value: Json;
}

// The library takes a name such as "constructor" for a clash with an inherited member, so it sees those in disguise.
const DISGUISE = randomUUID();
const LEVEL_COST = 80;
const roomForPaths = ({ maxBytes }: Limits) => 4 * maxBytes;

/** Whether so many disclosures, in a token of this length, could have longer paths than a verifier follows. */
export function mayHaveLongPaths(disclosures: number, length: number, limits: Limits): boolean {
  return disclosures * (length + limits.maxDepth * LEVEL_COST) > roomForPaths(limits);
}

/** Section 7.1 of RFC 9901: puts each disclosure where its digest stands, and refuses any that has no one place. */
export function applyDisclosures(
  payload: JsonObject,
  disclosures: ReadonlyMap<string, ReceivedDisclosure>,
  limits: Limits,
): JsonObject {
  checkNesting(payload, disclosures, limits);
  try {
    const byDigest: Record<string, Disclosure> = Object.create(null);
    for (const [digest, { salt, name, value }] of disclosures) {
      if (name === '__proto__') throw new SDJWTException('A disclosure is named "__proto__"');
      byDigest[digest] = new Disclosure(
        name === undefined ? [salt, value] : [salt, name in {} ? DISGUISE + name : name, value],
      );
    }
    return restoreNames(unpackObj(payload, byDigest).unpackedObj as Json) as JsonObject;
  } catch (error) {
    if (!(error instanceof SDJWTException)) throw toTrustWeaveError(error);
    throw toTrustWeaveError(error, 'INVALID_PROOF', 'The disclosures do not fit the SD-JWT');
  }
}

/**
 * Disclosures can nest in each other without end, though each is shallow. The library also spells out the path of each
 * one, and copies it at every level.
 */
function checkNesting(payload: JsonObject, disclosures: ReadonlyMap<string, ReceivedDisclosure>, limits: Limits): void {
  const unvisited = new Map(disclosures);
  let room = roomForPaths(limits);
  let containers = 0;
  function follow(digest: Json | undefined, depth: number, pathLength: number): void {
    const disclosure = unvisited.get(digest as string);
    if (!disclosure || !unvisited.delete(digest as string)) return;
    const length = pathLength + (disclosure.name?.length ?? 0);
    room -= length + depth * LEVEL_COST;
    if (room < 0) throw limitExceeded("The length of the SD-JWT's paths", 'maxBytes', limits);
    visit(disclosure.value, depth, length);
  }
  function visit(value: Json | undefined, depth: number, pathLength: number): void {
    if (typeof value !== 'object' || value === null) return;
    if (depth > limits.maxDepth) throw limitExceeded('The SD-JWT', 'maxDepth', limits);
    checkContainers(++containers, 'The SD-JWT', limits);
    if (isJsonArray(value)) {
      for (const element of value) {
        if (isJsonObject(element) && '...' in element) follow(element['...'], depth + 1, pathLength);
        else visit(element, depth + 1, pathLength);
      }
      return;
    }
    for (const [name, member] of Object.entries(value)) {
      if (name === '_sd' && isJsonArray(member)) for (const digest of member) follow(digest, depth + 1, pathLength);
      else visit(member, depth + 1, pathLength + name.length);
    }
  }
  visit(payload, 1, 0);
}

function restoreNames(value: Json | undefined): Json | undefined {
  if (isJsonArray(value)) return value.map(restoreNames) as Json[];
  if (!isJsonObject(value)) return value;
  const restored: Record<string, Json | undefined> = {};
  for (const [key, member] of Object.entries(value)) {
    const name = key.startsWith(DISGUISE) ? key.slice(DISGUISE.length) : key;
    if (name === '...' || name === '_sd_alg' || Object.hasOwn(restored, name)) {
      throw new TrustWeaveError('INVALID_PROOF', `The claim name ${quote(name)} is reserved or stands twice.`);
    }
    restored[name] = restoreNames(member);
  }
  return restored;
}
