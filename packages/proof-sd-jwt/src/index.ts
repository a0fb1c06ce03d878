import { isJsonArray } from '@trustweave/core';
import type { ProofEngineProvider } from '@trustweave/credentials';

/** Credentials whose holder chooses which claims to show: SD-JWT VC over RFC 9901. */
export const sdJwtVc: ProofEngineProvider<'sd-jwt-vc'> = {
  kind: 'proof',
  name: 'sd-jwt-vc',
  create: (_options, context) => ({
    capabilities: { presentation: true, selectiveDisclosure: true, zeroKnowledge: false, predicates: false },
    recognizes: (encoded) =>
      typeof encoded === 'string'
        ? encoded.includes('~') && /^[\w-]+\.[\w-]+\.[\w-]*~/.test(encoded)
        : encoded['@context'] === undefined &&
          typeof encoded.payload === 'string' &&
          (typeof encoded.signature === 'string' || isJsonArray(encoded.signatures)),
    load: async () => (await import('./operations.js')).createOperations(context),
  }),
};
