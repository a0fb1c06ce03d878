import {
  canonicalJson,
  isJsonObject,
  type Json,
  type JsonObject,
  parseInput,
  quote,
  TrustWeaveError,
} from '@trustweave/core';
import type { DidDocument, ProofPurpose, Service, VerificationMethod } from '@trustweave/did';
import { publicKeyOf, type UpdateDidRequest } from '@trustweave/did/internal';
import { KEY_ALGORITHMS } from '@trustweave/kms/internal';
import * as v from 'valibot';
import { type Outline, outlineOf } from './document-outline.js';

const same = (one: Json | undefined, other: Json | undefined) =>
  canonicalJson(one ?? null) === canonicalJson(other ?? null);
const purposesOf = (outline: Outline, id: string) => [...(outline.purposes.get(id) ?? [])].sort();

// Strict, because a member such as "expires" would otherwise be dropped without a word.
const keySchema = v.strictObject({
  id: v.string(),
  type: v.string(),
  controller: v.optional(v.string()),
  publicKeyJwk: v.optional(v.custom<JsonObject>(isJsonObject, 'must be an object')),
  ...v.entriesFromList(['publicKeyMultibase', 'publicKeyBase58', 'publicKeyHex'], v.optional(v.string())),
});
const templateSchema = v.optional(v.strictObject({ kty: v.optional(v.string()), crv: v.picklist(KEY_ALGORITHMS) }));

function keyToAdd(
  given: JsonObject,
  purposes: ProofPurpose[],
  did: string,
): NonNullable<UpdateDidRequest['addKeys']>[number] {
  const what = `The key ${quote(given.id)}`;
  const { id, type, controller, publicKeyJwk, ...encoded } = parseInput(keySchema, given, what);
  if (controller !== undefined && controller !== did)
    throw new TrustWeaveError('UNSUPPORTED_OPERATION', `${what} cannot have a controller other than its DID.`);
  if (purposes.length === 0)
    throw new TrustWeaveError(
      'INVALID_INPUT',
      `${what} has no purpose. List it under one, such as "assertionMethod", or remove it.`,
    );
  if (Object.keys(encoded).length > 0 || publicKeyJwk?.x !== undefined || publicKeyJwk?.n !== undefined)
    return { publicKey: publicKeyOf(given as VerificationMethod), purposes };
  // With no key in it, it is a template for the key store to fill.
  const template = parseInput(templateSchema, publicKeyJwk, what);
  return { ...(template && { algorithm: template.crv }), purposes };
}

/** The one change that makes `document` into `desired`, or `undefined` where they are the same. */
export function planUpdate(document: DidDocument, desired: Outline): UpdateDidRequest | undefined {
  const did = document.id;
  const current = outlineOf(document, did);
  for (const name of new Set([...current.others.keys(), ...desired.others.keys()])) {
    if (!same(current.others.get(name), desired.others.get(name)))
      throw new TrustWeaveError(
        'UNSUPPORTED_OPERATION',
        `Only keys, services and alsoKnownAs can change, not ${quote(name)}.`,
      );
  }
  const keepsPurposes = (id: string) => same(purposesOf(current, id), purposesOf(desired, id));
  for (const id of new Set([...current.purposes.keys(), ...desired.purposes.keys()])) {
    const isRemoved = current.keys.has(id) && purposesOf(desired, id).length === 0;
    if (!desired.keys.has(id) && !isRemoved && (current.keys.has(id) || !keepsPurposes(id)))
      throw new TrustWeaveError(
        'INVALID_INPUT',
        `A relationship names ${quote(id)}, which the document does not define.`,
      );
  }
  const keyDiffers = ([id]: [string, unknown]) =>
    !same(current.keys.get(id), desired.keys.get(id)) || !keepsPurposes(id);
  const serviceDiffers = ([id]: [string, unknown]) => !same(current.services.get(id), desired.services.get(id));
  const change = {
    addKeys: [...desired.keys].filter(keyDiffers).map(([id, key]) => keyToAdd(key, purposesOf(desired, id), did)),
    removeKeys: [...current.keys].filter(keyDiffers).map(([id]) => id),
    addServices: [...desired.services].filter(serviceDiffers).map(([, service]) => service as Service),
    removeServices: [...current.services].filter(serviceDiffers).map(([id]) => id),
  };
  const alsoKnownAs = [...desired.alsoKnownAs];
  if (!same([...current.alsoKnownAs], alsoKnownAs)) return { did, ...change, alsoKnownAs };
  return Object.values(change).some((list) => list.length > 0) ? { did, ...change } : undefined;
}
