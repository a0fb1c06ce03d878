import { attempt, parseInput, sha256Base64Url } from '@trustweave/core';
import * as v from 'valibot';
import type { Contract, ContractPage } from './contract.js';
import type { ContractServices } from './services.js';
import { OPEN_STATUSES, STATUSES } from './states.js';
import { load } from './store.js';
import { SCHEMA, type Tables } from './tables.js';
import { viewOf } from './view.js';

const querySchema = v.strictObject({
  status: v.optional(v.picklist(STATUSES)),
  partyDid: v.optional(v.string()),
  limit: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(200)), 50),
  cursor: v.optional(v.pipe(v.string(), v.regex(/^[\d:.TZ+-]{24,27}[\w-]{32}$/, 'must be the nextCursor of a page'))),
});

export async function listContracts(services: ContractServices, input: unknown): Promise<ContractPage> {
  const { status, partyDid, limit, cursor } = parseInput(querySchema, input ?? {}, 'listContracts');
  const db = await services.storage.open<Tables>(SCHEMA);
  const now = services.credentials.clock().getTime();
  let query = db
    .selectFrom('tw_contracts')
    .select(['id', 'position'])
    .orderBy('position')
    .limit(limit + 1);
  if (cursor) query = query.where('position', '>', cursor);
  if (partyDid !== undefined)
    query = query.where(
      'id',
      'in',
      db.selectFrom('tw_contract_parties').select('contract').where('party', '=', sha256Base64Url(partyDid)),
    );
  // An overdue contract counts as expired before anybody has read it.
  if (status === 'EXPIRED') {
    query = query.where((is) =>
      is('status', '=', status).or(is('status', 'in', OPEN_STATUSES).and('expires_at', '<=', now)),
    );
  } else if (status) {
    query = query.where('status', '=', status);
    if (OPEN_STATUSES.includes(status))
      query = query.where((is) => is('expires_at', 'is', null).or('expires_at', '>', now));
  }
  const rows = await query.execute();
  const contracts: Contract[] = [];
  const tampered: string[] = [];
  for (const { id } of rows.slice(0, limit)) {
    const loaded = await attempt(() => load(services, id));
    if (!loaded.ok && loaded.error.code === 'CONTRACT_TAMPERED') tampered.push(id);
    else contracts.push(viewOf(loaded.getOrThrow()));
  }
  return { contracts, tampered, nextCursor: rows.length > limit ? rows[limit - 1]?.position : undefined };
}
