import type { TrustListFormat } from '@trustweave/trust';

/**
 * The format of ETSI TS 119 612 trusted lists, versions 5 and 6.
 *
 * @example
 * trustList({ format: trustedListXml, url, signers: [signerPem], services });
 */
export const trustedListXml: TrustListFormat = {
  open: async (bytes, limits) => (await import('./open-list.js')).openList(bytes, limits),
};
