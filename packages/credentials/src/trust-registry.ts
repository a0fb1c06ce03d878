import type { Warning } from './report.js';

/** The anchors and accreditations of an instance, as the pipeline sees them. */
export interface TrustRegistry {
  /** Whether it applies without being asked. */
  isInForce(): Promise<boolean>;
  /** Throws unless the issuer is trusted for all the types. `warn` is told of doubts about the path. */
  check(
    query: { issuer: string; types: readonly string[]; at: Date; clockSkew: number },
    warn: (...warnings: Warning[]) => void,
  ): Promise<void>;
}
