export type { Attribution, AuditOptions, IssuedOptions, RecordPage } from './options.js';
export type { RevokedMatches } from './revoke-matching.js';
export type { DayCount, IssuedCredential, IssuedQuery } from './search.js';
export type { AuditCheck, AuditEntry, AuditQuery } from './trail.js';
