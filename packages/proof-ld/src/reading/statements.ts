// An RDF suite signs statements, not JSON. So the JSON that the caller gets is written anew from those statements.
import { type Json, type JsonObject, toList } from '@trustweave/core';
import { cloneJson } from '@trustweave/core/internal';
import type { Warning } from '@trustweave/credentials';
import { BASE_CONTEXTS, firstDifference } from '@trustweave/credentials/internal';
import type { Quad } from 'rdf-canonize';
import type { Conversion } from '../conversion.js';
import { findCredential, idOf } from '../graph.js';
import type { Suite } from '../suites/suite.js';
import { EXPIRATION_DATE, ISSUANCE_DATE, RDF_TYPE } from '../vocabulary.js';
import { olderDates } from './dates.js';
import { ambiguous, writeWithDoubts } from './doubts.js';
import { shapeOf } from './shape.js';
import { asType } from './terms.js';

export interface Reading {
  readonly document: JsonObject;
  readonly warnings: readonly Warning[];
  /** The paths of arrays that are in the presenter's order. */
  readonly unordered: readonly string[];
  /** Signed dates of the credential that `document` may have under other names. */
  readonly dates: readonly JsonObject[];
}

const BASES: readonly Json[] = Object.values(BASE_CONTEXTS);

/** The credential that a document's statements give, named by `contexts` or else by all trusted ones. */
export async function readStatements(
  presented: JsonObject,
  suite: Suite,
  conversion: Conversion,
  contexts?: readonly Json[],
): Promise<Reading> {
  const { sources, shapes, limits } = conversion.processor;
  const { quads, graphs, isPlain, contexts: listedAnywhere } = await conversion.read(presented);
  const root = findCredential(graphs, presented);
  const dataModel = root.statements.has(ISSUANCE_DATE) || root.statements.has(EXPIRATION_DATE) ? '1.1' : '2.0';
  const trusted = () =>
    sources.trusted({ dataModel, iris: wordsOf(quads), listed: toList(presented['@context']), listedAnywhere });
  const warnings: Warning[] = [];
  if (root.hasTwin)
    warnings.push(
      ambiguous('The credential holds another that names it or has its issuer, and either may be the outer one.'),
    );
  if (root.sharesSubject)
    warnings.push(ambiguous('The credential holds another about the same subject, whose claims may be of either.'));

  const isOutermost = isPlain && root.id === idOf((quads[0] as Quad).subject);
  const shape = isOutermost && JSON.stringify(contexts) + shapeOf(presented, quads, limits);
  let layout = shape ? shapes.get(shape) : undefined;
  let json: JsonObject | undefined;
  if (!layout) {
    const naming = contexts ? { scope: await sources.exactly(contexts, dataModel), contexts } : await trusted();
    const written = await writeWithDoubts(presented, root, naming, conversion);
    layout = { named: written.named, unordered: written.unordered };
    warnings.push(...written.warnings);
    const isCertain = shape && warnings.length === 0 && !written.readsWords;
    if (isCertain && firstDifference({ ...presented, '@context': undefined }, written.json) === undefined)
      shapes.set(shape, layout);
    else json = written.json;
  }

  const listed = [BASE_CONTEXTS[dataModel], ...layout.named.filter((url) => !BASES.includes(url))];
  const document = Object.assign({ '@context': listed }, json ?? cloneJson(presented), { '@context': listed });
  listed.push(...toList(suite.missingContext(document)));
  const type = ['VerifiableCredential', ...toList(document.type).filter((name) => name !== 'VerifiableCredential')];
  const dates = await olderDates(root.statements, async () => (await trusted()).scope);
  return { document: Object.assign(document, { type }), warnings, unordered: layout.unordered, dates };
}

function wordsOf(quads: readonly Quad[]): string[] {
  const iris = new Set<string>();
  for (const { predicate, object } of quads)
    iris
      .add(predicate.value === RDF_TYPE ? asType(object.value) : predicate.value)
      .add(object.datatype?.value ?? RDF_TYPE);
  return [...iris];
}
