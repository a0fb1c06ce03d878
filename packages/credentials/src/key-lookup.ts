// How the pipeline asks for a signer's keys, and what it learns where a certificate chain vouches for them.
import type { X509Certificate } from 'node:crypto';
import { nonEmptyText } from '@trustweave/core';
import type { ProofPurpose } from '@trustweave/did';
import type { FoundKey } from '@trustweave/did/internal';
import * as v from 'valibot';
import type { Proof } from './engine.js';
import type { Warning } from './report.js';

/** A certificate as PEM, or the name of one of the builder's `x509.sources`. With `types`, for those alone. */
export type RootPolicy = string | { readonly root: string; readonly types?: readonly string[] | undefined };

export const rootPoliciesSchema: v.GenericSchema<readonly RootPolicy[]> = v.array(
  v.union(
    [
      nonEmptyText,
      v.strictObject({
        root: nonEmptyText,
        types: v.optional(v.pipe(v.array(nonEmptyText), v.minLength(1, 'must name a type, or be left out for all'))),
      }),
    ],
    'must be PEM, the name of a source, or { root, types } with at least one type',
  ),
);

export interface ChainDemands {
  /** Default: now. A time in the future also means now. */
  readonly at?: Date | undefined;
  /** In place of the builder's roots. */
  readonly trustedRoots?: readonly RootPolicy[] | undefined;
  /** Those of the credential, once they are known. A root must cover them all. */
  readonly types?: readonly string[] | undefined;
}

export interface SignerKey extends FoundKey {
  /** There when the key was taken from a certificate. */
  readonly certification?: Certification;
}

/** Gives the keys that `signer` has authorised for the purpose and that the proof may have been made with. */
export type KeyLookup = (signer: string, purpose: ProofPurpose, proof: Proof) => Promise<readonly SignerKey[]>;

export interface SignerLookup {
  readonly lookUpKeys: KeyLookup;
  /** Where there are roots: the name that an `x5c` chain would vouch for, the claimed one or else its subject. */
  readonly certifiedName?: (claimed: string, certificates: readonly string[]) => Promise<string>;
}

/** A chain that has led to a root. */
export interface Certification {
  /** The SHA-256 fingerprint of that root. */
  readonly root: string;
  /** The signer first, and that root last. */
  readonly path: readonly X509Certificate[];
  readonly warnings: readonly Warning[];
  /** Judges the chain again under further demands. Throws unless some root still vouches for it. */
  narrow(demands: ChainDemands): Promise<Certification>;
  /** Whether one key issued this signer's certificate and the first of the other path. */
  sharesIssuerWith(other: readonly X509Certificate[]): Promise<boolean>;
  /** The rules that a format sets for its signer's certificate, and that this one breaks. */
  departuresFor(format: string): readonly string[];
  /** Finds the signers of the credential's status lists: at the present time, and under the same demands. */
  statusSigners(): SignerLookup;
}
