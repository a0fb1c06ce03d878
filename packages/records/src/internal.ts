export { draftOfEarlier } from './add-earlier.js';
export { countByDay } from './days.js';
export { erase } from './erase.js';
export type { PageRequest } from './options.js';
export { prune } from './prune.js';
export { openRecords, type Records } from './records.js';
export { revokeMatching } from './revoke-matching.js';
export { countIssued, listIssued } from './search.js';
export { checkTrail, exportTrail, listEntries } from './trail.js';
