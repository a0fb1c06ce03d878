// https://w3c-ccg.github.io/did-key-spec/

import { TrustWeaveError } from '@trustweave/core';
import { refusalOrThrow } from '@trustweave/core/internal';
import { fromMultikey, toMultikey } from '@trustweave/kms';
import { checkNoOptions } from './create-did.js';
import { DID_CONTEXT, type DidDocument, MULTIKEY_CONTEXT } from './document.js';
import { relationshipsOf, withAgreementKey } from './key-purposes.js';
import type { DidMethodProvider, NewKey } from './method.js';
import type { ParsedDid } from './syntax.js';

export const didKey: DidMethodProvider<'key'> = {
  kind: 'did',
  name: 'key',
  create: () => ({
    immutable: true,
    create: async ({ key, options }) => {
      checkNoOptions(options, 'key');
      return `did:key:${toMultikey(key.publicKey)}`;
    },
    resolve: async (did) => ({ document: await expand(did) }),
  }),
};

async function expand({ did, id }: ParsedDid): Promise<DidDocument> {
  const keys = (await keysOf(id)).map(({ publicKey, purposes }) => ({ multikey: toMultikey(publicKey), purposes }));
  return {
    '@context': [DID_CONTEXT, MULTIKEY_CONTEXT],
    id: did,
    verificationMethod: keys.map(({ multikey }) => ({
      id: `${did}#${multikey}`,
      type: 'Multikey',
      controller: did,
      publicKeyMultibase: multikey,
    })),
    ...relationshipsOf(keys.map(({ multikey, purposes }) => ({ id: `${did}#${multikey}`, purposes }))),
  };
}

async function keysOf(id: string): Promise<NewKey[]> {
  try {
    return await withAgreementKey(fromMultikey(id, 'The identifier of a did:key'));
  } catch (cause) {
    throw new TrustWeaveError('INVALID_DID', refusalOrThrow(cause).message, { cause });
  }
}
