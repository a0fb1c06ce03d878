// https://github.com/quartzjer/did-jwk/blob/main/spec.md

import { canonicalJson, type Json, type JsonObject, type Limits, toBase64Url } from '@trustweave/core';
import { decodeSegment, type PublicJwk, parsePublicJwk } from '@trustweave/kms';
import { toSignerKeyError } from '@trustweave/kms/internal';
import { checkNoOptions, type KeyChoice, keyChoiceSchema } from './create-did.js';
import { DID_CONTEXT, type DidDocument } from './document.js';
import { purposesOf, relationshipsOf } from './key-purposes.js';
import { mendJwk } from './mend-jwk.js';
import type { DidMethodProvider } from './method.js';
import type { ParsedDid } from './syntax.js';

export function toDidJwk(key: PublicJwk): string {
  return `did:jwk:${toBase64Url(canonicalJson(key))}`;
}

export const didJwk: DidMethodProvider<'jwk', KeyChoice> = {
  kind: 'did',
  name: 'jwk',
  options: keyChoiceSchema,
  create: ({ algorithm }, { limits }) => ({
    algorithm,
    immutable: true,
    create: async ({ key, options }) => {
      checkNoOptions(options, 'jwk');
      return toDidJwk(key.publicKey);
    },
    resolve: async (did) => ({ document: expand(did, limits) }),
  }),
};

function expand({ did, id }: ParsedDid, limits: Limits): DidDocument {
  const what = 'The identifier of a did:jwk';
  try {
    return documentOfJwk(did, '0', decodeSegment(id, what, limits), what);
  } catch (cause) {
    throw toSignerKeyError(cause, 'INVALID_DID');
  }
}

/** The document of a DID that is one JWK. */
export function documentOfJwk(did: string, fragment: string, given: Json, what: string): DidDocument {
  const key = parsePublicJwk(mendJwk(given), what);
  const jwk = given as JsonObject;
  const id = `${did}#${fragment}`;
  const purposes = purposesOf(key).filter((purpose) => jwk.use !== (purpose === 'keyAgreement' ? 'sig' : 'enc'));
  return {
    '@context': [DID_CONTEXT, 'https://w3id.org/security/suites/jws-2020/v1'],
    id: did,
    verificationMethod: [{ id, type: 'JsonWebKey2020', controller: did, publicKeyJwk: jwk }],
    ...relationshipsOf([{ id, purposes }]),
  };
}
