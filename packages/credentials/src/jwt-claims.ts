// How the registered claims of a JWT bear on a credential, for every format that is a JWT.
import {
  isJsonObject,
  type JsonObject,
  parseDateTime,
  quote,
  TrustWeaveError,
  toEpochSeconds,
  toList,
} from '@trustweave/core';
import type { Jwt } from '@trustweave/kms';
import { schemeOf } from '@trustweave/kms/internal';
import { type Allow, refuse } from './allow.js';
import { readCertificates } from './certificate-header.js';
import type { CredentialContent } from './credential.js';
import { malformed } from './data-model.js';
import type { OpenedCredential, OpenedPresentation, Proof } from './engine.js';
import { earliest, latest, readW3cCredential } from './w3c-credential.js';
import { readW3cPresentation } from './w3c-presentation.js';

/** The end of the year 9999. A larger number is milliseconds, which read as seconds would never expire. */
const MAX_SECONDS = 253_402_300_800;

export function readTimeClaim(claims: JsonObject, name: string): Date | undefined {
  const value = claims[name];
  if (value === undefined) return undefined;
  const date = typeof value === 'number' ? new Date(value > MAX_SECONDS ? value : value * 1000) : undefined;
  if (!date || Number.isNaN(date.getTime()))
    throw malformed(`"${name}" must be a number of seconds, not ${quote(value)}`);
  return date;
}

export function allowMilliseconds(claims: JsonObject, allow: Allow): void {
  for (const name of ['iat', 'nbf', 'exp'])
    if (Number(claims[name]) > MAX_SECONDS) allow(`"${name}" must be in seconds, not milliseconds`);
}

/**
 * What marks an ID token, an access token, a proof of possession, an event or a status list. Their issuers often add
 * claims that a user or client chose, so claims alone must not make one of them a credential.
 */
const OF_OTHER_TOKENS =
  'azp auth_time at_hash c_hash s_hash acr amr sid sub_jwk client_id scope scp token_use response_type redirect_uri htm htu sd_hash events status_list'.split(
    ' ',
  );

/** For a token whose `typ` does not say that it is a credential. `also` are more claims that would speak against it. */
export function checkIsNoOtherToken(payload: JsonObject, ...also: string[]): void {
  const mark = [...OF_OTHER_TOKENS, ...also].find((name) => payload[name] !== undefined);
  if (!mark) return;
  throw new TrustWeaveError(
    'UNSUPPORTED_FORMAT',
    `The token is not a credential or presentation: its "typ" does not say so, and "${mark}" is a claim of other tokens.`,
  );
}

/** The name of a format, which some issuers write as the `typ`. It counts for no more than "JWT" does. */
export function isFormatName(type: string | undefined): boolean {
  return /^(sd_jwt(_vc)?|jwt_v[cp](_json(-ld)?)?)$/.test(type ?? '');
}

export function readTextClaim(claims: JsonObject, name: string): string | undefined {
  const value = claims[name];
  if (value === undefined || typeof value === 'string') return value;
  throw malformed(`"${name}" must be text, not ${quote(value)}`);
}

function readObjectClaim(claims: JsonObject, name: string): JsonObject | undefined {
  const value = claims[name];
  if (value === undefined || isJsonObject(value)) return value;
  throw malformed(`"${name}" must be an object, not ${quote(value)}`);
}

/** A text is kept as the name of a mechanism that nobody knows, so the status is left open. */
function readStatusClaim(claims: JsonObject, allow: Allow): JsonObject | undefined {
  const { status } = claims;
  if (typeof status !== 'string') return readObjectClaim(claims, 'status');
  allow(`"status" must be an object, not ${quote(status)}`);
  return { [status]: true };
}

/** The signature of a JWT. For a credential, `nbf` and `exp` belong to its content instead: see `withJwtClaims`. */
export function jwtProof(jwt: Jwt, role: 'credential' | 'presentation', claims: JsonObject = jwt.payload): Proof {
  return proofOf(jwt, role, claims);
}

function signatureOf(jwt: Jwt): Proof {
  return {
    keyId: jwt.keyId,
    algorithm: { name: jwt.header.alg as string, keyTypes: [schemeOf(jwt.header.alg).keyType] },
    ...readCertificates(jwt),
    recoverKeys: () => jwt.recoverKeys(),
    verify: (key, check) => jwt.verify(key, check),
  };
}

function proofOf(signed: Jwt | Proof, role: 'credential' | 'presentation', claims: JsonObject): Proof {
  const domains = toList(claims.aud);
  if (!domains.every((domain) => typeof domain === 'string')) throw malformed('"aud" must be text or a list of texts');
  // The W3C's own test tokens write `iat` as a dateTime.
  const created = typeof claims.iat === 'string' ? parseDateTime(claims.iat, '"iat"') : readTimeClaim(claims, 'iat');
  return Object.assign('header' in signed ? signatureOf(signed) : signed, {
    created: role === 'credential' ? created : latest([created, readTimeClaim(claims, 'nbf')]),
    expires: role === 'credential' ? undefined : readTimeClaim(claims, 'exp'),
    challenge: readTextClaim(claims, 'nonce'),
    domains,
  });
}

/** Adds what `iss`, `nbf`, `exp`, `status` and `cnf` say. They can only narrow a credential. */
export function withJwtClaims(
  content: CredentialContent,
  claims: JsonObject,
  allow: Allow = refuse,
): CredentialContent {
  const iss = readTextClaim(claims, 'iss');
  if (iss !== undefined && iss !== content.issuer) {
    throw new TrustWeaveError(
      'ISSUER_MISMATCH',
      `"iss" is ${quote(iss)}, but the credential's issuer is ${quote(content.issuer)}.`,
    );
  }
  const exp = readTimeClaim(claims, 'exp');
  // `exp` is whole seconds, so it does not cut short a more exact time within its own second.
  const isRounded = exp && content.validUntil && toEpochSeconds(content.validUntil) * 1000 === exp.getTime();
  const status = readStatusClaim(claims, allow);
  return {
    ...content,
    validFrom: latest([content.validFrom, readTimeClaim(claims, 'nbf')]),
    validUntil: earliest([content.validUntil, isRounded ? undefined : exp]),
    status: status ? [...content.status, { kind: 'token', entry: status }] : content.status,
    confirmation: readObjectClaim(claims, 'cnf'),
  };
}

/** Opens a W3C credential that a JWT secures, or a COSE message with the same claims. */
export function openJwtCredential(
  signed: Jwt | Proof,
  document: JsonObject,
  claims: JsonObject,
  mediaType: string,
  allow: Allow,
): OpenedCredential {
  const content = withJwtClaims(readW3cCredential(document, allow), claims, allow);
  const [sub, jti] = [readTextClaim(claims, 'sub'), readTextClaim(claims, 'jti')];
  const ids = content.subjects.flatMap(({ id }) => id ?? []);
  if (sub !== undefined && ids.length > 0 && !ids.includes(sub))
    // An issuer that repeats its own name there names no rival subject.
    (sub === content.issuer ? allow : refuse)('"sub" differs from the id of the subject');
  // A credential that names its subject in "sub" alone is no bearer credential.
  const isNamedBySub = sub !== undefined && ids.length === 0 && content.subjects.length === 1;
  const subjects = isNamedBySub ? [{ id: sub, ...content.subjects[0] }] : content.subjects;
  return {
    kind: 'credential',
    content: { ...content, subjects, id: content.id ?? jti },
    mediaType,
    proofs: [proofOf(signed, 'credential', claims)],
  };
}

/** Opens a W3C presentation that a JWT secures, or a COSE message with the same claims. */
export function openJwtPresentation(
  signed: Jwt | Proof,
  document: JsonObject,
  claims: JsonObject,
  allow: Allow,
): OpenedPresentation {
  const iss = readTextClaim(claims, 'iss');
  const { holder = iss, credentials } = readW3cPresentation(document, allow);
  if (iss !== undefined && iss !== holder) {
    throw new TrustWeaveError(
      'HOLDER_MISMATCH',
      `"iss" is ${quote(iss)}, but the presentation's holder is ${quote(holder)}.`,
    );
  }
  return { kind: 'presentation', holder, credentials, proofs: [proofOf(signed, 'presentation', claims)] };
}

export const JWT_CLAIMS: readonly string[] = ['iss', 'sub', 'jti', 'iat', 'nbf', 'exp', 'aud', 'nonce', 'vc', 'vp'];

/** Refuses properties that would be read as claims, once the document is the payload of a JWT. */
export function checkNoJwtClaims(document: JsonObject, ...others: string[]): void {
  const reserved = [...JWT_CLAIMS, ...others].find((name) => document[name] !== undefined);
  if (reserved) throw malformed(`"${reserved}" is a JWT claim and cannot be a property of the credential`);
}

/** The registered claims that repeat a credential's content, with times in whole seconds. */
export function toJwtClaims({ issuer, subjects, id, validFrom, validUntil }: CredentialContent, now: Date): JsonObject {
  return {
    iss: issuer,
    sub: subjects.length === 1 ? subjects[0]?.id : undefined,
    jti: id,
    iat: toEpochSeconds(now),
    nbf: validFrom && toEpochSeconds(validFrom),
    exp: validUntil && toEpochSeconds(validUntil),
  };
}
