// RDFC-1.0: https://www.w3.org/TR/rdf-canon/
import type { Quad } from 'rdf-canonize';
import IdentifierIssuer from 'rdf-canonize/lib/IdentifierIssuer.js';
import Rdfc from 'rdf-canonize/lib/RDFC10Sync.js';
import type { Budget } from './budget.js';
import { canonizeDistinct } from './plain/canonize.js';

const COPIES_PER_STEP = 8;
const CHARACTERS_PER_STEP = 500;

export function canonize(quads: readonly Quad[], hash: string, budget: Budget): string {
  let length = 0;
  for (const { subject, predicate, object, graph } of quads) {
    length += subject.value.length + predicate.value.length + graph.value.length + object.value.length;
    length += (object.datatype?.value.length ?? 0) + (object.language?.length ?? 0);
  }
  budget.spend('canonical', length);
  return canonizeDistinct(quads, hash) ?? new MeteredRdfc(hash, budget).main(quads);
}

/** The library's own limit counts calls, whose cost has no bound, and so refuses honest graphs too. */
class MeteredRdfc extends Rdfc {
  readonly #budget: Budget;
  #widest = 0;

  constructor(messageDigestAlgorithm: string, budget: Budget) {
    super({ messageDigestAlgorithm, maxWorkFactor: Number.POSITIVE_INFINITY });
    this.#budget = budget;
  }

  override hashNDegreeQuads(id: string, issuer: IdentifierIssuer): unknown {
    const degree = this.blankNodeInfo.get(id)?.quads.size ?? 0;
    this.#widest = Math.max(this.#widest, degree);
    this.#budget.spend('steps', 2 + degree / COPIES_PER_STEP);
    return super.hashNDegreeQuads(id, this.#metered(issuer));
  }

  override hashRelatedBlankNode(related: string, quad: Quad, issuer: IdentifierIssuer, position: string): string {
    this.#budget.spend('steps', 1 + quad.predicate.value.length / CHARACTERS_PER_STEP);
    return super.hashRelatedBlankNode(related, quad, issuer, position);
  }

  /** Each permutation of a node's neighbours copies the labels that were given so far. */
  #metered(issuer: IdentifierIssuer): IdentifierIssuer {
    issuer.clone = () => {
      this.#budget.spend('steps', 1 + (issuer.counter + this.#widest) / COPIES_PER_STEP);
      return this.#metered(IdentifierIssuer.prototype.clone.call(issuer));
    };
    return issuer;
  }
}
