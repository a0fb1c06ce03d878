// RDF is a graph and JSON is a tree. This is the one tree that a graph has, however its document was laid out.
import { limitExceeded } from '@trustweave/core';
import { malformed } from '@trustweave/credentials/internal';
import type { Term } from 'rdf-canonize';
import type { Budget } from '../budget.js';
import { DEFAULT_GRAPH, type Graph, idOf } from '../graph.js';
import { RDF, RDF_NIL, RDF_TYPE, SUBJECT } from '../vocabulary.js';
import { type Literal, toLiteral } from './literal.js';

export interface Node {
  readonly id: string | undefined;
  readonly types: string[];
  /** By predicate. One that points at this node has `^` before it. */
  readonly statements: (readonly [predicate: string, values: Value[]])[];
}

export type Value = Node | { readonly literal: Literal } | { readonly list: Value[] };

/** A node with no more statements than this, with all that it leads to, is written out wherever it is named. */
const MOST_REPEATED = 100;

/**
 * The credential and its subjects are written out in their own places alone. Any other node is written out where it
 * is nearest to the top, and again wherever it is named if it is small. What hangs from nothing goes in `@included`.
 */
export function toTree(
  graphs: ReadonlyMap<string, Graph>,
  rootId: string,
  hasReverseTerm: (predicate: string) => boolean,
  budget: Budget,
): Node {
  const { limits } = budget;
  const unwritten = new Set(graphs.keys());
  let room = 2 * limits.maxCanonicalizationWork;

  function counted(term: Term): Term {
    budget.spend('view', term.value.length + (term.datatype?.value.length ?? 0));
    if (--room < 0) throw limitExceeded('The signed graph', 'maxCanonicalizationWork', limits);
    return term;
  }

  function treesOf(name: string, root: string | undefined, outerLevel: number): Node[] {
    unwritten.delete(name);
    let { nodes, referenced } = graphs.get(name) as Graph;
    const homes = new Set(root === undefined ? [] : [root, ...(nodes.get(root)?.get(SUBJECT) ?? []).map(idOf)]);
    const distances = new Map<string, number>();

    function linksOf(id: string): string[] {
      const links: string[] = [];
      for (const [predicate, terms] of nodes.get(id) ?? [])
        if (!areTypes(predicate, terms)) for (const term of terms) if (isNode(term)) links.push(idOf(term));
      return links;
    }

    function reach(starts: readonly string[]): readonly string[] {
      const queue = [...starts];
      for (const id of starts) distances.set(id, 0);
      for (const id of queue) {
        for (const next of linksOf(id)) {
          if (distances.has(next) || !nodes.has(next)) continue;
          distances.set(next, (distances.get(id) as number) + 1);
          queue.push(next);
        }
      }
      return starts;
    }

    function isSmall(start: string): boolean {
      const queue = [start];
      let count = 0;
      for (const id of queue) {
        for (const terms of nodes.get(id)?.values() ?? []) {
          count += terms.length;
          if (count > MOST_REPEATED) return false;
        }
        queue.push(...linksOf(id).filter((next) => !homes.has(next)));
      }
      return true;
    }

    function toNode(id: string, distance: number, level: number, isHome = false): Node {
      if (level > limits.maxDepth) throw limitExceeded('The signed graph', 'maxDepth', limits);
      const isBlank = id.startsWith('_:');
      const node: Node = { id: isBlank ? undefined : id, types: [], statements: [] };
      if (!isHome && !isBlank && (homes.has(id) || (distances.get(id) !== distance && !isSmall(id)))) return node;
      if (graphs.has(id)) node.statements.push(['@graph', treesOf(id, undefined, level + 1)]);
      for (const [predicate, terms] of nodes.get(id) ?? []) {
        budget.spend('view', predicate.length);
        const areSubjects = id === root && predicate === SUBJECT;
        const toOwn = (term: Term) => toValue(term, distance + 1, level + 1, areSubjects && idOf(term) !== root);
        if (areTypes(predicate, terms)) node.types.push(...terms.map((term) => counted(term).value));
        else node.statements.push([predicate, terms.map(toOwn)]);
      }
      return node;
    }

    function toValue(term: Term, distance: number, level: number, isHome = false): Value {
      if (!isNode(counted(term))) return { literal: toLiteral(term, limits) };
      const items = readList(term, nodes);
      if (!items) return toNode(idOf(term), distance, level, isHome);
      if (level > limits.maxDepth) throw limitExceeded('The signed graph', 'maxDepth', limits);
      return { list: items.map((item, at) => toValue(item, distance + at + 1, level + 1)) };
    }

    const unreached = () => [...nodes.keys()].filter((id) => !distances.has(id));
    const tops = [...reach(root === undefined ? [] : [root])];
    if (root !== undefined && distances.size < nodes.size) {
      nodes = structuredClone(nodes);
      for (const id of unreached()) turnAround(id, nodes, hasReverseTerm);
      distances.clear();
      reach(tops);
    }
    if (distances.size < nodes.size)
      tops.push(...reach(unreached().filter((id) => !referenced.has(id))), ...reach(unreached()));
    return tops.map((id) => toNode(id, 0, outerLevel, true));
  }

  const [tree, ...included] = treesOf(DEFAULT_GRAPH, rootId, 1) as [Node, ...Node[]];
  if (included.length > 0) tree.statements.push(['@included', included]);
  if (unwritten.size > 0) throw malformed('Some signed statements are in a graph that the credential does not name');
  return tree;
}

const isNode = ({ termType }: Term) => termType !== 'Literal';
const isNamed = ({ termType }: Term) => termType === 'NamedNode';
const areTypes = (predicate: string, terms: readonly Term[]) => predicate === RDF_TYPE && terms.every(isNamed);

/** Moves a node's statements that have a reverse term to the nodes that they point at. */
function turnAround(id: string, nodes: Graph['nodes'], hasReverseTerm: (predicate: string) => boolean): void {
  const self: Term = id.startsWith('_:')
    ? { termType: 'BlankNode', value: id.slice(2) }
    : { termType: 'NamedNode', value: id };
  const statements = nodes.get(id) ?? new Map<string, Term[]>();
  for (const [predicate, terms] of statements) {
    if (!terms.every(isNode) || !hasReverseTerm(predicate)) continue;
    statements.delete(predicate);
    for (const target of terms.map(idOf)) {
      const own = nodes.get(target) ?? new Map<string, Term[]>();
      nodes.set(target, own);
      own.get(`^${predicate}`)?.push(self) ?? own.set(`^${predicate}`, [self]);
    }
  }
}

function readList(head: Term, nodes: Graph['nodes']): Term[] | undefined {
  const items: Term[] = [];
  for (let term = head; !isNamed(term) || term.value !== RDF_NIL; ) {
    const cell = term.termType === 'BlankNode' ? nodes.get(idOf(term)) : undefined;
    const [first, rest] = [cell?.get(`${RDF}first`), cell?.get(`${RDF}rest`)];
    if (cell?.size !== 2 || first?.length !== 1 || rest?.length !== 1 || items.length >= nodes.size) {
      if (items.length > 0) throw malformed('The signed statements hold a broken list');
      return undefined;
    }
    items.push(first[0] as Term);
    term = rest[0] as Term;
  }
  return items;
}
