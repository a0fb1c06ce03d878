import {
  addDuration,
  type Duration,
  type JsonObject,
  nonEmptyText,
  sha256Base64Url,
  TrustWeaveError,
} from '@trustweave/core';
import * as v from 'valibot';
import { durationSchema } from '../schemas.js';
import { type Flows, nowMs, openTables, pack, unpack } from './flows.js';
import { identityInput, resolveIdentity } from './identities.js';
import type { IdentityInput } from './identity.js';
import { type Callback, callbackSchema } from './outbox.js';
import { checkFitsQrCode } from './qr-code.js';
import type { RequestRow } from './tables.js';
import { isToken, randomToken } from './tokens.js';

export type FlowKind = 'issuance' | 'presentation';

/** What an offer and a presentation request both take. */
export interface FlowOptions {
  /** How long the wallet has. Default: ten minutes; at most 30 days. */
  readonly expiresIn?: Duration | undefined;
  readonly callback?: Callback | undefined;
  /** The id of an identity reference, or a reference to save. */
  readonly identity?: string | IdentityInput | undefined;
  /** Who makes it, where one instance serves several callers. A call that names another `owner` does not find it. */
  readonly owner?: string | undefined;
}

/** The entries of `FlowOptions`, to spread into a request's schema. */
export const flowEntries: {
  readonly [Name in keyof FlowOptions]-?: v.OptionalSchema<v.GenericSchema<NonNullable<FlowOptions[Name]>>, undefined>;
} = {
  expiresIn: v.optional(durationSchema),
  callback: v.optional(callbackSchema),
  identity: v.optional(v.union([v.string(), identityInput])),
  owner: v.optional(nonEmptyText),
};

/** What whoever has the handle may see: never a claim. */
export interface FlowDisplay {
  /** The link that opens a wallet. Empty for a request that only a browser can pass on. */
  readonly url: string;
  readonly title?: string | undefined;
  readonly description?: string | undefined;
  /** The name of the issuer or verifier. */
  readonly party?: string | undefined;
  readonly pinLength?: number | undefined;
  /** The site whose pages may pass the request to the browser's Digital Credentials API. */
  readonly origin?: string | undefined;
}

export interface FlowRecord<Payload> {
  /** Known only to the back end. */
  readonly id: string;
  /** Given to the wallet and the page. */
  readonly handle: string;
  readonly step: string;
  readonly identityId: string | undefined;
  readonly expiresAt: number;
  readonly payload: Payload;
}

export interface NewRequest<Payload> extends FlowOptions {
  readonly kind: FlowKind;
  /** From `randomToken`. */
  readonly handle: string;
  readonly display: FlowDisplay;
  /** JSON that is erased when the request ends. */
  readonly payload: Payload;
}

const MAX_LIFETIME_MS = 30 * 86_400_000;

/** When a request that is made at `now` ends, in epoch milliseconds. */
export const expiryOf = (now: number, expiresIn: Duration = { minutes: 10 }): number =>
  addDuration(new Date(now), expiresIn).getTime();

/** Stores a request at the step `created`. */
export async function createRequest<Payload>(flows: Flows, request: NewRequest<Payload>): Promise<FlowRecord<Payload>> {
  const { kind, handle, payload, callback, identity, owner } = request;
  const now = nowMs(flows);
  const expiresAt = expiryOf(now, request.expiresIn);
  if (expiresAt <= now || expiresAt > now + MAX_LIFETIME_MS)
    throw new TrustWeaveError('INVALID_INPUT', '"expiresIn" must be more than nothing, and at most 30 days.');
  if (callback && !flows.settings.webhookSecret)
    throw new TrustWeaveError('INVALID_INPUT', 'A callback is signed. Build with .openid4vc({ webhookSecret }).');
  checkFitsQrCode(request.display.url);
  const id = randomToken();
  const identityId = identity === undefined ? undefined : (await resolveIdentity(flows, identity)).id;
  const row = {
    id,
    handle,
    kind,
    step: 'created',
    outcome: 'open',
    attempts: 0,
    identity_id: identityId ?? null,
    owner: owner === undefined ? null : sha256Base64Url(owner),
    created_at: now,
    expires_at: expiresAt,
    display: JSON.stringify(request.display),
    payload: await pack(flows, id, payload),
    callback: callback ? await pack(flows, id, callback) : null,
  };
  await (await openTables(flows)).insertInto('tw_oid_requests').values(row).execute();
  return { id, handle, step: row.step, identityId, expiresAt, payload };
}

export type RequestKey = { readonly id: string } | { readonly handle: string };

export async function findRow(flows: Flows, key: RequestKey): Promise<RequestRow | undefined> {
  const [column, value] = 'id' in key ? (['id', key.id] as const) : (['handle', key.handle] as const);
  if (!isToken(value)) return undefined;
  const db = await openTables(flows);
  return db.selectFrom('tw_oid_requests').selectAll().where(column, '=', value).executeTakeFirst();
}

/** A request of this kind that has neither ended nor expired. */
export async function findOpenRequest<Payload = JsonObject>(
  flows: Flows,
  kind: FlowKind,
  key: RequestKey,
): Promise<FlowRecord<Payload> | undefined> {
  const row = await findRow(flows, key);
  if (row?.kind !== kind || row.payload === null || row.expires_at <= nowMs(flows)) return undefined;
  return {
    id: row.id,
    handle: row.handle,
    step: row.step,
    identityId: row.identity_id ?? undefined,
    expiresAt: row.expires_at,
    payload: await unpack<Payload>(flows, row.id, row.payload),
  };
}
