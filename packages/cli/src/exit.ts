import type { ErrorCode } from '@trustweave/core';

export const EXIT = { valid: 0, invalid: 1, wrongUse: 2, indeterminate: 3 } as const;

/** The command was called or set up wrongly, and has judged nothing. */
export class UsageError extends Error {}

const EXIT_OF_CODE: Partial<Record<ErrorCode, number>> = {
  WRONG_PASSPHRASE: EXIT.wrongUse,
  PROVIDER_NOT_FOUND: EXIT.wrongUse,
  METHOD_NOT_REGISTERED: EXIT.indeterminate,
  ADDRESS_NOT_ALLOWED: EXIT.indeterminate,
  UNREACHABLE: EXIT.indeterminate,
  TIMEOUT: EXIT.indeterminate,
  RATE_LIMITED: EXIT.indeterminate,
  REMOTE_ERROR: EXIT.indeterminate,
  BAD_RESPONSE: EXIT.indeterminate,
  TRUST_LIST_UNAVAILABLE: EXIT.indeterminate,
  SCHEMA_UNAVAILABLE: EXIT.indeterminate,
  STORAGE_ERROR: EXIT.indeterminate,
  STORAGE_TOO_NEW: EXIT.indeterminate,
  INTERNAL_ERROR: EXIT.indeterminate,
};

export function exitCodeOf(code: ErrorCode): number {
  return EXIT_OF_CODE[code] ?? EXIT.invalid;
}

/** Any failure of `work` is the fault of an option. */
export async function asUsage<T>(work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    throw new UsageError((cause as Error).message, { cause });
  }
}
