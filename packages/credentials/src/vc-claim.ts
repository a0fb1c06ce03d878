// https://www.w3.org/TR/vc-data-model-1.1/#jwt-decoding
import { formatDateTime, isJsonArray, isJsonObject, type Json, type JsonObject, quote } from '@trustweave/core';
import { withoutUndefined } from '@trustweave/core/internal';
import type { Allow } from './allow.js';
import { malformed } from './data-model.js';
import { firstDifference } from './difference.js';
import { JWT_CLAIMS, readTextClaim, readTimeClaim } from './jwt-claims.js';
import { END_FIELDS, START_FIELDS } from './w3c-credential.js';

/** The properties that limit a credential. */
export const RESTRICTIONS: readonly string[] = [...START_FIELDS, ...END_FIELDS, 'credentialStatus', 'credentialSchema'];

/** What makes `vc` a credential must stand in it. */
const NOT_TAKEN = new Set([...JWT_CLAIMS, 'cnf', 'status', '_sd', '_sd_alg', '@context', 'type']);

/** The signed members that some libraries leave beside `vc`, and that it lacks. */
function membersBeside(vc: JsonObject, claims: JsonObject, allow: Allow, mayWithhold: boolean): JsonObject {
  const members: [string, Json | undefined][] = [];
  for (const [name, value] of Object.entries(claims)) {
    if (NOT_TAKEN.has(name)) continue;
    // Otherwise a holder could choose between two values, by withholding the inner one.
    if (mayWithhold && !RESTRICTIONS.includes(name)) {
      allow(`${quote(name)} stands beside a "vc" whose members can be withheld, and is not read`);
    } else if (!Object.hasOwn(vc, name)) {
      allow(`${quote(name)} must stand inside "vc", not beside it`);
      members.push([name, value]);
    } else if (firstDifference(vc[name], value) !== undefined) {
      const departure = `The JWT has two different values for ${quote(name)}`;
      if (RESTRICTIONS.includes(name)) throw malformed(departure);
      allow(`${departure}. The one inside "vc" is read`);
    }
  }
  return Object.fromEntries(members);
}

/** The properties that the encoding moves into JWT claims, where some libraries leave an empty text behind. */
const MOVED = ['id', 'issuer', 'issuanceDate', 'expirationDate'];

function withoutEmptied(vc: JsonObject, allow: Allow): JsonObject {
  const emptied = MOVED.filter((name) => vc[name] === '');
  for (const name of emptied) allow(`"${name}" must be left out, not empty`);
  return Object.fromEntries(Object.entries(vc).filter(([name]) => !emptied.includes(name)));
}

/** The credential in a `vc` claim, with the properties that the encoding moves into JWT claims. */
export function readVcClaim(written: JsonObject, claims: JsonObject, allow: Allow, mayWithhold = false): JsonObject {
  const inner = withoutEmptied(written, allow);
  const vc = { ...membersBeside(inner, claims, allow, mayWithhold), ...inner };
  const [iss, jti] = [readTextClaim(claims, 'iss'), readTextClaim(claims, 'jti')];
  const [nbf, exp] = [readTimeClaim(claims, 'nbf'), readTimeClaim(claims, 'exp')];
  const sub = readTextClaim(claims, 'sub');
  return withoutUndefined({
    id: jti !== undefined && URL.canParse(jti) ? jti : undefined,
    issuanceDate: nbf && formatDateTime(nbf),
    expirationDate:
      exp && vc.expirationDate === undefined && vc.validUntil === undefined ? formatDateTime(exp) : undefined,
    ...vc,
    issuer: isJsonObject(vc.issuer) ? withId(vc.issuer, iss) : (vc.issuer ?? iss),
    credentialSubject: withId(vc.credentialSubject ?? (sub === undefined ? [] : {}), sub),
  });
}

function withId(value: Json, id: string | undefined): Json {
  if (isJsonArray(value) && value.length === 1) return value.map((only) => withId(only, id));
  return isJsonObject(value) && id !== undefined ? { id, ...value } : value;
}
