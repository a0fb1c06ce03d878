// https://www.w3.org/TR/vc-data-model-1.1/#jwt-decoding
import {
  formatDateTime,
  isJsonArray,
  isJsonObject,
  type Json,
  type JsonObject,
  TrustWeaveError,
} from '@trustweave/core';
import { withoutUndefined } from '@trustweave/core/internal';
import type { Opened } from '@trustweave/credentials';
import {
  END_FIELDS,
  malformed,
  openJwtCredential,
  openJwtPresentation,
  readTextClaim,
  readTimeClaim,
  START_FIELDS,
} from '@trustweave/credentials/internal';
import type { Jwt } from '@trustweave/kms';

/** Properties that some libraries leave beside the `vc` claim. They restrict the credential, so they must count. */
const RESTRICTIONS = [...START_FIELDS, ...END_FIELDS, 'credentialStatus', 'credentialSchema'];

/** Opens a JWT whose credential or presentation stands in a `vc` or `vp` claim. */
export function openLegacyJwt(jwt: Jwt): Opened {
  const { payload } = jwt;
  const { vc, vp } = payload;
  if (vc !== undefined && vp !== undefined) throw malformed('A JWT cannot have both a "vc" and a "vp" claim');
  if (isJsonObject(vp)) return openJwtPresentation(jwt, vp, payload);
  if (isJsonObject(vc)) return openJwtCredential(jwt, restoreCredential(vc, payload), payload, 'application/jwt');
  throw new TrustWeaveError(
    'UNSUPPORTED_FORMAT',
    'The JWT is not a credential or presentation: it has no "vc" or "vp" claim, and no type of vc+jwt or vp+jwt.',
  );
}

/** Puts back the properties that the encoding moves into JWT claims. */
function restoreCredential(vc: JsonObject, claims: JsonObject): JsonObject {
  const beside = RESTRICTIONS.filter((name) => claims[name] !== undefined);
  const disputed = beside.find(
    (name) => vc[name] !== undefined && JSON.stringify(vc[name]) !== JSON.stringify(claims[name]),
  );
  if (disputed) throw malformed(`The JWT has two different values for "${disputed}"`);

  const [iss, jti] = [readTextClaim(claims, 'iss'), readTextClaim(claims, 'jti')];
  const [nbf, exp] = [readTimeClaim(claims, 'nbf'), readTimeClaim(claims, 'exp')];
  return withoutUndefined({
    id: jti !== undefined && URL.canParse(jti) ? jti : undefined,
    issuanceDate: nbf && formatDateTime(nbf),
    expirationDate:
      exp && vc.expirationDate === undefined && vc.validUntil === undefined ? formatDateTime(exp) : undefined,
    ...Object.fromEntries(beside.map((name) => [name, claims[name]])),
    ...vc,
    issuer: isJsonObject(vc.issuer) ? withId(vc.issuer, iss) : (vc.issuer ?? iss),
    credentialSubject: withId(vc.credentialSubject ?? {}, readTextClaim(claims, 'sub')),
  });
}

function withId(value: Json, id: string | undefined): Json {
  if (isJsonArray(value) && value.length === 1) return value.map((only) => withId(only, id));
  return isJsonObject(value) && id !== undefined ? { id, ...value } : value;
}
