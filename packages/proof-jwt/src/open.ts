// Which kind of token a JWT is, with the departures that are allowed in saying so.
import { isJsonObject, quote, TrustWeaveError } from '@trustweave/core';
import type { OpenedCredential, OpenedPresentation } from '@trustweave/credentials';
import {
  type Allow,
  allowMilliseconds,
  checkIsNoOtherToken,
  isFormatName,
  isW3cPresentation,
  malformed,
  openJwtCredential,
  openJwtPresentation,
  readVcClaim,
} from '@trustweave/credentials/internal';
import type { Jwt } from '@trustweave/kms';

const unsupported = (reason: string) => new TrustWeaveError('UNSUPPORTED_FORMAT', `${reason}.`);

export function open(jwt: Jwt, allow: Allow): OpenedCredential | OpenedPresentation {
  const { type, payload } = jwt;
  const { vc, vp } = payload;
  const declared = declaredKind(type, allow);
  if (!declared && (payload._sd ?? payload._sd_alg) !== undefined)
    throw unsupported('This is the first part of an SD-JWT. It has lost its "~" and its disclosures');
  allowMilliseconds(payload, allow);

  if (vc === undefined && vp === undefined) {
    const kind = declared ?? undeclaredKind(jwt, allow);
    return kind === 'vc'
      ? openJwtCredential(jwt, payload, payload, 'application/vc+jwt', allow)
      : openJwtPresentation(jwt, payload, payload, allow);
  }

  if (vc !== undefined && vp !== undefined) throw malformed('A JWT cannot have both a "vc" and a "vp" claim');
  if (declared) {
    const departure = `A ${declared}+jwt must not have a "vc" or "vp" claim`;
    // With a document in both places, either could be the one that was meant.
    if (payload[declared] === undefined || payload['@context'] !== undefined) throw malformed(departure);
    allow(departure);
  }
  if (isJsonObject(vp)) return openJwtPresentation(jwt, vp, payload, allow);
  if (!isJsonObject(vc)) throw unsupported('The JWT is not a credential or presentation: "vc" or "vp" is no object');
  // A credential in this encoding has its date in "nbf" or its id in "jti". An ID token or key proof needs neither.
  if (!declared) checkIsNoOtherToken(payload, ...((payload.nbf ?? payload.jti) === undefined ? ['aud'] : []));
  return openJwtCredential(jwt, readVcClaim(vc, payload, allow), payload, 'application/jwt', allow);
}

function declaredKind(type: string | undefined, allow: Allow): string | undefined {
  if (isFormatName(type)) allow(`The "typ" must be a media type, not ${quote(type)}`);
  if (type === undefined || type === 'jwt' || isFormatName(type)) return undefined;
  const [, kind, ofDraft] = /^(v[cp])(\+ld\+json|\+ld|-ld)?\+jwt$/.exec(type) ?? [];
  if (ofDraft) allow(`The "typ" must be ${kind}+jwt, not ${quote(type)}`);
  if (kind) return kind;
  const advice = type.endsWith('sd-jwt') ? '. If it is an SD-JWT, it has lost its "~" and its disclosures' : '';
  throw unsupported(`A JWT of type ${quote(type)} is not a credential or presentation${advice}`);
}

function undeclaredKind({ payload }: Jwt, allow: Allow): string {
  if (payload['@context'] === undefined || payload.type === undefined)
    throw unsupported(
      'The JWT is not a credential or presentation: it has no "vc" or "vp" claim, and no type of vc+jwt or vp+jwt',
    );
  const kind = isW3cPresentation(payload) ? 'vp' : 'vc';
  // Every ID token and key proof is addressed to somebody. A credential is at most addressed to its own subject.
  const { aud, sub, credentialSubject } = payload;
  const isToSubject = isJsonObject(credentialSubject) && aud === credentialSubject.id && sub === undefined;
  checkIsNoOtherToken(payload, ...(kind === 'vp' ? ['sub'] : isToSubject ? ['nonce'] : ['aud', 'nonce']));
  allow(`A JWT whose payload is the document itself must have the "typ" ${kind}+jwt`);
  return kind;
}
