import { sha256Base64Url, TrustWeaveError } from '@trustweave/core';
import type { RouteRequest } from './route.js';

const MAX_ID_LENGTH = 190;

/** Names the caller in the audit trail for all that `work` changes. */
export function asCaller<T>(request: RouteRequest, hasAuthHook: boolean, work: () => T): T {
  const { caller, headers } = request;
  if (!caller) return work();
  const id = caller.id.length > MAX_ID_LENGTH ? sha256Base64Url(caller.id) : caller.id;
  const actor = `${hasAuthHook ? 'caller' : 'api-key'}:${id}`;
  return request.tw.audit.as({ actor, reason: decodeReason(headers.get('audit-reason')) }, work);
}

function decodeReason(header: string | null): string | undefined {
  try {
    return header ? decodeURIComponent(header) : undefined;
  } catch (cause) {
    throw new TrustWeaveError('INVALID_INPUT', 'Audit-Reason must be percent-encoded UTF-8.', { cause });
  }
}
