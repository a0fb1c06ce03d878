export { issueRows } from './issue-rows.js';
export { withBadgeEnvelope } from './open-badge.js';
export { checkFileSize } from './spool.js';
