import { randomUUID } from 'node:crypto';
import { quote, TrustWeaveError } from '@trustweave/core';
import { applyChange, type DidDocument, type DidMethodProvider, firstDocument } from '@trustweave/did';
import { checkNoOptions } from '@trustweave/did/internal';
import type { KeyStoreProvider } from '@trustweave/kms';
import { createInMemoryKeyStore } from '@trustweave/kms/internal';

/** A DID method whose documents sit in a map. Instances that use one provider see the same DIDs. */
export type InMemoryDidMethod<Name extends string> = DidMethodProvider<Name> & {
  /** By DID. Set an entry to have any document resolve. */
  readonly documents: Map<string, object>;
};

export function inMemoryDidMethod<const Name extends string>(name: Name): InMemoryDidMethod<Name> {
  const documents = new Map<string, object>();
  const deactivated = new Set<string>();

  function find(did: string): object {
    const document = documents.get(did);
    if (!document) throw new TrustWeaveError('DID_NOT_FOUND', `${quote(did)} does not exist.`);
    return document;
  }

  return {
    kind: 'did',
    name,
    documents,
    create: () => ({
      async create({ key, options }) {
        checkNoOptions(options, name);
        const id = `did:${name}:${randomUUID()}`;
        documents.set(id, await firstDocument(id, key.publicKey));
        return id;
      },
      update: async ({ did }, change) => void documents.set(did, applyChange(find(did) as DidDocument, change)),
      async deactivate({ did }) {
        find(did);
        deactivated.add(did);
      },
      resolve: async ({ did }) => ({
        document: find(did),
        metadata: deactivated.has(did) ? { deactivated: true } : {},
        noCache: true,
      }),
    }),
  };
}

/** Keys in memory that outlive an instance, to stand in for an outside key service. Its name is `shared`. */
export function sharedKeyStore(): KeyStoreProvider<'shared'> {
  const { close: _keepKeys, ...store } = createInMemoryKeyStore();
  return { kind: 'kms', name: 'shared', create: () => store };
}
