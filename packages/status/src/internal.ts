export { groupCommit } from './group-commit.js';
export { type CredentialStatus, type StatusMove, statusesIn } from './moves.js';
export { createStatusLists, type StatusLists } from './status-lists.js';
