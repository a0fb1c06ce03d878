// Where a scoped context holds has many special cases in JSON-LD, and the signer's processor decided them. So names
// that rest on one are put to the same processor.
import { attempt, type Json, type JsonObject, quote, TrustWeaveError } from '@trustweave/core';
import { BASE_CONTEXTS, UNDEFINED_TERMS_CONTEXT } from '@trustweave/credentials/internal';
import type { Quad, Term } from 'rdf-canonize';
import { Conversion } from '../conversion.js';
import type { Processor } from '../processor.js';

const BASES: readonly Json[] = Object.values(BASE_CONTEXTS);

const spell = ({ termType, value }: Term) => (termType === 'BlankNode' ? '' : value);
const textOf = ({ subject, predicate, object }: Quad) => `${spell(subject)} ${predicate.value} ${spell(object)}`;

/** Refuses a reading unless, under one of the lists of contexts, it gives back these signed statements. */
export async function checkNames(
  reading: JsonObject,
  lists: readonly (readonly Json[])[],
  named: readonly Quad[],
  processor: Processor,
): Promise<void> {
  let lost: Quad | undefined;
  for (const list of lists) {
    const base = BASE_CONTEXTS['issuanceDate' in reading || 'expirationDate' in reading ? '1.1' : '2.0'];
    const others = list.filter((entry) => !BASES.includes(entry));
    // A name that a context outside the list gave must not stop the rest from being read.
    const contexts = [
      ...new Set([base, ...(others.includes(UNDEFINED_TERMS_CONTEXT) ? [] : [UNDEFINED_TERMS_CONTEXT]), ...others]),
    ];
    const quads = await attempt(() =>
      new Conversion(processor).toQuads({ ...reading, '@context': contexts }),
    ).getOrNull();
    // Not all trusted contexts can be listed together, which says nothing about a name.
    if (!quads) continue;
    const given = new Map<string, number>();
    const count = (quad: Quad, by: number) =>
      given.set(textOf(quad), (given.get(textOf(quad)) ?? 0) + by).get(textOf(quad));
    for (const quad of quads) count(quad, 1);
    lost = named.find((quad) => (count(quad, -1) as number) < 0);
    if (!lost) return;
  }
  if (!lost) return;
  throw new TrustWeaveError(
    'AMBIGUOUS_CLAIM',
    `The name of ${quote(lost.predicate.value)} is not certain, because the scoped contexts around it override each other. Give it one name in the context, or use a JCS suite.`,
  );
}
