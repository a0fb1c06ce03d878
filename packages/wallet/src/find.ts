import { TrustWeaveError } from '@trustweave/core';
import { type SelectQueryBuilder, sql } from 'kysely';
import { type LabelKind, PAGE_BYTES, type QueryCriteria } from './query.js';
import { type CredentialRow, collectionIdOf, labelKey, type Scope } from './records.js';
import type { WalletTables } from './tables.js';
import type { Collection, WalletStatistics } from './wallet.js';

type Credentials<Output> = SelectQueryBuilder<{ c: WalletTables['tw_wallet_credentials'] }, 'c', Output>;

/** From the kind that usually matches fewest. The first label in this order leads the search. */
const SELECTIVITY: readonly LabelKind[] = ['id', 'collection', 'tag', 'issuer', 'type', 'subject', 'format'];

const FEW_EXPIRED = 200;

function inPeriod<Output>(query: Credentials<Output>, state: 'valid' | 'expired', at: Date): Credentials<Output> {
  return state === 'expired'
    ? query.where('c.valid_until', '<=', at.getTime())
    : query.where('c.valid_from', '<=', at.getTime()).where('c.valid_until', '>', at.getTime());
}

/** The positions of the expired credentials, unless there are many. A walk would pass all the others to find a few. */
async function fewExpired(
  { db, wallet }: Pick<Scope, 'db' | 'wallet'>,
  at: Date,
  after: number,
): Promise<number[] | undefined> {
  const rows = await db
    .selectFrom('tw_wallet_credentials')
    .select('position')
    .where('wallet', '=', wallet)
    .where('valid_until', '<=', at.getTime())
    .where('position', '>', after)
    .orderBy('valid_until')
    .limit(FEW_EXPIRED + 1)
    .execute();
  return rows.length > FEW_EXPIRED ? undefined : rows.map(({ position }) => position);
}

const sizeOf = sql<number>`c.credential_size + c.notes_size`;

/** The positions and sizes of one more than a page. It walks an index from the cursor, so any page costs the same. */
async function findMatches(
  { db, wallet, codec }: Scope,
  criteria: QueryCriteria,
  after: number,
  now: Date,
): Promise<{ position: number; size: number | null }[]> {
  const expired = criteria.periods.find(({ state }) => state === 'expired');
  const few = expired && (await fewExpired({ db, wallet }, expired.at ?? now, after));
  if (few?.length === 0) return [];

  let matching = db.selectFrom('tw_wallet_credentials as c').where('c.wallet', '=', wallet) as Credentials<object>;
  for (const { state, at = now } of criteria.periods) matching = inPeriod(matching, state, at);
  if (criteria.archived !== 'include')
    matching = matching.where('c.archived', '=', criteria.archived === 'only' ? 1 : 0);

  const [leading, ...others] = criteria.labels.toSorted(
    (a, b) => SELECTIVITY.indexOf(a.kind) - SELECTIVITY.indexOf(b.kind),
  );
  if (!leading) {
    return (few ? matching.where('c.position', 'in', few) : matching.where('c.position', '>', after))
      .select(['c.position', sizeOf.as('size')])
      .orderBy('c.position')
      .limit(criteria.limit + 1)
      .execute();
  }

  // Not a join: SQLite would then take the cursor for the credentials' index too, and scan them for every label.
  const position = sql.ref<number>('l.position');
  const credential = matching.where('c.position', '=', position);
  let query = db
    .selectFrom('tw_wallet_labels as l')
    .where('l.wallet', '=', wallet)
    .where('l.label', '=', labelKey(codec, leading));
  query = few ? query.where('l.position', 'in', few) : query.where('l.position', '>', after);
  for (const label of others) {
    const labelled = db
      .selectFrom('tw_wallet_labels as o')
      .select('o.position')
      .where('o.wallet', '=', wallet)
      .where('o.label', '=', labelKey(codec, label));
    query = query.where(labelled.where('o.position', '=', position), 'is not', null);
  }
  return query
    .where(credential.select('c.position'), 'is not', null)
    .select(['l.position', credential.select(sizeOf.as('size')).as('size')])
    .orderBy('l.position')
    .limit(criteria.limit + 1)
    .execute();
}

export async function findPage(
  scope: Scope,
  criteria: QueryCriteria,
  now: Date,
): Promise<{ rows: CredentialRow[]; next: string | undefined }> {
  const { db, wallet } = scope;
  const after = Number(criteria.after ?? 0);
  if (!Number.isSafeInteger(after))
    throw new TrustWeaveError('INVALID_INPUT', '"after" takes the "next" of an earlier page.');
  const found = await findMatches(scope, criteria, after, now);
  const positions: number[] = [];
  let bytes = 0;
  for (const row of found.slice(0, criteria.limit)) {
    bytes += Number(row.size);
    if (bytes > PAGE_BYTES && positions.length > 0) break;
    positions.push(row.position);
  }
  if (positions.length === 0) return { rows: [], next: undefined };
  const rows = await db
    .selectFrom('tw_wallet_credentials')
    .selectAll()
    .where('wallet', '=', wallet)
    .where('position', 'in', positions)
    .orderBy('position')
    .execute();
  return { rows, next: found.length > positions.length ? String(positions.at(-1)) : undefined };
}

export async function listCollections({ db, wallet, codec }: Scope): Promise<Collection[]> {
  const rows = await db.selectFrom('tw_wallet_collections').selectAll().where('wallet', '=', wallet).execute();
  const sizes = await db
    .selectFrom('tw_wallet_labels')
    .select(['label', db.fn.countAll().as('count')])
    .where('wallet', '=', wallet)
    .where('kind', '=', 'collection')
    .groupBy('label')
    .execute();
  const counts = new Map(sizes.map(({ label, count }) => [label, Number(count)]));
  return rows
    .map(({ id: label, details }): Collection => {
      const { name, description } = codec.read<Collection>(details, ['collection', label]);
      return { id: collectionIdOf(name), name, description, credentialCount: counts.get(label) ?? 0 };
    })
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

export async function countAll({ db, wallet }: Scope, now: Date): Promise<WalletStatistics> {
  const all = db
    .selectFrom('tw_wallet_credentials as c')
    .where('c.wallet', '=', wallet)
    .select(db.fn.countAll().as('count')) as unknown as Credentials<{ count: unknown }>;
  const collections = db
    .selectFrom('tw_wallet_collections')
    .where('wallet', '=', wallet)
    .select(db.fn.countAll().as('count'));
  const tags = db
    .selectFrom('tw_wallet_labels')
    .where('wallet', '=', wallet)
    .where('kind', '=', 'tag')
    .select((select) => select.fn.count('label').distinct().as('count'));
  const count = async (query: { executeTakeFirstOrThrow(): Promise<{ count: unknown }> }) =>
    Number((await query.executeTakeFirstOrThrow()).count);
  return {
    totalCredentials: await count(all),
    validCredentials: await count(inPeriod(all, 'valid', now).where('c.archived', '=', 0)),
    expiredCredentials: await count(inPeriod(all, 'expired', now)),
    archivedCredentials: await count(all.where('c.archived', '=', 1)),
    collections: await count(collections),
    tags: await count(tags),
  };
}
