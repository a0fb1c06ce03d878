import { malformed } from '@trustweave/credentials/internal';
import type { Quad, Term } from 'rdf-canonize';
import { RDF, SEC } from './vocabulary.js';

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

/** RDF does not record which node the JSON started from, so it must be plain from the graph itself. */
export function findRoot(
  graphs: ReadonlyMap<string, Graph>,
  type: string | undefined,
  what: string,
): { id: string; statements: Statements } {
  const { nodes, referenced } = graphs.get(DEFAULT_GRAPH) ?? { nodes: [], referenced: new Set() };
  const typed = [...nodes].filter(([, node]) =>
    node.get(`${RDF}type`)?.some(({ value }) => type === undefined || value === type),
  );
  const [root, rival] = typed.length > 1 ? typed.filter(([id]) => !referenced.has(id)) : typed;
  if (!root || rival) throw malformed(`The signed statements do not describe exactly one ${what}`);
  return { id: root[0], statements: root[1] };
}
