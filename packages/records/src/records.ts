import { AsyncLocalStorage } from 'node:async_hooks';
import type { KeepIssued } from '@trustweave/credentials/internal';
import type { KeyStore } from '@trustweave/kms';
import { groupCommit, type StatusLists } from '@trustweave/status/internal';
import { watchChanges } from '@trustweave/storage/internal';
import type { Kysely } from 'kysely';
import { addMissing } from './add-earlier.js';
import { withAuditedKeys } from './audited-keys.js';
import { type Book, type BookServices, openBook } from './book.js';
import { type Change, prepareEntries } from './chain.js';
import { type AuditOptions, type IssuedOptions, parseSettings } from './options.js';
import { type Draft, draftOf, followStatus, prepareRows } from './register.js';

/** The register, the trail or both, listening to an instance's changes. */
export interface Records extends Book {
  /** Records one credential, in a transaction that it shares with those issued beside it. */
  readonly keep: KeepIssued;
  record(drafts: readonly Draft[]): Promise<void>;
  /** Records a credential from before the register, and tells whether it was new. */
  add(draft: Draft): Promise<boolean>;
  /** For a change that is not made in this database. */
  note(change: Change): Promise<void>;
  auditKeys(store: KeyStore): KeyStore;
  /** The entry is written with the DID's own where that is in this database, and else once `work` is done. */
  changeDid<T>(change: Change, work: () => Promise<T>, didOf: (done: T) => string): Promise<T>;
}

const MAX_GROUP = 256;

export async function openRecords(
  options: { readonly issued?: IssuedOptions; readonly audit?: AuditOptions },
  services: BookServices,
  status: StatusLists,
): Promise<Records> {
  const book = await openBook(parseSettings(options), services);
  const changingDid = new AsyncLocalStorage<{ change: Change; isNoted: boolean }>();

  async function note(change: Change, within?: Kysely<unknown>): Promise<void> {
    if (book.audit) await book.write(await prepareEntries(book, [{ ...book.attribution(), ...change }]), within);
  }

  async function record(drafts: readonly Draft[]): Promise<void> {
    if (drafts.length > 0) await book.write(await prepareRows(book, drafts, 'credential.issued'));
  }

  status.watch((db, moves) => followStatus(book, db, moves));
  if (book.audit)
    watchChanges(book.storage, (db, change) => {
      const call = change.action.startsWith('did.') ? changingDid.getStore() : undefined;
      if (!call) return note(change, db);
      call.isNoted = true;
      return note({ ...change, ...call.change, details: { ...call.change.details, ...change.details } }, db);
    });

  const recordTogether = groupCommit((_, drafts: readonly Draft[]) => record(drafts).then(() => []), MAX_GROUP);
  const addTogether = groupCommit((_, drafts: readonly Draft[]) => addMissing(book, drafts), MAX_GROUP);
  return {
    ...book,
    record,
    note,
    auditKeys: (store) => withAuditedKeys(store, note),
    keep: (...issued) => recordTogether('', draftOf(book, ...issued)),
    add: (draft) => addTogether('', draft),
    async changeDid(change, work, didOf) {
      const call = { change, isNoted: false };
      const done = await changingDid.run(call, work);
      if (!call.isNoted) await note({ ...change, target: didOf(done) });
      return done;
    },
  };
}
