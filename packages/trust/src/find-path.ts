import { limitExceeded, quote } from '@trustweave/core';
import type { Problem, VerificationResult, Warning } from '@trustweave/credentials';
import { type CredentialServices, doubtsAbout } from '@trustweave/credentials/internal';
import type { Accreditation } from './accreditation.js';
import { type LinkTime, verifyLink } from './link.js';
import type { TrustAnchor } from './options.js';
import { typesToCover } from './scope.js';

export interface TrustQuery extends LinkTime {
  readonly issuer: string;
  /** All the types of one credential. A single path must cover them all. */
  readonly types: readonly string[];
}

interface Path {
  readonly anchor: TrustAnchor;
  /** From the anchor down to the issuer. Empty when the issuer is the anchor. */
  readonly accreditations: readonly Accreditation[];
}

export type TrustPath =
  | (Path & { readonly valid: true; readonly outcome: 'valid' })
  | {
      readonly valid: false;
      readonly outcome: 'invalid' | 'indeterminate';
      readonly error: Problem;
      /** Why each anchor or accreditation that was looked at did not serve. */
      readonly reasons: readonly string[];
    };

export interface TrustGraph {
  readonly maxChainLength: number;
  anchorsOf(issuer: string): Promise<readonly TrustAnchor[]>;
  accreditationsOf(subject: string, limit: number): Promise<readonly Accreditation[]>;
}

/** `warn` is told what is in doubt about the accreditations of the path. */
export async function findPath(
  query: TrustQuery,
  graph: TrustGraph,
  services: CredentialServices,
  warn?: (...warnings: Warning[]) => void,
): Promise<TrustPath> {
  const search = new PathSearch(query, graph, services);
  const path = await search.run(({ valid }) => valid);
  for (const link of path?.accreditations ?? []) warn?.(...search.doubtsAbout(link));
  if (path) return { valid: true, outcome: 'valid', ...path };

  const reasons = [...search.reasons];
  const doubt = await search.doubt();
  if (doubt) return { valid: false, outcome: 'indeterminate', error: doubt, reasons };
  const message = [`The issuer ${quote(query.issuer)} is not trusted for ${search.wanted}.`, ...reasons.slice(0, 3)];
  return { valid: false, outcome: 'invalid', error: { code: 'UNTRUSTED_ISSUER', message: message.join(' ') }, reasons };
}

const nameOf = ({ subject, issuer }: Accreditation) => `The accreditation of ${quote(subject)} by ${quote(issuer)}`;

/** Walks up from the issuer, breadth first, so it finds a shortest path and meets each party once. */
class PathSearch {
  readonly reasons = new Set<string>();
  readonly wanted: string;
  readonly #types: readonly string[];
  readonly #query: TrustQuery;
  readonly #graph: TrustGraph;
  readonly #services: CredentialServices;
  readonly #results = new Map<string, VerificationResult>();
  #wasCutShort = false;

  constructor(query: TrustQuery, graph: TrustGraph, services: CredentialServices) {
    this.#types = typesToCover(query.types);
    this.wanted = quote(this.#types.join(', '));
    this.#query = query;
    this.#graph = graph;
    this.#services = services;
  }

  async run(accepts: (result: VerificationResult) => boolean): Promise<Path | undefined> {
    const { issuer } = this.#query;
    const own = await this.#anchor(issuer, false);
    if (own) return { anchor: own, accreditations: [] };

    let budget = this.#services.limits.maxItems;
    // A Map's iterator also visits what is added on the way, which makes it the queue.
    const reached = new Map<string, readonly Accreditation[]>([[issuer, []]]);
    for (const [party, below] of reached) {
      for (const link of await this.#graph.accreditationsOf(party, budget + 1)) {
        if (budget-- === 0) {
          this.#wasCutShort = true;
          return undefined;
        }
        if (reached.has(link.issuer) || !this.#fits(link, below.length) || !accepts(await this.#verify(link))) continue;
        const accreditations = [link, ...below];
        const anchor = await this.#anchor(link.issuer, true);
        if (anchor) return { anchor, accreditations };
        reached.set(link.issuer, accreditations);
      }
    }
    return undefined;
  }

  doubtsAbout(link: Accreditation): Warning[] {
    return doubtsAbout(nameOf(link), this.#results.get(link.id)?.warnings ?? []);
  }

  /** Why the lack of a path is not final. A link that could not be checked counts only if it leads to an anchor. */
  async doubt(): Promise<Problem | undefined> {
    const isOpen = (result: VerificationResult | undefined) => result?.outcome === 'indeterminate';
    if ([...this.#results.values()].some(isOpen)) {
      const path = await this.run(({ outcome }) => outcome !== 'invalid');
      const link = path?.accreditations.find(({ id }) => isOpen(this.#results.get(id)));
      const error = link && this.#results.get(link.id)?.errors[0];
      if (link && error) return { code: error.code, message: `${nameOf(link)} could not be checked. ${error.message}` };
    }
    if (!this.#wasCutShort) return undefined;
    return limitExceeded('The number of accreditations to look at', 'maxItems', this.#services.limits).toJSON();
  }

  async #anchor(party: string, mustAccredit: boolean): Promise<TrustAnchor | undefined> {
    const anchors = await this.#graph.anchorsOf(party);
    if (anchors.length === 0 && mustAccredit) this.reasons.add(`${quote(party)} is not an anchor.`);
    for (const anchor of anchors) {
      if (anchor.types && !this.#isCoveredBy(anchor.types)) {
        this.reasons.add(`The anchor ${quote(party)} covers only ${quote(anchor.types.join(', '))}.`);
      } else if (mustAccredit && !anchor.canAccredit) this.reasons.add(`The anchor ${quote(party)} may not accredit.`);
      else return anchor;
    }
    return undefined;
  }

  /** Each link must cover the types by itself, so none can grant more than those above it. */
  #fits(link: Accreditation, linksBelow: number): boolean {
    const { maxChainLength } = this.#graph;
    let fault: string | undefined;
    if (!this.#isCoveredBy(link.types)) fault = `covers only ${quote(link.types.join(', '))}`;
    else if (linksBelow > 0 && !link.canAccredit) fault = 'does not let it accredit others';
    else if (linksBelow >= maxChainLength) fault = `is past maxChainLength (${maxChainLength})`;
    if (fault) this.reasons.add(`${nameOf(link)} ${fault}.`);
    return !fault;
  }

  #isCoveredBy(scope: readonly string[]): boolean {
    return this.#types.every((type) => scope.includes(type));
  }

  async #verify(link: Accreditation): Promise<VerificationResult> {
    const result =
      this.#results.get(link.id) ?? (await verifyLink(link.encoded, this.#query, this.#services, link.issuer));
    this.#results.set(link.id, result);
    for (const { code, message } of result.errors) this.reasons.add(`${nameOf(link)} fails with ${code}: ${message}`);
    return result;
  }
}
