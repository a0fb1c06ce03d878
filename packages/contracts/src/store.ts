import { nonEmptyText, parseInput, quote, sha256Base64Url, TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import type { Kysely } from 'kysely';
import * as v from 'valibot';
import type { Change, Step } from './contract.js';
import { readDossier } from './dossier.js';
import { bindingOf, chain, firstEntry, idOf, parseRow, replay, type Stored, serialize, tampered } from './history.js';
import { nextDue } from './progress.js';
import { signReceipt } from './receipts.js';
import type { ContractServices } from './services.js';
import { checkTransition, OPEN_STATUSES } from './states.js';
import { SCHEMA, type Tables } from './tables.js';
import { type Agreement, partiesOf } from './terms.js';
import { lastStepOf } from './view.js';

const MAX_ATTEMPTS = 200;
const MAX_HISTORY = 10_000;

/** The rows by which a contract is listed. */
export async function insertListing(trx: Kysely<Tables>, { id, agreement, status, head }: Stored): Promise<void> {
  const { createdAt, expirationDate } = agreement;
  const expires_at = expirationDate ? Date.parse(expirationDate) : null;
  await trx
    .insertInto('tw_contracts')
    .values({ id, position: `${createdAt}${id.slice(-32)}`, status, head, expires_at, agreement: serialize(agreement) })
    .execute();
  const parties = partiesOf(agreement).map((did) => ({ party: sha256Base64Url(did), contract: id }));
  await trx.insertInto('tw_contract_parties').values(parties).execute();
}

export async function insert(services: ContractServices, agreement: Agreement): Promise<Stored> {
  const db = await services.storage.open<Tables>(SCHEMA);
  const [terms, entry] = [serialize(agreement), firstEntry(agreement)];
  const stored = replay(idOf(terms), terms, [{ entry }]);
  await db.transaction().execute(async (trx) => {
    await insertListing(trx, stored);
    await trx.insertInto('tw_contract_history').values({ contract: stored.id, position: 0, entry }).execute();
    await insertDue(trx, stored.id, nextDue(stored));
  });
  services.announce({ contractId: stored.id, action: 'draft', from: null, to: 'DRAFT', outcomes: [] });
  return stored;
}

async function insertDue(trx: Kysely<Tables>, contract: string, due_at: number | undefined): Promise<void> {
  if (due_at !== undefined) await trx.insertInto('tw_contract_due').values({ contract, due_at }).execute();
}

export async function read(services: ContractServices, id: string): Promise<Stored> {
  const db = await services.storage.open<Tables>(SCHEMA);
  const row =
    /^[\w:-]{1,64}$/.test(id) &&
    (await db
      .selectFrom('tw_contracts')
      .leftJoin('tw_contract_copies', 'contract', 'id')
      .select(['agreement', 'dossier'])
      .where('id', '=', id)
      .executeTakeFirst());
  if (!row) throw new TrustWeaveError('NOT_FOUND', `There is no contract ${quote(id)}.`);
  if (row.dossier !== null) {
    const copy = await readDossier(services, row.dossier).catch((error: unknown) => {
      throw toTrustWeaveError(error).code === 'INVALID_INPUT' ? tampered('its dossier cannot be read') : error;
    });
    if (copy.id !== id) throw tampered('its dossier is that of another contract');
    return copy;
  }
  // One statement, so that the status, the history and the receipts are of one moment.
  const rows = await db
    .selectFrom('tw_contract_history as step')
    .innerJoin('tw_contracts', 'id', 'step.contract')
    .leftJoin('tw_contract_receipts as signed', (join) =>
      join.onRef('signed.contract', '=', 'step.contract').onRef('signed.position', '=', 'step.position'),
    )
    .select(['entry', 'status', 'head', 'receipt', 'anchor'])
    .select((query) =>
      query
        .selectFrom('tw_contract_receipts as last')
        .select(({ fn }) => fn.max('last.position').as('position'))
        .where('last.contract', '=', id)
        .as('lastSigned'),
    )
    .where('step.contract', '=', id)
    .orderBy('step.position')
    .execute();
  const stored = replay(
    id,
    row.agreement,
    rows.map(({ entry, receipt, anchor }) => ({
      entry,
      receipt: receipt ?? undefined,
      receiptAnchor: anchor === null ? undefined : parseRow(v.looseObject({}), anchor),
    })),
  );
  if (stored.head !== rows[0]?.head || Number(rows[0].lastSigned) >= rows.length)
    throw tampered('its history was changed');
  if (stored.status !== rows[0].status) throw tampered('its status is not the one that its history leads to');
  return stored;
}

/** Writes a change with its entry and receipt, unless somebody else changed the contract first. */
async function append(services: ContractServices, stored: Stored, change: Change): Promise<Stored | undefined> {
  const { id, status: from, history, receipts } = stored;
  const { action, to } = change;
  checkTransition(from, action, to);
  if (history.length >= MAX_HISTORY && OPEN_STATUSES.includes(to))
    throw new TrustWeaveError(
      'LIMIT_EXCEEDED',
      `A history holds ${MAX_HISTORY} entries. End this contract and draft another.`,
    );
  const entry = serialize({ ...change, from, at: change.at ?? services.credentials.clock().toISOString() });
  const head = chain(stored.head, entry);
  const unsigned = { ...stored, status: to, head, history: [...history, JSON.parse(entry) as Step] };
  const receipt = await signReceipt(services, unsigned);
  const changed = { ...unsigned, receipts: [...receipts, receipt === undefined ? {} : { receipt }] };
  const event = { contractId: id, action, from, to, ...lastStepOf(changed) };
  if (!(await write(services, stored, changed))) return undefined;
  services.announce(event);
  return changed;
}

/** Stores the steps that `changed` has beyond `stored`. Tells whether the contract was still as `stored` has it. */
export async function write({ storage }: ContractServices, stored: Stored, changed: Stored): Promise<boolean> {
  const { id, status, head, history, receipts } = changed;
  const dueAt = nextDue(changed);
  const db = await storage.open<Tables>(SCHEMA);
  return db.transaction().execute(async (trx) => {
    const { numUpdatedRows } = await trx
      .updateTable('tw_contracts')
      .set({ status, head })
      .where('id', '=', id)
      .where('head', '=', stored.head)
      .executeTakeFirstOrThrow();
    if (numUpdatedRows === 0n) return false;
    for (let position = stored.history.length; position < history.length; position++) {
      const place = { contract: id, position };
      await trx
        .insertInto('tw_contract_history')
        .values({ ...place, entry: serialize(history[position] as Step) })
        .execute();
      const { receipt, receiptAnchor } = receipts[position] ?? {};
      const anchoring = receiptAnchor
        ? { anchor: serialize(receiptAnchor) }
        : { unanchored_on: bindingOf(changed)?.anchorRef.chainId };
      if (receipt)
        await trx
          .insertInto('tw_contract_receipts')
          .values({ ...place, receipt, ...anchoring })
          .execute();
    }
    await trx.deleteFrom('tw_contract_due').where('contract', '=', id).execute();
    await insertDue(trx, id, dueAt);
    return true;
  });
}

function isOverdue({ credentials }: ContractServices, { status, agreement: { expirationDate } }: Stored): boolean {
  return OPEN_STATUSES.includes(status) && Date.parse(expirationDate ?? '') <= credentials.clock().getTime();
}

/** A copy cannot be written to, but its terms show that it has expired. */
export function asOfNow(services: ContractServices, copy: Stored): Stored {
  return isOverdue(services, copy) ? { ...copy, status: 'EXPIRED' } : copy;
}

/** Runs `work` until it gives something, which it does not when another call got in between. */
export async function untilUncontested<T>(work: () => Promise<T | undefined>): Promise<T> {
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const done = await work();
    if (done !== undefined) return done;
  }
  throw new TrustWeaveError('CONFLICT', 'The contract kept changing under this call. Try again.');
}

type Decide = (stored: Stored) => Promise<Change | undefined>;

/**
 * The one way to change a contract. An overdue one expires first. `decide` runs outside any transaction, as it may
 * wait on the network, and runs again whenever another call got in between. Without it, this only reads.
 */
export function advance(
  services: ContractServices,
  id: unknown,
  decide?: Decide,
): Promise<Stored & { readonly isChanged?: true }> {
  const contractId = parseInput(nonEmptyText, id, 'The id of the contract');
  return untilUncontested(async () => {
    const stored = await read(services, contractId);
    if (stored.copy && !decide) return asOfNow(services, stored);
    if (stored.copy)
      throw new TrustWeaveError(
        'INVALID_TRANSITION',
        `This is a copy. Only the instance of ${quote(bindingOf(stored)?.issuer)} can execute or change the contract.`,
      );
    if (isOverdue(services, stored)) return void (await append(services, stored, { action: 'expire', to: 'EXPIRED' }));
    const change = await decide?.(stored);
    if (!change) return stored;
    const changed = await append(services, stored, change);
    return changed && { ...changed, isChanged: true };
  });
}

export function load(services: ContractServices, id: unknown): Promise<Stored> {
  return advance(services, id);
}
