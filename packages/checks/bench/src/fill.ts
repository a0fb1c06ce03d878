// Grows a database in bulk. The rows are copies of ones that the product wrote, under new random keys.
import { randomBytes, randomInt, randomUUID } from 'node:crypto';
import { type Kysely, sql } from 'kysely';

type Row = Record<string, string | number>;
export type Database = Kysely<Record<string, Row>>;

const digest = () => randomBytes(32).toString('base64url');

async function insert(db: Database, table: string, rows: Row[]): Promise<void> {
  for (let start = 0; start < rows.length; start += 500)
    await db
      .insertInto(table)
      .values(rows.slice(start, start + 500))
      .execute();
}

/** Repeats the one wallet's credentials, with their labels, until it has `size`. */
export async function fillWallet(db: Database, size: number): Promise<void> {
  const credentials = await db.selectFrom('tw_wallet_credentials').selectAll().execute();
  const labels = await db.selectFrom('tw_wallet_labels').selectAll().execute();
  for (let offset = credentials.length; offset < size; offset += credentials.length) {
    const moved = (row: Row) => ({ ...row, position: Number(row.position) + offset });
    await insert(
      db,
      'tw_wallet_credentials',
      credentials.map((row) => ({ ...moved(row), id: digest() })),
    );
    await insert(
      db,
      'tw_wallet_labels',
      labels.map((row) => ({ ...moved(row), ...(row.kind === 'id' && { label: digest() }) })),
    );
  }
  await db.updateTable('tw_wallets').set({ last_position: size }).execute();
}

/** Takes up to `wanted` random places in each of the newest lists, and tells how many they had room for. */
export async function fillStatusLists(db: Database, wanted: number): Promise<number> {
  const lists = await db.selectFrom('tw_status_lists').selectAll().orderBy('ordinal', 'desc').limit(2).execute();
  const { capacity, size }: { capacity: number; size: number } = JSON.parse(String(lists[0]?.details));
  const count = Math.min(wanted, capacity - Number(lists[0]?.used));
  const holders = Array.from({ length: count }, () => ({ issuance: randomUUID(), credential: digest(), state: 0 }));
  for (const { id: list = '', used } of lists) {
    const entries = await db.selectFrom('tw_status_entries').select('position').where('list', '=', list).execute();
    const taken = new Set(entries.map(({ position }) => Number(position)));
    const rows = holders.map((holder) => {
      let position: number;
      do position = randomInt(size);
      while (taken.has(position));
      taken.add(position);
      return { list, position, ...holder };
    });
    await insert(db, 'tw_status_entries', rows);
    await db
      .updateTable('tw_status_lists')
      .set({ used: Number(used) + count })
      .where('id', '=', list)
      .execute();
  }
  return count;
}

/** Repeats one contract, with its history, receipts and place in the index of due times, until there are `size`. */
export async function fillContracts(db: Database, id: string, size: number): Promise<void> {
  const { length } = await db.selectFrom('tw_contracts').select('id').execute();
  await sql`create temporary table copies (copy text)`.execute(db);
  const copies = Array.from({ length: size - length }, () => ({ copy: `urn:trustweave:${digest()}` }));
  await insert(db, 'copies', copies);
  for (const [table, key, ...unique] of [
    ['tw_contracts', 'id', 'position'],
    ...['history', 'parties', 'receipts', 'due'].map((name) => [`tw_contract_${name}`, 'contract'] as const),
  ] as const) {
    const original = db.selectFrom(table).where(key, '=', id);
    const columns = Object.keys(await original.selectAll().executeTakeFirstOrThrow());
    const sources = columns.map((name) => (new Set<string>([key, ...unique]).has(name) ? `copy as ${name}` : name));
    await db.insertInto(table).columns(columns).expression(original.crossJoin('copies').select(sources)).execute();
  }
}
