import {
  formatDateTime,
  isJsonArray,
  isJsonObject,
  type JsonObject,
  parseInput,
  quote,
  TrustWeaveError,
  toList,
} from '@trustweave/core';
import type { DidMethodContext, ParsedDid, Resolution } from '@trustweave/did';
import { type Jwt, parseJwt } from '@trustweave/kms';
import * as v from 'valibot';
import { decryptToken } from './encryption.js';
import { proveIssuer } from './issuer.js';
import type { JwtOptions } from './options.js';

export const TOKEN_TYPE = 'did+jwt';
const CLOCK_SKEW_MS = 60_000;

const time = v.optional(
  v.pipe(
    v.number(),
    v.minValue(0),
    v.maxValue(253_402_300_799),
    v.transform((seconds) => new Date(seconds * 1000)),
  ),
);
const claimsSchema = v.object({
  iat: time,
  nbf: time,
  exp: time,
  aud: v.optional(v.union([v.string(), v.array(v.string())])),
});

export async function resolveJwtDid(
  { did, id }: ParsedDid,
  options: JwtOptions,
  context: DidMethodContext,
): Promise<Resolution> {
  const encrypted = id.split('.').length === 5;
  const jwt = await readToken(id, encrypted, options, context).catch((cause: unknown) => {
    if (!(cause instanceof TrustWeaveError) || cause.code !== 'INVALID_INPUT') throw cause;
    throw new TrustWeaveError('INVALID_DID', `This did:jwt is malformed. ${cause.message}`, { cause });
  });
  const issuer = await proveIssuer(jwt, options.trustedIssuers, context.didKeys);

  const { iat, nbf, exp, aud } = parseInput(claimsSchema, jwt.payload, "The token's claims", 'INVALID_DID_DOCUMENT');
  const now = context.clock().getTime();
  if (exp && now >= exp.getTime())
    throw new TrustWeaveError('EXPIRED', `This did:jwt expired at ${formatDateTime(exp)}.`);
  if (nbf && now + CLOCK_SKEW_MS < nbf.getTime())
    throw new TrustWeaveError('NOT_YET_VALID', `This did:jwt is valid from ${formatDateTime(nbf)}.`);
  if (aud !== undefined && !toList(aud).some((name) => name === options.audience))
    throw new TrustWeaveError(
      'DOMAIN_MISMATCH',
      `The token is for ${quote(toList(aud).join(', '))}, which is not the "audience" of did:jwt.`,
    );

  return {
    document: toDocument(did, jwt.payload),
    metadata: { issuer, encrypted, header: jwt.header, ...(iat && { created: formatDateTime(iat) }) },
    // Not cached, so that it ends when it expires or its issuer's key is withdrawn.
    noCache: true,
  };
}

async function readToken(id: string, encrypted: boolean, options: JwtOptions, context: DidMethodContext): Promise<Jwt> {
  const token = encrypted ? await decryptToken(id, options.recipients ?? [], context) : id;
  if (encrypted && token.trimStart().startsWith('{'))
    throw new TrustWeaveError(
      'INVALID_PROOF',
      'The token is encrypted but not signed, so anybody could have made it. Sign it first.',
    );
  const jwt = parseJwt(token, 'The token', context.limits);
  // RFC 8725, section 3.11: a credential or an access token of a trusted issuer must not pass for a document.
  if (jwt.type !== undefined && jwt.type !== 'jwt' && jwt.type !== TOKEN_TYPE)
    throw new TrustWeaveError('INVALID_INPUT', `A token of the type ${quote(jwt.type)} is not a DID.`);
  // Those of data model 1.1 have no type of their own.
  if (jwt.type !== TOKEN_TYPE && (jwt.payload.vc !== undefined || jwt.payload.vp !== undefined))
    throw new TrustWeaveError('INVALID_INPUT', 'A credential or a presentation is not a DID.');
  return jwt;
}

/** A token cannot hold its own DID, so that is filled in. */
function toDocument(did: string, claims: JsonObject): JsonObject {
  const methods = claims.verificationMethod;
  return {
    '@context': ['https://www.w3.org/ns/did/v1', 'https://w3id.org/security/multikey/v1'],
    ...claims,
    id: did,
    ...(isJsonArray(methods) && {
      verificationMethod: methods.map((method) => (isJsonObject(method) ? { controller: did, ...method } : method)),
    }),
  };
}
