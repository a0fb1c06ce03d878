/** The stable codes of {@link TrustWeaveError}. Later releases may add codes; none is ever renamed. */
export type ErrorCode =
  | 'INVALID_INPUT'
  | 'LIMIT_EXCEEDED'
  | 'UNSUPPORTED_FORMAT'
  | 'UNSUPPORTED_SUITE'
  | 'UNSUPPORTED_OPERATION'
  | 'INVALID_PROOF'
  | 'ISSUER_MISMATCH'
  | 'UNTRUSTED_ISSUER'
  | 'EXPIRED'
  | 'NOT_YET_VALID'
  | 'REVOKED'
  | 'SUSPENDED'
  | 'STATUS_UNAVAILABLE'
  | 'TRUST_LIST_UNAVAILABLE'
  | 'SCHEMA_VIOLATION'
  | 'SCHEMA_UNAVAILABLE'
  | 'UNKNOWN_CONTEXT'
  | 'AMBIGUOUS_CLAIM'
  | 'NONCONFORMING'
  | 'HOLDER_MISMATCH'
  | 'CHALLENGE_MISMATCH'
  | 'DOMAIN_MISMATCH'
  | 'DISCLOSURE_NOT_SUPPORTED'
  | 'QUERY_NOT_SATISFIED'
  | 'SENDER_MISMATCH'
  | 'RECIPIENT_MISMATCH'
  | 'DECRYPTION_FAILED'
  | 'INVALID_DID'
  | 'INVALID_DID_DOCUMENT'
  | 'DID_NOT_FOUND'
  | 'DID_DEACTIVATED'
  | 'METHOD_NOT_REGISTERED'
  | 'PROVIDER_NOT_FOUND'
  | 'KEY_NOT_FOUND'
  | 'WRONG_PASSPHRASE'
  | 'WRONG_SHARE'
  | 'NOT_FOUND'
  | 'ANCHOR_MISMATCH'
  | 'ALREADY_EXISTS'
  | 'CONFLICT'
  | 'INVALID_TRANSITION'
  | 'CONTRACT_TAMPERED'
  | 'CONTRACT_MISMATCH'
  | 'HISTORY_CONFLICT'
  | 'EVALUATOR_MISMATCH'
  | 'STORAGE_ERROR'
  | 'STORAGE_TOO_NEW'
  | 'BACKUP_DAMAGED'
  | 'ADDRESS_NOT_ALLOWED'
  | 'UNREACHABLE'
  | 'TIMEOUT'
  | 'ABORTED'
  | 'GONE'
  | 'UNAUTHENTICATED'
  | 'FORBIDDEN'
  | 'RATE_LIMITED'
  | 'REMOTE_ERROR'
  | 'BAD_RESPONSE'
  | 'CLOSED'
  | 'INTERNAL_ERROR';

const BRAND = Symbol.for('trustweave.error');

/** The one error type of the SDK. Branch on `code`; `message` names the cause and the fix. */
export class TrustWeaveError extends Error {
  override readonly name = 'TrustWeaveError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }

  toJSON(): { code: ErrorCode; message: string } {
    return { code: this.code, message: this.message };
  }
}

// A plugin may bring its own copy of this package, and its errors must keep their codes.
Object.defineProperty(TrustWeaveError.prototype, BRAND, { value: true });
Object.defineProperty(TrustWeaveError, Symbol.hasInstance, {
  value: (value: unknown) => typeof value === 'object' && value !== null && BRAND in value,
});

/** Keeps a coded error as it is, and gives any other one a code and some context. */
export function toTrustWeaveError(
  cause: unknown,
  code: ErrorCode = 'INTERNAL_ERROR',
  context = 'Unexpected failure',
): TrustWeaveError {
  if (cause instanceof TrustWeaveError) return cause;
  const reason = cause instanceof Error ? cause.message : quote(cause);
  return new TrustWeaveError(code, `${context}: ${printable(reason.slice(0, 300))}`, { cause });
}

/** Escapes what could steer a terminal or reorder a log line. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Renders outside text for a message: quoted, shortened and printable. */
export function quote(value: unknown): string {
  if (typeof value === 'string') return `"${printable(value.length > 200 ? `${value.slice(0, 200)}…` : value)}"`;
  if (value === undefined || value === null || typeof value === 'number' || typeof value === 'boolean') {
    return String(value);
  }
  return Array.isArray(value) ? 'a list' : `a value of type ${typeof value}`;
}
