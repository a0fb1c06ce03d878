import { attempt, canonicalJson, type JsonObject, toList } from '@trustweave/core';
import type { Quad } from 'rdf-canonize';
import { Budget } from './budget.js';
import { canonize } from './canonize.js';
import { type Graph, toGraphs } from './graph.js';
import type { Processor } from './processor.js';
import { type Workload, workloadOf } from './workload.js';

/** What one stranger's document may have processed on its behalf before it goes to jsonld. */
const MAX_NEW_SCOPES = 32;
const HASHED_PER_WRITTEN = 8;

export interface Converted extends Workload {
  readonly quads: Quad[];
  readonly graphs: ReadonlyMap<string, Graph>;
  readonly isPlain: boolean;
}

/** One issue or verify call. It turns each document into RDF once, so that what is read is what is hashed. */
export class Conversion {
  readonly processor: Processor;
  readonly budget: Budget;
  readonly #read: { given: JsonObject; document: JsonObject; converted: Promise<Converted> }[] = [];
  readonly #canonical: { quads: readonly Quad[]; hash: string; text: string }[] = [];
  readonly #newScopes = { left: MAX_NEW_SCOPES };

  constructor(processor: Processor, shared?: Budget) {
    this.processor = processor;
    this.budget = new Budget(processor.limits, shared);
  }

  read(document: JsonObject): Promise<Converted> {
    // The libraries hand back shallow copies, whose members are the very same values.
    const known =
      this.#read.find((entry) => entry.given === document) ??
      this.#read.find((entry) => hasSameMembers(entry.document, document));
    if (known) return known.converted;
    const converted = this.#convert(document);
    this.#read.push({ given: document, document: { ...document }, converted });
    return converted;
  }

  async toQuads(document: JsonObject): Promise<Quad[]> {
    return (await this.read(document)).quads;
  }

  async canonize(document: JsonObject, hash = 'sha256'): Promise<string> {
    const quads = await this.toQuads(document);
    const known = this.#canonical.find((entry) => entry.quads === quads && entry.hash === hash);
    // Each proof of a set hashes it again.
    if (known) this.budget.spend('canonical', known.text.length / HASHED_PER_WRITTEN);
    const text = known?.text ?? canonize(quads, hash, this.budget);
    if (!known) this.#canonical.push({ quads, hash, text });
    return text;
  }

  canonizeJson(document: JsonObject): string {
    const text = canonicalJson(document);
    this.budget.spend('canonical', text.length);
    return text;
  }

  /** Whether the document states the same with the contexts that it names by URL alone. */
  async needsNoInlineContext(document: JsonObject): Promise<boolean> {
    if (!(await this.read(document)).hasInlineContext) return true;
    const without = {
      ...document,
      '@context': toList(document['@context']).filter((entry) => typeof entry === 'string'),
    };
    const converted = await attempt(() => this.read(without)).getOrNull();
    return converted?.hasInlineContext === false && (await this.canonize(without)) === (await this.canonize(document));
  }

  async #convert(document: JsonObject): Promise<Converted> {
    const workload = workloadOf(document, this.budget);
    this.budget.spend('values', workload.work);
    const plain = await this.processor.plain.read(document, this.#newScopes);
    const quads = plain ?? (await this.processor.readWithJsonld(document, workload.hasInlineContext, this.budget));
    return Object.assign(workload, { quads, graphs: toGraphs(quads), isPlain: plain !== undefined });
  }
}

function hasSameMembers(one: JsonObject, other: JsonObject): boolean {
  const keys = Object.keys(one);
  return keys.length === Object.keys(other).length && keys.every((key) => one[key] === other[key]);
}
