import { copyJsonObject, limitExceeded, parseInput, quote, TrustWeaveError, toList } from '@trustweave/core';
import type { CredentialInput } from '@trustweave/credentials';
import * as v from 'valibot';
import { countAll, findPage, listCollections } from './find.js';
import { buildQuery, type Label, type WalletQuery } from './query.js';
import {
  collectionIdOf,
  descriptionSchema,
  fromRow,
  labelKey,
  type Notes,
  nameSchema,
  readNotes,
  type Scope,
} from './records.js';
import type { Collection, StoredCredential, Wallet, WalletContext, WalletPage, WalletStatistics } from './wallet.js';
import { addLabels, addRecord, change, labelled, removeLabel, selectRecord, setNotes } from './writes.js';

const parseTags = (tags: unknown) => [...new Set(parseInput(v.array(nameSchema), toList(tags), 'The tags'))];
const parseId = (id: unknown) => parseInput(v.string(), id, 'The id');
/** A collection's row has the key of this label, which its members carry. */
const membership = (collectionId: string): Label => ({ kind: 'collection', value: parseId(collectionId) });

async function hasCollection({ db, wallet, codec }: Scope, label: Label): Promise<boolean> {
  const query = db
    .selectFrom('tw_wallet_collections')
    .select('id')
    .where('wallet', '=', wallet)
    .where('id', '=', labelKey(codec, label));
  return (await query.executeTakeFirst()) !== undefined;
}

export class SqlWallet implements Wallet {
  readonly id: string;
  readonly holder: string;
  readonly #scope: Scope;
  readonly #context: WalletContext;

  constructor(id: string, holder: string, scope: Scope, context: WalletContext) {
    this.id = id;
    this.holder = holder;
    this.#scope = scope;
    this.#context = context;
  }

  async store(input: CredentialInput): Promise<string> {
    return addRecord(this.#scope, await this.#context.decode(input), this.#context.clock());
  }

  async get(id: string): Promise<StoredCredential | null> {
    const row = await selectRecord(this.#scope, parseId(id)).selectAll().executeTakeFirst();
    return row ? fromRow(this.#scope.codec, row, this.#context) : null;
  }

  delete(id: string): Promise<boolean> {
    return change(this.#scope, async (scope) => {
      const row = await selectRecord(scope, parseId(id)).select('position').executeTakeFirst();
      if (!row) return false;
      for (const table of ['tw_wallet_labels', 'tw_wallet_credentials'] as const) {
        await scope.db
          .deleteFrom(table)
          .where('wallet', '=', scope.wallet)
          .where('position', '=', row.position)
          .execute();
      }
      return true;
    });
  }

  async query(build?: (query: WalletQuery) => WalletQuery): Promise<WalletPage> {
    const { rows, next } = await findPage(this.#scope, buildQuery(build).criteria, this.#context.clock());
    const page = await Promise.all(rows.map((row) => fromRow(this.#scope.codec, row, this.#context)));
    // Not enumerable, so that a page compares equal to a plain array.
    return Object.defineProperty(page, 'next', { value: next });
  }

  async tag(id: string, tags: string | readonly string[]): Promise<void> {
    const wanted = parseTags(tags);
    const { limits } = this.#context;
    await this.#changeRecord(id, async (scope, position, notes) => {
      const added = wanted.filter((tag) => !notes.tags.includes(tag));
      if (notes.tags.length + added.length > limits.maxItems)
        throw limitExceeded('The number of tags', 'maxItems', limits);
      await addLabels(scope, position, labelled('tag', added));
      return { tags: [...notes.tags, ...added] };
    });
  }

  async untag(id: string, tags: string | readonly string[]): Promise<void> {
    const unwanted = parseTags(tags);
    await this.#changeRecord(id, async (scope, position, notes) => {
      for (const value of notes.tags.filter((tag) => unwanted.includes(tag)))
        await removeLabel(scope, { kind: 'tag', value }, position);
      return { tags: notes.tags.filter((tag) => !unwanted.includes(tag)) };
    });
  }

  async setMetadata(id: string, input: object): Promise<void> {
    const metadata = copyJsonObject(input, 'The metadata', this.#context.limits);
    await this.#changeRecord(id, async () => ({ metadata }));
  }

  archive(id: string): Promise<void> {
    return this.#changeRecord(id, async () => ({ archived: true }));
  }

  unarchive(id: string): Promise<void> {
    return this.#changeRecord(id, async () => ({ archived: false }));
  }

  async createCollection(name: string, description?: string): Promise<string> {
    const details = {
      name: parseInput(nameSchema, name, 'The name'),
      description: parseInput(descriptionSchema, description, 'The description'),
    };
    const label = membership(collectionIdOf(name));
    await change(this.#scope, async (scope) => {
      if (await hasCollection(scope, label)) return;
      const { db, wallet, codec } = scope;
      const id = labelKey(codec, label);
      await db
        .insertInto('tw_wallet_collections')
        .values({ wallet, id, details: codec.write(details, ['collection', id]) })
        .execute();
    });
    return label.value;
  }

  collections(): Promise<Collection[]> {
    return listCollections(this.#scope);
  }

  deleteCollection(collectionId: string): Promise<boolean> {
    return change(this.#scope, async (scope) => {
      const label = membership(collectionId);
      if (!(await hasCollection(scope, label))) return false;
      await removeLabel(scope, label);
      await scope.db
        .deleteFrom('tw_wallet_collections')
        .where('wallet', '=', scope.wallet)
        .where('id', '=', labelKey(scope.codec, label))
        .execute();
      return true;
    });
  }

  addToCollection(id: string, collectionId: string): Promise<void> {
    return this.#setMembership(id, collectionId, true);
  }

  removeFromCollection(id: string, collectionId: string): Promise<void> {
    return this.#setMembership(id, collectionId, false);
  }

  getStatistics(): Promise<WalletStatistics> {
    return countAll(this.#scope, this.#context.clock());
  }

  #setMembership(id: string, collectionId: string, isMember: boolean): Promise<void> {
    return this.#changeRecord(id, async (scope, position) => {
      const label = membership(collectionId);
      if (!(await hasCollection(scope, label)))
        throw new TrustWeaveError('NOT_FOUND', `The wallet has no collection ${quote(collectionId)}.`);
      await removeLabel(scope, label, position);
      if (isMember) await addLabels(scope, position, [label]);
      return undefined;
    });
  }

  /** `work` gives the notes that it wants changed. */
  #changeRecord(
    id: string,
    work: (scope: Scope, position: number, notes: Notes) => Promise<Partial<Notes> | undefined>,
  ): Promise<void> {
    return change(this.#scope, async (scope) => {
      const row = await selectRecord(scope, parseId(id))
        .select(['id', 'position', 'notes', 'archived'])
        .executeTakeFirst();
      if (!row)
        throw new TrustWeaveError(
          'NOT_FOUND',
          `The wallet has no credential ${quote(id)}. Use the id that store gave.`,
        );
      const notes = readNotes(scope.codec, row);
      const changes = await work(scope, row.position, notes);
      if (changes) await setNotes(scope, row, { ...notes, ...changes });
    });
  }
}
