import { nonEmptyText, parseInput, quote, sha256Base64Url, TrustWeaveError } from '@trustweave/core';
import type { Change } from './contract.js';
import { chain, firstEntry, idOf, replay, type Stored, serialize } from './history.js';
import type { ContractServices } from './services.js';
import { checkTransition, OPEN_STATUSES } from './states.js';
import { SCHEMA, type Tables } from './tables.js';
import { type Agreement, partiesOf } from './terms.js';

const MAX_ATTEMPTS = 200;
const MAX_HISTORY = 10_000;

export async function insert({ storage }: ContractServices, agreement: Agreement): Promise<Stored> {
  const db = await storage.open<Tables>(SCHEMA);
  const text = serialize(agreement);
  const id = idOf(text);
  const { createdAt, expirationDate } = agreement;
  const entry = firstEntry(agreement);
  const state = { status: 'DRAFT', head: chain(id, entry) };
  await db.transaction().execute(async (trx) => {
    const expires_at = expirationDate ? Date.parse(expirationDate) : null;
    await trx
      .insertInto('tw_contracts')
      .values({ id, position: `${createdAt}${id.slice(-32)}`, ...state, expires_at, agreement: text })
      .execute();
    await trx.insertInto('tw_contract_history').values({ contract: id, position: 0, entry }).execute();
    const parties = partiesOf(agreement).map((did) => ({ party: sha256Base64Url(did), contract: id }));
    await trx.insertInto('tw_contract_parties').values(parties).execute();
  });
  return replay(id, text, [{ entry, ...state }]);
}

async function read({ storage }: ContractServices, id: string): Promise<Stored> {
  const db = await storage.open<Tables>(SCHEMA);
  const row =
    /^[\w:-]{1,64}$/.test(id) &&
    (await db.selectFrom('tw_contracts').select('agreement').where('id', '=', id).executeTakeFirst());
  if (!row) throw new TrustWeaveError('NOT_FOUND', `There is no contract ${quote(id)}.`);
  // One statement, so that the status and the history are of one moment.
  const rows = await db
    .selectFrom('tw_contract_history')
    .innerJoin('tw_contracts', 'id', 'contract')
    .select(['entry', 'status', 'head'])
    .where('contract', '=', id)
    .orderBy('tw_contract_history.position')
    .execute();
  return replay(id, row.agreement, rows);
}

/** Writes a change with its entry, unless somebody else changed the contract first. */
async function append(
  { storage, credentials }: ContractServices,
  stored: Stored,
  change: Change,
): Promise<Stored | undefined> {
  const { id, status, history } = stored;
  checkTransition(status, change.action, change.to);
  if (history.length >= MAX_HISTORY && OPEN_STATUSES.includes(change.to))
    throw new TrustWeaveError(
      'LIMIT_EXCEEDED',
      `A history holds ${MAX_HISTORY} entries. End this contract and draft another.`,
    );
  const entry = serialize({ ...change, from: status, at: change.at ?? credentials.clock().toISOString() });
  const head = chain(stored.head, entry);
  const db = await storage.open<Tables>(SCHEMA);
  return db.transaction().execute(async (trx) => {
    const { numUpdatedRows } = await trx
      .updateTable('tw_contracts')
      .set({ status: change.to, head })
      .where('id', '=', id)
      .where('head', '=', stored.head)
      .executeTakeFirstOrThrow();
    if (numUpdatedRows === 0n) return undefined;
    await trx.insertInto('tw_contract_history').values({ contract: id, position: history.length, entry }).execute();
    return { ...stored, status: change.to, head, history: [...history, JSON.parse(entry)] };
  });
}

/**
 * The one way to change a contract. An overdue one expires first. `decide` runs outside any transaction, as it may
 * wait on the network, and runs again whenever another call got in between.
 */
export async function advance(
  services: ContractServices,
  id: unknown,
  decide: (stored: Stored) => Promise<Change | undefined>,
): Promise<Stored> {
  const contractId = parseInput(nonEmptyText, id, 'The id of the contract');
  const isOverdue = ({ status, agreement: { expirationDate } }: Stored) =>
    OPEN_STATUSES.includes(status) &&
    expirationDate !== undefined &&
    Date.parse(expirationDate) <= services.credentials.clock().getTime();
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const stored = await read(services, contractId);
    if (isOverdue(stored)) {
      await append(services, stored, { action: 'expire', to: 'EXPIRED' });
      continue;
    }
    const change = await decide(stored);
    const changed = change ? await append(services, stored, change) : stored;
    if (changed) return changed;
  }
  throw new TrustWeaveError('CONFLICT', 'The contract kept changing under this call. Try again.');
}

export function load(services: ContractServices, id: unknown): Promise<Stored> {
  return advance(services, id, async () => undefined);
}
