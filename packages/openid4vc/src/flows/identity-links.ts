import { type JsonObject, parseInput, toList, toTrustWeaveError } from '@trustweave/core';
import { type Flows, openTables } from './flows.js';
import { getIdentity, type Page, pageSchema } from './identities.js';
import type { IdentityKey } from './identity.js';
import type { FlowKind } from './requests.js';
import { cancelRequest } from './status.js';

/** An issuance or presentation that succeeded. */
export interface IdentityLink {
  readonly requestId: string;
  readonly at: Date;
  /** Ids and types, never claims. An issuance has `credentialId`, `template`, `issuer`, `format` and `revocable`. */
  readonly details: JsonObject;
}

export interface RevokedHoldings {
  readonly revoked: readonly string[];
  /** Credentials that were issued without a status, and so stay valid. */
  readonly notRevocable: readonly string[];
  readonly cancelledOffers: number;
}

/** Oldest first. */
export async function listLinks(
  flows: Flows,
  kind: FlowKind,
  key: IdentityKey,
  page: Page = {},
): Promise<IdentityLink[]> {
  const { limit, offset } = parseInput(pageSchema, page, 'The page');
  const { id } = await getIdentity(flows, key);
  const rows = await (await openTables(flows))
    .selectFrom('tw_oid_links')
    .selectAll()
    .where('identity_id', '=', id)
    .where('kind', '=', kind)
    .orderBy('created_at')
    .orderBy('request_id')
    .limit(limit)
    .offset(offset)
    .execute();
  return rows.map((row) => ({
    requestId: row.request_id,
    at: new Date(row.created_at),
    details: JSON.parse(row.details),
  }));
}

/** Open offers are cancelled first, so that one being collected now is either refused or found below. */
export async function revokeHoldings(flows: Flows, key: IdentityKey): Promise<RevokedHoldings> {
  const { id } = await getIdentity(flows, key);
  const open = await (await openTables(flows))
    .selectFrom('tw_oid_requests')
    .select('id')
    .where('identity_id', '=', id)
    .where('kind', '=', 'issuance')
    .where('outcome', '=', 'open')
    .execute();
  let cancelledOffers = 0;
  for (const offer of open) if (await cancelRequest(flows, offer.id)) cancelledOffers++;

  const revoked: string[] = [];
  const notRevocable: string[] = [];
  const failures: unknown[] = [];
  for (let offset = 0, more = true; more; offset += 1000) {
    const links = await listLinks(flows, 'issuance', id, { limit: 1000, offset });
    for (const { details } of links) {
      for (const credentialId of toList(details.credentialIds ?? details.credentialId).map(String)) {
        if (!details.revocable) notRevocable.push(credentialId);
        // One failure must not leave the rest valid.
        else
          await flows.revoke(credentialId, String(details.issuer)).then(
            () => revoked.push(credentialId),
            (error) => failures.push(error),
          );
      }
    }
    more = links.length === 1000;
  }
  if (failures.length > 0) throw toTrustWeaveError(failures[0]);
  return { revoked, notRevocable, cancelledOffers };
}
