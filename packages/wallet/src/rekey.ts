// Moves sealed wallets to a new master key. Their ids and labels are keyed digests, so each is derived again.
import { TrustWeaveError } from '@trustweave/core';
import type { Resealer } from '@trustweave/kms/internal';
import type { Page } from '@trustweave/storage/internal';
import type { Kysely } from 'kysely';
import { type Codec, sealedCodec } from './codec.js';
import type { Label } from './query.js';
import {
  type CredentialRow,
  collectionIdOf,
  fromRow,
  labelKey,
  labelsOf,
  type Scope,
  toRow,
  writeNotes,
} from './records.js';
import type { WalletTables } from './tables.js';
import type { Collection, WalletContext } from './wallet.js';
import { labelled } from './writes.js';

type Decoder = Pick<WalletContext, 'decode'>;
type CollectionRow = WalletTables['tw_wallet_collections'];

/** One wallet, before and after. */
interface Move {
  readonly old: Scope;
  readonly next: Omit<Scope, 'db'>;
  /** The new label of each collection, by its old one. */
  readonly collections: ReadonlyMap<string, string>;
}

export function walletResealer(decoder: Decoder): Resealer {
  return async function* (pages, keys, snapshot) {
    const db = snapshot.db as Kysely<WalletTables>;
    const [old, next] = [sealedCodec(keys.old), sealedCodec(keys.next)];
    const hasWallets = snapshot.tables.some(({ name }) => name === 'tw_wallet_codec');
    const claim = hasWallets ? await db.selectFrom('tw_wallet_codec').select('mark').executeTakeFirst() : undefined;
    // Wallets can be in the clear beside a master key that was never used.
    if (claim?.mark !== old.index('mark')) return yield* pages;

    let last: Move | undefined;
    async function moveOf(wallet: string): Promise<Move> {
      if (last?.old.wallet !== wallet) last = await planMove(db, wallet, old, next);
      return last;
    }

    for await (const { table, rows } of pages) {
      if (table === 'tw_wallet_codec') yield { table, rows: rows.map((row) => ({ ...row, mark: next.index('mark') })) };
      else if (table === 'tw_wallets')
        yield { table, rows: (rows as WalletTables['tw_wallets'][]).map((row) => moveHolder(row, old, next)) };
      else if (table === 'tw_wallet_collections') {
        const moved: CollectionRow[] = [];
        for (const row of rows as CollectionRow[]) moved.push(moveCollection(row, await moveOf(row.wallet)));
        yield { table, rows: moved };
      } else if (table === 'tw_wallet_credentials')
        yield* await moveCredentials(rows as CredentialRow[], moveOf, decoder);
      // Labels go with their credentials.
      else if (table !== 'tw_wallet_labels') yield { table, rows };
    }
  };
}

async function planMove(db: Kysely<WalletTables>, wallet: string, old: Codec, next: Codec): Promise<Move> {
  const row = await db.selectFrom('tw_wallets').selectAll().where('id', '=', wallet).executeTakeFirst();
  if (!row) throw damaged();
  const { id } = moveHolder(row, old, next);
  const scopes = { old: { db, wallet, codec: old.within(wallet) }, next: { wallet: id, codec: next.within(id) } };
  const collections = await db.selectFrom('tw_wallet_collections').selectAll().where('wallet', '=', wallet).execute();
  return { ...scopes, collections: new Map(collections.map((row) => [row.id, moveCollection(row, scopes).id])) };
}

function moveHolder(row: WalletTables['tw_wallets'], old: Codec, next: Codec): WalletTables['tw_wallets'] {
  const holder = old.read<string>(row.holder, ['holder', row.id]);
  const id = next.index('holder', holder);
  return { ...row, id, holder: next.write(holder, ['holder', id]) };
}

function moveCollection(row: CollectionRow, { old, next }: Pick<Move, 'old' | 'next'>): CollectionRow {
  const details = old.codec.read<Collection>(row.details, ['collection', row.id]);
  const id = labelKey(next.codec, { kind: 'collection', value: collectionIdOf(details.name) });
  return { ...row, wallet: next.wallet, id, details: next.codec.write(details, ['collection', id]) };
}

async function moveCredentials(
  rows: readonly CredentialRow[],
  moveOf: (wallet: string) => Promise<Move>,
  decoder: Decoder,
): Promise<Page[]> {
  const credentials: CredentialRow[] = [];
  const labels: WalletTables['tw_wallet_labels'][] = [];
  for (const row of rows) {
    const { old, next, collections } = await moveOf(row.wallet);
    const stored = await fromRow(old.codec, row, decoder);
    const moved = toRow(next.codec, stored, stored.recordId, stored.storedAt);
    credentials.push({ ...row, ...moved, ...writeNotes(next.codec, moved.id, stored), wallet: next.wallet });

    const own: Label[] = [...labelsOf(stored), ...labelled('tag', stored.tags)];
    const renamed = new Map(own.map((label) => [labelKey(old.codec, label), labelKey(next.codec, label)]));
    const ofRow = old.db.selectFrom('tw_wallet_labels').selectAll().where('wallet', '=', old.wallet);
    for (const found of await ofRow.where('position', '=', row.position).execute()) {
      const label = renamed.get(found.label) ?? collections.get(found.label);
      if (!label) throw damaged();
      labels.push({ ...found, wallet: next.wallet, label });
    }
  }
  return [
    { table: 'tw_wallet_credentials', rows: credentials },
    { table: 'tw_wallet_labels', rows: labels },
  ];
}

const damaged = () =>
  new TrustWeaveError('STORAGE_ERROR', 'The rows of a wallet do not belong together. Restore it from a backup.');
