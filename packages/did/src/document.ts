import {
  copyJson,
  deepFreeze,
  isJsonObject,
  type Json,
  type JsonObject,
  type Limits,
  parseInput,
  quote,
  TrustWeaveError,
  toList,
} from '@trustweave/core';
import * as v from 'valibot';

/** What a key may be used for: the verification relationships of a DID document. */
export const PROOF_PURPOSES = [
  'assertionMethod',
  'authentication',
  'keyAgreement',
  'capabilityInvocation',
  'capabilityDelegation',
] as const;
export type ProofPurpose = (typeof PROOF_PURPOSES)[number];

export interface VerificationMethod extends JsonObject {
  readonly id: string;
  readonly type: string;
  readonly controller?: string;
  readonly publicKeyJwk?: JsonObject;
  readonly publicKeyMultibase?: string;
}

export interface Service extends JsonObject {
  readonly id: string;
  readonly type: string | readonly string[];
  readonly serviceEndpoint: Json;
}

type Relationship = readonly (string | VerificationMethod)[];

export interface DidDocument extends JsonObject {
  readonly id: string;
  readonly controller?: string | readonly string[];
  readonly alsoKnownAs?: readonly string[];
  readonly verificationMethod?: readonly VerificationMethod[];
  readonly assertionMethod?: Relationship;
  readonly authentication?: Relationship;
  readonly keyAgreement?: Relationship;
  readonly capabilityInvocation?: Relationship;
  readonly capabilityDelegation?: Relationship;
  readonly service?: readonly Service[];
}

export const DID_CONTEXT = 'https://www.w3.org/ns/did/v1';
export const MULTIKEY_CONTEXT = 'https://w3id.org/security/multikey/v1';

export const MAX_ENTRIES = 256;
const LISTS = ['alsoKnownAs', 'verificationMethod', 'service', ...PROOF_PURPOSES];
const listOf = <Item extends v.GenericSchema>(item: Item) => v.optional(v.array(item));
const textOrList = v.union([v.string(), v.array(v.string())]);
const method = v.object({
  id: v.string(),
  type: v.string(),
  controller: v.optional(v.string()),
  publicKeyJwk: v.optional(v.object({})),
  publicKeyMultibase: v.optional(v.string()),
});
const documentSchema = v.object({
  id: v.string(),
  controller: v.optional(textOrList),
  alsoKnownAs: listOf(v.string()),
  verificationMethod: listOf(method),
  service: listOf(v.object({ id: v.string(), type: textOrList, serviceEndpoint: v.nonNullish(v.unknown()) })),
  ...v.entriesFromList(PROOF_PURPOSES, listOf(v.union([v.string(), method]))),
});

export const isVerificationMethod = (value: Json): value is VerificationMethod => v.is(method, value);

/** Checks a document that came from outside, and gives a frozen copy. It must be the document of `id`. */
export function parseDidDocument(value: unknown, id: string, limits: Limits): DidDocument {
  const what = `The document of ${quote(id)}`;
  const document = copyJson(value, what, limits);
  // The bound is ours, so a document that is past it is not thereby wrong.
  const long = LISTS.find((name) => isJsonObject(document) && toList(document[name]).length > MAX_ENTRIES);
  if (long) throw new TrustWeaveError('LIMIT_EXCEEDED', `${what} has more than ${MAX_ENTRIES} entries in "${long}".`);
  const parsed = parseInput(documentSchema, document, what, 'INVALID_DID_DOCUMENT');
  if (parsed.id !== id)
    throw new TrustWeaveError('INVALID_DID_DOCUMENT', `${what} has another id, ${quote(parsed.id)}.`);
  return deepFreeze(document as DidDocument);
}
