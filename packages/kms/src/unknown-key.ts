// A key of a type that is not known here is bad input to a caller who gave it, but no fault of a signer who has it.
import { type ErrorCode, TrustWeaveError } from '@trustweave/core';
import { refusalOrThrow } from '@trustweave/core/internal';

export function unknownKey(message: string): TrustWeaveError {
  return new TrustWeaveError('INVALID_INPUT', message, { cause: new TrustWeaveError('UNSUPPORTED_SUITE', message) });
}

/** For a `catch` around reading a signer's key. A malformed one gets `code`, and an unknown one leaves it open. */
export function toSignerKeyError(cause: unknown, code: ErrorCode): TrustWeaveError {
  const error = refusalOrThrow(cause);
  const isUnknown = error.cause instanceof TrustWeaveError && error.cause.code === 'UNSUPPORTED_SUITE';
  return new TrustWeaveError(isUnknown ? 'UNSUPPORTED_SUITE' : code, error.message, { cause });
}
