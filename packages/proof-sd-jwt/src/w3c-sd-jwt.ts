// W3C credentials and presentations secured with SD-JWT: https://www.w3.org/TR/vc-jose-cose/#with-sd-jwt
import { isJsonObject, type Json, type JsonObject, toList } from '@trustweave/core';
import type { CredentialDraft, OpenedCredential, OpenedPresentation } from '@trustweave/credentials';
import {
  type Allow,
  type ClaimPath,
  checkNoJwtClaims,
  hasClaim,
  malformed,
  openJwtCredential,
  openJwtPresentation,
  RESTRICTIONS,
  readVcClaim,
  toClaimTree,
  toJwtClaims,
} from '@trustweave/credentials/internal';
import type { Shape } from './allowances.js';
import { conceal } from './conceal.js';
import { ALWAYS_DISCLOSED_OF_W3C, checkYear } from './sd-jwt-vc.js';
import { checkAlwaysDisclosed, hasUndisclosed, membersOf } from './select.js';
import type { SdJwt } from './token.js';

export const W3C_TYPE = 'vc+sd-jwt';

export function openW3cSdJwt(token: SdJwt, shape: Shape, allow: Allow): OpenedCredential | OpenedPresentation {
  const { jwt, claims, keyBinding } = token;
  if (claims.vp !== undefined || (claims.vc !== undefined && shape !== 'vc'))
    throw malformed(`A ${jwt.type} must not have a "vc" or "vp" claim`);
  checkAlwaysDisclosed(token, ALWAYS_DISCLOSED_OF_W3C);
  if (shape === 'presentation') return openJwtPresentation(jwt, claims, claims, allow);

  const signed = shape === 'vc' ? signedMember(token, jwt.payload, 'vc') : jwt.payload;
  if (shape === 'vc') checkAlwaysDisclosed(token, RESTRICTIONS, signed);
  const shown = shape === 'vc' ? (claims.vc as JsonObject) : claims;
  checkSubjectIsKnown(claims.sub, toList(shown.credentialSubject), signedMember(token, signed, 'credentialSubject'));
  const document = shape === 'vc' ? readVcClaim(shown, claims, allow, isJsonObject(signed) && '_sd' in signed) : claims;
  return {
    ...openJwtCredential(jwt, document, claims, `application/${W3C_TYPE}`, allow),
    keyBinding,
    mayWithhold: hasUndisclosed(token),
  };
}

/** A member as its issuer signed it, with digests in place of what may be withheld. */
const signedMember = (token: SdJwt, owner: Json, name: string): Json =>
  membersOf(owner, token).find((member) => member.name === name)?.value ?? [];

/** `sub` names a lone subject. Of several, a holder could leave any one to pass for it. */
function checkSubjectIsKnown(sub: Json | undefined, shown: readonly Json[], signed: Json): void {
  const isWithheld = shown.length < toList(signed).length;
  if (sub !== undefined && isWithheld && !shown.some((subject) => isJsonObject(subject) && subject.id === sub))
    throw malformed('"sub" may be the id of a subject that was withheld');
}

/** Paths to these claims of each subject, to its id, and to all that is not the subject. */
export function withinSubject(document: JsonObject, claims: readonly ClaimPath[]): ClaimPath[] {
  const { credentialSubject, ...others } = document;
  const pathsIn = (subject: Json, index: number) => {
    const at = Array.isArray(credentialSubject) ? [String(index)] : [];
    // A path that only another subject has would open whatever stands on its way here.
    const own = claims.filter((path) => hasClaim(subject, path));
    return [['id'], ...own].map((path) => ['credentialSubject', ...at, ...path]);
  };
  return [...Object.keys(others).map((name) => [name]), ...toList(credentialSubject).flatMap(pathsIn)];
}

export function concealW3cCredential(
  { document, content, alwaysDisclosed }: CredentialDraft,
  now: Date,
): ReturnType<typeof conceal> {
  checkNoJwtClaims(document, 'cnf', 'vct');
  checkYear('validUntil', content);
  const { payload, disclosures } = conceal(document, toClaimTree(withinSubject(document, alwaysDisclosed)));
  return { payload: { ...payload, ...toJwtClaims(content, now) }, disclosures };
}
