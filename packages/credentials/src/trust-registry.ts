import type { Certification } from './key-lookup.js';
import type { Warning } from './report.js';

/** The anchors and accreditations of an instance, as the pipeline sees them. */
export interface TrustRegistry {
  /** Whether it applies without being asked. */
  isInForce(): Promise<boolean>;
  /**
   * Throws unless the issuer, or the root that certified it, is trusted for all the types. `warn` is told of doubts about
   * the path. Gives the certification as it was accepted.
   */
  check(
    query: { issuer: string; types: readonly string[]; at: Date; clockSkew: number },
    warn: (...warnings: Warning[]) => void,
    certification?: Certification,
  ): Promise<Certification | undefined>;
}
