import { isDeepStrictEqual } from 'node:util';
import { parseDateTime, quote, TrustWeaveError } from '@trustweave/core';
import { refusalOrThrow } from '@trustweave/core/internal';
import { fromBase58, fromMultikey, type PublicJwk, parsePublicJwk, publicKeyFromBytes } from '@trustweave/kms';
import { type KeyType, publicKeyFromPem, toSignerKeyError, unknownKey } from '@trustweave/kms/internal';
import { type DidDocument, PROOF_PURPOSES, type ProofPurpose, type VerificationMethod } from './document.js';
import { mendJwk } from './mend-jwk.js';
import { absoluteId } from './syntax.js';

/** A key that a document lists for a purpose. `method` is missing where the key stands in another document. */
export interface ListedKey {
  readonly id: string;
  readonly method: VerificationMethod | undefined;
}

/** The older method types, whose raw keys do not say what they are. */
const RAW_KEY_TYPES = new Map<string, KeyType>([
  ['Ed25519VerificationKey2018', 'Ed25519'],
  ['Ed25519VerificationKey2020', 'Ed25519'],
  ['X25519KeyAgreementKey2019', 'X25519'],
  ['X25519KeyAgreementKey2020', 'X25519'],
  ['EcdsaSecp256k1VerificationKey2019', 'secp256k1'],
  ['Secp256k1VerificationKey2018', 'secp256k1'],
  ['EcdsaSecp256r1VerificationKey2019', 'P-256'],
  ['P256Key2021', 'P-256'],
  ['Bls12381G1Key2020', 'Bls12381G1'],
  ['Bls12381G2Key2020', 'Bls12381G2'],
]);

// Buffer passes over a character that is out of place without a word.
const BASE64 = /^[A-Za-z0-9+/]{1,2048}={0,2}$/;
const HEX = /^(?:0x)?(?:[0-9a-fA-F]{2}){1,1024}$/;

/** Those that the document defines, in its list or inside a relationship. */
export function allMethods(document: DidDocument): VerificationMethod[] {
  const embedded = PROOF_PURPOSES.flatMap((purpose) => document[purpose] ?? []).filter(
    (entry) => typeof entry !== 'string',
  );
  return [...(document.verificationMethod ?? []), ...embedded];
}

const ambiguousIds = new WeakMap<DidDocument, Set<string>>();

/** A key may be written out in each of its relationships. Where the copies differ, one may say that it is revoked. */
export function checkUnambiguous(document: DidDocument, id: string): void {
  let ids = ambiguousIds.get(document);
  if (!ids) {
    ids = new Set();
    const first = new Map<string, object>();
    for (const { id: given, ...content } of allMethods(document)) {
      const id = absoluteId(given, document.id);
      if (!first.has(id)) first.set(id, content);
      else if (!isDeepStrictEqual(first.get(id), content)) ids.add(id);
    }
    ambiguousIds.set(document, ids);
  }
  if (ids.has(id)) throw new TrustWeaveError('INVALID_DID_DOCUMENT', `More than one key has the id ${quote(id)}.`);
}

export function findMethod(document: DidDocument, id: string): VerificationMethod | undefined {
  return document.verificationMethod?.find((method) => absoluteId(method.id, document.id) === id);
}

export function listedKeys(document: DidDocument, purpose: ProofPurpose): ListedKey[] {
  return (document[purpose] ?? []).map((entry) => {
    if (typeof entry !== 'string') return { id: absoluteId(entry.id, document.id), method: entry };
    const id = absoluteId(entry, document.id);
    return { id, method: findMethod(document, id) };
  });
}

/** Whether the method's `revoked` or `expires` time has come. */
export function isRetired(method: VerificationMethod, now: Date): boolean {
  return [method.revoked, method.expires].some((end) => end !== undefined && endOf(end, method) <= now);
}

function endOf(time: unknown, { id }: VerificationMethod): Date {
  try {
    return parseDateTime(time, `The end of the key ${quote(id)}`);
  } catch (cause) {
    throw new TrustWeaveError('INVALID_DID_DOCUMENT', refusalOrThrow(cause).message, { cause });
  }
}

const publicKeys = new WeakMap<VerificationMethod, PublicJwk>();

/** The key of a verification method, in whichever of the usual encodings it stands. */
export function publicKeyOf(method: VerificationMethod): PublicJwk {
  let key = publicKeys.get(method);
  if (!key) {
    try {
      key = decodeKey(method, `The key ${quote(method.id)}`);
    } catch (cause) {
      throw toSignerKeyError(cause, 'INVALID_DID_DOCUMENT');
    }
    publicKeys.set(method, key);
  }
  return key;
}

function decodeKey(method: VerificationMethod, what: string): PublicJwk {
  const { publicKeyJwk, publicKeyMultibase, publicKeyBase58, publicKeyBase64, publicKeyHex } = method;
  if (publicKeyJwk) return parsePublicJwk(mendJwk(publicKeyJwk), what);
  const rawType = RAW_KEY_TYPES.get(method.type);
  if (publicKeyMultibase) {
    try {
      return fromMultikey(publicKeyMultibase, what);
    } catch (error) {
      refusalOrThrow(error);
      // Some documents leave out the multicodec prefix.
      if (!rawType || !publicKeyMultibase.startsWith('z')) throw error;
      return publicKeyFromBytes(rawType, fromBase58(publicKeyMultibase.slice(1), what), what);
    }
  }
  if (rawType && typeof publicKeyBase58 === 'string')
    return publicKeyFromBytes(rawType, fromBase58(publicKeyBase58, what), what);
  if (rawType && typeof publicKeyBase64 === 'string' && BASE64.test(publicKeyBase64))
    return publicKeyFromBytes(rawType, Buffer.from(publicKeyBase64, 'base64'), what);
  if (rawType && typeof publicKeyHex === 'string' && HEX.test(publicKeyHex)) {
    return publicKeyFromBytes(rawType, Buffer.from(publicKeyHex.replace(/^0x/, ''), 'hex'), what);
  }
  if (typeof method.publicKeyPem === 'string') return publicKeyFromPem(method.publicKeyPem, what);
  const message = `${what}, of type ${quote(method.type)}, has no readable public key.`;
  const isKnownType = rawType || /^(Multikey|JsonWebKey(2020)?)$/.test(method.type);
  throw isKnownType ? new TrustWeaveError('INVALID_DID_DOCUMENT', message) : unknownKey(message);
}
