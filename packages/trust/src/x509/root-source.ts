import type { Environment } from '@trustweave/core';
import type { Storage } from '@trustweave/storage';

export const ROOT_PURPOSES = ['credential', 'status', 'request'] as const;

/**
 * What a root may vouch for: the signers of credentials (and of those credentials' status lists), the signers of
 * status lists alone, or the verifiers that send requests to a holder.
 */
export type RootPurpose = (typeof ROOT_PURPOSES)[number];

/** A root, or a signer itself, with what it may vouch for. */
export interface TrustedRoot {
  /** As PEM. One text may hold several. */
  readonly certificate: string;
  /** Default: `['credential']`. An empty list vouches for nothing, and no other root of the source vouches for it. */
  readonly purposes?: readonly RootPurpose[];
  /** The credential types, `vct`s or mdoc document types. Default: all. An empty list vouches for no credential. */
  readonly types?: readonly string[];
}

export interface RootSourceContext extends Environment {
  /** The name under which the builder was given the source. */
  readonly name: string;
  /** For what must outlast a restart, such as the highest sequence number seen. */
  readonly storage: Storage;
}

/** Supplies roots that change over time, as a trust list does. */
export interface RootSource {
  /**
   * The roots that are trusted now. It is called for every chain, so keep the answer, and give the very same array
   * until it changes: each new array is parsed anew. An instance passes the same `context` every time.
   *
   * Reject when the list is unreachable, forged, stale or rolled back. Whatever the error, a chain that no other root
   * vouches for is then `indeterminate`.
   */
  roots(context: RootSourceContext): Promise<readonly TrustedRoot[]>;
}
