import { STATUS_CODES } from 'node:http';
import { type ErrorCode, TrustWeaveError } from '@trustweave/core';
import type { Reply } from './route.js';

const STATUSES: Partial<Record<ErrorCode, number>> = {
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  DID_NOT_FOUND: 404,
  ALREADY_EXISTS: 409,
  CONFLICT: 409,
  INVALID_TRANSITION: 409,
  HISTORY_CONFLICT: 409,
  GONE: 410,
  DID_DEACTIVATED: 410,
  LIMIT_EXCEEDED: 413,
  RATE_LIMITED: 429,
  INTERNAL_ERROR: 500,
  PROVIDER_NOT_FOUND: 500,
  WRONG_PASSPHRASE: 500,
  STORAGE_TOO_NEW: 500,
  UNREACHABLE: 502,
  REMOTE_ERROR: 502,
  BAD_RESPONSE: 502,
  STATUS_UNAVAILABLE: 502,
  TRUST_LIST_UNAVAILABLE: 502,
  SCHEMA_UNAVAILABLE: 502,
  STORAGE_ERROR: 503,
  CLOSED: 503,
  ABORTED: 503,
  TIMEOUT: 504,
};

export function statusOf(code: ErrorCode): number {
  return STATUSES[code] ?? 400;
}

/** The message, unless it could name a host, a table or a file of ours. */
export function publicMessage(
  { code, message }: { readonly code: ErrorCode; readonly message: string },
  status: number = statusOf(code),
): string {
  return status >= 500 ? 'The server, or a service that it needs, could not complete the request.' : message;
}

/** An RFC 9457 problem document. */
export function problem(
  code: ErrorCode,
  message: string,
  status: number = statusOf(code),
  headers: Reply['headers'] = {},
): Reply {
  return {
    status,
    headers: { 'content-type': 'application/problem+json', ...headers },
    body: {
      type: 'about:blank',
      title: STATUS_CODES[status],
      status,
      code,
      detail: publicMessage({ code, message }, status),
    },
  };
}

/** An error that needs a status or headers other than those of its code. */
export class Refusal extends TrustWeaveError {
  readonly reply: Reply;

  constructor(code: ErrorCode, message: string, status?: number, headers?: Reply['headers']) {
    super(code, message);
    this.reply = problem(code, message, status, headers);
  }
}

export function problemOf(error: TrustWeaveError): Reply {
  // `instanceof` holds for every TrustWeaveError, whatever the subclass.
  return 'reply' in error ? (error as Refusal).reply : problem(error.code, error.message);
}
