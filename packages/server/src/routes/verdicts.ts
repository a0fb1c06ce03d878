// What the routes that judge a credential or a dossier have in common.
import { type ErrorCode, isJsonObject } from '@trustweave/core';
import * as v from 'valibot';
import { publicMessage, statusOf } from '../problem.js';

interface Finding {
  readonly code: ErrorCode;
  readonly message: string;
  readonly path?: unknown;
}

export const secured: v.GenericSchema<string | object> = v.pipe(
  v.custom<string | object>(
    (value) => typeof value === 'string' || isJsonObject(value),
    'must be an object or a token',
  ),
  v.description('A JSON object, an envelope or a token'),
);

// Many clients read only the status, so nothing but a valid input gets a 200.
export const VERDICT_STATUSES = { valid: 200, invalid: 400, indeterminate: 422 } as const;

export function problemDetailsOf(errors: readonly Finding[]): object[] {
  return errors.map((error) => ({
    type: 'about:blank',
    title: error.code,
    code: error.code,
    detail: detailOf(error),
    path: error.path,
  }));
}

/** The caller may hear why an issuer's host failed, but not why ours did. */
export function detailOf(error: Finding): string {
  return [500, 503].includes(statusOf(error.code)) ? publicMessage(error) : error.message;
}
