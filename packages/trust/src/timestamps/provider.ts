import { type AnchorClientProvider, chainOptions } from '@trustweave/anchor';
import { lazy } from '@trustweave/core';
import * as v from 'valibot';
import { readRoots } from '../x509/certificates.js';
import { type CrlOptions, createCrlCheck, crlEntries } from '../x509/crl/options.js';

export interface TimestampOptions extends CrlOptions {
  /** The certificates that the authority's chain must lead to, as PEM. One text may hold several. */
  readonly roots: readonly string[];
  /** Where to ask for tokens. Without it, anchors can only be verified. */
  readonly url?: string | undefined;
  /** The OID of the policy to ask for. A token under any other is refused. */
  readonly policy?: string | undefined;
  /** The `Authorization` header, for an authority that has accounts. */
  readonly authorization?: string | undefined;
}

const optionsSchema: v.GenericSchema<unknown, TimestampOptions> = v.strictObject({
  roots: v.pipe(v.array(v.string()), v.nonEmpty("must hold the authority's root certificate")),
  ...crlEntries,
  url: v.optional(chainOptions.url),
  policy: v.optional(v.pipe(v.string(), v.regex(/^[0-2](\.(0|[1-9]\d{0,14})){1,31}$/, 'must be an OID'))),
  authorization: v.optional(v.pipe(v.string(), v.regex(/^[!-~]+( [!-~]+)*$/, 'must be printable ASCII'))),
});

/** Anchors with an RFC 3161 timestamp authority. The token is in the ref, so verifying needs only `roots`. */
export const timestampAuthority: AnchorClientProvider<'rfc3161', TimestampOptions> = {
  kind: 'anchor',
  name: 'rfc3161',
  options: optionsSchema,
  create(options, context) {
    const roots = readRoots(options.roots, 'roots');
    const checkCrls = createCrlCheck(options, context);
    const client = lazy(async () =>
      (await import('./client.js')).createClient({ ...options, roots, checkCrls }, context),
    );
    return {
      submit: async (request) => (await client()).submit(request),
      lookUp: async (receipt) => (await client()).lookUp(receipt),
    };
  },
};
