export { createStatusLists, type StatusLists } from './status-lists.js';
