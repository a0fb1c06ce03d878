import { createHash } from 'node:crypto';
import { type JsonObject, nonEmptyText, parseInput, TrustWeaveError } from '@trustweave/core';
import type { Subject, Warning } from '@trustweave/credentials';
import { CompactEncrypt, compactDecrypt, errors } from 'jose';
import * as v from 'valibot';
import { EXPIRY, eventsOf } from '../flows/events.js';
import { type Flows, nowMs, unpack } from '../flows/flows.js';
import { noSuchRequest, ownRow, resultOf } from '../flows/status.js';
import { fail, succeed } from '../flows/transitions.js';

/** A credential that passed every check, with the claims that were disclosed. */
export interface PresentedCredential {
  /** Who proved to hold it. Two credentials of one answer can have two holders. */
  readonly holder: string;
  readonly format: string;
  readonly id?: string | undefined;
  readonly issuer: string;
  readonly types: readonly string[];
  readonly subject: Subject;
  /** ISO text. */
  readonly validFrom?: string | undefined;
  readonly validUntil?: string | undefined;
  readonly document: JsonObject;
  /** The entries of the request's `transactionData` that its holder signed. */
  readonly transactionData?: readonly JsonObject[];
}

export interface Presented {
  /** By the ids of the query. */
  readonly credentials: Readonly<Record<string, readonly PresentedCredential[]>>;
  readonly warnings: readonly Warning[];
  /** Set if the answer came through the browser's API, and so was given to a page of this origin. */
  readonly origin?: string;
}

/** The step of a request whose answer counts only once the browser has come back. */
export const ANSWERED = 'answered';

/** The payload at that step. */
export interface HeldAnswer {
  readonly result: { readonly locked: string };
  readonly link: JsonObject;
  /** The verdict is not made again, so the browser must come back by then. */
  readonly until: number;
}

export interface ResultRequest {
  readonly requestId: string;
  /** From the browser that came back to `redirectUri`. */
  readonly responseCode?: string | undefined;
  /** When given, the request must have been made with the same `owner`. */
  readonly owner?: string | undefined;
}

const schema = v.strictObject({
  requestId: nonEmptyText,
  responseCode: v.optional(nonEmptyText),
  owner: v.optional(nonEmptyText),
});

const keyOf = (responseCode: string) => createHash('sha256').update(responseCode).digest();

/** Encrypts a result under its response code, which is not stored, so that no other call can give the claims out. */
export async function lockResult(presented: Presented, responseCode: string): Promise<{ locked: string }> {
  const jwe = new CompactEncrypt(Buffer.from(JSON.stringify(presented)));
  return { locked: await jwe.setProtectedHeader({ alg: 'dir', enc: 'A256GCM' }).encrypt(keyOf(responseCode)) };
}

export async function getPresented(flows: Flows, given: ResultRequest): Promise<Presented> {
  const { requestId, responseCode, owner } = parseInput(schema, given, 'The request for a result');
  const row = await ownRow(flows, requestId, { owner });
  if (row.kind !== 'presentation') throw noSuchRequest();
  if (row.step === ANSWERED && row.payload !== null) {
    const held = await unpack<HeldAnswer>(flows, row.id, row.payload);
    await unlockResult(held.result.locked, responseCode);
    // Whether this call or a racing one ended the request, its row now tells.
    const isLate = nowMs(flows) > held.until;
    if (isLate || !(await succeed(flows, row.id, held))) await fail(flows, row.id, EXPIRY);
    return getPresented(flows, given);
  }
  if (row.outcome !== 'succeeded') {
    const { type = 'created', error } = eventsOf(row).at(-1) ?? {};
    const state = error ? `${type} (${error.code})` : type;
    throw new TrustWeaveError('INVALID_TRANSITION', `There is no result: the request is ${state}.`);
  }
  const result = await resultOf<Presented | { locked: string }>(flows, row);
  if (!result) throw new TrustWeaveError('GONE', 'The claims were erased when the request expired.');
  if (!('locked' in result)) {
    if (responseCode === undefined) return result;
    throw new TrustWeaveError(
      'CHALLENGE_MISMATCH',
      'This request had no "redirectUri", so no response code belongs to it.',
    );
  }
  return unlockResult(result.locked, responseCode);
}

async function unlockResult(locked: string, responseCode = ''): Promise<Presented> {
  const opened = await compactDecrypt(locked, keyOf(responseCode)).catch((error: unknown) => {
    if (!(error instanceof errors.JOSEError)) throw error;
  });
  if (opened) return JSON.parse(Buffer.from(opened.plaintext).toString()) as Presented;
  throw new TrustWeaveError(
    'CHALLENGE_MISMATCH',
    'Pass the "responseCode" that this browser brought to "redirectUri".',
  );
}
