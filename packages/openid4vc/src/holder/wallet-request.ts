import { type Json, type JsonObject, TrustWeaveError } from '@trustweave/core';
import { type Flows, nowMs } from '../flows/flows.js';
import type { PresentationQuery } from '../query/query.js';
import type { Transaction } from '../query/transaction-data.js';
import type { Binding } from '../verifier/binding.js';
import type { ProvenClient } from './authenticate.js';

export interface SentResponse {
  /** Where the verifier wants the user's browser to go next. */
  readonly redirectUri: string | undefined;
  /** For a request from a browser nothing is posted. This is what its page is to get. */
  readonly response?: { readonly protocol: string; readonly data: JsonObject };
}

export type Reply = { readonly vp_token: Readonly<Record<string, readonly Json[]>> } | { readonly error: string };

/** A request of any protocol, whose signature, if it has one, is that of its client. */
export interface WalletRequest {
  /** The request by value. Empty for one from a browser. */
  readonly url: string;
  readonly client: ProvenClient | undefined;
  /** The address or the origin that gets the answer. */
  readonly answerTo: string;
  readonly responseMode: string;
  readonly query: PresentationQuery;
  readonly transactions: readonly Transaction[];
  readonly verifierInfo: readonly JsonObject[];
  readonly expiresAt: number | undefined;
  bind(): Promise<Binding>;
  reply(reply: Reply): Promise<SentResponse>;
}

export const SKEW_MS = 60_000;

export function checkNotExpired(flows: Flows, expiresAt: number | undefined): void {
  if (expiresAt !== undefined && expiresAt + SKEW_MS <= nowMs(flows))
    throw new TrustWeaveError('EXPIRED', 'The request has expired. Ask the verifier for a new one.');
}
