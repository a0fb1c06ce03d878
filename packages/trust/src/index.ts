export type { Accreditation } from './accreditation.js';
export type { DelegationRequest, DelegationResult } from './delegation.js';
export type { TrustPath, TrustQuery } from './find-path.js';
export type { TrustAnchor, TrustOptions } from './options.js';
export type { Trust } from './trust.js';
export type { X509CheckOptions, X509ErrorCode, X509Problem, X509Result } from './x509/check-did.js';
export type { RootPurpose, RootSource, RootSourceContext, TrustedRoot } from './x509/root-source.js';
