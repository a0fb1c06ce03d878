// Compact JWS, RFC 7515. jose cannot sign through a key store and has no ES256K, so this goes to node:crypto.
import {
  fromBase64Url,
  fromUtf8,
  isJsonObject,
  type Json,
  type JsonObject,
  type Limits,
  parseJson,
  quote,
  TrustWeaveError,
  toBase64Url,
} from '@trustweave/core';
import type { Signer } from './key-store.js';
import { keyTypeOf, type PublicJwk } from './public-key.js';
import { recoverKeys } from './recovery.js';
import { jwsAlgorithmOf, registeredAlgorithm, schemeOf, verifySignature } from './signature.js';
import type { SignatureCheck } from './signature-thread.js';

/** A JWT that has been read but not checked. */
export interface Jwt {
  readonly header: JsonObject;
  readonly payload: JsonObject;
  /** The `kid` header. A key in the `jwk` or `jku` header is never used. */
  readonly keyId: string | undefined;
  /** The `typ` header in lower case, without `application/`. */
  readonly type: string | undefined;
  verify(key: PublicJwk): boolean;
  verify(key: PublicJwk, check: SignatureCheck | undefined): boolean | Promise<boolean>;
  /** The keys that fit a secp256k1 signature. They prove nothing until one is matched to an account. */
  recoverKeys(): Promise<PublicJwk[]>;
}

/** 114 bytes in base64url. */
const ED448_SIGNATURE_LENGTH = 152;

/** Reads JSON from base64url text. */
export function decodeSegment(segment: string, what: string, limits: Limits): Json {
  return parseJson(fromUtf8(fromBase64Url(segment, what), what), what, limits);
}

/** With `allow`, an `alg` in other capitals is reported to it and read as the registered name. */
export function parseJwt(token: string, what: string, limits: Limits, allow?: (departure: string) => void): Jwt {
  const segments = token.split('.', 4);
  if (segments.length !== 3) throw new TrustWeaveError('INVALID_INPUT', `${what} must have three parts.`);
  const [encodedHeader, encodedPayload, encodedSignature] = segments as [string, string, string];
  const header = decodeSegment(encodedHeader, `${what}'s header`, limits);
  const payload = decodeSegment(encodedPayload, `${what}'s payload`, limits);
  if (!isJsonObject(header) || !isJsonObject(payload)) {
    throw new TrustWeaveError('INVALID_INPUT', `${what}'s header and payload must be JSON objects.`);
  }
  const { alg: written, typ } = header;
  const alg = (allow && typeof written === 'string' && registeredAlgorithm(written)) || written;
  if (alg !== written) allow?.(`"alg" must be written ${quote(alg)}, not ${quote(written)}`);
  const kid = typeof header.kid === 'number' ? String(header.kid) : header.kid;
  // The name EdDSA covers both curves, and the length tells which.
  schemeOf(alg === 'EdDSA' && encodedSignature.length === ED448_SIGNATURE_LENGTH ? 'Ed448' : alg);
  if (header.crit !== undefined || header.b64 !== undefined) {
    throw new TrustWeaveError('INVALID_PROOF', `${what} asks for a JWS extension ("crit" or "b64"); none is allowed.`);
  }
  if ((kid !== undefined && typeof kid !== 'string') || (typ !== undefined && typeof typ !== 'string')) {
    throw new TrustWeaveError('INVALID_INPUT', `${what}'s "kid" and "typ" headers must be text.`);
  }
  return {
    header: alg === written ? header : { ...header, alg },
    payload,
    keyId: kid,
    type: typ?.toLowerCase().replace(/^application\//, ''),
    recoverKeys: () =>
      recoverKeys(
        alg as string,
        Buffer.from(`${encodedHeader}.${encodedPayload}`),
        Buffer.from(encodedSignature, 'base64url'),
      ),
    verify: ((key: PublicJwk, check: SignatureCheck = verifySignature) => {
      const signature = Buffer.from(encodedSignature, 'base64url');
      const signed = Buffer.from(token.slice(0, token.lastIndexOf('.')));
      return toBase64Url(signature) === encodedSignature && check(key, alg as string, signed, signature);
    }) as Jwt['verify'],
  };
}

export async function signJwt(signer: Signer, header: JsonObject, payload: JsonObject): Promise<string> {
  const alg = jwsAlgorithmOf(signer.publicKey);
  if (!alg)
    throw new TrustWeaveError('UNSUPPORTED_OPERATION', `A ${keyTypeOf(signer.publicKey)} key cannot sign a JWT.`);
  const signed = `${toBase64Url(JSON.stringify({ alg, ...header }))}.${toBase64Url(JSON.stringify(payload))}`;
  return `${signed}.${toBase64Url(await signer.sign(Buffer.from(signed)))}`;
}
