// How an SD-JWT's claims map to a credential: https://datatracker.ietf.org/doc/draft-ietf-oauth-sd-jwt-vc/
import { isJsonObject, type JsonObject, quote, toEpochSeconds, toList } from '@trustweave/core';
import type { CredentialContent } from '@trustweave/credentials';
import {
  type Allow,
  END_FIELDS,
  type IssuerChain,
  malformed,
  readPeriod,
  readTextClaim,
  readTypedObjects,
  START_FIELDS,
  toJwtClaims,
  withDates,
  withJwtClaims,
} from '@trustweave/credentials/internal';

export const ALWAYS_DISCLOSED: readonly string[] = [
  'iss',
  'nbf',
  'exp',
  'cnf',
  'vct',
  'vct#integrity',
  'aka_vcts',
  'status',
  'credentialStatus',
  'credentialSchema',
];

/** With a context, the dates of the W3C data model count too. */
export const ALWAYS_DISCLOSED_OF_W3C: readonly string[] = [...ALWAYS_DISCLOSED, ...START_FIELDS, ...END_FIELDS];

/** Claims about the credential. All others are about its subject. */
const RESERVED = new Set([...ALWAYS_DISCLOSED, 'sub', 'iat', 'jti']);

const MAPPED_PROPERTIES = new Set([
  '@context',
  'id',
  'type',
  'issuer',
  'credentialSubject',
  'credentialSchema',
  'credentialStatus',
  'status',
  ...START_FIELDS,
  ...END_FIELDS,
]);

/**
 * Some issuers put a whole W3C credential beside `vct`. Its holder may be able to withhold the context, so a time that
 * is signed in the clear under a W3C name counts without one. Otherwise such names are claims of the subject.
 */
function w3cDatesOf(claims: JsonObject, signed: JsonObject): JsonObject {
  if (claims['@context'] !== undefined) return claims;
  const dates: Record<string, string> = {};
  for (const name of [...START_FIELDS, ...END_FIELDS]) {
    const value = signed[name];
    if (typeof value === 'string' && /^\d+-\d\d-\d\dT/.test(value)) dates[name] = value;
  }
  return dates;
}

/** Refuses a claim of the subject that, signed in the clear, would change the credential's own dates. */
export function checkClaimsSetNoDates({ validFrom, validUntil }: CredentialContent, signed: JsonObject): void {
  if (innerCredentialOf(signed))
    throw malformed(
      'The dates and status of the claim "vc" would count as the credential\'s. Rename it, or take it out of "alwaysDisclosed"',
    );
  for (const [name, value] of Object.entries(w3cDatesOf(signed, signed))) {
    const { validFrom: start, validUntil: end } = readPeriod({ [name]: value });
    if ((start && !(validFrom && start <= validFrom)) || (end && !(validUntil && end >= validUntil)))
      throw malformed(
        `The claim "${name}" would be read as a date of the credential. Rename it, nest it in another claim, or take it out of "alwaysDisclosed"`,
      );
  }
}

/** `signed` is the payload, without its disclosures. */
export function readSdJwtVc(
  claims: JsonObject,
  signed: JsonObject,
  certifiedIssuer?: string,
  allow?: Allow,
): CredentialContent {
  const [issuer = certifiedIssuer, vct, sub] = ['iss', 'vct', 'sub'].map((name) => readTextClaim(claims, name));
  if (!issuer || !vct) throw malformed('An SD-JWT VC must have the claim "vct", and "iss" or an "x5c" header');
  const aliases = toList(claims.aka_vcts);
  if (!aliases.every((alias) => typeof alias === 'string')) throw malformed('"aka_vcts" must be a list of texts');

  const subject = Object.fromEntries(Object.entries(claims).filter(([name]) => !RESERVED.has(name)));
  if (subject.id !== undefined && typeof subject.id !== 'string') throw malformed('The claim "id" must be text');
  // Where a credential has an "id" claim of its own, "sub" keeps its name.
  const identified = sub === undefined ? subject : { [subject.id === undefined ? 'id' : 'sub']: sub, ...subject };
  const content = {
    id: readTextClaim(claims, 'jti'),
    types: [...new Set(['VerifiableCredential', vct, ...aliases])],
    issuer,
    subjects: [identified],
    ...readPeriod(w3cDatesOf(claims, signed)),
    status: readTypedObjects(claims, 'credentialStatus').map((entry) => ({ kind: 'w3c' as const, entry })),
    schemas: readTypedObjects(claims, 'credentialSchema'),
    document: claims,
  };
  const inner = innerCredentialOf(signed);
  if (!inner) return withJwtClaims(content, claims, allow);
  const entries = readTypedObjects(inner, 'credentialStatus').map((entry) => ({ kind: 'w3c' as const, entry }));
  return withJwtClaims(withDates({ ...content, status: [...content.status, ...entries] }, inner), claims, allow);
}

/** Some issuers sign a W3C credential in the clear as `vc`, beside `vct`. Its dates and status count. */
export function innerCredentialOf({ vc }: JsonObject): JsonObject | undefined {
  return isJsonObject(vc) && toList(vc.type).includes('VerifiableCredential') ? vc : undefined;
}

/** A later `nbf` or `exp` is read as milliseconds. */
export function checkYear(name: 'validFrom' | 'validUntil', content: CredentialContent): void {
  if ((content[name]?.getUTCFullYear() ?? 0) > 9999)
    throw malformed(`An SD-JWT cannot have a "${name}" after the year 9999. Give an earlier one, or none`);
}

/** Splits a W3C credential into the claims that are always shown and those of the subject. */
export function toSdJwtVcClaims(
  content: CredentialContent,
  now: Date,
  chain?: IssuerChain,
): { registered: JsonObject; subject: JsonObject } {
  const { document, subjects } = content;
  const [vct, ...aliases] = content.types.filter((type) => type !== 'VerifiableCredential');
  if (vct === undefined) throw malformed('An SD-JWT VC needs a "type" besides VerifiableCredential');
  if (subjects.length > 1) throw malformed('An SD-JWT VC has one subject. For several, use the suite vc+sd-jwt');
  if (typeof document.issuer !== 'string')
    throw malformed('The issuer of an SD-JWT VC is an id alone. For more about the issuer, use the suite vc+sd-jwt');
  const unmapped = Object.keys(document).find((name) => !MAPPED_PROPERTIES.has(name));
  if (unmapped) throw malformed(`An SD-JWT VC has no place for ${quote(unmapped)}. Make it a claim of the subject`);

  const { id: _sub, ...subject } = subjects[0] ?? {};
  const reserved = Object.keys(subject).find((name) => RESERVED.has(name) || name === '@context');
  if (reserved)
    throw malformed(`"${reserved}" is a reserved claim of SD-JWT VC. Rename it, or nest it in another claim`);
  checkYear('validFrom', content);
  checkYear('validUntil', content);
  const { status, credentialStatus, credentialSchema } = document;
  const registered = {
    ...toJwtClaims(content, now),
    // A verifier would go by a DID and pass over the chain, so the issuer is named as its certificate names it.
    ...(chain && { iss: chain.uri }),
    ...(chain && !content.validUntil && { exp: toEpochSeconds(chain.notAfter) }),
    vct,
    aka_vcts: aliases.length > 0 ? aliases : undefined,
    status,
    credentialStatus,
    credentialSchema,
  };
  return { registered, subject };
}
