// https://w3c-ccg.github.io/did-key-spec/

import { canonicalJson, fromUtf8, type Limits, parseJson } from '@trustweave/core';
import { fromBase58, fromMultikey, type PublicJwk, toBase58, toMultikey } from '@trustweave/kms';
import { toSignerKeyError } from '@trustweave/kms/internal';
import { checkNoOptions, type KeyChoice, keyChoiceSchema } from './create-did.js';
import { documentOfJwk } from './did-jwk.js';
import { DID_CONTEXT, type DidDocument, MULTIKEY_CONTEXT } from './document.js';
import { relationshipsOf, withAgreementKey } from './key-purposes.js';
import type { DidMethodProvider } from './method.js';

/** The multicodec `jwk_jcs-pub` (0xeb51) as a varint. A JWK in JSON follows it, as EBSI's wallets have it. */
const JWK_JCS = Buffer.of(0xd1, 0xd6, 0x03);

export const toJwkJcs = (key: PublicJwk): string =>
  `z${toBase58(Buffer.concat([JWK_JCS, Buffer.from(canonicalJson(key))]))}`;

export const didKey: DidMethodProvider<'key', KeyChoice> = {
  kind: 'did',
  name: 'key',
  options: keyChoiceSchema,
  create: ({ algorithm }, { limits }) => ({
    algorithm,
    immutable: true,
    create: async ({ key, options }) => {
      checkNoOptions(options, 'key');
      return `did:key:${toMultikey(key.publicKey)}`;
    },
    resolve: async ({ did, id }) => ({ document: await documentOfKey(did, id, 'The identifier of a did:key', limits) }),
  }),
};

/** The document of a DID that is one key in multibase. */
export async function documentOfKey(did: string, text: string, what: string, limits: Limits): Promise<DidDocument> {
  try {
    const bytes = text.startsWith('z') ? fromBase58(text.slice(1), what) : new Uint8Array();
    if (!JWK_JCS.equals(bytes.subarray(0, JWK_JCS.length))) return await expand(did, fromMultikey(text, what));
    return documentOfJwk(did, text, parseJson(fromUtf8(bytes.subarray(JWK_JCS.length), what), what, limits), what);
  } catch (cause) {
    throw toSignerKeyError(cause, 'INVALID_DID');
  }
}

async function expand(did: string, key: PublicJwk): Promise<DidDocument> {
  const keys = (await withAgreementKey(key)).map(({ publicKey, purposes }) => ({
    multikey: toMultikey(publicKey),
    purposes,
  }));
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
