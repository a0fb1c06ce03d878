import { isJsonObject, type JsonObject } from '@trustweave/core';
import { malformed } from '@trustweave/credentials/internal';
import type { Quad, Term } from 'rdf-canonize';
import { CREDENTIAL, ISSUER, RDF_TYPE, SEC, SUBJECT } from './vocabulary.js';

/** A node's values by predicate. */
export type Statements = ReadonlyMap<string, readonly Term[]>;

/** One RDF graph, by node. */
export interface Graph {
  readonly nodes: Map<string, Map<string, Term[]>>;
  readonly referenced: Set<string>;
}

export const DEFAULT_GRAPH = '';

export function idOf(term: Term): string {
  return term.termType === 'BlankNode' ? `_:${term.value}` : term.value;
}

export function toGraphs(quads: readonly Quad[]): ReadonlyMap<string, Graph> {
  const graphs = new Map<string, Graph>();
  for (const { subject, predicate, object, graph: name } of quads) {
    const graph = graphs.get(idOf(name)) ?? {
      nodes: new Map<string, Map<string, Term[]>>(),
      referenced: new Set<string>(),
    };
    graphs.set(idOf(name), graph);
    const node = graph.nodes.get(idOf(subject)) ?? new Map<string, Term[]>();
    graph.nodes.set(idOf(subject), node);
    const values = node.get(predicate.value) ?? [];
    node.set(predicate.value, values);
    values.push(object);
    if (object.termType !== 'Literal') graph.referenced.add(idOf(object));
  }
  return graphs;
}

/** Each proof stands in a graph of its own. */
export function withoutProofs(quads: readonly Quad[]): Quad[] {
  const isLink = ({ predicate, graph }: Quad) => predicate.value === `${SEC}proof` && idOf(graph) === DEFAULT_GRAPH;
  const proofs = new Set(quads.filter(isLink).map(({ object }) => idOf(object)));
  return quads.filter((quad) => !isLink(quad) && (idOf(quad.graph) === DEFAULT_GRAPH || !proofs.has(idOf(quad.graph))));
}

export interface Root {
  readonly id: string;
  readonly statements: Statements;
}

function typed(graphs: ReadonlyMap<string, Graph>, type: string | undefined): Root[] {
  const found: Root[] = [];
  for (const [id, statements] of graphs.get(DEFAULT_GRAPH)?.nodes ?? [])
    if (statements.get(RDF_TYPE)?.some(({ value }) => type === undefined || value === type))
      found.push({ id, statements });
  return found;
}

function outermost(graphs: ReadonlyMap<string, Graph>, nodes: Root[]): Root[] {
  return nodes.length > 1 ? nodes.filter(({ id }) => !graphs.get(DEFAULT_GRAPH)?.referenced.has(id)) : nodes;
}

function theOne([root, rival]: readonly Root[], what: string): Root {
  if (root && !rival) return root;
  throw malformed(`The signed statements do not describe exactly one ${what}`);
}

/** RDF does not record which node the JSON started from, so it must be plain from the graph itself. */
export function findRoot(graphs: ReadonlyMap<string, Graph>, type: string | undefined, what: string): Root {
  return theOne(outermost(graphs, typed(graphs, type)), what);
}

/** Of credentials that name each other, as a badge and its endorsement do, the root is the one of the signer. It then
 * has a twin, as it does beside any other credential of its issuer: either may have been the outer one. */
export function findCredential(
  graphs: ReadonlyMap<string, Graph>,
  { '@id': keywordId, id: shownId = keywordId, issuer: shown }: JsonObject,
): Root & { issuer: string | undefined; hasTwin: boolean; sharesSubject: boolean } {
  const issuerOf = ({ statements }: Root) => statements.get(ISSUER)?.[0]?.value;
  const all = typed(graphs, CREDENTIAL);
  const outer = outermost(graphs, all);
  const signer = isJsonObject(shown) ? shown.id : shown;
  const root = theOne(outer.length > 0 ? outer : all.filter((node) => issuerOf(node) === signer), 'credential');
  const issuer = issuerOf(root);
  const isOnTop = issuer === signer && (root.id.startsWith('_:') ? shownId === undefined : root.id === shownId);
  if (all.length > 1 && !isOnTop)
    throw malformed('The signed statements make another credential the outer one than the document shows');
  const ownerOf = (node: Root) => issuerOf(node)?.split('#')[0];
  const subjectsOf = ({ statements }: Root) => statements.get(SUBJECT)?.map(idOf) ?? [];
  const own = new Set(subjectsOf(root));
  return {
    id: root.id,
    statements: root.statements,
    issuer,
    hasTwin: all.some((node) => node !== root && (outer.length === 0 || ownerOf(node) === ownerOf(root))),
    sharesSubject: all.some((node) => node !== root && subjectsOf(node).some((subject) => own.has(subject))),
  };
}
