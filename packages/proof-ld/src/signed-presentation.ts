// An RDF suite signs a presentation's statements, but its credentials are then read one by one, each as JSON of its own.
import { isJsonObject, type Json, type JsonObject, toList } from '@trustweave/core';
import { BASE_CONTEXTS, malformed, unwrap } from '@trustweave/credentials/internal';
import type { Quad, Term } from 'rdf-canonize';
import { canonize } from './canonize.js';
import type { Conversion } from './conversion.js';
import { DEFAULT_GRAPH, findRoot, idOf } from './graph.js';
import { CRED, SEC } from './vocabulary.js';

const UNNAMED: Term = { termType: 'DefaultGraph', value: '' };

/** Refuses a presentation whose JSON shows another holder or other credentials than those signed. */
export async function checkSignedPresentation(
  document: JsonObject,
  holder: string | undefined,
  conversion: Conversion,
): Promise<void> {
  const { quads, graphs: all, hasInlineContext } = await conversion.read(document);
  const { statements } = findRoot(all, `${CRED}VerifiablePresentation`, 'presentation');
  const holders = (statements.get(`${CRED}holder`) ?? []).map(idOf);
  const graphs = (statements.get(`${CRED}verifiableCredential`) ?? []).map(idOf);
  const entries = toList(document.verifiableCredential);
  if (holders.length > 1 || holders[0] !== holder || graphs.length !== entries.length)
    throw malformed('The presentation must give its "holder" and "verifiableCredential" under those names');
  const alone = entries.map((entry) => asReadAlone(entry, quads));
  // Trusted contexts give a member one meaning, or none. Only an inline one can give it a second.
  if (!hasInlineContext) return;

  const claimsIn = (source: QuadsByGraph, name: string) =>
    canonize(claimsOf(source, name), 'sha256', conversion.budget);
  const byGraph = groupByGraph(quads);
  const signed = graphs.map((name) => claimsIn(byGraph, name));
  for (const entry of alone) {
    const at = signed.indexOf(claimsIn(groupByGraph(await conversion.toQuads(entry)), DEFAULT_GRAPH));
    if (at < 0) throw malformed('A credential means something else by itself than in the signed presentation');
    signed.splice(at, 1);
  }
}

/** What is taken from an entry: a credential's claims, or the token that an envelope has as its "id". */
function asReadAlone(entry: Json, signed: readonly Quad[]): JsonObject {
  if (isJsonObject(entry)) {
    const { proof: _checkedLater, ...claims } = entry;
    const carried = unwrap(entry);
    if (carried === undefined) return claims;
    const { id, type } = entry;
    if (carried === unwrap({ id, type }) && signed.some(({ subject }) => subject.value === id))
      return { ...claims, '@context': BASE_CONTEXTS['2.0'] };
  }
  throw malformed('A token in a JSON-LD presentation must be the "id" of an EnvelopedVerifiableCredential');
}

type QuadsByGraph = ReadonlyMap<string, readonly Quad[]>;

function groupByGraph(quads: readonly Quad[]): QuadsByGraph {
  const byGraph = new Map<string, Quad[]>();
  for (const quad of quads) byGraph.get(idOf(quad.graph))?.push(quad) ?? byGraph.set(idOf(quad.graph), [quad]);
  return byGraph;
}

/** One graph as a dataset of its own, with the graphs that it refers to and without proofs. */
function claimsOf(byGraph: QuadsByGraph, root: string): Quad[] {
  const claims: Quad[] = [];
  const reached = new Set([root]);
  for (const name of reached) {
    for (const quad of byGraph.get(name) ?? []) {
      if (quad.predicate.value === `${SEC}proof`) continue;
      claims.push(name === root ? { ...quad, graph: UNNAMED } : quad);
      if (quad.object.termType !== 'Literal') reached.add(idOf(quad.object));
    }
  }
  return claims;
}
