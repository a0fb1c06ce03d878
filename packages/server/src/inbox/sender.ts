import { attempt, nonEmptyText, parseInput, type ResultPromise } from '@trustweave/core';
import type { CredentialInput } from 'trustweave';
import * as v from 'valibot';
import { baseUrl } from '../options.js';
import type { Instance } from '../route.js';
import { post } from './post.js';
import { CREDENTIAL_TYPE, receiptSchema } from './protocol.js';

export interface SendCredentialRequest {
  /** Such as `https://example.org/inbox`. */
  readonly url: string;
  readonly to: string;
  readonly credential: CredentialInput;
  /** A DID of yours that signs the message, inside the encryption. */
  readonly from?: string;
  readonly apiKey?: string;
}

const requestSchema = v.strictObject({
  url: baseUrl,
  to: nonEmptyText,
  credential: v.unknown(),
  from: v.optional(nonEmptyText),
  apiKey: v.optional(v.pipe(v.string(), v.regex(/^[!-~]+$/, 'must be an API key'))),
});

/** Encrypts a credential to a DID and leaves it in an inbox. */
export function sendCredential(
  tw: Instance,
  request: SendCredentialRequest,
): ResultPromise<{ readonly id: string; readonly expiresAt: Date }> {
  return attempt(async () => {
    const { url, to, from, apiKey } = parseInput(requestSchema, request, 'sendCredential');
    const credential = (await tw.decode(request.credential).getOrThrow()).encoded;
    const draft = { type: CREDENTIAL_TYPE, to, ...(from && { from }), body: { credential } };
    // Authcrypt would show the server who sends, and needs both parties on one curve.
    const { encoded } = await tw.messaging.encrypt(draft, { mode: 'anoncrypt', sign: !!from }).getOrThrow();
    const receipt = await post(tw, `${url}/messages`, { to, message: JSON.parse(encoded) }, receiptSchema, apiKey);
    return { id: receipt.id, expiresAt: new Date(receipt.expiresAt) };
  });
}
