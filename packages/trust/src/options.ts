import { nonEmptyText, parseInput } from '@trustweave/core';
import type { RootPolicy } from '@trustweave/credentials';
import { rootPoliciesSchema } from '@trustweave/credentials/internal';
import * as v from 'valibot';
import { type CrlOptions, crlEntries } from './x509/crl/options.js';
import { ROOT_PURPOSES, type RootSource, type TrustedRoot } from './x509/root-source.js';

/** An issuer that you trust on your own word. */
export interface TrustAnchor {
  /** As credentials name it: a DID, a URL, or the subject of a certificate. */
  readonly issuer: string;
  /** The credential types that it is trusted for. Default: all. */
  readonly types?: readonly string[];
  /** Whether it may accredit other issuers for those types. Default: `false`. */
  readonly canAccredit?: boolean;
  readonly description?: string;
}

export interface TrustOptions {
  /** Anchors beside the stored ones. Giving a list, even an empty one, makes the registry the policy. */
  readonly anchors?: readonly TrustAnchor[];
  /** Trusts every signer under these roots or sources, beside the anchors. It too makes the registry the policy. */
  readonly trustedRoots?: readonly RootPolicy[];
  /** The most credentials in an accreditation or delegation chain. Default: 4. At most 16. */
  readonly maxChainLength?: number;
  readonly x509?: CrlOptions & {
    /** The certificates of the authorities that you trust, as PEM. One text may hold several. */
    readonly roots?: readonly string[];
    /** Trust lists, and fixed sets of roots that each vouch for some types and purposes alone, by names of your choice. */
    readonly sources?: Readonly<Record<string, RootSource | readonly TrustedRoot[]>>;
    /** The full URL of a service that says whether a DID's chain is trusted. */
    readonly registryUrl?: string;
  };
}

export interface TrustSettings extends TrustOptions {
  readonly maxChainLength: number;
}

const anchorSchema = v.strictObject({
  issuer: nonEmptyText,
  types: v.optional(v.pipe(v.array(nonEmptyText), v.minLength(1, 'must name a type, or be left out for all types'))),
  canAccredit: v.optional(v.boolean()),
  description: v.optional(v.string()),
});

export const trustedRootsSchema: v.GenericSchema<readonly TrustedRoot[]> = v.array(
  v.strictObject({
    certificate: nonEmptyText,
    purposes: v.optional(v.array(v.picklist(ROOT_PURPOSES))),
    types: v.optional(v.array(nonEmptyText)),
  }),
);
const rootSourceSchema = v.custom<RootSource>(
  (value) => typeof Object(value).roots === 'function',
  'must be a trust list, or a list of { certificate, purposes, types }',
);
const sourceSchema = v.lazy((value) => (Array.isArray(value) ? trustedRootsSchema : rootSourceSchema));

const optionsSchema = v.strictObject({
  anchors: v.optional(v.array(anchorSchema)),
  trustedRoots: v.optional(rootPoliciesSchema),
  maxChainLength: v.optional(v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(16)), 4),
  x509: v.optional(
    v.strictObject({
      roots: v.optional(v.array(v.string())),
      sources: v.optional(v.record(nonEmptyText, sourceSchema)),
      ...crlEntries,
      registryUrl: v.optional(v.pipe(v.string(), v.url())),
    }),
  ),
});

export function parseAnchor(anchor: unknown): TrustAnchor {
  return parseInput(anchorSchema, anchor, 'The trust anchor');
}

export function parseTrustOptions(options: unknown): TrustSettings {
  return parseInput(optionsSchema, options, 'The options of trust');
}
