// How a COSE_Sign1 and the claims of a CWT (RFC 8392) bear on a proof. Only types are imported, so no CBOR is loaded.

import { isUtf8 } from 'node:buffer';
import { fromUtf8, type Json, type JsonObject } from '@trustweave/core';
import type { CborMap, Sign1 } from '@trustweave/kms/cose';
import { schemeOf } from '@trustweave/kms/internal';
import { toX5c } from './certificate-header.js';
import { malformed } from './data-model.js';
import type { Proof } from './engine.js';

const KID = 4;
const CLAIM_NAMES = new Map([
  [1, 'iss'],
  [2, 'sub'],
  [3, 'aud'],
  [4, 'exp'],
  [5, 'nbf'],
  [6, 'iat'],
]);

export function coseProof(sign1: Sign1): Proof {
  const kid = sign1.header(KID);
  // A key id is a hint. One that is no text names no key of a document, so all of the signer's are tried.
  const keyId = kid instanceof Uint8Array && isUtf8(kid) ? fromUtf8(kid, '"kid"') : kid;
  return {
    keyId: typeof keyId === 'string' ? keyId : undefined,
    algorithm: { name: sign1.algorithm, keyTypes: [schemeOf(sign1.algorithm).keyType] },
    certificates: sign1.certificates && toX5c(sign1.certificates),
    verify: (key, check) => sign1.verify(key, undefined, check),
  };
}

/** The registered claims, under the names that they have in a JWT. */
export function readCwtClaims(claims: CborMap): JsonObject {
  const named: Record<string, Json> = {};
  for (const [label, name] of CLAIM_NAMES) {
    if (!claims.has(label)) continue;
    const value = claims.get(label);
    const isTexts = Array.isArray(value) && value.every((entry) => typeof entry === 'string');
    if (typeof value !== 'string' && !Number.isFinite(value) && !isTexts)
      throw malformed(`The CWT claim "${name}" must be text or a number`);
    named[name] = value as Json;
  }
  return named;
}
