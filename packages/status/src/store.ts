import { randomInt, randomUUID } from 'node:crypto';
import { sha256Base64Url } from '@trustweave/core';
import type { Storage } from '@trustweave/storage';
import type { CompiledQuery, Kysely, Selectable } from 'kysely';
import { LRUCache } from 'lru-cache';
import { openList, takeSlot } from './allocate.js';
import { groupCommit } from './group-commit.js';
import { entriesNamed, type StatusMove, type StatusWatcher, slotName, statusOf } from './moves.js';
import type { Settings } from './options.js';
import { listIdOf, type Owner, type OwnList, type Purpose, type Slot } from './own-list.js';
import { REVOKED, type StatusTables, SUSPENDED, schema } from './tables.js';

type Db = Kysely<StatusTables>;
type Entry = Selectable<StatusTables['tw_status_entries']>;

interface Wanted {
  readonly owner: Owner;
  readonly purposes: readonly Purpose[];
  readonly holder: Pick<Entry, 'issuance' | 'credential'>;
}

const digestOf = (...parts: unknown[]) => sha256Base64Url(JSON.stringify(parts));

export async function openStore(storage: Storage, settings: Settings, watcher?: StatusWatcher): Promise<Store> {
  return new Store(await storage.open<StatusTables>(schema), storage, settings, watcher);
}

/** The lists of this database. Only what never changes is cached, so every instance sees a change at once. */
export class Store {
  readonly #db: Db;
  readonly #storage: Storage;
  readonly #settings: Settings;
  readonly #watcher: StatusWatcher | undefined;
  readonly #lists = new LRUCache<string, OwnList>({ max: 1000 });
  readonly #stateQueries = new Map<number, CompiledQuery<{ slot: number; state: number }>>();
  readonly #takeSlots = groupCommit((pool, group: readonly Wanted[]) => this.#takeSlotsTogether(pool, group));

  constructor(db: Db, storage: Storage, settings: Settings, watcher?: StatusWatcher) {
    this.#watcher = watcher;
    this.#storage = storage;
    this.#db = db;
    this.#settings = settings;
  }

  /** A URL must be the list's own, not merely end in its id. */
  async find(idOrUrl: string): Promise<OwnList | undefined> {
    const cached = this.#lists.get(idOrUrl);
    const id = cached ? undefined : listIdOf(idOrUrl);
    if (id === undefined) return cached;
    const row = await this.#db.selectFrom('tw_status_lists').select('details').where('id', '=', id).executeTakeFirst();
    const list: OwnList | undefined = row && JSON.parse(row.details);
    if (!list || (idOrUrl !== id && idOrUrl !== list.url)) return undefined;
    this.#lists.set(idOrUrl, list);
    return list;
  }

  /** One query, compiled once: this is on the path of `verify`. A slot that was never given out has no state. */
  async states(slots: readonly Slot[]): Promise<(number | undefined)[]> {
    const query = this.#stateQueries.get(slots.length) ?? this.#compileStates(slots.length);
    const parameters = slots.flatMap(({ list, index }) => [list.id, index]);
    const { rows } = await this.#db.executeQuery<{ slot: number; state: number }>({ ...query, parameters });
    return slots.map((_, slot) => rows.find((row) => row.slot === slot)?.state);
  }

  #compileStates(count: number): CompiledQuery<{ slot: number; state: number }> {
    const query = Array.from({ length: count }, (_, slot) =>
      this.#db
        .selectFrom('tw_status_entries')
        .select((row) => [row.lit(slot).as('slot'), 'state'])
        .where('list', '=', '')
        .where('position', '=', 0),
    )
      .reduce((all, next) => all.unionAll(next))
      .compile();
    this.#stateQueries.set(count, query);
    return query;
  }

  async revision({ id }: OwnList): Promise<number> {
    const query = this.#db.selectFrom('tw_status_lists').select('revision').where('id', '=', id);
    return (await query.executeTakeFirstOrThrow()).revision;
  }

  /** The entries that are revoked or suspended. */
  marked({ id }: OwnList): Promise<Pick<Entry, 'position' | 'state'>[]> {
    return this.#db
      .selectFrom('tw_status_entries')
      .select(['position', 'state'])
      .where('state', 'in', [REVOKED, SUSPENDED, REVOKED | SUSPENDED])
      .where('list', '=', id)
      .execute();
  }

  entriesOf(credentialId: string): Promise<Entry[]> {
    return this.#db
      .selectFrom('tw_status_entries')
      .selectAll()
      .where('credential', '=', digestOf(credentialId))
      .execute();
  }

  async fullest(limit: number): Promise<(OwnList & { used: number })[]> {
    const query = this.#db.selectFrom('tw_status_lists').select(['details', 'used']).orderBy('used', 'desc');
    return (await query.orderBy('id').limit(limit).execute()).map(({ details, used }) => ({
      ...JSON.parse(details),
      used,
    }));
  }

  async listsOf(entries: readonly Pick<Entry, 'list'>[]): Promise<OwnList[]> {
    const lists = await Promise.all([...new Set(entries.map(({ list }) => list))].map((id) => this.find(id)));
    return lists.filter((list) => list !== undefined);
  }

  entriesAt({ list, index }: Slot): Promise<Entry[]> {
    return this.#db
      .selectFrom('tw_status_entries')
      .selectAll()
      .where('list', '=', list.id)
      .where('position', '=', index)
      .execute();
  }

  async open(owner: Owner, purpose: Purpose, capacity: number = this.#settings.capacity): Promise<OwnList> {
    const pool = this.#poolOf(owner);
    await this.#createPool(pool);
    return this.#locked([pool], (db) => openList(db, { ...owner, pool, purpose }, { ...this.#settings, capacity }));
  }

  async allocate(
    owner: Owner,
    purposes: readonly Purpose[],
    credentialId: string | undefined,
  ): Promise<{ slots: Slot[]; release(): Promise<void> }> {
    const pool = this.#poolOf(owner);
    const issuance = randomUUID();
    const holder = { issuance, credential: credentialId === undefined ? issuance : digestOf(credentialId) };
    const slots = await this.#takeSlots(pool, { owner, purposes, holder });
    const release = () =>
      this.#locked([pool], async (db) => {
        await db.deleteFrom('tw_status_entries').where('issuance', '=', issuance).execute();
      });
    return { slots, release };
  }

  /** From now on these credentials have one status, and a change to any of them is a change to all. */
  async join(credentialIds: readonly string[]): Promise<void> {
    const entries = (await Promise.all(credentialIds.map((id) => this.entriesOf(id)))).flat();
    const pools = (await this.listsOf(entries)).map(({ pool }) => pool);
    const [issuance, ...others] = new Set(entries.map((entry) => entry.issuance));
    if (!issuance || others.length === 0) return;
    await this.#locked(pools, (db) =>
      db.updateTable('tw_status_entries').set({ issuance }).where('issuance', 'in', others).execute(),
    );
    // One may have been revoked already.
    await this.update(pools, [issuance], (state) => state);
  }

  async revokeSlots(slots: readonly string[]): Promise<void> {
    const entries = await entriesNamed(this.#db, slots);
    const lists = await Promise.all([...new Set(entries.map(({ list }) => list))].map((id) => this.find(id)));
    const issuances = entries.map(({ issuance }) => issuance);
    await this.update(
      lists.flatMap((list) => list?.pool ?? []),
      issuances,
      (state) => state | REVOKED,
    );
  }

  /** Moves all the credentials to their next state, or none if `next` throws. */
  update(
    pools: Iterable<string>,
    issuances: Iterable<string>,
    next: (state: number) => number,
    credential?: StatusMove['credential'],
  ): Promise<void> {
    return this.#locked(pools, async (db) => {
      const moves: StatusMove[] = [];
      for (const issuance of new Set(issuances)) {
        const entries = await db
          .selectFrom('tw_status_entries')
          .select(['list', 'position', 'state'])
          .where('issuance', '=', issuance)
          .execute();
        const before = entries.reduce((all, { state }) => all | state, 0);
        if (entries.every(({ state }) => state === next(before))) continue;
        moves.push({ slots: entries.map(slotName), status: statusOf(next(before)), credential });
        await db
          .updateTable('tw_status_entries')
          .set({ state: next(before) })
          .where('issuance', '=', issuance)
          .execute();
        await db
          .updateTable('tw_status_lists')
          .set({ revision: randomInt(1, 2 ** 48) })
          .where(
            'id',
            'in',
            entries.map(({ list }) => list),
          )
          .execute();
      }
      if (moves.length > 0) await this.#watcher?.(db as Kysely<unknown>, moves);
    });
  }

  async #takeSlotsTogether(pool: string, group: readonly Wanted[]): Promise<Slot[][]> {
    await this.#createPool(pool);
    return this.#locked([pool], async (db) => {
      const taken: Slot[][] = [];
      for (const { owner, purposes, holder } of group) {
        const slots: Slot[] = [];
        for (const purpose of purposes)
          slots.push(await takeSlot(db, { ...owner, pool, purpose }, holder, this.#settings));
        taken.push(slots);
      }
      return taken;
    });
  }

  #poolOf({ issuer, format, certificates }: Owner): string {
    return digestOf(issuer, format, this.#settings.baseUrl, ...(certificates ? [certificates] : []));
  }

  async #createPool(id: string): Promise<void> {
    const known = await this.#db.selectFrom('tw_status_pools').select('id').where('id', '=', id).executeTakeFirst();
    if (!known) await this.#storage.insertIfAbsent(this.#db.insertInto('tw_status_pools').values({ id, writes: 0 }));
  }

  /** Locks are taken in one order, so two writers cannot wait for each other. */
  #locked<T>(pools: Iterable<string>, work: (db: Db) => Promise<T>): Promise<T> {
    return this.#db.transaction().execute(async (db) => {
      for (const id of [...new Set(pools)].sort()) {
        await db
          .updateTable('tw_status_pools')
          .set((row) => ({ writes: row('writes', '+', 1) }))
          .where('id', '=', id)
          .execute();
      }
      return work(db);
    });
  }
}
