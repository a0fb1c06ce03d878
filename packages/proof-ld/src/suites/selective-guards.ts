// What the selective-disclosure libraries accept and must not: each case would let an unsigned statement through.
import {
  fromBase64Url,
  type JsonObject,
  type Limits,
  limitExceeded,
  quote,
  TrustWeaveError,
  toBase64Url,
  toTrustWeaveError,
} from '@trustweave/core';
import { malformed } from '@trustweave/credentials/internal';
import type { Quad, Term } from 'rdf-canonize';
import { idOf } from '../graph.js';
import { checkPointer } from '../pointers.js';
import { RDF, RDF_NIL } from '../vocabulary.js';

/** Where things stand in the CBOR of a suite's proof values. */
export interface Layout {
  /** The third byte of a base proof. A derived proof has the next value. */
  readonly baseTag: number;
  readonly labelMapAt: number;
  /** The library writes a label into N-Quads unchecked, where text could spell further statements. */
  isLabel(value: unknown): boolean;
  readonly indexListsAt: readonly number[];
  /** Of the limit `maxCanonicalizationWork`, for each statement that is signed. */
  readonly statementCost: number;
}

export const ECDSA_SD_LAYOUT: Layout = {
  baseTag: 0,
  labelMapAt: 3,
  isLabel: (value) => value instanceof Uint8Array,
  indexListsAt: [4],
  statementCost: 5,
};
export const BBS_LAYOUT: Layout = {
  baseTag: 2,
  labelMapAt: 1,
  isLabel: Number.isSafeInteger,
  indexListsAt: [2, 3],
  statementCost: 40,
};

const MANDATORY_POINTERS_AT = 4;
const BBS_SCALAR_BYTES = 32;
const BBS_FIXED_BYTES = 3 * 48 + 4 * BBS_SCALAR_BYTES;

const hasTag = ({ proofValue }: JsonObject, tag: number) =>
  typeof proofValue === 'string' && proofValue.startsWith(`u${Buffer.of(0xd9, 0x5d, tag).toString('base64url')}`);

export function isBaseProof(proof: JsonObject, layout: Layout): boolean {
  return hasTag(proof, layout.baseTag);
}

function checkCount(statements: number, { statementCost }: Layout, limits: Limits): void {
  if (statements * statementCost <= limits.maxCanonicalizationWork) return;
  throw limitExceeded(
    `A selective proof over ${statements} statements, at ${statementCost} each,`,
    'maxCanonicalizationWork',
    limits,
  );
}

export function checkStatements(quads: readonly Quad[], layout: Layout, limits: Limits): void {
  checkCount(quads.length, layout, limits);
  // The library relabels blank nodes with a pattern that also matches inside text, and so blanks out what follows.
  const unsafe = quads
    .flatMap(({ subject, predicate, object, graph }) => [
      subject.value,
      predicate.value,
      object.value,
      object.datatype?.value,
      graph.value,
    ])
    .find((text) => text?.includes('_:') || text?.includes('urn:bnid:'));
  if (unsafe)
    throw malformed(`${quote(unsafe)} looks like a blank node, which this suite cannot sign in full. Use sd-jwt-vc`);
}

/** The library gives a list an id as it does a node, which is no JSON-LD. */
export function checkNoList(quads: readonly Quad[]): void {
  const isList = (term: Term) =>
    term.value === RDF_NIL ||
    quads.some(({ subject, predicate }) => predicate.value === `${RDF}first` && idOf(subject) === idOf(term));
  const claim = quads.some(({ object }) => object.value === RDF_NIL)
    ? quads.find(({ predicate, object }) => !predicate.value.startsWith(RDF) && isList(object))
    : undefined;
  if (claim)
    throw malformed(`${quote(claim.predicate.value)} is a "@list", which this suite cannot sign. Use sd-jwt-vc`);
}

/** jsonld keeps both spellings of one value, and one signature would then serve for each. */
export function checkNoRepeat(canonical: string): void {
  if (canonical.split('\n').some((line, at, lines) => line === lines[at + 1]))
    throw malformed('A value stands twice, in two spellings');
}

/** Gives the number of withheld statements that the verifier must work on. */
export async function checkProofValue(proof: JsonObject, layout: Layout, limits: Limits): Promise<number> {
  const isBase = isBaseProof(proof, layout);
  if (!isBase && !hasTag(proof, layout.baseTag + 1))
    throw new TrustWeaveError('INVALID_PROOF', 'The "proofValue" is not one of this suite.');
  const parts = await decodeParts(proof.proofValue as string);
  if (isBase) {
    const pointers = [parts[MANDATORY_POINTERS_AT]].flat();
    checkCount(pointers.length, layout, limits);
    for (const pointer of pointers) checkPointer(String(pointer));
    return 0;
  }
  // A repeated or negative index hides a statement from the signature check; a repeated label splits a node.
  const isAscending = (list: unknown) =>
    Array.isArray(list) && list.every((index, at) => Number.isSafeInteger(index) && index > (list[at - 1] ?? -1));
  const spell = (label: unknown) => (label instanceof Uint8Array ? toBase64Url(label) : label);
  const labelMap = parts[layout.labelMapAt];
  const labels: unknown[] = labelMap instanceof Map ? [...labelMap.values()] : [undefined];
  const areLabelsSound = labels.every(layout.isLabel) && new Set(labels.map(spell)).size === labels.length;
  if (!areLabelsSound || !layout.indexListsAt.every((at) => isAscending(parts[at]))) {
    throw new TrustWeaveError('INVALID_PROOF', 'The derived proof has a repeated or faulty index or label.');
  }
  for (const at of layout.indexListsAt) checkCount((parts[at] as number[]).at(-1) ?? 0, layout, limits);
  // A BBS proof has a scalar for each withheld statement, and each costs the verifier a multiplication.
  const length = parts[0] instanceof Uint8Array ? parts[0].length : 0;
  const withheld = Math.max(0, Math.floor((length - BBS_FIXED_BYTES) / BBS_SCALAR_BYTES));
  checkCount(withheld, layout, limits);
  return withheld;
}

async function decodeParts(proofValue: string): Promise<unknown[]> {
  const { decode } = await import('cborg');
  try {
    // Tag 64 marks a byte string as a typed array.
    const tags = Object.assign([], { 64: (bytes: unknown) => bytes });
    const parts: unknown = decode(fromBase64Url(proofValue.slice(1), '"proofValue"').subarray(3), {
      useMaps: true,
      tags,
    });
    return Array.isArray(parts) ? parts : [];
  } catch (error) {
    const isMalformed = error instanceof Error && error.message.startsWith('CBOR decode error');
    throw toTrustWeaveError(error, isMalformed ? 'INVALID_PROOF' : 'INTERNAL_ERROR', 'The "proofValue" cannot be read');
  }
}
