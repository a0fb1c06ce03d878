// Tells a refusal of the input from a fault of the platform or a library, which says nothing about the input.
import { type ErrorCode, type TrustWeaveError, toTrustWeaveError } from './errors.js';

/** For a `catch` that recodes or passes over bad input. It gives the coded refusal, and throws a fault on. */
export function refusalOrThrow(cause: unknown): TrustWeaveError {
  const error = toTrustWeaveError(cause);
  if (error.code === 'INTERNAL_ERROR') throw error;
  return error;
}

/** How `node:crypto` says that it was given no key or certificate. Some have no code of their own. */
const MALFORMED = [
  /^ERR_CRYPTO_(INVALID_JWK|INVALID_KEYTYPE|JWK_UNSUPPORTED_\w+) /,
  /^ERR_INVALID_ARG_\w+ .*["']key\./,
  /^ERR_OSSL_((ASN1|PEM)_(?!MALLOC|INTERNAL)\w+|EVP_DECODE_ERROR|UNSUPPORTED) /,
  /^ERR_CRYPTO_OPERATION_FAILED Failed to convert Buffer to EC_POINT/,
];

export function isMalformedKeyError(cause: unknown): boolean {
  if (!(cause instanceof Error && 'code' in cause)) return false;
  return MALFORMED.some((pattern) => pattern.test(`${cause.code} ${cause.message}`));
}

/** Codes what was thrown while `node:crypto` read a key or certificate. Only a malformed one gets `code`. */
export function toKeyError(cause: unknown, code: ErrorCode, context: string): TrustWeaveError {
  return isMalformedKeyError(cause) ? toTrustWeaveError(cause, code, context) : toTrustWeaveError(cause);
}
