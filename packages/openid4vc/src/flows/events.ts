import type { RequestRow } from './tables.js';

export interface FlowError {
  readonly code: string;
  readonly message: string;
}

export interface FlowEvent {
  readonly type: 'retrieved' | 'succeeded' | 'failed';
  /** ISO text. */
  readonly at: string;
  readonly error?: FlowError;
}

export const CANCELLATION: FlowError = { code: 'ABORTED', message: 'The back end cancelled the request.' };
export const EXPIRY: FlowError = { code: 'EXPIRED', message: 'The request expired before a wallet completed it.' };

/** A request's events are read off its row, so every instance tells the same. */
export function eventsOf({ retrieved_at, finished_at, outcome, error }: RequestRow): FlowEvent[] {
  const events: FlowEvent[] = [];
  if (retrieved_at !== null) events.push({ type: 'retrieved', at: new Date(retrieved_at).toISOString() });
  if (finished_at === null) return events;
  const at = new Date(finished_at).toISOString();
  const type = outcome === 'succeeded' ? 'succeeded' : 'failed';
  return [...events, { type, at, ...(error !== null && { error: JSON.parse(error) as FlowError }) }];
}
