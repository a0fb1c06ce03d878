// OpenID4VCI 1.0, section 11.
import { type JsonObject, parseInput } from '@trustweave/core';
import * as v from 'valibot';
import { OAuthError, readJson, refusingAs } from '../flows/endpoint.js';
import { type Flows, openTables, pack, unpack } from '../flows/flows.js';
import { findRow } from '../flows/requests.js';
import { authenticate, offerIdOf } from './access.js';
import { malformedAs } from './encryption.js';

const notificationSchema = v.object({
  notification_id: v.string(),
  event: v.picklist(['credential_accepted', 'credential_failure', 'credential_deleted']),
  event_description: v.optional(v.string()),
});

/** The wallet's latest word goes in the offer's result. */
export async function takeNotification(flows: Flows, request: Request): Promise<Response> {
  const access = await authenticate(flows, request, '/notification');
  const malformed = 'invalid_notification_request';
  const body = await malformedAs(malformed, readJson(flows, request));
  const sent = await refusingAs(malformed, () => parseInput(notificationSchema, body, 'The notification'));
  const id = await offerIdOf(flows, access, 'notification', sent.notification_id);
  const row = id === undefined ? undefined : await findRow(flows, { id });
  if (row?.outcome !== 'succeeded' || !row.result)
    throw new OAuthError('invalid_notification_id', 'The notification_id is expired or unknown.');
  const description = sent.event_description?.slice(0, 500).replace(/[^ -~]/g, '?');
  const before = await unpack<JsonObject>(flows, row.id, row.result);
  const result = await pack(flows, row.id, { ...before, notification: { event: sent.event, description } });
  await (await openTables(flows)).updateTable('tw_oid_requests').where('id', '=', row.id).set({ result }).execute();
  return new Response(null, { status: 204 });
}
