// https://github.com/quartzjer/did-jwk/blob/main/spec.md

import { canonicalJson, type JsonObject, type Limits, TrustWeaveError, toBase64Url } from '@trustweave/core';
import { refusalOrThrow } from '@trustweave/core/internal';
import { decodeSegment, type PublicJwk, parsePublicJwk } from '@trustweave/kms';
import { checkNoOptions } from './create-did.js';
import { DID_CONTEXT, type DidDocument } from './document.js';
import { purposesOf, relationshipsOf } from './key-purposes.js';
import type { DidMethodProvider } from './method.js';
import type { ParsedDid } from './syntax.js';

export function toDidJwk(key: PublicJwk): string {
  return `did:jwk:${toBase64Url(canonicalJson(key))}`;
}

export const didJwk: DidMethodProvider<'jwk'> = {
  kind: 'did',
  name: 'jwk',
  create: (_options, { limits }) => ({
    immutable: true,
    create: async ({ key, options }) => {
      checkNoOptions(options, 'jwk');
      return toDidJwk(key.publicKey);
    },
    resolve: async (did) => ({ document: expand(did, limits) }),
  }),
};

function expand({ did, id }: ParsedDid, limits: Limits): DidDocument {
  const { jwk, key } = decode(id, limits);
  const purposes = purposesOf(key).filter((purpose) => jwk.use !== (purpose === 'keyAgreement' ? 'sig' : 'enc'));
  return {
    '@context': [DID_CONTEXT, 'https://w3id.org/security/suites/jws-2020/v1'],
    id: did,
    verificationMethod: [{ id: `${did}#0`, type: 'JsonWebKey2020', controller: did, publicKeyJwk: jwk }],
    ...relationshipsOf([{ id: `${did}#0`, purposes }]),
  };
}

function decode(id: string, limits: Limits): { jwk: JsonObject; key: PublicJwk } {
  const what = 'The identifier of a did:jwk';
  try {
    const jwk = decodeSegment(id, what, limits);
    return { key: parsePublicJwk(jwk, what), jwk: jwk as JsonObject };
  } catch (cause) {
    throw new TrustWeaveError('INVALID_DID', refusalOrThrow(cause).message, { cause });
  }
}
