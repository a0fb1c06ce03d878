import type { ProofEngineProvider } from '@trustweave/credentials';

/** W3C credentials and presentations as JWTs: `vc+jwt` and `vp+jwt`, and the encoding of data model 1.1. */
export const vcJwt: ProofEngineProvider<'vc-jwt'> = {
  kind: 'proof',
  name: 'vc-jwt',
  create: (_options, context) => ({
    capabilities: { presentation: true, selectiveDisclosure: false, zeroKnowledge: false, predicates: false },
    recognizes: (encoded) =>
      typeof encoded === 'string' && encoded.includes('.') && /^[\w-]+\.[\w-]+\.[\w-]*$/.test(encoded),
    load: async () => (await import('./operations.js')).createOperations(context),
  }),
};

/** W3C credentials and presentations as COSE_Sign1, in base64url or base64: `vc+cose` and `vp+cose`. */
export const vcCose: ProofEngineProvider<'vc-cose'> = {
  kind: 'proof',
  name: 'vc-cose',
  create: (_options, context) => ({
    capabilities: { presentation: true, selectiveDisclosure: false, zeroKnowledge: false, predicates: false },
    // An array of four that starts with a byte string, with or without tag 18.
    recognizes: (encoded) => typeof encoded === 'string' && /^(0oR|h[EF])[\w+/-]{16}[\w+/-]*={0,2}$/.test(encoded),
    load: async () => (await import('./cose.js')).createOperations(context),
  }),
};
