import type { Environment, JsonObject, NoOptions, Provider } from '@trustweave/core';
import type { Credential, CredentialInput, Encoded } from '@trustweave/credentials';
import type { Storage } from '@trustweave/storage';
import type { WalletQuery } from './query.js';

/** A credential in a wallet. `id` stays the credential's own; `recordId` is the wallet's name for it. */
export interface StoredCredential extends Credential {
  readonly recordId: string;
  readonly storedAt: Date;
  readonly archived: boolean;
  readonly tags: readonly string[];
  readonly metadata: JsonObject;
}

export interface Collection {
  readonly id: string;
  readonly name: string;
  readonly description: string | undefined;
  readonly credentialCount: number;
}

export interface WalletStatistics {
  /** Archived ones included. */
  readonly totalCredentials: number;
  /** Within their dates and not archived. */
  readonly validCredentials: number;
  readonly expiredCredentials: number;
  readonly archivedCredentials: number;
  readonly collections: number;
  readonly tags: number;
}

/**
 * One holder's credentials. A wallet stores and finds; it does not verify. Every method rejects on failure, with
 * `NOT_FOUND` where it is asked to change a credential or collection that is not there.
 */
export interface Wallet {
  readonly id: string;
  readonly holder: string;

  /** Gives the record's id. Storing the same credential again gives the same id and changes nothing. */
  store(credential: CredentialInput): Promise<string>;
  get(id: string): Promise<StoredCredential | null>;
  /** Tells whether there was such a credential. */
  delete(id: string): Promise<boolean>;
  /**
   * One page, in the order stored: 100 credentials unless `limit` says otherwise, and fewer when they are large.
   *
   * @example
   * const page = await wallet.query((q) => q.byType('KYCCredential').valid().limit(20));
   * const next = await wallet.query((q) => q.byType('KYCCredential').valid().limit(20).after(page.next));
   */
  query(build?: (query: WalletQuery) => WalletQuery): Promise<WalletPage>;

  tag(id: string, tags: string | readonly string[]): Promise<void>;
  untag(id: string, tags: string | readonly string[]): Promise<void>;
  /** Replaces the holder's own notes on a credential. */
  setMetadata(id: string, metadata: object): Promise<void>;
  /** Keeps a credential, but out of queries that do not ask for archived ones. */
  archive(id: string): Promise<void>;
  unarchive(id: string): Promise<void>;

  /** Gives the collection's id. A name that is in use gives that collection's. */
  createCollection(name: string, description?: string): Promise<string>;
  collections(): Promise<Collection[]>;
  /** Its credentials stay in the wallet. */
  deleteCollection(collectionId: string): Promise<boolean>;
  addToCollection(id: string, collectionId: string): Promise<void>;
  removeFromCollection(id: string, collectionId: string): Promise<void>;

  getStatistics(): Promise<WalletStatistics>;
}

/** An array of credentials. `next` is set when more follow: pass it to `after`. */
export type WalletPage = StoredCredential[] & {
  readonly next?: string | undefined;
  /** Of a query with `notRevoked`: the record ids that were left out because their status could not be established. */
  readonly unchecked?: readonly string[];
};

/** A piece of a wallet in a backup. `storedAt` is in epoch milliseconds, and `collections` are names. */
export type WalletEntry = { readonly holder: string } & (
  | { readonly type: 'collection'; readonly name: string; readonly description?: string | undefined }
  | ({
      readonly type: 'credential';
      readonly encoded: Encoded;
      readonly storedAt: number;
      readonly collections: readonly string[];
    } & Pick<StoredCredential, 'archived' | 'tags' | 'metadata'>)
);

export interface WalletStore {
  /** The same holder always gets the same wallet. */
  open(holder: string): Promise<Wallet>;
  /** Every wallet, for a backup: its collections, then its credentials in the order stored. */
  dump?(): AsyncIterable<WalletEntry>;
  /** Adds an entry whole, unless the wallet has that credential or collection already. */
  restore?(entry: WalletEntry): Promise<void>;
  close?(): void | Promise<void>;
}

export interface WalletContext extends Environment {
  readonly storage: Storage;
  /** Parses a credential of any format, without verifying it. */
  decode(credential: unknown): Promise<Credential>;
}

export type WalletProvider<Name extends string = string, Options = NoOptions> = Provider<
  'wallet',
  Name,
  Options,
  WalletContext,
  WalletStore
>;
