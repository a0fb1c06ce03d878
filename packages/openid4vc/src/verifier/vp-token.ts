import { isJsonArray, isJsonObject, type Json } from '@trustweave/core';
import { OAuthError } from '../flows/endpoint.js';
import type { Answer } from './judge-answer.js';

export const malformedAnswer = (reason: string): OAuthError => new OAuthError('invalid_request', reason);

/** Section 8.1. Wallets of the last drafts give a presentation by itself, where 1.0 has a list. */
export function readVpToken(token: Json | undefined, profile: 'haip' | undefined): Answer['presentations'] {
  if (!isJsonObject(token)) throw malformedAnswer('"vp_token" must be an object, by the ids of the query.');
  return Object.entries(token).map(([id, value]) => {
    if (isJsonArray(value)) return { id, list: value };
    if (profile) throw malformedAnswer('Under the profile haip, each value of "vp_token" must be a list.');
    if (typeof value === 'string' || isJsonObject(value)) return { id, list: [value] };
    throw malformedAnswer('Each value of "vp_token" must be a list of presentations.');
  });
}
