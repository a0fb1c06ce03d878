import type { X509Certificate } from 'node:crypto';
import type { Limits } from '@trustweave/core';

/** Reads one encoding of trust lists. It judges nothing but the signature: signers, dates and scope are judged for it. */
export interface TrustListFormat {
  open(bytes: Uint8Array, limits: Limits): Promise<SealedTrustList>;
}

export interface SealedTrustList {
  /** Those that came with the list, as base64 DER, the signer's first. They are not yet trusted. */
  readonly certificates: readonly string[];
  /** What this signer has signed, and nothing else. `undefined` if the signature is not its own. */
  read(signer: X509Certificate): TrustListContent | undefined;
}

export interface TrustListContent {
  /** 0 for a list that has none. */
  readonly sequenceNumber: number;
  readonly issuedAt: Date;
  readonly nextUpdate: Date | undefined;
  readonly entries: readonly TrustListEntry[];
}

/** One certificate of one service. */
export interface TrustListEntry {
  /** As base64 DER. */
  readonly certificate: string;
  readonly serviceType: string;
  /** Absent where being listed is the approval. */
  readonly status?: string | undefined;
  readonly statusSince?: Date | undefined;
  /** The document types that the list allows it. Absent where the list does not say. */
  readonly types?: readonly string[];
  /** The names of the extensions that a reader must understand before it relies on the entry. */
  readonly criticalExtensions?: readonly string[];
}
