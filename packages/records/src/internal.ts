export { draftOfEarlier } from './add-earlier.js';
export type { PageRequest } from './options.js';
export { openRecords, type Records } from './records.js';
export type { Draft } from './register.js';
export { revokeMatching } from './revoke-matching.js';
export { countByDay, countIssued, listIssued } from './search.js';
export { checkTrail, exportTrail, listEntries } from './trail.js';
