import { attempt, toList } from '@trustweave/core';
import { type Flows, openTables, unpack } from './flows.js';
import { getIdentity } from './identities.js';
import type { IdentityInput, IdentityKey } from './identity.js';
import { cancelRequest } from './status.js';

interface Person {
  readonly identityId: string | undefined;
  /** Whether JSON holds something of theirs. */
  isIn(text: string): boolean;
  isNamedBy(identifier: string): boolean;
}

export interface FlowTraces {
  readonly identityIds: readonly string[];
  readonly requestIds: readonly string[];
  /** Of what the identities were issued. */
  readonly credentialIds: readonly string[];
}

const PAGE = 200;

async function* walk<Row extends { id: string }>(after: (id: string) => Promise<Row[]>): AsyncGenerator<Row> {
  for (let last: string | undefined = ''; last !== undefined; ) {
    const rows: Row[] = await after(last);
    yield* rows;
    last = rows.at(-1)?.id;
  }
}

/** An identity that is not there may have been erased already. */
export async function identityIdOf(flows: Flows, key: IdentityKey): Promise<string | undefined> {
  const found = await attempt(() => getIdentity(flows, key));
  return !found.ok && found.error.code === 'NOT_FOUND' ? undefined : found.getOrThrow().id;
}

/** Nothing indexes what is sealed, so this reads every identity, link and kept request. */
export async function findTraces(flows: Flows, person: Person): Promise<FlowTraces> {
  const db = await openTables(flows);
  const identityIds = new Set(toList(person.identityId));
  const identities = db.selectFrom('tw_oid_identities').select(['id', 'details']).orderBy('id').limit(PAGE);
  for await (const { id, details } of walk((last) => identities.where('id', '>', last).execute()))
    if (person.isNamedBy((JSON.parse(details) as IdentityInput).identifier)) identityIds.add(id);

  const issuances = db
    .selectFrom('tw_oid_links')
    .select(['request_id as id', 'identity_id', 'details'])
    .where('kind', '=', 'issuance');
  const links = issuances.orderBy('request_id').limit(PAGE);
  for await (const { identity_id, details } of walk((last) => links.where('request_id', '>', last).execute()))
    if (person.isIn(details)) identityIds.add(identity_id);

  const credentialIds: string[] = [];
  for (const id of identityIds) {
    for (const { details } of await issuances.where('identity_id', '=', id).execute()) {
      const link: { credentialId: string; credentialIds?: string[] } = JSON.parse(details);
      credentialIds.push(...(link.credentialIds ?? [link.credentialId]));
    }
  }

  const requestIds: string[] = [];
  const requests = db
    .selectFrom('tw_oid_requests')
    .select(['id', 'identity_id', 'payload', 'result'])
    .orderBy('id')
    .limit(20);
  for await (const { id, identity_id, payload, result } of walk((last) => requests.where('id', '>', last).execute())) {
    const opened = await Promise.all([payload, result].map((stored) => stored && unpack(flows, id, stored)));
    if (identityIds.has(identity_id ?? '') || person.isIn(JSON.stringify(opened))) requestIds.push(id);
  }
  return { identityIds: [...identityIds], requestIds, credentialIds };
}

/** An open offer is cancelled first, so that a wallet which is collecting it now gets nothing. */
export async function eraseRequests(flows: Flows, requestIds: readonly string[]): Promise<void> {
  const db = await openTables(flows);
  for (const id of requestIds) {
    const cancelled = await attempt(() => cancelRequest(flows, id));
    if (!cancelled.ok && cancelled.error.code !== 'NOT_FOUND') throw cancelled.error;
    await db.deleteFrom('tw_oid_requests').where('id', '=', id).execute();
  }
}

export async function eraseIdentities(flows: Flows, identityIds: readonly string[]): Promise<void> {
  for (const id of identityIds) {
    await (await openTables(flows)).transaction().execute(async (db) => {
      await db.deleteFrom('tw_oid_links').where('identity_id', '=', id).execute();
      await db.deleteFrom('tw_oid_identities').where('id', '=', id).execute();
    });
  }
}
