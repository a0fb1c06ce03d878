// W3C credentials and presentations secured with SD-JWT: https://www.w3.org/TR/vc-jose-cose/#with-sd-jwt
import { isJsonObject, type Json, type JsonObject, toList } from '@trustweave/core';
import type { CredentialDraft, Opened } from '@trustweave/credentials';
import {
  type ClaimPath,
  checkNoJwtClaims,
  hasClaim,
  malformed,
  openJwtCredential,
  openJwtPresentation,
  toClaimTree,
  toJwtClaims,
} from '@trustweave/credentials/internal';
import { conceal } from './conceal.js';
import { ALWAYS_DISCLOSED_OF_W3C, checkYear } from './sd-jwt-vc.js';
import { checkAlwaysDisclosed, hasUndisclosed, membersOf } from './select.js';
import type { SdJwt } from './token.js';

export const W3C_TYPE = 'vc+sd-jwt';

/** SD-JWT VC once had the same media type. Only it has a `vct`. */
export function isW3cSdJwt({ jwt, claims }: SdJwt): boolean {
  return (
    jwt.type === 'vp+sd-jwt' || (jwt.type === W3C_TYPE && claims.vct === undefined && claims['@context'] !== undefined)
  );
}

export function openW3cSdJwt(token: SdJwt): Opened {
  const { jwt, claims, keyBinding } = token;
  if (claims.vc !== undefined || claims.vp !== undefined)
    throw malformed(`A ${jwt.type} must not have a "vc" or "vp" claim`);
  checkAlwaysDisclosed(token, ALWAYS_DISCLOSED_OF_W3C);
  if (jwt.type !== W3C_TYPE) return openJwtPresentation(jwt, claims, claims);
  checkSubjectIsKnown(token);
  return {
    ...openJwtCredential(jwt, claims, claims, `application/${W3C_TYPE}`),
    keyBinding,
    mayWithhold: hasUndisclosed(token),
  };
}

/** `sub` names a lone subject. Of several, a holder could leave any one to pass for it. */
function checkSubjectIsKnown(token: SdJwt): void {
  const { sub, credentialSubject } = token.claims;
  const signed = membersOf(token.jwt.payload, token).find(({ name }) => name === 'credentialSubject')?.value;
  const shown = toList(credentialSubject);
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
