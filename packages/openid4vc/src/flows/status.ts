import { setTimeout as sleep } from 'node:timers/promises';
import { type JsonObject, nonEmptyText, parseInput, sha256Base64Url, TrustWeaveError } from '@trustweave/core';
import * as v from 'valibot';
import { CANCELLATION, EXPIRY, eventsOf, type FlowError, type FlowEvent } from './events.js';
import { type Flows, nowMs, unpack } from './flows.js';
import { qrCodeOf } from './qr-code.js';
import { type FlowDisplay, type FlowKind, type FlowRecord, findRow, type RequestKey } from './requests.js';
import type { RequestRow } from './tables.js';
import { fail } from './transitions.js';

export type FlowState = 'created' | FlowEvent['type'];

/** For `navigator.credentials.get({ digital })`. */
export interface DigitalRequests {
  readonly requests: readonly { readonly protocol: string; readonly data: JsonObject }[];
}

export interface CreatedRequest {
  /** For the back end alone: it reads the result. */
  readonly requestId: string;
  /** For a page: it shows the link and the progress, and nothing else. */
  readonly handle: string;
  readonly url: string;
  /** `url` as an image, in a data URL. */
  readonly qrCode: string;
  readonly expiry: Date;
  /** Of a presentation request with an `origin`. */
  readonly digital?: DigitalRequests;
}

export interface FlowStatus {
  readonly requestId: string;
  readonly kind: FlowKind;
  readonly state: FlowState;
  readonly expiry: Date;
  readonly events: readonly FlowEvent[];
  readonly identityId?: string;
  readonly error?: FlowError;
  /** Why the last answer that left a presentation request open was refused. `at` is ISO text. */
  readonly lastRefusal?: FlowError & { readonly at: string };
  /** What an offer issued, or the details of a failure. Presented claims are in `getResult` alone. */
  readonly result?: JsonObject;
}

export interface PublicStatus extends FlowDisplay {
  readonly kind: FlowKind;
  readonly state: FlowState;
  readonly expiry: Date;
  readonly qrCode: string;
  readonly errorCode?: string;
  /** While a request with an `origin` is open. */
  readonly digital?: DigitalRequests;
}

const POLL_MS = 400;

export function describeCreated(record: FlowRecord<unknown>, url: string): CreatedRequest {
  return {
    requestId: record.id,
    handle: record.handle,
    url,
    qrCode: url && qrCodeOf(url),
    expiry: new Date(record.expiresAt),
  };
}

export const noSuchRequest = (): TrustWeaveError =>
  new TrustWeaveError('NOT_FOUND', 'There is no such request: it was cleaned up, or another caller made it.');

export async function currentRow(flows: Flows, key: RequestKey): Promise<RequestRow> {
  const row = await findRow(flows, key);
  if (!row) throw noSuchRequest();
  if (row.outcome !== 'open' || row.expires_at > nowMs(flows)) return row;
  await fail(flows, row.id, EXPIRY);
  return currentRow(flows, key);
}

export interface Owned {
  /** When given, the offer or request must have been made with the same `owner`. */
  readonly owner?: string | undefined;
}

const ownedSchema = v.optional(v.strictObject({ owner: v.optional(nonEmptyText) }), {});

export async function ownRow(flows: Flows, id: string, options: Owned | undefined): Promise<RequestRow> {
  const { owner } = parseInput(ownedSchema, options, 'The options');
  const row = await currentRow(flows, { id });
  if (owner !== undefined && row.owner !== sha256Base64Url(owner)) throw noSuchRequest();
  return row;
}

/** Also where no sweep has erased it yet, a result is gone when its time is up. */
export async function resultOf<Result>(
  flows: Flows,
  { id, result, erase_at }: RequestRow,
): Promise<Result | undefined> {
  return result === null || (erase_at !== null && erase_at <= nowMs(flows)) ? undefined : unpack(flows, id, result);
}

export async function getStatus(flows: Flows, requestId: string, options?: Owned): Promise<FlowStatus> {
  const row = await ownRow(flows, requestId, options);
  // Presented claims have one way out, which asks for the owner and the response code.
  const holdsClaims = row.kind === 'presentation' && row.outcome === 'succeeded';
  const result = holdsClaims ? undefined : await resultOf<JsonObject>(flows, row);
  const events = eventsOf(row);
  const last = events.at(-1);
  return {
    requestId,
    kind: row.kind as FlowKind,
    state: last?.type ?? 'created',
    expiry: new Date(row.expires_at),
    events,
    ...(row.identity_id !== null && { identityId: row.identity_id }),
    ...(last?.error && { error: last.error }),
    ...(row.refusal !== null && { lastRefusal: JSON.parse(row.refusal) }),
    ...(result && { result }),
  };
}

/** False if the request had ended already. */
export async function cancelRequest(flows: Flows, requestId: string, options?: Owned): Promise<boolean> {
  return fail(flows, (await ownRow(flows, requestId, options)).id, CANCELLATION);
}

export async function getPublicStatus(flows: Flows, handle: string): Promise<PublicStatus> {
  const row = await currentRow(flows, { handle });
  const display = JSON.parse(row.display) as FlowDisplay;
  const last = eventsOf(row).at(-1);
  // It may describe a payment, so it is sealed and erased with the payload.
  const { digital } =
    display.origin && row.payload ? await unpack<Partial<PublicStatus>>(flows, row.id, row.payload) : {};
  return {
    ...display,
    ...(digital && { digital }),
    kind: row.kind as FlowKind,
    state: last?.type ?? 'created',
    expiry: new Date(row.expires_at),
    // Drawn when it is read, since a page polls for the state alone.
    get qrCode() {
      return display.url && qrCodeOf(display.url);
    },
    ...(last?.error && { errorCode: last.error.code }),
  };
}

export type Subscription = ({ readonly requestId: string } | { readonly handle: string }) & {
  readonly signal?: AbortSignal | undefined;
};

const signal = v.optional(v.instance(AbortSignal));
const subscriptionSchema = v.union(
  [v.strictObject({ requestId: v.string(), signal }), v.strictObject({ handle: v.string(), signal })],
  'must have either "requestId" or "handle"',
);

/** Past events and then new ones, until the last, an abort or the instance's close. By handle, errors have no text. */
export async function* subscribe(flows: Flows, given: Subscription): AsyncGenerator<FlowEvent, void> {
  const subscription = parseInput(subscriptionSchema, given, 'The subscription');
  const key = 'requestId' in subscription ? { id: subscription.requestId } : { handle: subscription.handle };
  const isOver = () => flows.closed.aborted || subscription.signal?.aborted;
  let seen = 0;
  while (!isOver()) {
    const row = await currentRow(flows, key);
    for (const event of eventsOf(row).slice(seen)) {
      seen++;
      yield event.error && 'handle' in key ? { ...event, error: { code: event.error.code, message: '' } } : event;
    }
    if (row.outcome !== 'open') return;
    await sleep(POLL_MS);
  }
}
