// An RDF suite signs statements, not JSON. So the JSON that the caller gets is written anew from those statements.
import { canonicalJson, isJsonObject, type Json, type JsonObject, quote, toList } from '@trustweave/core';
import type { Warning } from '@trustweave/credentials';
import { BASE_CONTEXTS } from '@trustweave/credentials/internal';
import type { Quad } from 'rdf-canonize';
import type { ContextStore } from '../context-store.js';
import type { Conversion } from '../conversion.js';
import { findCredential, idOf } from '../graph.js';
import type { Suite } from '../suites/suite.js';
import { EXPIRATION_DATE, ISSUANCE_DATE, isChecked, RDF_TYPE, SUBJECT } from '../vocabulary.js';
import { olderDates } from './dates.js';
import { Scope, type Source } from './naming.js';
import { asType } from './terms.js';
import { type Node, toTree } from './tree.js';
import { type Favour, Writer } from './write.js';

export interface Reading {
  readonly document: JsonObject;
  readonly warnings: readonly Warning[];
  /** The paths of arrays that are in the presenter's order. */
  readonly unordered: readonly string[];
  /** Signed dates of the credential that `document` may have under other names. */
  readonly dates: readonly JsonObject[];
}

const BASES: readonly Json[] = Object.values(BASE_CONTEXTS);
const MOST_WARNINGS = 20;
const ambiguous = (message: string): Warning => ({ code: 'AMBIGUOUS_CLAIM', message });

/** The credential that a document's statements give, named by `contexts` or else by all trusted ones. */
export async function readStatements(
  presented: JsonObject,
  suite: Suite,
  conversion: Conversion,
  contexts?: readonly Json[],
): Promise<Reading> {
  const { processor, budget } = conversion;
  const { quads, graphs, contexts: listedAnywhere } = await conversion.read(presented);
  const { id, statements, hasTwin, sharesSubject } = findCredential(graphs, presented);
  const dataModel = statements.has(ISSUANCE_DATE) || statements.has(EXPIRATION_DATE) ? '1.1' : '2.0';
  const signs = { dataModel, iris: wordsOf(quads), listed: toList(presented['@context']), listedAnywhere } as const;
  const { scope, missing } = contexts
    ? { scope: await processor.sources.exactly(contexts), missing: [] }
    : await processor.sources.trusted(signs);
  const { sources } = scope;

  const warnings: Warning[] = [];
  const hasReverseTerm = (iri: string) => sources.some(({ context }) => context.iris.has(`^${iri}`));
  let tree = toTree(graphs, id, hasReverseTerm, budget);
  if (statements.get(SUBJECT)?.some((subject) => idOf(subject) === id)) {
    tree = withOwnClaims(tree);
    warnings.push(ambiguous('The credential has the id of its subject, so its types and claims may be of either.'));
  }
  if (hasTwin)
    warnings.push(ambiguous('The credential holds another of the same issuer, and either may be the outer one.'));
  if (sharesSubject)
    warnings.push(ambiguous('The credential holds another about the same subject, whose claims may be of either.'));

  const favour: Favour = contexts
    ? ({ source }) => Number(source === sources[0])
    : asPresented(presented, processor.contexts);
  let written = new Writer(favour);
  let json = written.node(tree, scope, '');
  const doubts = contexts ? [] : [...written.ambiguous].slice(0, MOST_WARNINGS);
  // The doubt is reported. A context that the document does not list then has no say, unless a name would be lost.
  const listedSources = doubts.length > 0 ? onlyListed(sources, listedAnywhere, processor.contexts) : sources;
  if (listedSources.length < sources.length) {
    const again = new Writer(favour);
    const asListed = again.node(tree, Scope.of(listedSources), '');
    if ([...again.unnamed].every((iri) => written.unnamed.has(iri))) [written, json] = [again, asListed];
  }
  const [unnamed] = written.unnamed;
  // The context that is out of reach may be the one that a presenter took out.
  if (missing.length > 0 && unnamed) throw missing[0];
  if (missing.length > 0)
    warnings.push(ambiguous(`A context that may name these claims is missing. ${(missing[0] as Error).message}`));
  for (const [iri, [name, ...others]] of doubts) {
    const rivals = [...new Set(others)].filter((other) => other !== name).map(quote);
    warnings.push(
      ambiguous(
        `Nothing signed says which context gives ${quote(name)} (${quote(iri)}). Another would ${rivals.length > 0 ? `call it ${rivals.join(' or ')}` : 'read it in another way'}. Say which you mean with the option "contexts".`,
      ),
    );
  }
  for (const { url } of sources.filter((source) => source.fallback === 'spare' && written.used.has(source))) {
    warnings.push(
      ambiguous(
        `Some claims are named by ${quote(url)} only because the document lists it, and that list is not signed. Say that you mean it with the option "contexts".`,
      ),
    );
  }
  if (unnamed) {
    warnings.push({
      code: 'UNPINNED_TERMS',
      message:
        `Terms that no trusted context defines are given as full IRIs, such as ${quote(unnamed)}. To get their short names, ` +
        "review the credential's inline context and pin it: .contexts({ 'urn:any:name': { '@context': inline } }).",
    });
  }

  const named = contexts ?? sources.filter((source) => written.used.has(source)).map(({ url }) => url);
  const listed = [BASE_CONTEXTS[dataModel], ...named.filter((url) => !BASES.includes(url))];
  const document = { '@context': listed, ...json };
  listed.push(...toList(suite.missingContext(document)));
  const type = ['VerifiableCredential', ...toList(json.type).filter((name) => name !== 'VerifiableCredential')];
  const dates = await olderDates(statements, async () => (await processor.sources.trusted(signs)).scope);
  return { document: Object.assign(document, { type }), warnings, unordered: written.unordered, dates };
}

function onlyListed(sources: readonly Source[], listed: readonly Json[], { inlineForms }: ContextStore): Source[] {
  const entries = new Set<unknown>(listed.map((entry) => (isJsonObject(entry) ? canonicalJson(entry) : entry)));
  return sources.filter(({ url, isBundled }) => isBundled || entries.has(url) || entries.has(inlineForms.get(url)));
}

function wordsOf(quads: readonly Quad[]): string[] {
  const iris = new Set<string>();
  for (const { predicate, object } of quads)
    iris
      .add(predicate.value === RDF_TYPE ? asType(object.value) : predicate.value)
      .add(object.datatype?.value ?? RDF_TYPE);
  return [...iris];
}

/** A credential that is its own subject is one node. Its claims are given in both places, so that none is missed. */
function withOwnClaims(root: Node): Node {
  const subject = { id: root.id, types: [], statements: root.statements.filter(([iri]) => !isChecked(iri)) };
  const statements = root.statements.map(([iri, values]): Node['statements'][0] =>
    iri === SUBJECT
      ? [iri, values.map((value) => ('id' in value && value.id === root.id ? subject : value))]
      : [iri, values],
  );
  return { ...root, statements };
}

/** Favours a context that the document lists, then a name that it uses, and of those the one that it lists last. */
function asPresented(presented: JsonObject, { inlineForms }: ContextStore): Favour {
  let spelt: Map<Json | undefined, number> | undefined;
  return ({ term, source }) => {
    spelt ??= spellingsIn(presented, new Map());
    const listedAt = spelt.get(source?.url) ?? spelt.get(inlineForms.get(source?.url)) ?? 0;
    return 2 * Math.sign(listedAt) + (spelt.has(term.name) ? 1 + listedAt / (spelt.size + 1) : 0);
  };
}

/** Every name, text and inline context of a document, with the order in which they first stand. */
function spellingsIn(value: Json | undefined, found: Map<Json | undefined, number>): typeof found {
  const add = (text: string) => found.has(text) || found.set(text, found.size + 1);
  if (typeof value === 'string') add(value);
  if (typeof value !== 'object' || value === null) return found;
  for (const [name, member] of Object.entries(value)) {
    add(name);
    if (name !== '@context') spellingsIn(member, found);
    else for (const entry of toList(member)) add(isJsonObject(entry) ? canonicalJson(entry) : String(entry));
  }
  return found;
}
