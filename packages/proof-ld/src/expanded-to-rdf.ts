import { randomUUID } from 'node:crypto';
import { isJsonObject, type Json, type JsonObject, quote, toList } from '@trustweave/core';
import { malformed } from '@trustweave/credentials/internal';
import jsonld from 'jsonld';
import type { Quad } from 'rdf-canonize';
import type { Budget } from './budget.js';
import { RDF } from './vocabulary.js';

type Node = Record<string, Json | undefined>;

const GROUP_SIZE = 32;
const GROUP_MARK = `#${randomUUID()}#`;
const COMPARISONS_PER_STEP = 40;
/** jsonld drops any other keyword with all that it holds, even in safe mode. */
const NODE_KEYWORDS = new Set(['@id', '@type', '@graph', '@included', '@list', '@reverse']);
const VALUE_KEYWORDS = new Set(['@value', '@type', '@language', '@direction']);

/** Refuses expanded JSON-LD that holds anything which the signed statements would not show. It uses `expanded` up. */
export async function expandedToRdf(expanded: JsonObject[], options: object, budget: Budget): Promise<Quad[]> {
  const nodes: Node[] = [];
  for (const node of expanded) gather(node, 0, nodes, budget);
  budget.spend('steps', countComparisons(nodes) / COMPARISONS_PER_STEP);
  const quads = await jsonld.toRDF(expanded, { ...options, skipExpansion: true, rdfDirection: 'i18n-datatype' });
  for (const { predicate, object } of quads) {
    predicate.value = predicate.value.split(GROUP_MARK, 1)[0] as string;
    // N-Quads has a language as it stands: an odd one can spell further statements, and none reads as plain text.
    if (object.datatype?.value === `${RDF}langString` && !/^[a-z]{1,8}(-[a-z0-9]{1,8})*$/i.test(object.language ?? ''))
      throw malformed(`${quote(object.language ?? '')} is not a language tag`);
  }
  return quads;
}

/** Lists every node. `around` is the length of the ids and property that each statement here will repeat. */
function gather(node: JsonObject, around: number, nodes: Node[], budget: Budget): void {
  const stated = '@value' in node ? VALUE_KEYWORDS : NODE_KEYWORDS;
  const dropped = Object.keys(node).find((key) => key.startsWith('@') && !stated.has(key));
  if (dropped) throw malformed(`The document has an ${quote(dropped)}, which an RDF signature does not cover`);
  if ('@value' in node) return;
  nodes.push(node);
  const idLength = String(node['@id'] ?? '').length;
  for (const [key, member] of Object.entries(node)) {
    const below = key === '@graph' || key === '@reverse' ? around + idLength : around;
    for (const value of toList(member)) {
      budget.spend('expanded', around + idLength + key.length);
      if (isJsonObject(value)) gather(value, below, nodes, budget);
    }
  }
}

/**
 * To drop repeats, jsonld compares each value of a property with all before it. So many values go to it in groups,
 * each under a property of its own and with equal values together. This counts the pairs that are left.
 */
function countComparisons(nodes: readonly Node[]): number {
  const canGroup = !nodes.some((node) => '@reverse' in node);
  const placesByProperty = new Map<string, Map<unknown, number>>();
  let comparisons = 0;
  for (const [at, node] of nodes.entries()) {
    for (const [key, member] of Object.entries(node)) {
      if (key.startsWith('@') && key !== '@type') continue;
      const property = `${node['@id'] ?? at} ${key}`;
      const places = placesByProperty.get(property) ?? new Map<unknown, number>();
      placesByProperty.set(property, places);
      const isGrouped = canGroup && key !== '@type' && !key.startsWith('_:');
      const groups = new Map<string, Json[]>([[key, []]]);
      for (const value of toList(member)) {
        const identity = identityOf(value);
        if (!places.has(identity)) places.set(identity, places.size);
        const place = places.get(identity) as number;
        if (!isGrouped) comparisons += place;
        const name =
          isGrouped && place >= GROUP_SIZE
            ? key + GROUP_MARK + String(Math.floor(place / GROUP_SIZE)).padStart(8, '0')
            : key;
        groups.get(name)?.push(value) ?? groups.set(name, [value]);
      }
      for (const [name, values] of groups) node[name] = values;
    }
  }
  return comparisons;
}

/** The same for two values that jsonld takes to be equal. */
function identityOf(value: Json): unknown {
  if (!isJsonObject(value)) return value;
  const { '@id': id, '@value': literal, '@type': type, '@language': language } = value;
  if (literal === undefined) return id ?? value;
  return typeof literal === 'object' && literal !== null ? value : JSON.stringify([literal, type, language]);
}
