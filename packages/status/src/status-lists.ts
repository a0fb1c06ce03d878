import { isJsonObject, type Json, lazy } from '@trustweave/core';
import type { CredentialServices, StatusService } from '@trustweave/credentials/internal';
import type { Storage } from '@trustweave/storage';
import type { Change, Changed, Located } from './issuing.js';
import type { StatusWatcher } from './moves.js';
import { type PublishedStatusList, parseSettings, type StatusList, type StatusOptions } from './options.js';
import { listIdOf } from './own-list.js';

/** The status lists of one instance: those that it keeps, and those that it has fetched. */
export interface StatusLists extends StatusService<CredentialServices> {
  /** With `issuer`, it leaves alone what others have issued under the same id. */
  change(change: Change, credentialOrId: unknown, services: CredentialServices, issuer?: string): Promise<Changed>;
  /** The lists that hold the credentials with this id. */
  listsOf(credentialId: string): Promise<StatusList[]>;
  /** The fullest lists of this database, with how many credentials each holds. */
  own(limit: number): Promise<(StatusList & { readonly used: number })[]>;
  /** Throws unless `stranger` can fetch the list, and reads in it what this database holds. */
  checkPublished(id: string, stranger: CredentialServices): Promise<void>;
  baseUrl(): string | undefined;
  /** For a server that hosts the lists. A `baseUrl` that is set already stays. */
  suggestBaseUrl(baseUrl: string): void;
  /** Gives the credentials of a batch one status. */
  join(credentialIds: readonly string[]): Promise<void>;
  /** Call it before any other. */
  watch(watcher: StatusWatcher): void;
  revokeSlots(slots: readonly string[]): Promise<void>;
  locate(credential: unknown, services: CredentialServices): Promise<Located | undefined>;
  create(request: unknown, services: CredentialServices): Promise<StatusList>;
  publish(idOrUrl: unknown, services: CredentialServices): Promise<PublishedStatusList>;
  /** `undefined` unless the data is what `create` gives. The promise holds nothing for a list of another database. */
  stateOf(data: Json): Promise<Json | undefined> | undefined;
}

/** Every member counts, so that nothing can ride along unanchored. */
function isStatusList(data: unknown): data is StatusList {
  if (!isJsonObject(data) || Object.keys(data).length !== 3) return false;
  const { id, url, issuer } = data;
  return typeof id === 'string' && typeof url === 'string' && typeof issuer === 'string' && listIdOf(url) === id;
}

/** Nothing is loaded until first use. A database that `isPrivate` holds no list before this instance makes one. */
export function createStatusLists(options: StatusOptions, storage: Storage, isPrivate: boolean): StatusLists {
  const settings = { ...parseSettings(options) };
  let mayHoldLists = !isPrivate;
  let watcher: StatusWatcher | undefined;
  const store = lazy(async () => {
    const opened = await (await import('./store.js')).openStore(storage, settings, watcher);
    mayHoldLists = true;
    return opened;
  });
  const checker = lazy(async () =>
    (await import('./check.js')).createChecker(() => (mayHoldLists ? store() : undefined)),
  );
  const publisher = lazy(async () => (await import('./publish.js')).createPublisher(await store(), settings));
  const issuing = lazy(() => import('./issuing.js'));
  const stateOf = async (list: StatusList) =>
    mayHoldLists ? (await import('./state.js')).stateOf(await store(), list) : undefined;
  return {
    stateOf: (data) => (isStatusList(data) ? stateOf(data) : undefined),
    check: async (...values) => (await checker())(...values),
    reserve: async (...values) => (await issuing()).reserve(await store(), ...values),
    change: async (...values) => (await issuing()).changeStatus(await store(), ...values),
    listsOf: async (credentialId) => (await store()).listsOf(await (await store()).entriesOf(credentialId)),
    own: async (limit) => (mayHoldLists ? (await store()).fullest(limit) : []),
    checkPublished: async (id, stranger) =>
      (await import('./check-published.js')).checkPublished(await store(), id, stranger),
    baseUrl: () => settings.baseUrl,
    suggestBaseUrl(baseUrl) {
      settings.baseUrl ??= parseSettings({ baseUrl }).baseUrl;
    },
    join: async (credentialIds) => (await store()).join(credentialIds),
    watch(given) {
      watcher = given;
    },
    revokeSlots: async (slots) => (await store()).revokeSlots(slots),
    locate: async (credential, services) => (await issuing()).locate(await store(), credential, services),
    create: async (request, services) => (await issuing()).createList(await store(), request, services),
    publish: async (idOrUrl, services) => (await publisher())(idOrUrl, services),
  };
}
