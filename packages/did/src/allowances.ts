// Where signers' DIDs, documents and key ids depart from their specifications, and a verifier lets them.
// None of these gives a key that the DID has not authorised for the purpose.
import { isJsonObject, quote, toList } from '@trustweave/core';
import { refusalOrThrow } from '@trustweave/core/internal';
import { thumbprint } from '@trustweave/kms';
import { toJwkJcs } from './did-key.js';
import {
  type DidDocument,
  isVerificationMethod,
  MAX_ENTRIES,
  PROOF_PURPOSES,
  type ProofPurpose,
  type VerificationMethod,
} from './document.js';
import { mendJwk } from './mend-jwk.js';
import type { VerificationKey } from './method.js';
import { absoluteId, didOf } from './syntax.js';
import { allMethods, type ListedKey, listedKeys, publicKeyOf } from './verification-keys.js';

export interface FoundKey extends VerificationKey {
  /** What was off on the way to it. */
  readonly departures?: readonly string[];
  /** It was taken for being the only one, though the name may be that of a key which the DID once had. */
  readonly mayBeSuccessor?: boolean;
}

export const DEPARTURES = {
  padding: 'A did:jwk keeps its base64 padding',
  jwk: (id: string): string => `The JWK of ${quote(id)} is not spelt as RFC 7518 demands`,
  olderList: (id: string): string => `The key ${quote(id)} is defined under "publicKey", not "verificationMethod"`,
  jcs: (did: string): string => `The JWK in ${quote(did)} is not its required members in canonical JSON`,
  keyId: (name: string, id: string): string =>
    `The key id ${quote(name)} is not in the DID document. The key is ${quote(id)}`,
};

export function withoutPadding(didUrl: string): string {
  return didUrl.replace(/^(did:jwk:[\w-]+)(?:=|%3[Dd]){1,2}(?=#|$)/, '$1');
}

const jwkDepartures = new WeakMap<VerificationMethod, readonly string[]>();

export function departuresOfJwk(method: VerificationMethod, id: string): readonly string[] {
  let departures = jwkDepartures.get(method);
  if (!departures) {
    const { publicKeyJwk: jwk } = method;
    const isJcs = jwk && id.startsWith('did:key:');
    departures = [
      ...(jwk && mendJwk(jwk) !== jwk ? [DEPARTURES.jwk(id)] : []),
      ...(isJcs && didOf(id) !== `did:key:${toJwkJcs(publicKeyOf(method))}` ? [DEPARTURES.jcs(didOf(id))] : []),
    ];
    jwkDepartures.set(method, departures);
  }
  return departures;
}

interface Completed {
  readonly document: DidDocument;
  readonly olderIds: readonly string[];
}

const completed = new WeakMap<DidDocument, Completed>();

/** Adds the keys that a relationship points to and that only the older list `publicKey` defines. */
export function withOlderKeys(document: DidDocument): Completed {
  if (document.publicKey === undefined) return { document, olderIds: [] };
  let known = completed.get(document);
  if (!known) {
    const listed = PROOF_PURPOSES.flatMap((purpose) => listedKeys(document, purpose));
    const wanted = new Set(listed.filter(({ id, method }) => !method && didOf(id) === document.id).map(({ id }) => id));
    const entries = toList(document.publicKey);
    // A part of the list could lack the copy which says that a key is revoked.
    const isWhole = entries.length <= MAX_ENTRIES && entries.every(isVerificationMethod);
    const older = isWhole ? entries.filter(({ id }) => wanted.has(absoluteId(id, document.id))) : [];
    known = {
      document: { ...document, verificationMethod: [...(document.verificationMethod ?? []), ...older] },
      olderIds: older.map(({ id }) => absoluteId(id, document.id)),
    };
    completed.set(document, known);
  }
  return known;
}

/**
 * The key that a signer means by a name which its document does not have: the one with that thumbprint or `kid`, or
 * else its only one for the purpose. A name that is another's, or that of another of its own keys, means just that.
 */
export function keyMeantBy(
  name: string,
  document: DidDocument,
  purpose: ProofPurpose,
): { id: string; isOnlyKey: boolean } | undefined {
  const id = absoluteId(name, document.id);
  if (/^(did|https?):/i.test(id) && didOf(id) !== document.id) return undefined;
  const defined = [...allMethods(document), ...toList(document.publicKey).filter(isJsonObject)];
  const known = [...defined, ...PROOF_PURPOSES.flatMap((other) => listedKeys(document, other))];
  if (known.some((entry) => typeof entry.id === 'string' && absoluteId(entry.id, document.id) === id)) return undefined;

  const listed = listedKeys(document, purpose);
  const word = name.slice(Math.max(name.lastIndexOf('#'), name.lastIndexOf(':')) + 1);
  const named = listed.find((key) => namesOf(key).includes(word));
  if (named) return { id: named.id, isOnlyKey: false };
  const [only, rival] = new Set(listed.map((key) => key.id));
  return only !== undefined && rival === undefined ? { id: only, isOnlyKey: true } : undefined;
}

function namesOf({ method }: ListedKey): unknown[] {
  try {
    return method ? [thumbprint(publicKeyOf(method)), method.publicKeyJwk?.kid] : [];
  } catch (error) {
    // A key that cannot be read has no thumbprint.
    refusalOrThrow(error);
    return [];
  }
}
