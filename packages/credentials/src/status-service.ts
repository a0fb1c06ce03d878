import type { JsonObject } from '@trustweave/core';
import type { CredentialContent } from './credential.js';
import type { Certification } from './key-lookup.js';
import type { Findings } from './report.js';
import type { Policy } from './verify-options.js';

/** Status is always that of the present: a list does not say when an entry changed. */
export type StatusTimes = Pick<Policy, 'now' | 'skewMs'>;

export interface StatusReservation {
  /** The credential with its status entries. */
  readonly document: JsonObject;
  /** Names its first entry. */
  readonly slot: string;
  /** Takes the entries back from a credential that could not be signed. */
  release(): Promise<void>;
}

export interface StatusFindings extends Omit<Findings, 'checks'> {
  /** The lists that were read, as they were fetched, by URL. */
  readonly loaded: ReadonlyMap<string, Uint8Array>;
}

/** Whose signature has passed. */
export interface ProvenSigner {
  readonly issuer: string;
  /** Its `x5c`, where that gave the key. */
  readonly certificates?: readonly string[] | undefined;
}

/** The credential whose status is asked for. */
export interface StatusOrigin {
  readonly format: string;
  readonly issuer: string;
  readonly certification: Certification | undefined;
  /** Whether the verifier would take this credential from another signer. `undefined` where it has no policy. */
  trusts(other: string, certification: Certification | undefined): Promise<boolean | undefined>;
}

/** What the pipelines need of status lists. */
export interface StatusService<Services> {
  /** Looks up every entry of a credential whose issuer is proven. */
  check(
    content: CredentialContent,
    origin: StatusOrigin,
    times: StatusTimes,
    services: Services,
  ): Promise<StatusFindings>;
  reserve(
    content: CredentialContent,
    format: string,
    certificates?: readonly Uint8Array[],
    suspendable?: boolean,
  ): Promise<StatusReservation>;
}
