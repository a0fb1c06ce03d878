export type { DayCount } from './days.js';
export type { Erasure } from './erase.js';
export type { Attribution, AuditOptions, IssuedOptions, RecordPage } from './options.js';
export type { ErasureRequest } from './person.js';
export type { Pruned, PruneRequest } from './prune.js';
export type { RevokedMatches } from './revoke-matching.js';
export type { IssuedCredential, IssuedQuery } from './search.js';
export type { AuditCheck, AuditEntry, AuditQuery } from './trail.js';
