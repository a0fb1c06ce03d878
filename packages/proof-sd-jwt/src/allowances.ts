// The ways in which issuers' SD-JWTs depart from RFC 9901 and SD-JWT VC without harm.
import { isJsonObject, type Json, type JsonObject, quote, TrustWeaveError } from '@trustweave/core';
import { type Allow, checkIsNoOtherToken, isFormatName } from '@trustweave/credentials/internal';
import type { Jwt } from '@trustweave/kms';

/** Where a token's content stands: in the claims of SD-JWT VC, in a W3C document as the payload, or in a `vc` claim. */
export type Shape = 'vct' | 'credential' | 'presentation' | 'vc';

/** No `typ`, or one that says no more than that this is a token. */
const GENERAL_TYPES: readonly unknown[] = [undefined, 'jwt', 'sd-jwt', 'sd+jwt'];

/** A disclosure has no dot, so a last part without one is no key-binding JWT. */
export function withClosingTilde(compact: string, allow: Allow): string {
  if (compact.endsWith('~') || compact.includes('.', compact.lastIndexOf('~'))) return compact;
  allow('An SD-JWT must end with "~" or with a key-binding JWT');
  return `${compact}~`;
}

export function registeredHashName(name: Json, allow: Allow): Json {
  const registered = typeof name === 'string' ? name.toLowerCase().replace(/^sha(256|384|512)$/, 'sha-$1') : name;
  if (registered !== name) allow(`"_sd_alg" must be written ${quote(registered)}, not ${quote(name)}`);
  return registered;
}

/** What a key-binding JWT covers, which an early draft called `_sd_hash`. */
export function boundDigest({ sd_hash, _sd_hash }: JsonObject, allow: Allow): Json | undefined {
  if (sd_hash !== undefined || _sd_hash === undefined) return sd_hash;
  allow('A key-binding JWT must have "sd_hash", not "_sd_hash"');
  return _sd_hash;
}

export function shapeOf({ type, payload }: Jwt, claims: JsonObject, allow: Allow): Shape {
  if (type === 'vp+sd-jwt') return 'presentation';
  const isGeneral = GENERAL_TYPES.includes(type) || isFormatName(type);
  // Anybody can put a "~" after any JWT, so the issuer must have signed some sign of an SD-JWT.
  const isSelective = () => /[{,]"(_sd|_sd_alg|\.\.\.)":/.test(JSON.stringify(payload));
  if (isGeneral ? !isSelective() : type !== 'dc+sd-jwt' && type !== 'vc+sd-jwt') throw notACredential(type);
  if (isGeneral) checkIsNoOtherToken(payload, 'aud', 'nonce', 'vp');

  // Under the types of SD-JWT VC, "vc" beside "vct" is an ordinary claim.
  if (isJsonObject(claims.vc) && claims['@context'] === undefined && (isGeneral || claims.vct === undefined)) {
    allow('An SD-JWT must not have its credential in a "vc" claim');
    return 'vc';
  }
  const isW3c = type !== 'dc+sd-jwt' && claims.vct === undefined && claims['@context'] !== undefined;
  if (isGeneral && !isW3c && claims.vct === undefined) throw notACredential(type);
  const proper = isW3c ? 'vc+sd-jwt' : 'dc+sd-jwt';
  if (type !== proper) allow(`The "typ" must be ${proper}, not ${quote(type)}`);
  return isW3c ? 'credential' : 'vct';
}

const notACredential = (type: string | undefined) =>
  new TrustWeaveError('UNSUPPORTED_FORMAT', `An SD-JWT of type ${quote(type)} is not a credential.`);
