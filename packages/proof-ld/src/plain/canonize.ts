import { hash } from 'node:crypto';
import { NQuads, type Quad, type Term } from 'rdf-canonize';

function write(quads: readonly Quad[], label: (node: string) => string): string {
  const labelled = (term: Term): Term =>
    term.termType === 'BlankNode' ? { termType: 'BlankNode', value: label(term.value) } : term;
  return quads
    .map(({ subject, predicate, object, graph }) =>
      NQuads.serializeQuadComponents(labelled(subject), predicate, labelled(object), graph),
    )
    .sort()
    .join('');
}

/**
 * RDFC-1.0 for one graph in which every blank node has a first-degree hash of its own, which leaves only a sort
 * (section 4.4.3, step 4). Gives `undefined` for any other dataset.
 */
export function canonizeDistinct(quads: readonly Quad[], algorithm: string): string | undefined {
  const mentions = new Map<string, Quad[]>();
  for (const quad of quads) {
    const { subject, object, graph } = quad;
    if (graph.termType !== 'DefaultGraph') return undefined;
    if (subject.termType === 'BlankNode' && object.termType === 'BlankNode' && subject.value === object.value)
      return undefined;
    for (const { termType, value } of [subject, object])
      if (termType === 'BlankNode') mentions.get(value)?.push(quad) ?? mentions.set(value, [quad]);
  }
  if (mentions.size <= 1) return write(quads, () => 'c14n0');

  const byHash = new Map<string, string>();
  for (const [node, own] of mentions) {
    const firstDegree = write(own, (other) => (other === node ? 'a' : 'z'));
    byHash.set(hash(algorithm, firstDegree, 'hex'), node);
  }
  if (byHash.size < mentions.size) return undefined;
  const labels = new Map([...byHash.keys()].sort().map((digest, index) => [byHash.get(digest), `c14n${index}`]));
  return write(quads, (node) => labels.get(node) as string);
}
