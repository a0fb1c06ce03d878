import { lazy } from '@trustweave/core';
import type { DidMethodProvider } from '@trustweave/did';
import type {} from 'trustweave';
import * as v from 'valibot';

export interface PlcOptions {
  /** The URL of a PLC directory. With `null`, DIDs stay in this instance's storage and resolve nowhere else. */
  readonly directory: string | null;
  /** Of the signing keys of new DIDs. Default: the algorithm given to `.keys(…)`. */
  readonly algorithm?: 'Ed25519' | 'secp256k1' | 'P-256' | 'P-384';
}

export const didPlc: DidMethodProvider<'plc', PlcOptions> = {
  kind: 'did',
  name: 'plc',
  options: v.strictObject({
    directory: v.nullable(
      v.pipe(v.string(), v.url(), v.regex(/^https?:\/\/[^?#]+$/, 'must be an HTTP URL with no query')),
    ),
    algorithm: v.optional(v.picklist(['Ed25519', 'secp256k1', 'P-256', 'P-384'])),
  }),
  create({ directory, algorithm }, context) {
    const method = lazy(async () => (await import('./method.js')).createMethod(directory, context));
    return {
      versioned: true,
      choosesPurposes: true,
      algorithm,
      resolve: async (did, version) => (await method()).resolve(did, version),
      create: async (request) => (await method()).create(request),
      update: async (did, change) => (await method()).update(did, change),
      deactivate: async (did) => (await method()).deactivate(did),
    };
  },
};

export default didPlc;

declare module 'trustweave' {
  interface DiscoveredProviders {
    'did-plc': typeof didPlc;
  }
}
