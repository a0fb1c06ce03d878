import type { Encoded, ProofEngineProvider } from '@trustweave/credentials';

/** Mobile driving licences and other documents of ISO/IEC 18013-5, in CBOR. */
export const mdoc: ProofEngineProvider<'mdoc'> = {
  kind: 'proof',
  name: 'mdoc',
  create: (_options, context) => ({
    capabilities: { presentation: true, selectiveDisclosure: true, zeroKnowledge: false, predicates: false },
    recognizes,
    load: async () => (await import('./operations.js')).createOperations(context),
  }),
};

/** A CBOR map in base64url, with a member that an IssuerSigned or even an empty DeviceResponse must have. */
function recognizes(encoded: Encoded): boolean {
  if (typeof encoded !== 'string' || !/^[o-v]/.test(encoded) || encoded.includes('.')) return false;
  const bytes = Buffer.from(encoded, 'base64url');
  return bytes.includes('issuerAuth') || (bytes.includes('version') && bytes.includes('status'));
}
