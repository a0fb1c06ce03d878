import { attempt, checkHttpStatus, type ErrorCode, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import { readJsonBody } from '@trustweave/core/internal';
import { extensionContext } from 'trustweave';
import * as v from 'valibot';
import type { Instance } from '../route.js';
import { MOST_MESSAGE_BYTES } from './protocol.js';

/** The codes that an inbox has a say in. It cannot pass itself off as, say, a check of the credential. */
const REFUSALS = [
  'UNAUTHENTICATED',
  'FORBIDDEN',
  'NOT_FOUND',
  'LIMIT_EXCEEDED',
  'RECIPIENT_MISMATCH',
  'KEY_NOT_FOUND',
  'METHOD_NOT_REGISTERED',
  'DID_NOT_FOUND',
  'DID_DEACTIVATED',
] as const satisfies ErrorCode[];
const refusalSchema = v.object({ code: v.picklist(REFUSALS), detail: v.string() });

export async function post<Answer>(
  tw: Instance,
  url: string,
  body: object,
  answer: v.GenericSchema<unknown, Answer>,
  apiKey?: string,
): Promise<Answer> {
  const { http, limits } = extensionContext(tw).environment;
  const response = await http.request(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...(apiKey && { authorization: `Bearer ${apiKey}` }) },
    body: JSON.stringify(body),
    maxBytes: 2 * MOST_MESSAGE_BYTES,
  });
  if (response.status >= 400) {
    const refusal = await attempt(() => v.parse(refusalSchema, readJsonBody(response, limits))).getOrNull();
    if (refusal) throw new TrustWeaveError(refusal.code, `The inbox refused: ${quote(refusal.detail)}`);
  }
  return parseInput(answer, readJsonBody(checkHttpStatus(response), limits), "The inbox's answer", 'BAD_RESPONSE');
}
