// AnonCreds v1.0, "Other Verification": a presentation answers the request that was made, all of it and nothing else.
import { quote } from '@trustweave/core';
import { hasExactly } from './cl/group.js';
import { invalidProof } from './cl/numbers.js';
import { isSamePredicate, type Predicate } from './cl/predicate.js';
import type { PrimaryProof } from './cl/proof.js';
import type { Resolved } from './directory.js';
import { type AttributeValue, canonicalName, signedText } from './wire/attributes.js';
import type { Answer, Pointer, Replies } from './wire/presentation.js';
import type { Asked, AskedAttributes } from './wire/presentation-request.js';
import type { Restriction } from './wire/restrictions.js';

/** One credential of a presentation, and what it answers. */
export interface Part {
  readonly definition: Resolved;
  readonly proof: PrimaryProof;
  /** By canonical name. */
  readonly texts: Map<string, string>;
  /** Referents. */
  readonly revealed: string[];
  readonly hidden: string[];
  readonly predicates: Map<string, Predicate>;
}

/** It needs no definition, and bounds what is fetched and computed by the verifier's own request. */
export function checkReferents({ attributes, predicates }: Asked, { replies, parts }: Answer): void {
  const forAttributes = [...replies.revealed_attrs, ...replies.revealed_attr_groups, ...replies.unrevealed_attrs];
  if (
    !hasExactly(
      attributes,
      forAttributes.map(([referent]) => referent),
    )
  )
    throw invalidProof('The presentation does not answer each requested attribute once');
  if (!hasExactly(predicates, [...replies.predicates.keys()]))
    throw invalidProof('The presentation does not answer each requested predicate once');
  const used = new Set([...forAttributes, ...replies.predicates].map(([, { sub_proof_index }]) => sub_proof_index));
  if (used.size !== parts.length || !parts.every((_, index) => used.has(index)))
    throw invalidProof('The presentation does not have one proof for each credential that it answers from');
}

/** Fills in what each part answers, or throws. `checkReferents` must have passed. */
export function matchRequest(asked: Asked, replies: Replies, parts: readonly Part[]): void {
  const partFor = (referent: string, pointer: Pointer | undefined, restriction: Restriction): Part => {
    const part = pointer && parts[pointer.sub_proof_index];
    if (part && restriction({ ...part.definition, revealed: part.proof.eq_proof.revealed_attrs }) === true) return part;
    throw invalidProof(`The credential for ${quote(referent)} does not meet the restrictions of the request`);
  };

  for (const [referent, attributes] of asked.attributes) {
    const [single, group] = [replies.revealed_attrs.get(referent), replies.revealed_attr_groups.get(referent)];
    const part = partFor(referent, single ?? group ?? replies.unrevealed_attrs.get(referent), attributes.restriction);
    const has = new Set(part.definition.schema.attrNames.map(canonicalName));
    if (!attributes.names.every((name) => has.has(canonicalName(name))))
      throw invalidProof(`The credential for ${quote(referent)} lacks a requested attribute`);
    const values = single ? new Map(attributes.names.slice(0, 1).map((name) => [name, single])) : group?.values;
    if (values) reveal(part, referent, attributes, values);
    else if (attributes.mayHide) part.hidden.push(referent);
    else throw invalidProof(`The holder kept ${quote(referent)} hidden. To accept that, give it "may_hide": true`);
  }

  for (const [referent, { predicate, restriction }] of asked.predicates) {
    const part = partFor(referent, replies.predicates.get(referent), restriction);
    if (!part.proof.ge_proofs.some((proof) => isSamePredicate(proof.predicate, predicate)))
      throw invalidProof(`The predicate ${quote(referent)} is not the one that was proved`);
    part.predicates.set(referent, predicate);
  }

  for (const { proof, texts, predicates } of parts) {
    const wanted = [...predicates.values()];
    const isWanted = proof.ge_proofs.every(({ predicate }) => wanted.some((one) => isSamePredicate(one, predicate)));
    if (proof.eq_proof.revealed_attrs.size > texts.size || proof.ge_proofs.length > wanted.length || !isWanted)
      throw invalidProof('The presentation proves what the request did not ask for');
  }
}

function reveal(
  part: Part,
  referent: string,
  { names }: AskedAttributes,
  values: ReadonlyMap<string, AttributeValue>,
): void {
  if (!hasExactly(values, [...new Set(names)]))
    throw invalidProof(`The answer to ${quote(referent)} does not have the requested attributes`);
  for (const [name, value] of values) {
    if (part.proof.eq_proof.revealed_attrs.get(canonicalName(name)) !== value.encoded)
      throw invalidProof(`The value of ${quote(name)} is not the one that was proved`);
    part.texts.set(canonicalName(name), signedText(name, value));
  }
  part.revealed.push(referent);
}
