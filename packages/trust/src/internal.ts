export { parseTrustOptions, type TrustSettings } from './options.js';
export { timestampAuthority } from './timestamps/provider.js';
export { createTrust } from './trust.js';
export { authorityKeyIds, certifiedKey, readChain, splitPem } from './x509/certificates.js';
export { Certifier } from './x509/certifier.js';
export { withCertifiedKeys } from './x509/key-lookup.js';
export { type ChainCheck, createChainCheck } from './x509/signer-chain.js';
