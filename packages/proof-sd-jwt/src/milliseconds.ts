// Many verifiers take only whole seconds in `nbf` and `exp`, and an SD-JWT VC has no other dates. So the milliseconds
// stand in a private header parameter (section 4.3 of RFC 7515), which is signed and which others ignore.
import { isJsonObject, type Json, type JsonObject, toEpochSeconds } from '@trustweave/core';
import type { CredentialContent } from '@trustweave/credentials';

/** Empty where both dates are whole seconds. */
export function millisecondsHeader({ validFrom, validUntil }: CredentialContent): JsonObject {
  const [nbf, exp] = [validFrom, validUntil].map((date) => date?.getUTCMilliseconds() || undefined);
  return nbf || exp ? { trustweave_ms: { nbf, exp } } : {};
}

export function withMilliseconds(
  content: CredentialContent,
  claims: JsonObject,
  { trustweave_ms: parts }: JsonObject,
): CredentialContent {
  if (!isJsonObject(parts)) return content;
  // A date can move only within the second that its claim gives.
  const refine = (date: Date | undefined, seconds: Json | undefined, part: Json | undefined) =>
    typeof seconds === 'number' &&
    date &&
    toEpochSeconds(date) === seconds &&
    typeof part === 'number' &&
    part >= 0 &&
    part < 1000
      ? new Date(seconds * 1000 + part)
      : date;
  return {
    ...content,
    validFrom: refine(content.validFrom, claims.nbf, parts.nbf),
    validUntil: refine(content.validUntil, claims.exp, parts.exp),
  };
}
