import { type Limits, parseJson, quote, TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import { readAtMost } from '@trustweave/core/internal';
import { Refusal } from './problem.js';
import type { Route } from './route.js';

const JSON_TYPE = /^application\/([\w.-]+\+)?json\s*(;|$)/i;

/** Stops at the limit, whatever length the request declares. */
export async function readText(request: Request, maxBytes: number): Promise<string> {
  const tooLarge = () =>
    new Refusal('LIMIT_EXCEEDED', `The body is larger than ${maxBytes} bytes.`, 413, { connection: 'close' });
  if (Number(request.headers.get('content-length')) > maxBytes) throw tooLarge();
  if ((request.headers.get('content-encoding') ?? 'identity') !== 'identity')
    throw new Refusal('INVALID_INPUT', 'Send the body without a Content-Encoding.', 415);
  try {
    const bytes = await readAtMost(request.body, maxBytes);
    if (!bytes) throw tooLarge();
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch (error) {
    throw toTrustWeaveError(error, 'INVALID_INPUT', 'The body cannot be read');
  }
}

export function decodeBody(text: string, { bodyType }: Route, headers: Headers, limits: Limits): unknown {
  if (bodyType === 'text') return text;
  if (text === '') return undefined;
  if (!JSON_TYPE.test(headers.get('content-type') ?? ''))
    throw new Refusal('INVALID_INPUT', 'The Content-Type must be application/json.', 415);
  return parseJson(text, 'The body', limits);
}

/** A name that stands twice could be read in two ways. */
export function fieldsOf(fields: URLSearchParams): Record<string, string> {
  const seen = new Set<string>();
  for (const name of fields.keys()) {
    if (seen.has(name)) throw new TrustWeaveError('INVALID_INPUT', `The parameter ${quote(name)} stands twice.`);
    seen.add(name);
  }
  return Object.fromEntries(fields);
}
