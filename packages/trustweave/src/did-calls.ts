import type { Abortable, JsonObject, ResultPromise } from '@trustweave/core';
import { absoluteId, type CreatedDid, type Dereferenced, type DidFile, type ResolvedDid } from '@trustweave/did';
import {
  type CreateDidRequest,
  createDid,
  type DereferenceOptions,
  deactivateDid,
  dereference,
  fileAt,
  filesOf,
  type Resolvable,
  type ResolveOptions,
  type RotatedKey,
  type RotateKeyRequest,
  resolveDid,
  retireKey,
  rotateKey,
  toResolvable,
  type UpdateDidRequest,
  updateDid,
} from '@trustweave/did/internal';
import type { Parts } from './assemble.js';
import type { Call } from './call.js';

function audited<T extends { readonly did: string }>(
  records: Parts['records'],
  action: string,
  work: () => Promise<T>,
  details?: JsonObject,
): Promise<T> {
  return records?.audit ? records.changeDid({ action, details }, work, ({ did }) => did) : work();
}

/** The calls of an instance that concern DIDs. */
export class DidCalls<Method extends string> {
  readonly #call: Call;

  protected constructor(call: Call) {
    this.#call = call;
  }

  /** This instance's DID resolution, for libraries that take a `did-resolver`. */
  get resolver(): Resolvable {
    return toResolvable(() => this.#call('resolver', undefined, async (_, { dids }) => dids.resolver).getOrThrow());
  }

  /** Makes a DID with a new key. */
  createDid(request: CreateDidRequest<Method> & Abortable = {}): ResultPromise<CreatedDid> {
    return this.#call('createDid', request, (request, { dids, events, records }) =>
      events.after(
        'didCreated',
        audited(records, 'did.created', () => createDid(request, dids)),
        ({ did }) => ({ did }),
      ),
    );
  }

  resolveDid(did: string, options: ResolveOptions & Abortable = {}): ResultPromise<ResolvedDid> {
    return this.#call('resolveDid', options, (options, { dids }) => resolveDid(did, options, dids.resolver));
  }

  /** Finds the key, service or service URL that a DID URL names. It fetches nothing but the document. */
  dereference(didUrl: string, options: DereferenceOptions & Abortable = {}): ResultPromise<Dereferenced> {
    return this.#call('dereference', options, (options, { dids }) => dereference(didUrl, options, dids.resolver));
  }

  /** Adds and removes keys and services. */
  updateDid(request: UpdateDidRequest & Abortable): ResultPromise<CreatedDid> {
    return this.#call('updateDid', request, (request, { dids, credentials, events, records }) =>
      events.after(
        'didUpdated',
        audited(records, 'did.updated', () => updateDid(request, dids, credentials.limits)),
        ({ did }) => ({ did }),
      ),
    );
  }

  /** Moves a DID to a new key. What the old one issued stays valid, unless it is `compromised`. */
  rotateKey(request: RotateKeyRequest & Abortable): ResultPromise<RotatedKey> {
    return this.#call('rotateKey', request, (request, { dids, events, records }) =>
      events.after(
        'keyRotated',
        audited(records, 'did.keyRotated', () => rotateKey(request, dids), {
          compromised: request?.compromised === true,
        }),
        ({ did, keyId, previousKeyId }) => ({
          did,
          keyId,
          previousKeyId,
        }),
      ),
    );
  }

  /** Removes a key that was rotated out, and with it the validity of what it issued. */
  retireKey(request: { readonly did: string; readonly keyId: string } & Abortable): ResultPromise<CreatedDid> {
    return this.#call('retireKey', request, (request, { dids, events, records }) =>
      events.after(
        'keyRetired',
        audited(records, 'did.keyRetired', () => retireKey(request, dids), { keyId: request?.keyId }),
        ({ did }) => ({
          did,
          keyId: absoluteId(request.keyId, did),
        }),
      ),
    );
  }

  /** Ends a DID for good. Nothing that it signed is valid afterwards. */
  deactivateDid(request: ({ readonly did: string } & Abortable) | string): ResultPromise<void> {
    return this.#call('deactivateDid', request, async (request, { dids, events, records }) => {
      const end = () =>
        deactivateDid(request, dids).then(() => ({ did: typeof request === 'string' ? request : request.did }));
      await events.after('didDeactivated', audited(records, 'did.deactivated', end), (ended) => ended);
    });
  }

  /** The files to publish for a did:web or did:webvh, each with its path. Publish them again after every change. */
  getDidFiles(did: string, options?: Abortable): ResultPromise<readonly DidFile[]> {
    return this.#call('getDidFiles', options, (_, { dids }) => filesOf(did, dids.resolver));
  }

  /** The same by URL, for a server that hosts them. It fails with `NOT_FOUND` or `DID_DEACTIVATED`. */
  getDidFileAt(url: string, options?: Abortable): ResultPromise<DidFile> {
    return this.#call('getDidFileAt', options, (_, { dids }) => fileAt(url, dids.resolver));
  }
}
