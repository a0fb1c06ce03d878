// An SD-JWT of any kind, RFC 9901. What makes one a credential is in sd-jwt-vc.ts.
import { hash } from 'node:crypto';
import {
  isJsonArray,
  isJsonObject,
  type Json,
  type JsonObject,
  type Limits,
  parseInput,
  quote,
  TrustWeaveError,
} from '@trustweave/core';
import type { Encoded, Proof } from '@trustweave/credentials';
import { type Allow, jwtProof, malformed, refuse } from '@trustweave/credentials/internal';
import { decodeSegment, type Jwt, parseJwt } from '@trustweave/kms';
import * as v from 'valibot';
import { boundDigest, registeredHashName, withClosingTilde } from './allowances.js';
import { applyDisclosures, type ReceivedDisclosure } from './apply-disclosures.js';

export interface SdJwt {
  /** The issuer's JWT, whose signature has not been checked. */
  readonly jwt: Jwt;
  readonly issuerToken: string;
  /** By digest. */
  readonly disclosures: ReadonlyMap<string, ReceivedDisclosure>;
  /** The payload with the disclosures put in place. */
  readonly claims: JsonObject;
  /** The key-binding JWT, known to cover these very disclosures. Its signature has not been checked. */
  readonly keyBinding: Proof | undefined;
  digestOf(text: string): string;
}

const HASHES = new Map<Json, string>([
  ['sha-256', 'sha256'],
  ['sha-384', 'sha384'],
  ['sha-512', 'sha512'],
  ['sha3-256', 'sha3-256'],
  ['sha3-384', 'sha3-384'],
  ['sha3-512', 'sha3-512'],
]);

const WEAK_HASH = /^(none|md\d|sha-?1|sha-256-\d+)?$/;

/** Parses an SD-JWT in the compact or the JSON serialization, and checks all but its signatures. */
export function parseSdJwt(encoded: Encoded, limits: Limits, allow: Allow = refuse): SdJwt {
  const compact = typeof encoded === 'string' ? withClosingTilde(encoded, allow) : fromJsonSerialization(encoded);
  const [issuerToken = '', ...encodedDisclosures] = compact.split('~');
  const keyBindingToken = encodedDisclosures.pop();
  if (keyBindingToken === undefined || (keyBindingToken !== '' && !keyBindingToken.includes('.'))) {
    throw malformed('An SD-JWT must end with "~" or with a key-binding JWT');
  }
  const jwt = parseJwt(issuerToken, 'The SD-JWT', limits, allow);
  const { _sd_alg = 'sha-256', ...payload } = jwt.payload;
  const algorithm = hashOf(registeredHashName(_sd_alg, allow));
  const digestOf = (text: string) => hash(algorithm, text, 'base64url');

  // The digest is over the text as received, however it is spaced or escaped.
  const disclosures = new Map(encodedDisclosures.map((text) => [digestOf(text), readDisclosure(text, limits)]));
  if (disclosures.size < encodedDisclosures.length)
    throw new TrustWeaveError('INVALID_PROOF', 'A disclosure stands twice.');
  const claims = applyDisclosures(payload, disclosures, limits);

  const covered = compact.slice(0, compact.length - keyBindingToken.length);
  const keyBinding =
    keyBindingToken === '' ? undefined : readKeyBinding(keyBindingToken, digestOf(covered), limits, allow);
  return { jwt, issuerToken, disclosures, claims, keyBinding, digestOf };
}

function hashOf(name: Json): string {
  const algorithm = HASHES.get(name);
  if (algorithm) return algorithm;
  if (typeof name === 'string' && !WEAK_HASH.test(name))
    throw new TrustWeaveError('UNSUPPORTED_SUITE', `The hash ${quote(name)} is not supported.`);
  throw new TrustWeaveError('INVALID_PROOF', `The hash ${quote(name)} is refused as too weak.`);
}

function readDisclosure(encoded: string, limits: Limits): ReceivedDisclosure {
  const parts = decodeSegment(encoded, 'A disclosure', limits);
  if (isJsonArray(parts) && typeof parts[0] === 'string') {
    const [salt, name, value] = parts as [string, Json, Json];
    if (parts.length === 2) return { encoded, salt, name: undefined, value: name };
    if (parts.length === 3 && typeof name === 'string') return { encoded, salt, name, value };
  }
  throw malformed('A disclosure must be [salt, name, value] or [salt, value]');
}

function readKeyBinding(token: string, expectedDigest: string, limits: Limits, allow: Allow): Proof {
  const jwt = parseJwt(token, 'The key-binding JWT', limits, allow);
  const { iat, nonce, aud } = jwt.payload;
  const sd_hash = boundDigest(jwt.payload, allow);
  if (jwt.type !== 'kb+jwt' || iat === undefined || nonce === undefined || aud === undefined) {
    throw new TrustWeaveError(
      'INVALID_PROOF',
      'A key-binding JWT must have the type kb+jwt and the claims "iat", "nonce" and "aud".',
    );
  }
  if (sd_hash !== expectedDigest) {
    throw new TrustWeaveError(
      'INVALID_PROOF',
      'The key-binding JWT was made for another credential or other disclosures.',
    );
  }
  return jwtProof(jwt, 'presentation');
}

const segment = v.pipe(v.string(), v.regex(/^[\w-]+$/));
const signatureSchema = v.object({
  protected: segment,
  signature: segment,
  header: v.optional(
    v.object({
      disclosures: v.optional(v.array(segment)),
      kb_jwt: v.optional(v.pipe(v.string(), v.regex(/^[\w.-]+$/))),
    }),
  ),
});

/** Section 8. Of several signatures the first is used, as it is for `sd_hash`. */
function fromJsonSerialization(json: JsonObject): string {
  const first = isJsonArray(json.signatures) ? json.signatures[0] : json;
  const { header, ...signed } = parseInput(signatureSchema, isJsonObject(first) ? first : {}, 'The SD-JWT');
  const payload = parseInput(segment, json.payload, "The SD-JWT's payload");
  return [
    `${signed.protected}.${payload}.${signed.signature}`,
    ...(header?.disclosures ?? []),
    header?.kb_jwt ?? '',
  ].join('~');
}
