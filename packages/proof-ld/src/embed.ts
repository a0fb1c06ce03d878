import { limitExceeded } from '@trustweave/core';
import { malformed } from '@trustweave/credentials/internal';
import type { Term } from 'rdf-canonize';
import type { Budget } from './budget.js';
import { DEFAULT_GRAPH, type Graph, idOf } from './graph.js';
import { shield, toValueObject } from './literal.js';
import { CRED, RDF } from './vocabulary.js';

/**
 * Writes RDF as one tree of expanded JSON-LD. Every statement must hang from the root. Only an id that `isWord` of a
 * vocabulary may be shortened.
 */
export function embed(
  graphs: ReadonlyMap<string, Graph>,
  rootId: string,
  isWord: (iri: string) => boolean,
  budget: Budget,
): object {
  const { limits } = budget;
  const spell = (iri: string) => (isWord(iri) ? iri : shield(iri));
  const unvisited = new Set([...graphs.values()].flatMap(({ nodes }) => [...nodes.values()]));
  const ancestors = new Set<object>();
  // A node is written out at each place that refers to it, which a hostile graph can make exponential.
  let room = 2 * limits.maxCanonicalizationWork;

  function embedNode(id: string, graph: Graph, depth: number): object {
    if (depth > limits.maxDepth) throw limitExceeded('The signed graph', 'maxDepth', limits);
    const statements = graph.nodes.get(id);
    const isBlank = id.startsWith('_:');
    const node: Record<string, unknown> = isBlank ? {} : { '@id': spell(id) };
    if (statements && ancestors.has(statements)) {
      if (isBlank) throw malformed('The signed statements hold a cycle of nodes without ids');
      return node;
    }
    const named = graphs.get(id);
    if (named && !ancestors.has(named)) {
      ancestors.add(named);
      const roots = [...named.nodes.keys()].filter((candidate) => !named.referenced.has(candidate));
      node['@graph'] = roots.map((root) => embedNode(root, named, depth + 1));
      ancestors.delete(named);
    }
    if (!statements) return node;

    unvisited.delete(statements);
    ancestors.add(statements);
    for (const [predicate, terms] of statements) {
      budget.spend('view', predicate.length);
      if (predicate === `${RDF}type` && terms.every(({ termType }) => termType === 'NamedNode')) {
        node['@type'] = terms.map((term) => idOf(counted(term)));
      } else if (predicate === `${CRED}issuer` && isSubject(terms, statements.get(`${CRED}credentialSubject`))) {
        // An issuer who speaks of itself is one node, and its claims belong under the subject.
        node[predicate] = terms.map(({ value }) => ({ '@id': spell(value) }));
      } else {
        node[predicate] = terms.map((term) => embedTerm(term, graph, depth + 1));
      }
    }
    ancestors.delete(statements);
    return node;
  }

  function counted(term: Term): Term {
    budget.spend('view', term.value.length + (term.datatype?.value.length ?? 0));
    if (--room < 0) throw limitExceeded('The signed graph', 'maxCanonicalizationWork', limits);
    return term;
  }

  function embedTerm(term: Term, graph: Graph, depth: number): object {
    if (counted(term).termType === 'Literal') return toValueObject(term, limits);
    const items = readList(term, graph);
    if (!items) return embedNode(idOf(term), graph, depth);
    if (depth > limits.maxDepth) throw limitExceeded('The signed graph', 'maxDepth', limits);
    return { '@list': items.map((item) => embedTerm(item, graph, depth + 1)) };
  }

  function readList(head: Term, graph: Graph): Term[] | undefined {
    const items: Term[] = [];
    for (let term = head; idOf(term) !== `${RDF}nil`; ) {
      const cell = term.termType === 'BlankNode' ? graph.nodes.get(idOf(term)) : undefined;
      const [first, rest] = [cell?.get(`${RDF}first`), cell?.get(`${RDF}rest`)];
      if (cell?.size !== 2 || first?.length !== 1 || rest?.length !== 1 || items.length >= graph.nodes.size) {
        if (items.length > 0) throw malformed('The signed statements hold a broken list');
        return undefined;
      }
      unvisited.delete(cell);
      items.push(first[0] as Term);
      term = rest[0] as Term;
    }
    return items;
  }

  const tree = embedNode(rootId, graphs.get(DEFAULT_GRAPH) as Graph, 1);
  if (unvisited.size > 0)
    throw malformed('Some signed statements are not attached to the credential, and could not be shown');
  return tree;
}

function isSubject(issuers: readonly Term[], subjects: readonly Term[] = []): boolean {
  return issuers.every(
    (issuer) => issuer.termType === 'NamedNode' && subjects.some((subject) => idOf(subject) === issuer.value),
  );
}
