// Token Status Lists as a JWT or a CWT, and the identifier lists of ISO 18013-5, read but not yet proven.
import { type JsonObject, type Limits, quote, toBase64Url } from '@trustweave/core';
import { decodeTextFile } from '@trustweave/core/internal';
import type { Proof } from '@trustweave/credentials';
import { jwtProof, readTimeClaim } from '@trustweave/credentials/internal';
import { parseJwt } from '@trustweave/kms';
import * as v from 'valibot';
import { parseStatusData, unavailable } from './pointer.js';

export interface ListToken {
  readonly proof: Proof;
  readonly iss?: string | undefined;
  readonly sub: string;
  /** Seconds. */
  readonly ttl?: number | undefined;
  readonly notBefore: Date | undefined;
  readonly expires: Date | undefined;
  /** A status list, still compressed. */
  readonly statuses?: { readonly bits: number; readonly lst: string } | undefined;
  /** What an identifier list revokes, as base64url. */
  readonly identifiers?: ReadonlySet<string> | undefined;
}

const claimsSchema = v.object({
  iss: v.optional(v.string()),
  sub: v.string(),
  ttl: v.optional(v.pipe(v.number(), v.minValue(0))),
});
const statusListSchema = v.object({
  ...claimsSchema.entries,
  iat: v.number(),
  status_list: v.object({ bits: v.picklist([1, 2, 4, 8]), lst: v.string() }),
});

/** An array of four, bare or under the tag of COSE_Sign1 or of CWT. No text starts thus. */
const isCbor = (bytes: Uint8Array) => [0x84, 0xd2, 0xd8].includes(bytes[0] as number);

export async function openToken(body: Uint8Array, kind: 'token' | 'identifiers', limits: Limits): Promise<ListToken> {
  const text = isCbor(body) ? undefined : decodeTextFile(body, 'It').trim();
  if (text !== undefined && !/^0oR[\w-]+$/.test(text)) {
    if (kind === 'identifiers') throw unavailable('It is not a CWT');
    return openJwt(text, limits);
  }
  const { openCwt } = await import('./cwt.js');
  const { claims, identifiers, proof } = openCwt(text ? Buffer.from(text, 'base64url') : body, kind, limits);
  const departures = [...(proof.departures ?? []), ...(text ? ['A CWT must be served as bytes, not as text'] : [])];
  const common = { proof: { ...proof, departures }, ...periodOf(claims) };
  if (identifiers)
    return {
      ...parseStatusData(claimsSchema, claims, 'It'),
      ...common,
      identifiers: new Set(identifiers.map(toBase64Url)),
    };
  const { status_list, ...named } = parseStatusData(statusListSchema, claims, 'It');
  return { ...named, ...common, statuses: status_list };
}

function openJwt(text: string, limits: Limits): ListToken {
  const jwt = parseJwt(text, 'The token', limits);
  if (jwt.type !== 'statuslist+jwt') throw unavailable(`Its "typ" is ${quote(jwt.type)}, not "statuslist+jwt"`);
  const { status_list, ...named } = parseStatusData(statusListSchema, jwt.payload, 'It');
  return { ...named, ...periodOf(jwt.payload), proof: jwtProof(jwt, 'credential'), statuses: status_list };
}

function periodOf(claims: JsonObject): Pick<ListToken, 'notBefore' | 'expires'> {
  return { notBefore: readTimeClaim(claims, 'nbf'), expires: readTimeClaim(claims, 'exp') };
}
